// This file covers the errors of the packages `errors`, `fmt` and `runtime`.

import { call } from '../../go/code/code';
import type { Library, LibraryType, MethodText } from '../toolkit/entry';
import { field, items, string, textOfField } from '../toolkit/fields';
import { errorf, errorsNew, findFormatters } from './literal';
import { findSentinels } from './sentinels';

/** Makes the entry of an error that puts some of its fields before the `Err` that it wraps. */
export function wrappingError(...names: string[]): LibraryType {
  const Error: MethodText = (error, _, errorText) =>
    `${names.map((name) => string(field(error, name))).join(' ')}: ${errorText(field(error, 'Err'))}`;
  return { methods: { onPointer: true, Error } };
}

const MADE_BY_ERRORF: LibraryType = {
  methods: { onPointer: true, Error: textOfField('msg') },
  literal: { uses: ['Errorf'], pointer: errorf, callsArguments: true },
  findNames: findFormatters,
};

export const ERRORS: Library = {
  variableNames: { errors: 'err', fmt: 'err' },
  returnedInterfaces: ['error'],
  // A nil in its place would turn a failure into a success.
  standIn(box, scope) {
    const text = box.type.name === 'error' ? scope.errorText(box) : undefined;
    return text === undefined ? undefined : errorsNew(text, scope);
  },
  types: {
    'errors.errorString': {
      methods: { onPointer: true, Error: textOfField('s') },
      literal: {
        uses: ['New'],
        pointer: (error, { scope }) => errorsNew(string(field(error, 's')), scope),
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
    'fmt.wrapError': MADE_BY_ERRORF,
    'fmt.wrapErrors': MADE_BY_ERRORF,
    'runtime.errorString': { methods: { Error: (value) => `runtime error: ${string(value)}` } },
    'runtime.plainError': { methods: { Error: string } },
  },
};
