// Go's printers each try some methods in turn, such as `Error` and then `String`, and use the first
// that a value has.

import { errorTextWithStandIns, knownMethods } from '../libraries/methods';
import type { PrinterMethod } from '../snapshot/calls';
import { inside, isPublic } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import { mayHaveMethods } from './library-texts';
import type { Meaning, MethodOutcome } from './meaning';
import { settle } from './settling';

/** The printers take a method that returns an error for one that is not there. */
export function isFound(outcome: MethodOutcome | undefined): outcome is MethodOutcome {
  return !!outcome && !('error' in outcome) && !('loading' in outcome && !outcome.hasMethod);
}

/**
 * Finds the first of the methods that a value has. Only a text that `isShown` in place of the value
 * may come from a real call, or have a stand-in for what only the program's system knows.
 */
export function firstOutcome(
  meaning: Meaning,
  receiver: ValuePath,
  methods: readonly PrinterMethod[],
  byPointer: boolean,
  isShown: boolean,
): { method: string; outcome: MethodOutcome } | undefined {
  const { value } = receiver;
  if (!mayHaveMethods(value)) return undefined;
  const known = knownMethods(value);
  if (known?.onPointer && !byPointer) return undefined;
  for (const method of methods) {
    const outcome = meaning.outcomeOf(receiver, method, byPointer, isShown);
    if (isShown && known && method === 'Error' && (!isFound(outcome) || 'declined' in outcome)) {
      const text = errorTextWithStandIns(value, meaning.names);
      if (text) return { method, outcome: { text } };
    }
    // A printer stops even at a method that Spew cannot run, so a later one must not take its place.
    if (isFound(outcome)) return { method, outcome };
  }
  return undefined;
}

/** Gives nothing if the first method that the value has gives no text. */
export function firstMethodText(
  receiver: ValuePath,
  methods: PrinterMethod[],
  byPointer: boolean,
  meaning: Meaning,
): string | undefined {
  const outcome = firstOutcome(meaning, receiver, methods, byPointer, false)?.outcome;
  return outcome && 'text' in outcome ? outcome.text : undefined;
}

/** Gives the text of the first of the methods that `fmt` would find on a value. */
export function fmtMethodText(
  path: ValuePath,
  methods: PrinterMethod[],
  meaning: Meaning,
): string | undefined {
  const receiver = inside(path);
  const hasMethods = isPublic(path) && path.value.kind !== 'interface';
  return hasMethods ? firstMethodText(receiver, methods, receiver !== path, meaning) : undefined;
}

/** Gives the text of a value's `Error` or `String`, once all that it needs has been loaded. */
export function settledMethodText(
  receiver: ValuePath,
  meaning: Meaning,
): Promise<string | undefined> {
  return settle([meaning], () => firstMethodText(receiver, ['Error', 'String'], true, meaning));
}
