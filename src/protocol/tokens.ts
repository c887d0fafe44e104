import type { TOKENS as RENDERED } from '../render/document';

/** The page's copy of the renderer's list. The compiler holds the two equal. */
export const TOKENS: typeof RENDERED = [
  'type',
  'name',
  'string',
  'number',
  'keyword',
  'note',
  'marker',
  'gap',
];
