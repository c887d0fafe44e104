import type * as rendered from '../render/document/document';

// The page's copies of the renderer's constants. The compiler holds them equal.

export const MORE_VALUES: typeof rendered.MORE_VALUES = -1;
export const TOKENS: typeof rendered.TOKENS = [
  'type',
  'name',
  'string',
  'number',
  'keyword',
  'note',
  'marker',
  'gap',
];
