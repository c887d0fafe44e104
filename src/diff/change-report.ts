/** The changes between two values, as a viewer lists and marks them in the second one's text. */
export interface ChangeReport {
  summary: string;
  /** A negative offset is the target of a link, as the text may have yet to be written that far. */
  rows: { path: string; text: string; offset: number }[];
  /** The sorted offsets at which changed values start. */
  changed: Int32Array;
}
