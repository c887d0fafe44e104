/** The changes between two values, as a viewer lists and marks them in the second one's text. */
export interface ChangeReport {
  summary: string;
  rows: { path: string; text: string; offset: number }[];
  /** These are the offsets at which changed values start, in order. */
  changed: Int32Array;
}
