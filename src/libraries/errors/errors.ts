// This file covers the errors of the packages `errors`, `fmt` and `runtime`.

import { call, isLeftOut, partly } from '../../go/code/code';
import type { Code } from '../../go/code/code';
import { stringCode } from '../../go/code/string-code';
import type { Value } from '../../snapshot/values/values';
import type { Library, LibraryType, MethodText } from '../toolkit/entry';
import { field, giveUp, items, string, textOfField } from '../toolkit/fields';
import type { RecipeContext } from '../toolkit/recipe';
import { findSentinels } from './sentinels';

/** Writes a call of `fmt.Errorf` with a format that gives the same text again. */
function errorf(error: Value, wrapped: Value[], { scope, code }: RecipeContext): Code {
  const escaped = (text: string): string => text.replaceAll('%', '%%');
  let rest = string(field(error, 'msg'));
  let format = '';
  const args: Code[] = [];
  const omissions: string[] = [];
  for (const inner of wrapped) {
    const argument = inner.kind === 'nil' ? giveUp() : code(inner, 'typed');
    if (isLeftOut(argument)) {
      omissions.push(argument.what);
      continue;
    }
    const text = scope.errorText(inner);
    const at =
      text === undefined ? -1 : wrapped.length > 1 ? rest.indexOf(text) : rest.lastIndexOf(text);
    // Where the wrapped error's text is unknown, `%.0w` wraps it and prints none of it.
    format += at < 0 ? '%.0w' : `${escaped(rest.slice(0, at))}%w`;
    if (at >= 0) rest = rest.slice(at + (text?.length ?? 0));
    args.push(argument);
  }
  const made =
    args.length > 0
      ? call(scope.global('fmt', 'Errorf'), stringCode(format + escaped(rest)), ...args)
      : call(scope.global('errors', 'New'), stringCode(rest));
  return omissions.reduce<Code>(partly, made);
}

/** Makes the entry of an error that puts some of its fields before the `Err` that it wraps. */
export function wrappingError(...names: string[]): LibraryType {
  const Error: MethodText = (error, _, errorText) =>
    `${names.map((name) => string(field(error, name))).join(' ')}: ${errorText(field(error, 'Err'))}`;
  return { methods: { onPointer: true, Error } };
}

function madeByErrorf(wrapped: (error: Value) => Value[]): LibraryType {
  return {
    methods: { onPointer: true, Error: textOfField('msg') },
    literal: {
      uses: ['Errorf'],
      pointer: (error, builder) => errorf(error, wrapped(error), builder),
    },
  };
}

export const ERRORS: Library = {
  variableNames: { errors: 'err', fmt: 'err' },
  returnedInterfaces: ['error'],
  types: {
    'errors.errorString': {
      methods: { onPointer: true, Error: textOfField('s') },
      literal: {
        uses: ['New'],
        pointer: (error, { scope }) =>
          call(scope.global('errors', 'New'), stringCode(string(field(error, 's')))),
      },
      findNames: findSentinels,
    },
    'errors.joinError': {
      methods: {
        onPointer: true,
        Error: (value, _, errorText) => items(field(value, 'errs')).map(errorText).join('\n'),
      },
      literal: {
        uses: ['Join'],
        pointer: (error, { scope, code }) =>
          call(
            scope.global('errors', 'Join'),
            ...items(field(error, 'errs')).map((inner) => code(inner, 'typed')),
          ),
      },
    },
    'fmt.wrapError': madeByErrorf((error) => [field(error, 'err')]),
    'fmt.wrapErrors': madeByErrorf((error) => items(field(error, 'errs'))),
    'runtime.errorString': { methods: { Error: (value) => `runtime error: ${string(value)}` } },
    'runtime.plainError': { methods: { Error: string } },
  },
};
