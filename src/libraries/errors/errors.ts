// The errors of the packages `errors`, `fmt` and `runtime`.

import { stringCode } from '../../go/code/string-code';
import { assembledStruct } from '../../snapshot/values/assembled';
import { unboxed } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import { contentsOf } from '../contents';
import type { Library, LibraryType, MethodText } from '../toolkit/entry';
import { field, items, string, target, textOfField } from '../toolkit/fields';
import { byCall } from '../toolkit/recipe';
import { errorf, findFormatters } from './literal';
import { findSentinels } from './sentinels';

/** Makes the entry of an error that puts some of its fields before the `Err` that it wraps. */
export function wrappingError(...names: string[]): LibraryType {
  const Error: MethodText = (error, _, errorText) =>
    `${names.map((name) => string(field(error, name))).join(' ')}: ${errorText(field(error, 'Err'))}`;
  return { methods: { onPointer: true, Error } };
}

const MAX_WRAPPERS = 100;

/** Gives contents only if a wrapped error has some, such as a stack. Otherwise the error's text says it all. */
function causeWithStack(error: Value): Value | undefined {
  let inner = error;
  for (let count = 0; count < MAX_WRAPPERS && inner.type === error.type; count++)
    inner = target(unboxed(field(inner, 'err')));
  return (
    contentsOf(inner) &&
    assembledStruct({ message: field(error, 'msg'), cause: field(error, 'err') })
  );
}

const MADE_BY_ERRORF: LibraryType = {
  methods: { onPointer: true, Error: textOfField('msg') },
  contents: {
    are: 'the error that it wraps, if a stack lies within that',
    of: causeWithStack,
    areDetails: true,
  },
  literal: { uses: ['Errorf'], pointer: errorf, callsArguments: true },
  findNames: findFormatters,
};

export const ERRORS: Library = {
  variableNames: { errors: 'err', fmt: 'err' },
  returnedInterfaces: ['error'],

  types: {
    'errors.errorString': {
      methods: { onPointer: true, Error: textOfField('s') },
      literal: byCall('pointer', 'errors', 'New', (error) => [
        stringCode(string(field(error, 's'))),
      ]),
      findNames: findSentinels,
    },
    'errors.joinError': {
      methods: {
        onPointer: true,
        Error: (value, _, errorText) => items(field(value, 'errs')).map(errorText).join('\n'),
      },
      literal: byCall('pointer', 'errors', 'Join', (error, { code }) =>
        items(field(error, 'errs')).map((inner) => code(inner, 'typed')),
      ),
    },
    'fmt.wrapError': MADE_BY_ERRORF,
    'fmt.wrapErrors': MADE_BY_ERRORF,
    'runtime.errorString': { methods: { Error: (value) => `runtime error: ${string(value)}` } },
    'runtime.plainError': { methods: { Error: string } },
  },
};
