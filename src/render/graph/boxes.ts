// A graph is a box for each struct, slice or map, and an arrow for each pointer.

import type { ValuePath } from '../../snapshot/paths/value-path';
import type { Token } from '../document/document';

export interface Box {
  /** The id goes by the address where there is one, and so is the same at every stop. */
  id: string;
  /** The path leads to what the box shows. A stub has the path of the first thing that it stands for. */
  path: ValuePath;
  /** Fields stand one below the other, and cells side by side. A stub stands for boxes that are not shown. */
  shape: 'fields' | 'cells' | 'stub';
  title: string;
  parts: Part[];
  /** The box leaves out members, which a click shows. A stub has the id of the box whose arrows lead to it. */
  opens?: string;
  /** Its later members are left out, or were not read. */
  isCut?: boolean;
  /** The box is the array of several slices, each of which has the cells from one to another. */
  slices?: { label: string; first: Part; last: Part }[];
  /** It was not there in the value that this one is compared with. */
  isNew?: boolean;
}

/** A field, an element or an entry, or a remark in their place. */
export interface Part {
  name: string;
  text: string;
  token?: Token;
  path?: ValuePath;
  /** The field is a small struct whose text is long, so a picture gives each of its fields a line. */
  lines?: Part[];
  /** The field is shown only by its arrow. */
  isArrowOnly?: boolean;
  /** A click on it shows more of the box. */
  isOffer?: boolean;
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
  /** The arrow is a slice of these elements of a shared array, as in `[1:4]`. */
  range?: string;
  /** The target has this id, whether or not its box is shown. */
  targetId: string;
  isChanged?: boolean;
}

export interface Graph {
  /** The first box is the root, and the others follow by their distance from it. */
  boxes: Box[];
  arrows: Arrow[];
}

/** Tells whether an arrow leads from a struct to another of its type, as in a list or a tree. */
export function isRecursive({ from, part, kind }: Omit<Arrow, 'to'>): boolean {
  return kind === 'pointer' && part.path?.field?.type.elem === from.path.value.type;
}

/** Cuts a text to so many characters. */
export function clipped(text: string, length: number): string {
  const characters = [...text.slice(0, 2 * length + 2)];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}
