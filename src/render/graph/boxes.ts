// A graph is a box for each struct, slice or map, and an arrow for each pointer.

import type { Token } from '../../meaning/marks';
import type { ValuePath } from '../../snapshot/paths/value-path';

export interface Box {
  /** The id is made from the address if there is one, and so is the same at every stop. */
  id: string;
  /** The path of the value in the box. A stub has the path of the first value that it stands for. */
  path: ValuePath;
  /** Fields stand one below the other, and cells side by side. A stub stands for boxes that are not shown. */
  shape: 'fields' | 'cells' | 'stub';
  title: string;
  parts: Part[];
  /**
   * The id of the box that a click expands: this one if it leaves out members, or for a stub, the
   * box whose arrows lead to it.
   */
  opens?: string;
  /** Its last members are left out, or were not read. */
  isCut?: boolean;
  /** If the box is an array that several slices share, the first and last cell of each slice. */
  slices?: { label: string; first: Part; last: Part }[];
  /** The box is absent from the value that this one is compared with. */
  isNew?: boolean;
  /** The box has lost a member. If it is a stub, something that it stands for has changed. */
  isChanged?: boolean;
}

/** A field, an element or an entry, or a remark in their place. */
export interface Part {
  name: string;
  text: string;
  token?: Token;
  path?: ValuePath;
  /** The member's place in the order in which its box lists them. */
  index?: number;
  /** For a small struct whose text is long, a line for each of its fields. */
  lines?: Part[];
  /** For a marker such as `… 3 zero`, the fields that it counts. */
  counted?: ValuePath[];
  /** The field is shown only by its arrow. */
  isArrowOnly?: boolean;
  /** The part is a marker such as `… 3 more`, and a click on it expands the box. */
  isExpander?: boolean;
  isChanged?: boolean;
}

export interface Arrow {
  from: Box;
  part: Part;
  to: Box;
  /** The arrow leads to this part of the box, and not to all of it. */
  toPart?: Part;
  label: string;
  /** A `reference` is a slice or a map. A struct or an array that lies `within` its holder has no pointer to it. */
  kind: 'pointer' | 'reference' | 'within';
  /** For a slice of a shared array, its bounds, as in `[1:4]`. */
  range?: string;
  /** The target's id, whether or not its box is shown. */
  targetId: string;
  isChanged?: boolean;
}

export interface Graph {
  /** The first box is the root, and each other one comes after a box that leads to it. */
  boxes: Box[];
  arrows: Arrow[];
}

/** Tells whether a graph has every box that its root leads to, and every member of each. */
export function isWhole({ boxes }: Graph): boolean {
  return boxes.every(({ shape, isCut }) => shape !== 'stub' && !isCut);
}

/** Tells whether an arrow leads from a struct to another of its type, as in a list or a tree. */
export function isRecursive({ from, part, kind }: Omit<Arrow, 'to'>): boolean {
  return kind === 'pointer' && part.path?.field?.type.elem === from.path.value.type;
}

/** Truncates a text to `length` characters, with `…` as the last. */
export function clipped(text: string, length: number): string {
  const characters = [...text.slice(0, 2 * length + 2)];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}
