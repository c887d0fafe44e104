// The `brief` style decides what to show before it writes anything. These types hold that plan.

import type { Members, ValuePath } from '../../snapshot/paths/value-path';
import type { Identity } from '../../snapshot/sharing/analysis';
import type { Field } from '../../snapshot/values/types';
import type { Gap, Value } from '../../snapshot/values/values';
import { gapWords } from '../findings';
import type { MarkerAction, Token } from '../marks';
import type { DataFields } from './data-fields';

/** A run of text in one colour. */
export interface Piece {
  text: string;
  token?: Token;
  action?: MarkerAction;
  /** The whole text that the piece shows, perhaps quoted or cut. */
  whole?: string;
  /** The gap that the piece marks, and how much of the value that is. */
  gap?: { gap: Gap; amount?: string };
  /** The piece stands for something that was left out to fit `maxLines`. */
  isCut?: boolean;
}

/** What a value's outline depends on, beyond the value itself. */
export interface Surroundings {
  /** Without this, no unexported field of a library is listed. */
  data?: () => DataFields;
  /** The value lies behind an unexported field of a library. */
  isInternal?: boolean;
  /** The value's type goes without saying, as that of an element within a library's struct does. */
  isTypeImplied?: boolean;
  /** The outline is for a whole text, in which a member may be a field of a field. */
  isInText?: boolean;
  /** An error shows its fields and what it wraps, even if it was not asked for. */
  opensErrors?: boolean;
  /** The value lies within an error. */
  isWrapped?: boolean;
  /** The value is the root or an element. If it is a node, the next one is only its neighbour. */
  standsAlone?: boolean;
  /** The value is a node in a chain, which shows what this field leads to. */
  chainedBy?: Field;
}

/** A value as one member of the text. */
export interface BriefNode {
  path: ValuePath;
  parent?: BriefNode;
  /** The name or the key before the value, with its colon. */
  lead: Piece[];
  /** All of a plain value, or what comes before the bracket of one with members. */
  head: Piece[];
  /** The values whose contents lead to the body. */
  holders: Value[];
  body?: Body;
  /** The value is shown at this other node. */
  sameAs?: BriefNode;
  /** How many equal elements are shown as this one. */
  count: number;
  /** The node shares a row with the member before it. */
  continuesRow?: boolean;
}

/** The members of a struct, a list or a map. */
export interface Body {
  path: ValuePath;
  /** Each of these leads to the body, and any other that does is the same value. */
  identities: Identity[];
  /** The members that may be shown, in their order. */
  members: Members;
  shown: BriefNode[];
  /** The index of the first member that is not shown yet. */
  next: number;
  /** How many zero and private fields are counted but not listed. */
  zeroFields: number;
  privateFields: number;
  /** How many links to a node's parent and neighbours are counted but not listed. */
  links: number;
  /** The body is that of a library's struct, or lies behind one of its unexported fields. */
  isLibrarys: boolean;
  isInternal: boolean;
  /** The body is an error's, or lies within one. */
  isOfError: boolean;
  /** The members are the nodes of a linked list. Unless the list ends with the last, that lists its link. */
  chain?: { link: Field; end: 'last' | 'loop' | 'more' };
  /** The body is a library's internals, so no member is shown unless the user asks. */
  isCollapsed: boolean;
  /** The members have lines of their own. */
  isMultiline: boolean;
  /** The marks share the last member's row. */
  marksContinueRow?: boolean;
  /** How many times the node's line is indented. */
  depth: number;
}

export function widthOf(pieces: Piece[]): number {
  return pieces.reduce((sum, { text }) => sum + (text.includes('\n') ? Infinity : text.length), 0);
}

export function gapPiece(gap: Gap, amount?: string): Piece {
  return { text: `<${gapWords(gap, amount)}>`, gap: { gap, amount } };
}

export function kindOf({ path, chain }: Body): Value['kind'] {
  return chain ? 'list' : path.value.kind;
}

export function bracketsOf(body: Body): string {
  return kindOf(body) === 'list' ? '[]' : '{}';
}
