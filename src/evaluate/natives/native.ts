// A native is a function of the standard library that is written here, because it has no Go body,
// needs `unsafe` or the runtime, or is hot. Everything else is evaluated from its source.

import { unsupported } from '../declined';
import { follow } from '../runtime/data';
import type { Aggregate, Datum, Func } from '../runtime/data';
import type { Type } from '../types/types';

export interface NativeContext {
  /** Runs the function's own Go body. */
  original: Func;
  /** The type arguments that a generic function was instantiated with. */
  typeArguments: Type[];
}

/** A method gets its receiver as the first argument. A native may give `PAUSED`. */
export type Native = (args: Datum[], context: NativeContext) => Datum;

/** The key is an import path and a name, as in `strings.Index` or `sync.Pool.Get`. */
export type Natives = Record<string, Native>;

export const DOES_INPUT_OR_OUTPUT = 'it does input or output';

/** Qualifies the names of some natives with each of the prefixes, which are packages or types. */
export function withPrefixes(prefixes: string[], natives: Natives): Natives {
  return Object.fromEntries(
    prefixes.flatMap((prefix) =>
      Object.entries(natives).map(([name, native]) => [`${prefix}.${name}`, native]),
    ),
  );
}

/** Gives the fields of the struct that a pointer leads to. */
export function structAt(pointer: Datum): Aggregate {
  return follow(pointer).get() as Aggregate;
}

/** Finds a field of a struct of the standard library, whose position may differ between releases. */
export function fieldIndex(struct: Type, name: string): number {
  const index = struct.fields.findIndex((field) => field.name === name);
  return index < 0 ? unsupported(`the ${struct.name?.name} of this release of Go`) : index;
}
