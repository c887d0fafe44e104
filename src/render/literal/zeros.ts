import { builtin, call, composite, NIL, numeral, word } from '../../go/code/code';
import type { Code, Position } from '../../go/code/code';
import type { GoType } from '../../snapshot/values/types';
import type { Builder } from './builder';

/** Writes a type's zero value, or returns undefined if that takes a type that cannot be named. */
export function zeroCode(builder: Builder, type: GoType, position: Position): Code | undefined {
  const name = builder.types.of(type);
  // The type's kind is unknown, so `*new(T)` is the only way to write its zero.
  if (type.kind === 'invalid') return name && ['*', newCode(builder, name)];
  if (type.kind === 'struct' || type.kind === 'array') {
    // As an element it needs no type, and as a field it is not written at all.
    return name || position === 'typed' ? composite(name ?? '') : undefined;
  }
  const isNumber = /^(u?int\d*|uintptr|float\d+|complex\d+)$/.test(type.kind);
  const plain = isNumber
    ? numeral(0)
    : ({ bool: word('false', 'keyword'), string: word('""', 'string') }[type.kind as string] ??
      NIL);
  return position === 'typed' ? plain : name && builder.types.convert(type, plain);
}

/** Writes `new(T)`, or an equivalent if the package shadows `new`. */
export function newCode({ scope }: Builder, type: Code): Code {
  return scope.shadows('new') ? ['&(&[1]', type, '{})[0]'] : call(builtin('new'), type);
}
