import type { MarkerAction, Skipped, Token } from '../../meaning/marks';
import type { SettingName } from '../../settings/definitions';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { Value } from '../../snapshot/values/values';

/** A link to an action has a negative target, which counts down through the document's `actions`. */
export function actionAt({ actions }: Document, target: number): MarkerAction | undefined {
  return actions[-1 - target];
}

export function skippedIn({ actions }: Document): Skipped[] {
  return actions.flatMap((action) => ('skipped' in action ? action.skipped : []));
}

/** Texts attached to offsets. The offsets are sorted. */
export interface Remarks {
  offsets: Int32Array;
  texts: string[];
}

export const NODE_FIELDS = 4;

/**
 * The part of a document that a viewer needs. Offsets count UTF-16 units, and each array is sorted
 * by `from`.
 */
export interface StyledText {
  text: string;
  /** The tokens, packed as `token-list.ts` says. A token's kind is an index into `tokenNames`. */
  tokens: Int32Array;
  tokenNames: readonly Token[];
  /** Each fold is two numbers, from and to, and spans more than one line. */
  folds: Int32Array;
  /**
   * The folds that start at these offsets are closed at first. A text that is not empty replaces the
   * usual summary.
   */
  closedFolds: Remarks;
  /** Each link is three numbers: from, to, and the offset that the marker there refers to. */
  links: Int32Array;
  /** Hints are shown beside the values that start at the offsets, and are never copied. */
  hints: Remarks;
}

/** The facts that let a viewer keep the reader's position from one text of a value to the next. */
export interface Outline {
  /** `starts` has the offset of each member, and `keys` has a hash of the path to it. */
  starts: Int32Array;
  keys: Float64Array;
  /** Each fold has a count of members, and a kind: an index into fields, entries, items, bytes. */
  foldSizes: Int32Array;
  foldKinds: Uint8Array;
}

/** The members of one container that a text has, each with its offset and its index among all. */
export interface WrittenMembers {
  /** The container is the value of this node, or of -1 for the root. */
  node: number;
  starts: number[];
  indexes: number[];
}

/** The members of structs, lists and maps that the text shows. The root is not among them. */
export interface ShownMembers {
  /** Each node is four numbers: from, to, the parent node or -1, and its slot in the container. */
  spans: Int32Array;
  containers: Value[];
  /**
   * The names of the nodes that are roots of their own, such as variables. Their container is the
   * value itself.
   */
  labels: ReadonlyMap<number, string>;
}

/** Gives the last node that starts at or before an offset, or -1 if there is none. */
export function lastNodeBy({ spans, containers }: ShownMembers, offset: number): number {
  let node = -1;
  for (let high = containers.length; high - node > 1;) {
    const middle = (node + high) >> 1;
    if (spans[middle * NODE_FIELDS] <= offset) node = middle;
    else high = middle;
  }
  return node;
}

export function isHexdumpRow({ nodes, text }: Document, node: number): boolean {
  const end = nodes.spans[node * NODE_FIELDS + 1];
  return nodes.containers[node]?.kind === 'bytes' && text[end - 1] === '|';
}

export interface Document extends StyledText {
  nodes: ShownMembers;
  actions: MarkerAction[];
  /** This is false if anything is cut, unreadable or left out. The text says so at that point. */
  complete: boolean;
  /** Each note is a sentence that says why the text is not complete, or tells the user more. */
  notes: string[];
  /** Some methods are marked as still loading, and a text that waits for them will have more. */
  isDraft?: boolean;
  /** The members that a search has asked for lie between these offsets, and end before this index. */
  searched?: { from: number; to: number; reached: number };
  /** A search's piece has shown these things within contents, so later pieces are not to repeat them. */
  shown?: [identity: object, path: ValuePath][];
  /** The text shows the contents of library types, which a copy of it would not have. */
  hasPanelContents?: boolean;
  /** The note that says which methods could not be evaluated. A real call may give their text. */
  declinedNote?: string;
  /** These notes are about this text, and do not hold for another view of the value. */
  textNotes?: string[];
  /** These settings do not fit the value, as when a template names a field that it does not have. */
  problems: Partial<Record<SettingName, string>>;
}

/** One step of the expression that leads to a value. */
export interface Crumb {
  /** Joined together, the crumbs' texts are a Go expression, apart from its parentheses. */
  text: string;
  /** This is -1 for the whole value, if the text is of a part. */
  offset: number;
}
