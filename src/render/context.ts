import type { Settings } from '../settings/table';
import type { CallLog, CallRequest } from '../snapshot/calls';
import type { Snapshot } from '../snapshot/snapshot';
import type { Spot } from '../snapshot/spot';
import type { Value } from '../snapshot/values';
import { runAtOnce } from './task';
import type { Task } from './task';
import { Writer } from './writer';

/** What a viewer adds to the settings. */
export interface Extras {
  /** Whether to work out hints, which only the panel shows. */
  hints?: boolean;
  /** Values that are to be shown raw, or by one of their methods. */
  overrides?: ReadonlyMap<Value, string>;
  calls?: CallLog;
}

export const SHOW_RAW = 'raw';

export interface Context extends Extras {
  snapshot: Snapshot;
  settings: Settings;
  out: Writer;
  /** Collects what would have to be asked of the program for a better text. */
  wanted: CallRequest[];
  /** How many texts that are only measured this one lies within. */
  asides: number;
}

/** Writes a whole value. */
export type Style = (context: Context, root: Spot) => Task | void;

/** Keys that agree on this much text sort as equal. */
const ASIDE_BYTES = 16 << 10;
/** A key can lead to a map, whose keys are measured in turn. That has to end somewhere. */
const MOST_ASIDES = 5;

/** Writes a text that is only to be measured or sorted by. A long one is cut. */
export function aside(
  context: Context,
  write: (context: Context) => Task | void,
  limit = ASIDE_BYTES,
): string {
  if (context.asides >= MOST_ASIDES) return '';
  const out = new Writer(limit);
  runAtOnce(write({ ...context, out, hints: false, asides: context.asides + 1 }), () => out.full);
  return out.finish().text;
}
