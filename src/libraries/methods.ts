// The texts of library types' methods are worked out here from their fields, with no code run.

import type { PrinterMethod } from '../snapshot/calls';
import type { Names } from '../snapshot/snapshot';
import { unboxed } from '../snapshot/values/values';
import type { Value } from '../snapshot/values/values';
import { libraryType } from './registry';
import type { KnownMethods, MethodText } from './toolkit/entry';
import { attempt, giveUp, target } from './toolkit/fields';

const MAX_NESTED_ERRORS = 10_000;
const MAX_ERROR_DEPTH = 100;

export function knownMethods({ type }: Value): KnownMethods | undefined {
  return libraryType(type)?.methods;
}

/** Gives what a method would return, or nothing if the method is unknown or gives up. */
export function builtinText(value: Value, method: PrinterMethod, names: Names): string | undefined {
  return methodResult(value, (known) => known[method], names);
}

/** Gives an error's text, with a placeholder for each part that only the program's operating system knows. */
export function errorTextWithStandIns(value: Value, names: Names): string | undefined {
  const orStandIn = ({ Error, errorStandIn }: KnownMethods): MethodText | undefined =>
    Error && errorStandIn
      ? (error, _, inner) => attempt(() => Error(error, names, inner)) ?? errorStandIn(error, names)
      : Error;
  return methodResult(value, orStandIn, names, orStandIn);
}

type MethodChoice = (known: KnownMethods) => MethodText | undefined;

function methodResult(
  value: Value,
  method: MethodChoice,
  names: Names,
  innerMethod: MethodChoice = (known) => known.Error,
): string | undefined {
  const text = method(knownMethods(value) ?? {});
  if (typeof text !== 'function') return undefined;
  let errors = 0;
  let depth = 0;
  const errorText = (error: Value): string => {
    const inner = target(unboxed(error));
    // Errors can wrap each other in a loop, or in a tree too large to print.
    if (++errors > MAX_NESTED_ERRORS || ++depth > MAX_ERROR_DEPTH) giveUp();
    const result = (innerMethod(knownMethods(inner) ?? {}) ?? giveUp)(inner, names, errorText);
    depth--;
    return result;
  };
  return attempt(() => text(value, names, errorText));
}
