// What a piece of a value's text is, which decides its colour, and what a click on it does.

import type { ValuePath } from '../snapshot/paths/value-path';
import type { TraceMoment } from '../snapshot/values/traces';
import type { SourceLine } from '../snapshot/values/values';

export const TOKENS = [
  'type',
  'name',
  'string',
  'number',
  'keyword',
  'note',
  'marker',
  'gap',
] as const;

export type Token = (typeof TOKENS)[number];

/** Some members that the panel's text leaves out until the reader comes to them. */
export interface Skipped {
  /** The marker lies between these offsets, in this node of the document, or in -1 for the root. */
  start: number;
  end: number;
  node: number;
  /** These are indexes among all of the container's members, of which it has `count`. */
  from: number;
  to: number;
  count: number;
  /** Scrolling does not open the marker, as what it stands for would push a match out of the text. */
  needsClick: boolean;
  /** The members are left out because a fold around them starts closed. */
  isInClosedFold: boolean;
}

/** A frame of a goroutine, by its function and its line. */
export interface FrameLink {
  goroutine: number;
  name: string;
  source: SourceLine;
  /** This many frames further in have the same function and line. */
  rank: number;
}

/** What a click on a marker does, if it does not jump. */
export type MarkerAction =
  /** This setting has cut the text. */
  | { limit: 'maxNodes' | 'maxSize' }
  | { opens: ValuePath }
  | { source: SourceLine }
  | { skipped: Skipped }
  /** The part is shown in another view. */
  | { shows: ValuePath; as: 'table' | 'graph' }
  /** A frame's variables are shown, or with `isAcross` an expression in the same frame of its whole group. */
  | { frame: FrameLink; isAcross?: boolean }
  /** A value of a trace is shown whole, as it was at its step. */
  | { asItWas: ValuePath; moment: TraceMoment }
  /** The trace is made again, with the code of this package. */
  | { tracesInto: string }
  /** This expression is read, in a goroutine so many callers up from the user's frame if one is given. */
  | { reads: string; goroutine?: number; callers: number }
  | { instancesOf: string }
  /** The text does not have this part yet. */
  | { reveals: ValuePath };
