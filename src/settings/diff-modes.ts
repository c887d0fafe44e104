/** A diff compares two texts line by line, or two values path by path. */
export const DIFF_MODES = ['lines', 'paths'] as const;
export type DiffMode = (typeof DIFF_MODES)[number];
