// The names of the styles and of the other views.

export const SPEW = ['spew', 'v', '+v', '#v', '#+v'] as const;
export const LIBRARY_STYLES = [...SPEW, 'litter', 'repr', 'pretty', 'godebug', 'render'] as const;
/** These styles show all of a value as it is, whereas the others rebuild it or pick from it. */
export const VIEWS = [...LIBRARY_STYLES, 'json'] as const;
/** These styles show what a value stands for, such as a time's text, in place of its raw fields. */
const BY_MEANING = ['brief', 'csv', 'mermaid'] as const;
export const WITH_MEANING = [...VIEWS, ...BY_MEANING] as const;

export const STYLE_NAMES = [
  ...LIBRARY_STYLES,
  'go',
  'go-file',
  'json',
  'wire',
  ...BY_MEANING,
] as const;
export type StyleName = (typeof STYLE_NAMES)[number];

/** The panel has these views beside the text. */
export const VISUAL_KINDS = ['table', 'graph', 'picture'] as const;
export type VisualKind = (typeof VISUAL_KINDS)[number];
