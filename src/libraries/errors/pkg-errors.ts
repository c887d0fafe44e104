import { assembledList, assembledStruct, STRING_TYPE } from '../../snapshot/values/assembled';
import { qualifiedName } from '../../snapshot/values/types';
import { unboxed } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import type { Library, LibraryType } from '../toolkit/entry';
import { field, giveUp, items, number, optionalField, target } from '../toolkit/fields';

const PATH = 'github.com/pkg/errors';

const STACK: LibraryType = {
  contents: {
    are: 'its functions and lines',
    *read(stack, reader) {
      return assembledList(STRING_TYPE, yield* reader.frames(items(stack).map(number)));
    },
  },
};

/** Makes the entry of an error. A copy has the stack of the place where it is pasted. */
function errorType(maker: string, args: (error: Value) => Value[]): LibraryType {
  return {
    formatsAsError: true,
    contents: { are: 'its own message, cause and stack', of: errorParts, areDetails: true },
    literal: {
      uses: maker === 'WithStack' ? ['Wrap', maker] : [maker],
      pointer(error, { scope, code }) {
        const name = maker === 'WithStack' && messageWithin(error) ? 'Wrap' : maker;
        return scope.call(PATH, name, ...args(error).map((part) => code(part, 'typed')));
      },
    },
  };
}

/** `Wrap` makes two errors: one with the message, within one with the stack. */
function messageWithin(error: Value): Value | undefined {
  const inner = target(unboxed(optionalField(error, 'error') ?? error));
  return qualifiedName(inner.type) === `${PATH}.withMessage` ? inner : undefined;
}

function errorParts(error: Value): Value {
  const own = messageWithin(error) ?? error;
  const stack = optionalField(error, 'stack');
  return assembledStruct({
    message: optionalField(own, 'msg'),
    cause: optionalField(own, 'cause') ?? optionalField(own, 'error'),
    stack: stack && (target(stack).hidden ?? giveUp()),
  });
}

function causeAndMessage(error: Value): Value[] {
  return [field(error, 'cause'), field(error, 'msg')];
}

export const PKG_ERRORS: Library = {
  types: {
    [`${PATH}.fundamental`]: errorType('New', (error) => [field(error, 'msg')]),
    [`${PATH}.withMessage`]: errorType('WithMessage', causeAndMessage),
    [`${PATH}.withStack`]: errorType('WithStack', (error) => {
      const inner = messageWithin(error);
      return inner ? causeAndMessage(inner) : [field(error, 'error')];
    }),
    [`${PATH}.stack`]: STACK,
    [`${PATH}.StackTrace`]: STACK,
  },
};
