import type { Value } from './values';

/**
 * Tells whether every bit of a value is zero, or every bit but a float's sign with `negativeToo`.
 * The recursion goes no deeper than the value's type does.
 */
export function isZero(value: Value, negativeToo = false): boolean {
  const isPartZero = (part: Value): boolean => isZero(part, negativeToo);
  switch (value.kind) {
    case 'nil':
      return true;
    case 'bool':
      return !value.value;
    case 'int':
    case 'float':
      return negativeToo ? value.value === 0 : Object.is(value.value, 0);
    case 'complex':
      return isPartZero(value.real) && isPartZero(value.imag);
    case 'string':
      return value.length === 0 && !value.gap;
    case 'struct':
      return value.fields.every(isPartZero);
    case 'bytes':
      return value.type.kind === 'array' && !value.gap && value.data.every((byte) => byte === 0);
    case 'list':
      return value.type.kind === 'array' && !value.gap && value.items.every(isPartZero);
    default:
      return false;
  }
}
