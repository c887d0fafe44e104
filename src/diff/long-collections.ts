// Compares two collections of which one or both have pages, with a cursor in each. The cursors pass over
// the members whose bytes are equal, so only the pages around a difference are decoded.

import { addIfNew, appendTo } from '../base/collections';
import { noteSlowStep } from '../base/pacer';
import type { Task } from '../base/task';
import { valuesPerMember } from '../render/table/member-size';
import { hasPages, PAGE_MEMBERS, SORTED_KEY_BYTES } from '../snapshot/pages/page-source';
import type { VisiblePages } from '../snapshot/pages/visible-pages';
import { keyOf } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import { gapIn } from '../snapshot/redact';
import { fingerprint } from '../snapshot/sharing/fingerprint';
import { nodesOf } from '../snapshot/values/graph';
import { naturalOrder } from '../snapshot/values/key-order';
import type { Collection, Gap, MapValue, Value } from '../snapshot/values/values';
import type { Change } from './changes';
import { Cursor } from './cursor';
import { MAX_EDITS, pairElements } from './pairing';
import type { Sides } from './sides';

/** The bytes of this many members are compared at once: first the fewest, and then ever more. */
const [FEWEST_BY_BYTES, MOST_BY_BYTES] = [64, 16_384];
/** Elements are paired a stretch at a time. It has up to this many of them, and about this many values. */
const [STRETCH_ELEMENTS, STRETCH_VALUES] = [4096, 500_000];
/** The pairs at the end of a stretch depend on what follows it, so only this share of them is taken. */
const SURE_SHARE = 3 / 4;
/** Two maps in the order of their memory may have this many entries that wait for their partner. */
const MAX_WAITING = 100_000;
/** A key's fingerprint takes no more of its values than this. */
const KEY_VALUES = 100;

/** The walk that has come to two long collections, and goes on within their members. */
interface Walk {
  compare(before: ValuePath, after: ValuePath): Task | void;
  report(change: Change): void;
}

/** The long collections of one diff. */
export class LongCollections {
  /** The walk is within this many of them. */
  depth = 0;
  private readonly pages: (VisiblePages | undefined)[];
  /** Each page has nodes of its own, so only addresses tell which pairs have been met before. */
  private readonly met = new Set<string>();

  constructor(
    private readonly sides: Sides,
    private readonly skipsEqualBytes: boolean,
  ) {
    this.pages = [sides.first, sides.second].map(({ pages }) => pages?.apart());
  }

  takes(before: ValuePath, after: ValuePath): boolean {
    return [before, after].some(({ value }, side) => this.pages[side] && hasPages(value));
  }

  *compare(before: ValuePath, after: ValuePath, walk: Walk): Task {
    const values = [before, after].map(({ value }) => value as Collection);
    const key = values.map(({ type, address, length }) => [type.name, address, length]).join();
    const isMet = values.every(({ address }) => address) && !addIfNew(this.met, key);
    if (isMet || this.sides.isSameMemory(before, after)) return;
    const [old, current] = [before, after].map((path, side) => new Cursor(path, this.pages[side]));
    const pair = new CursorPair(old, current, walk, this.skipsEqualBytes);
    this.depth++;
    yield after.value.kind === 'map' ? pair.entries() : pair.elements();
    this.depth--;
  }
}

class CursorPair {
  constructor(
    private readonly old: Cursor,
    private readonly current: Cursor,
    private readonly walk: Walk,
    private readonly skipsEqualBytes: boolean,
  ) {}

  *elements(): Task {
    const { old, current } = this;
    while (old.left + current.left > 0) {
      yield this.skipEqual();
      let isAlone = false;
      // One element that differs among equal ones has been neither inserted nor removed.
      yield this.countEqual(1, FEWEST_BY_BYTES).then((count) => {
        isAlone = count === FEWEST_BY_BYTES;
      });
      yield old.load();
      yield current.load();
      if (old.gap ?? current.gap) yield this.skipUnread(old.gap ? old : current);
      else if (!isAlone) yield this.stretch();
      else {
        yield this.pair(old.member, current.member);
        this.advance(1);
      }
    }
  }

  /** Two sorted maps are merged. Otherwise an entry waits until the other side comes to its key. */
  *entries(): Task {
    const cursors = [this.old, this.current];
    const waiting = cursors.map(() => new Map<string, ValuePath[]>());
    let isMerge = cursors.every(({ isSorted }) => isSorted);
    for (let steps = 0; cursors.some(({ left }) => left > 0); steps++) {
      if (steps % FEWEST_BY_BYTES === 0) yield this.skipEqual();
      for (const cursor of cursors) yield cursor.load();
      const gap = this.old.gap ?? this.current.gap;
      if (gap) return this.notCompared(gap.detail);
      const entries = cursors.map(({ member }) => member);
      const keys = entries.map((entry) => entry && keyOf(entry).value);
      const prints = keys.map((key) => key && fingerprint(key));
      if (prints[0] === prints[1]) {
        yield this.pair(entries[0], entries[1]);
        this.advance(1);
        continue;
      }
      const unread = keys.map(unreadIn).find(Boolean);
      if (unread) return this.notCompared(unread.detail);
      if (waiting[0].size + waiting[1].size > MAX_WAITING)
        return this.notCompared('the two maps have their entries in different orders');
      isMerge &&= keys.every(hasKnownPlace);
      let side = prints.findIndex((print, at) => print !== undefined && waiting[1 - at].has(print));
      if (side >= 0) entries[1 - side] = takeFrom(waiting[1 - side], prints[side] as string);
      else if (!entries[0] || !entries[1]) side = entries[0] ? 0 : 1;
      else if (isMerge) {
        side = isBefore(entries[0], entries[1]) ? 0 : 1;
        entries[1 - side] = undefined;
      } else {
        entries.forEach((entry, at) => appendTo(waiting[at], prints[at] as string, entry));
        this.advance(1);
        continue;
      }
      yield this.pair(entries[0], entries[1]);
      cursors[side].index++;
    }
    for (const entry of [...waiting[1].values()].flat()) yield this.pair(undefined, entry);
    for (const entry of [...waiting[0].values()].flat()) yield this.pair(entry, undefined);
  }

