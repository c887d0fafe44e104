import type { Value } from './values';

/** Whether every bit is zero. It goes no deeper than the value's type does. */
export function isZero(value: Value): boolean {
  switch (value.kind) {
    case 'nil':
      return true;
    case 'bool':
      return !value.value;
    case 'int':
    case 'float':
      return Object.is(value.value, 0);
    case 'complex':
      return isZero(value.real) && isZero(value.imag);
    case 'string':
      return value.length === 0;
    case 'struct':
      return value.fields.every(isZero);
    case 'bytes':
      return value.type.kind === 'array' && !value.gap && value.data.every((byte) => byte === 0);
    case 'list':
      return value.type.kind === 'array' && !value.gap && value.items.every(isZero);
    default:
      return false;
  }
}
