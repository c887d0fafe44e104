import type { SettingName } from '../../settings/definitions';
import type { Value } from '../../snapshot/values/values';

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

/** A link's target if it stands for what a limit left out: `maxNodes`, or `maxSize`. */
export const MORE_VALUES = -1;
export const MORE_TEXT = -2;

export const NODE_FIELDS = 4;

/** What a viewer needs. Offsets count UTF-16 units, and each array is sorted by `from`. */
export interface StyledText {
  text: string;
  /** Triples: from, to, index in `TOKENS`. */
  tokens: Int32Array;
  /** Pairs: from, to. Each spans more than one line. */
  folds: Int32Array;
  /** Triples: from, to, and the offset that the marker there stands for. */
  links: Int32Array;
  /** Shown beside the values that start at the offsets, and never copied. */
  hints: { offsets: Int32Array; texts: string[] };
}

/** What lets a viewer keep its place from one text of a value to the next. */
export interface Outline {
  /** Where each member starts, and a hash of the path to it. */
  starts: Int32Array;
  keys: Float64Array;
  /** For each fold, how many members it holds, and an index into fields, entries, items, bytes. */
  foldSizes: Int32Array;
  foldKinds: Uint8Array;
}

/** The members of structs, lists and maps that the text shows. The root is not among them. */
export interface ShownMembers {
  /** Quadruples: from, to, the parent node or -1, and the slot within the container. */
  spans: Int32Array;
  containers: Value[];
  /** The nodes that are roots of their own. Their container is the value itself. */
  labels: ReadonlyMap<number, string>;
}

export interface Document extends StyledText {
  nodes: ShownMembers;
  /** False if anything is cut, unreadable or left out. The text says so in place. */
  complete: boolean;
  /** Why it is not complete, and whatever else the user should be told, a sentence each. */
  notes: string[];
  /** Settings that do not fit the value, such as a template that names no field of it. */
  problems: Partial<Record<SettingName, string>>;
}
