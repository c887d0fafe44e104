// What a piece of a value's text is, which decides its colour, and what a click on it does.

import type { ValuePath } from '../snapshot/paths/value-path';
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

/** What a click on a marker does, if it does not jump. */
export type MarkerAction =
  /** This setting has cut the text. */
  { limit: 'maxNodes' | 'maxSize' } | { opens: ValuePath } | { source: SourceLine };
