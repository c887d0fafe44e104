import type { WindowTree } from '../../meaning/windows';
import { LONG_COLLECTION, PAGE_MEMBERS } from '../../snapshot/pages/page-source';
import { arePaged } from '../../snapshot/pages/visible-pages';
import { positionOf } from '../../snapshot/paths/positions';
import type { Members, ValuePath } from '../../snapshot/paths/value-path';

/** The first index of some members, and the index after their last. */
type Range = [from: number, to: number];

/** A search takes the text in pieces of about this many characters. */
const PIECE_CHARACTERS = 1 << 18;
/** Of a fold that starts closed, about this many characters are written until the reader opens it. */
const CLOSED_CHARACTERS = 2000;

/** Follows a text down the tree of its windows, and says which members of each container are written. */
export class WindowCursor {
  /** The members that a search has asked for lie between these offsets, and end before this index. */
  searched?: { from: number; to: number; reached: number };
  /** A search's piece has shown these things within contents, at these paths. */
  readonly shown: [identity: object, path: ValuePath][] = [];
  private readonly trees: (WindowTree | undefined)[];
  private pieceEnd = Infinity;
  /** A route cannot tell a map's key from its value, so nothing is left out of a key. */
  private keyDepth = Infinity;

  constructor(
    root: WindowTree,
    readonly isForSearch = false,
  ) {
    this.trees = [root];
    if (isForSearch && !root.isNarrow) this.pieceEnd = PIECE_CHARACTERS;
  }

  get isNarrow(): boolean {
    return this.tree?.isNarrow === true;
  }

  /** The text is within a closed fold, of which only the start is written. */
  get isInClosedFold(): boolean {
    return !this.isForSearch && this.pieceEnd < Infinity;
  }

  enter(position: number): void {
    this.trees.push(this.tree?.inner.get(position));
  }

  leave(): void {
    this.trees.pop();
    if (this.trees.length < this.keyDepth) this.keyDepth = Infinity;
  }

  /** Gives the members to write, in order, or nothing if that is all of them. */
  rangesIn(path: ValuePath, members: Members): Range[] | undefined {
    const { tree, trees } = this;
    if (trees.length <= this.keyDepth) this.keyDepth = isKey(path) ? trees.length : Infinity;
    const isLong = members.count > LONG_COLLECTION || arePaged(members);
    if (trees.length >= this.keyDepth || !(isLong || tree?.isNarrow)) return undefined;
    if (tree?.searched) return [[tree.searched.from, Math.min(tree.searched.to, members.count)]];
    const ranges = [...(tree?.isNarrow ? [] : [0]), ...(tree?.indexes ?? [])].map(pageAround);
    for (const [position, { hasNeighbours }] of tree?.inner ?? []) {
      const index = indexOf(position, path, members);
      const isAlone = !hasNeighbours || tree?.isNarrow;
      if (index >= 0) ranges.push(isAlone ? [index, index + 1] : pageAround(index));
    }
    return merged(ranges, members.count);
  }

  /** Notes that a range starts at an offset. It returns what to call at the range's end, if a search wants it. */
  startRange(offset: number): ((end: number, reached: number) => void) | undefined {
    if (!this.tree?.searched || this.trees.length >= this.keyDepth) return undefined;
    this.pieceEnd = offset + PIECE_CHARACTERS;
    return (to, reached) => (this.searched = { from: offset, to, reached });
  }

  /** Gives the path at which an earlier piece of a search has shown a thing, or else notes that this one does. */
  shownEarlier(identity: object, path: ValuePath): ValuePath | undefined {
    // The way to a piece is written again.
    if (!this.isForSearch || this.isNarrow) return undefined;
    const earlier = this.trees[0]?.shownEarlier?.get(identity);
    if (!earlier) this.shown.push([identity, path]);
    return earlier;
  }

  /** Notes that a closed fold starts at an offset, and returns what to call at its end. */
  startClosedFold(offset: number): (() => void) | undefined {
    if (this.isForSearch || this.tree || this.isInClosedFold) return undefined;
    this.pieceEnd = offset + CLOSED_CHARACTERS;
    return () => (this.pieceEnd = Infinity);
  }

  /** Tells whether a search or a closed fold has enough text, so that no further member is to be begun. */
  hasEnough(offset: number): boolean {
    return offset > this.pieceEnd && this.trees.length < this.keyDepth;
  }

  private get tree(): WindowTree | undefined {
    return this.trees[this.trees.length - 1];
  }
}

function isKey({ parent, slot, held }: ValuePath): boolean {
  const map = parent?.value;
  return map?.kind === 'map' && map.keys[slot] === held && map.values[slot] !== held;
}

function pageAround(index: number): Range {
  const from = index - (index % PAGE_MEMBERS);
  return [from, from + PAGE_MEMBERS];
}

/** Finds a member among those that are shown, where fields may be left out and entries sorted. */
function indexOf(position: number, { value }: ValuePath, members: Members): number {
  if (arePaged(members)) return position;
  if (value.kind === 'list' || value.kind === 'bytes') {
    // A row of a hexdump has several elements.
    const stride = members.count > 1 ? members.at(1).slot : Infinity;
    return Math.floor(position / stride);
  }
  for (let index = 0; index < members.count; index++)
    if (positionOf(members.at(index)) === position) return index;
  return -1;
}

function merged(ranges: Range[], count: number): Range[] {
  const all: Range[] = [];
  for (const [from, end] of ranges.sort(([a], [b]) => a - b)) {
    const [last, to] = [all.at(-1), Math.min(end, count)];
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else if (from < to) all.push([from, to]);
  }
  return all;
}