  private advance(count: number): void {
    this.old.index += count;
    this.current.index += count;
  }

  private *pair(before: ValuePath | undefined, after: ValuePath | undefined): Task {
    const { old, current, walk } = this;
    if (before && after) {
      // Keys that are alike as far as their fingerprints go may still differ.
      if (current.path.value.kind === 'map') yield walk.compare(keyOf(before), keyOf(after));
      yield walk.compare(before, after);
    } else if (before && !current.lacksKeys)
      walk.report({ kind: 'removed', before, after: current.path });
    else if (after && !old.lacksKeys) walk.report({ kind: 'added', before: old.path, after });
  }

  /** Counts the members that are sure to be equal, from `offset` members after each cursor on. */
  private async countEqual(offset: number, most: number): Promise<number> {
    const { old, current } = this;
    const count = Math.min(most, old.left - offset, current.left - offset);
    if (!this.skipsEqualBytes || !old.bytes || !current.bytes || count <= 0) return 0;
    return old.bytes.countEqual(old.index + offset, current.bytes, current.index + offset, count);
  }

  private *skipEqual(): Task {
    for (let most = FEWEST_BY_BYTES, count = 0; ;) {
      yield this.countEqual(0, most).then((equal) => (count = equal));
      if (count === 0 && most === FEWEST_BY_BYTES) return;
      // Kept bytes come with no request, so nothing else would let the event loop turn.
      yield noteSlowStep();
      this.advance(count);
      most = count === most ? Math.min(2 * most, MOST_BY_BYTES) : FEWEST_BY_BYTES;
    }
  }

  /** Passes over the elements that one side lacks. Later ones may be there again. */
  private *skipUnread(lacking: Cursor): Task {
    const [{ old, current }, { index, gap }] = [this, lacking];
    const [before, after] = [old.member ?? old.path, current.member ?? current.path];
    while (lacking.gap) {
      this.advance(Math.min(lacking.left, PAGE_MEMBERS - (lacking.index % PAGE_MEMBERS)));
      yield lacking.load();
    }
    const count = (lacking.index - index).toLocaleString('en');
    const from = after === current.path ? '' : ' from here on';
    this.notCompared(`${count} elements${from} (${gap?.detail})`, before, after);
  }

  private notCompared(detail: string, before = this.old.path, after = this.current.path): void {
    this.walk.report({ kind: 'unknown', obstacle: 'unread', detail, before, after });
  }

  /** Pairs the next elements of both sides, and compares those whose pairs are sure. */
  private *stretch(): Task {
    const { old, current } = this;
    const largest = Math.max(...[old, current].map(({ path }) => valuesPerMember(path.value)));
    const fitting = Math.ceil(STRETCH_VALUES / largest);
    const size = Math.max(PAGE_MEMBERS, Math.min(STRETCH_ELEMENTS, fitting));
    // What one side has more of would push as many elements out of its stretch.
    const surplus = (own: Cursor, other: Cursor): number =>
      Math.max(0, Math.min(own.left - other.left, MAX_EDITS));
    const [a, b]: ValuePath[][] = [[], []];
    yield old.peek(size + surplus(old, current), a);
    yield current.peek(size + surplus(current, old), b);
    const sureEnd = ({ index, left }: Cursor, { length }: ValuePath[]): number =>
      length === left ? Infinity : index + length * SURE_SHARE;
    const ends = [sureEnd(old, a), sureEnd(current, b)];
    const [itemsA, itemsB] = [a, b].map((paths) => paths.map(({ held }) => held));
    const canShift = current.path.value.type.kind !== 'array';
    for (const [slotA = -1, slotB = -1] of pairElements(itemsA, itemsB, canShift, true)) {
      if (old.index >= ends[0] || current.index >= ends[1]) return;
      yield this.pair(a[slotA], b[slotB]);
      if (slotA >= 0) old.index++;
      if (slotB >= 0) current.index++;
    }
  }
}

/** Gives the reason why some of a key was not read, so that its partner cannot be found. */
function unreadIn(key: Value | undefined): Gap | undefined {
  const gaps = [...nodesOf(key ? [key] : [], KEY_VALUES)].map((node) =>
    'gap' in node ? node.gap : undefined,
  );
  return gaps.find((gap) => gap && gap.reason !== 'masked');
}

function hasKnownPlace(key: Value | undefined): boolean {
  return !key || (!gapIn(key) && (key.kind !== 'string' || key.length <= SORTED_KEY_BYTES));
}

function takeFrom(waiting: Map<string, ValuePath[]>, print: string): ValuePath | undefined {
  const alike = waiting.get(print);
  if (alike?.length === 1) waiting.delete(print);
  return alike?.shift();
}

function isBefore(entry: ValuePath, other: ValuePath): boolean {
  const keys = [entry, other].map((each) => keyOf(each).value);
  return naturalOrder({ ...(entry.parent?.value as MapValue), keys })[0] === 0;
}
