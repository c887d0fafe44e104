// An error that cannot be rebuilt is written as a new one with its message. A nil in its place would
// turn a failure into a success, and a struct without its private fields would say something else.

import { isLeftOut, partly } from '../../go/code/code';
import type { Code } from '../../go/code/code';
import { stringCode } from '../../go/code/string-code';
import { errorsNew } from '../../libraries/errors/literal';
import { target } from '../../libraries/toolkit/fields';
import { mayHaveMethods } from '../../meaning/library-texts';
import { unboxed } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import type { Builder } from './builder';
import { sentinelFor } from './named-values';

/** Returns an `errors.New` or `fmt.Errorf` call for a value, if that is an error that `code` cannot rebuild. */
export function standInForError(builder: Builder, value: Value, code: Code): Code | undefined {
  const { scope } = builder;
  const held = unboxed(value);
  const inner = target(held);
  if (held.kind === 'nil' || inner.kind === 'missing') return unreadError(builder, value, code);
  const isLost =
    isLeftOut(code) ||
    (scope.hiddenFields(inner).length > 0 && !scope.recipeOf(inner) && !sentinelFor(value, scope));
  const mayBeError = value.type.hasMethods !== true && mayHaveMethods(inner);
  if (
    !isLost ||
    !(value.type.name === 'error' || (mayBeError && scope.hasMethod(inner.type, 'Error')))
  )
    return undefined;
  const message = scope.errorText(held);
  if (message === undefined)
    return partly(
      errorsNew(`a ${held.type.name}`, scope),
      `the type and the message of a ${held.type.name}`,
    );
  return partly(
    wrapping(builder, inner, message) ?? errorsNew(message, scope),
    `the type ${held.type.name}, of an error that is copied by its message`,
  );
}

function unreadError({ scope }: Builder, value: Value, code: Code): Code | undefined {
  return value.type.name === 'error' && isLeftOut(code)
    ? partly(errorsNew('an error that could not be copied', scope), code.what)
    : undefined;
}

/** Keeps the one error that another wraps, so that `errors.Is` still finds it. */
function wrapping(builder: Builder, error: Value, message: string): Code | undefined {
  const { scope } = builder;
  const [cause, other] =
    error.kind === 'struct'
      ? error.fields.filter(({ kind, type }) => kind === 'interface' && type.name === 'error')
      : [];
  const text =
    cause && other === undefined && scope.hasMethod(error.type, 'Unwrap')
      ? scope.errorText(cause)
      : undefined;
  const at = text ? message.lastIndexOf(text) : -1;
  if (!text || at < 0) return undefined;
  const format = [message.slice(0, at), message.slice(at + text.length)]
    .map((part) => part.replaceAll('%', '%%'))
    .join('%w');
  // The cause becomes a storage, so that a long chain of errors is written without recursion.
  const storage = builder.storage('box', undefined, cause, {});
  const wrapped: Code = { form: 'ref', storage, value: cause, position: 'boxed' };
  return scope.call('fmt', 'Errorf', stringCode(format), wrapped);
}
