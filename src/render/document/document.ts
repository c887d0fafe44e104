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

/** These settings can cut a text. */
const LIMITS = ['maxNodes', 'maxSize'] as const;
export type Limit = (typeof LIMITS)[number];

/** A marker for what a limit left out has a negative target, which counts back into `LIMITS`. */
export function limitTarget(limit: Limit): number {
  return -1 - LIMITS.indexOf(limit);
}

export function limitAt(target: number): Limit | undefined {
  return LIMITS[-1 - target];
}

export const NODE_FIELDS = 4;

/** What a viewer needs. Offsets count UTF-16 units, and each array is sorted by `from`. */
export interface StyledText {
  text: string;
  /** Triples: from, to, index in `tokenNames`. */
  tokens: Int32Array;
  tokenNames: readonly Token[];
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

/** One step of the expression that leads to a value. */
export interface Crumb {
  /** The crumbs' texts in a row are a Go expression, apart from its parentheses. */
  text: string;
  offset: number;
}
