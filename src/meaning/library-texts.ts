// What is known of a value's methods without running any.

import { builtinText, knownMethods } from '../libraries/methods';
import { libraryType } from '../libraries/registry';
import { attempt } from '../libraries/toolkit/fields';
import type { PrinterMethod } from '../snapshot/calls';
import type { Names } from '../snapshot/snapshot';
import { OWN_TYPES_PATH } from '../snapshot/values/types';
import type { Value } from '../snapshot/values/values';

/** A struct type with no name has the methods of the fields that it embeds. */
export function mayHaveMethods({ kind, type }: Value): boolean {
  const { syntax } = type;
  if (kind === 'missing') return false;
  if (syntax.form !== 'named') return type.fields.some(({ embedded }) => embedded);
  return (
    syntax.path !== '' &&
    syntax.path !== 'C' &&
    syntax.path !== OWN_TYPES_PATH &&
    type.kind !== 'interface' &&
    type.kind !== 'pointer' &&
    type.kind !== 'unsafe.Pointer'
  );
}

/** Gives what a method returns, if the entry for a library's type can work that out from the fields. */
export function libraryText(
  value: Value,
  method: string,
  byPointer: boolean,
  names: Names,
): string | undefined {
  const entry = libraryType(value.type);
  if (!entry) return undefined;
  if (method === 'MarshalJSON') return attempt(() => entry.marshalJson?.(value, names, byPointer));
  if (method === 'IsZero') return attempt(() => entry.isZero?.(value).toString());
  // Of the listed types, those that have both methods give one text by them.
  if (method === 'AppendText') return libraryText(value, 'MarshalText', byPointer, names);
  return byPointer || !entry.methods?.onPointer
    ? builtinText(value, method as PrinterMethod, names)
    : undefined;
}

/** A library's entry lists its type's `Error` and `String`, but perhaps not its other methods. */
export function isWorthRunning(value: Value, method: string): boolean {
  const known = knownMethods(value);
  return !known || method in known || (method !== 'Error' && method !== 'String');
}
