// These functions read the fields of a library's type. If those are not as expected, or were not
// read in full, they call `giveUp`, and the value is shown raw.

import { fieldIndex } from '../../snapshot/values/types';
import type { Value } from '../../snapshot/values/values';

export class UnexpectedLayout extends Error {}
const UNEXPECTED = new UnexpectedLayout();

export function giveUp(): never {
  throw UNEXPECTED;
}

/** Gives what `read` returns, or nothing if it calls `giveUp`. */
export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof UnexpectedLayout) return undefined;
    throw error;
  }
}

/** Follows field names, through pointers too. */
export function field(value: Value, ...names: string[]): Value {
  return names.reduce((outer, name) => {
    const struct = target(outer);
    return (struct.kind === 'struct' && struct.fields[fieldIndex(struct.type, name)]) || giveUp();
  }, value);
}

/** Gives what a pointer points at, and any other value as it is. */
export function target(value: Value): Value {
  return value.kind === 'pointer' ? value.target.value : value;
}

export function bigint(value: Value): bigint {
  return value.kind === 'int' ? BigInt(value.value) : giveUp();
}

export function number(value: Value): number {
  return Number(bigint(value));
}

export function boolean(value: Value): boolean {
  return value.kind === 'bool' ? value.value : giveUp();
}

export function string(value: Value): string {
  return value.kind === 'string' && !value.gap ? value.text : giveUp();
}

export function bytes(value: Value): Uint8Array {
  if (value.kind === 'nil') return new Uint8Array();
  return value.kind === 'bytes' && !value.gap ? value.data : giveUp();
}

export function items(value: Value): Value[] {
  if (value.kind === 'nil') return [];
  return value.kind === 'list' && !value.gap ? value.items : giveUp();
}

/** Gives the address that a pointer or an unsafe pointer holds. That of nil is 0. */
export function addressIn(value: Value): number {
  if (value.kind === 'nil') return 0;
  const address =
    value.kind === 'unsafe' ? value.address : value.kind === 'pointer' && value.target.address;
  return typeof address === 'number' ? address : giveUp();
}

/** Gives a field, or nothing if the struct has none of that name, as in another release. */
export function optionalField(value: Value, ...names: string[]): Value | undefined {
  return attempt(() => field(value, ...names));
}

/** Gives a value unless it is nil. */
export function unlessNil(value: Value): Value | undefined {
  return value.kind === 'nil' ? undefined : value;
}

/** Makes a method that returns one of the value's string fields. */
export function textOfField(name: string): (value: Value) => string {
  return (value) => string(field(value, name));
}
