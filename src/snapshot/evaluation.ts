// The questions about a value's methods, which the evaluator and a saved value both answer.

import type { GlobalName } from '../go/symbols';
import type { Receiver } from './calls';
import type { ValuePath } from './paths/value-path';
import type { OutsideReads } from './secrets/method-reads';
import type { GoType } from './values/types';
import type { Value } from './values/values';

/** The result of evaluating a method. */
export type Evaluated =
  | { text: string }
  | { panic: string }
  /** The method could not be run exactly, for this reason. */
  | { declined: string };

/** The method has returned an error with this text. */
export interface Failed {
  error: string;
}

/** How a value whose fields are private can be made again from a text. */
export interface Contract {
  text: string;
  /** This function of the type's package takes the text. Without one, `UnmarshalText` does. */
  parser?: { name: string; givesPointer: boolean; givesError: boolean };
  /** The evaluator has checked that parsing the text gives the same value back. */
  isProven: boolean;
}

/**
 * Returns the results of methods with no code run in the program. Any question may throw `Waiting`, if
 * something has to be loaded first.
 */
export interface MethodEvaluator {
  /** Warnings for the user about the methods' results. */
  readonly notes: ReadonlySet<string>;
  /**
   * Returns undefined if the value has no such method. `byPointer` lets a pointer receiver count. The text
   * of a bool is `true` or `false`.
   */
  outcomeOf(
    receiver: Pick<ValuePath, 'value' | 'address'>,
    method: string,
    byPointer: boolean,
  ): Evaluated | Failed | undefined;
  /** Tells whether a type has a method, or why that is unknown. An interface has those that it lists. */
  receiverOf(type: GoType, method: string): Receiver | { declined: string };
  /** Says what a method has read so far besides its receiver, such as globals, if that is known. */
  outsideReadsOf(type: GoType, method: string): OutsideReads | undefined;
  contractOf(value: Value): Contract | undefined;
  /** Names the constants of a value's own package and type that equal it. */
  constantsEqualTo(value: Value): GlobalName[];
}
