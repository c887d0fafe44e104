// The places that pointers lead to, and the steps between them.

import type { GroupLayout } from '../../capture/delve/values/map-layouts';
import type { GoType } from '../../snapshot/values/types';

/** What lies where a pointer leads. The parts of a map have the map's type, and those of a channel the channel's. */
export type Shape =
  | { form: 'value' | 'elements' | 'buffer' | 'channel'; type: GoType }
  /** A slot of a frame points at a variable that has moved to the heap. */
  | { form: 'moved'; type: GoType }
  | { form: 'map' | 'directory' | 'table' | 'groups'; type: GoType; group: GroupLayout }
  | { form: 'text' | 'closure' | 'trie' | 'unknown'; type?: GoType };

export const UNKNOWN: Shape = { form: 'unknown' };

/** One part of a path. A key is at this offset from the start of the node that has the entry. */
export type Step =
  | { kind: 'field' | 'captured'; name: string }
  | { kind: 'element' | 'queued'; index: number }
  | { kind: 'entry' | 'stored'; keyAt: number; key: GoType }
  | { kind: 'assertion'; type: GoType }
  | { kind: 'target' }
  /** No expression leads on from here. */
  | { kind: 'aside'; text: string };

export interface Hop {
  steps: Step[];
  shape: Shape;
  /** The pointer is an interface's, so another at the same offset may lead to another type. */
  isBoxed?: boolean;
}

/** Some bytes of a node, which have a shape. */
export interface Place {
  node: number;
  from: number;
  to: number;
  shape: Shape;
  /** The pointer that has led here is at this address. */
  holder?: number;
}
