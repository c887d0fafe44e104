// The texts of a value's methods, computed while its program was stopped and kept with it. With them
// a value needs no debugger and no source, and nothing is evaluated to show it.

import { getOrMake } from '../base/collections';
import type { GlobalName } from '../go/symbols';
import type { Receiver } from './calls';
import type { Contract, Evaluated, Failed } from './evaluation';
import type { OutsideReads } from './secrets/method-reads';
import type { GoType } from './values/types';
import type { Integer, Value } from './values/values';

export type SavedOutcome = Evaluated | Failed;

export interface SavedMethod {
  receiver: Exclude<Receiver, 'none'> | { declined: string };
  outcomes: Map<Value, SavedOutcome>;
  /** The outcomes for numbers that are not nodes of the snapshot, such as a byte slice's elements, by value. */
  ofNumbers: Map<Integer, SavedOutcome>;
  /** What the method read besides its receiver. It is unknown for a real call, and in a file of version 1. */
  reads?: OutsideReads;
}

export interface SavedAnswers {
  /** Each type was asked for these methods, and has only those that `methods` lists for it. */
  asked: string[];
  methods: Map<GoType, Map<string, SavedMethod>>;
  contracts: Map<Value, Contract>;
  constants: Map<Value, GlobalName[]>;
  notes: string[];
  /** What these patterns redact was hidden from the methods. */
  hidden?: string[];
}

export function noAnswers(asked: string[]): SavedAnswers {
  return { asked, methods: new Map(), contracts: new Map(), constants: new Map(), notes: [] };
}

/** Returns the record of a type's method, and makes it if it is not there. */
export function methodIn(
  { methods }: SavedAnswers,
  type: GoType,
  name: string,
  receiver: SavedMethod['receiver'],
): SavedMethod {
  const byName = getOrMake(methods, type, () => new Map<string, SavedMethod>());
  const reads = { names: [], hasKeys: false };
  return getOrMake(byName, name, () => ({
    receiver,
    outcomes: new Map(),
    ofNumbers: new Map(),
    reads,
  }));
}
