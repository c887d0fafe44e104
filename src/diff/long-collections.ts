// A collection that `maxNodes` has cut is compared in its pages instead, once all else has been compared.
// Elements are paired by position, and the entries of two sorted maps by a merge.

import { addIfNew } from '../base/collections';
import type { Task } from '../base/task';
import { settledPath } from '../meaning/same-path';
import { valuesPerMember } from '../render/table/member-size';
import { hasPages, PAGE_MEMBERS, SHORT_COLLECTION } from '../snapshot/pages/page-source';
import type { PagedCollection } from '../snapshot/pages/page-source';
import type { PagedMembers } from '../snapshot/pages/visible-pages';
import { positionOf } from '../snapshot/paths/positions';
import { innermost, keyOf, member } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import { gapIn } from '../snapshot/redact';
import type { RedactedSnapshot } from '../snapshot/redact';
import { fingerprint } from '../snapshot/sharing/fingerprint';
import { naturalOrder } from '../snapshot/values/key-order';
import { gapOf } from '../snapshot/values/values';
import type { Collection, MapValue } from '../snapshot/values/values';
import type { Change } from './changes';

/** The two values of a diff in pages, and about how many values of those may be compared. */
export interface InPages {
  pair: RedactedSnapshot[];
  maxValues: number;
}

type Compare = (before: ValuePath, after: ValuePath) => Task | void;

export class LongCollections {
  /** This many values have been compared in pages. */
  spent = 0;
  private planned = 0;
  private readonly pending: ValuePath[][] = [];
  /** These pairs, by their addresses, have been compared or will be. */
  private readonly settled = new Set<string>();

  constructor(private readonly inPages: InPages) {}

  /** Tells whether two collections are left to `compareAll`, or have been compared under another path. */
  take(before: ValuePath, after: ValuePath): Promise<boolean> | undefined {
    const values = [before, after].map(({ value }) => value as Collection);
    if (values.some(({ length, address }) => length <= SHORT_COLLECTION || !address))
      return undefined;
    const key = values.map(({ type, address, length }) => [type.name, address, length]).join();
    if (values.some((value) => value.gap?.reason === 'budget'))
      return this.plan([before, after], key);
    if (!values.some((value) => value.gap)) this.settled.add(key);
    return undefined;
  }

  *compareAll(compare: Compare, report: (change: Change) => void): Task {
    for (let pair; (pair = this.pending.pop());) yield this.members(pair, compare, report);
  }

  private async plan(paths: ValuePath[], key: string): Promise<boolean> {
    if (this.settled.has(key)) return true;
    const pair: ValuePath[] = [];
    for (const [side, path] of paths.entries()) {
      const snapshot = { ...this.inPages.pair[side], several: undefined };
      const found = hasPages(path.value) ? path : await settledPath(path, snapshot);
      const { value } = (pair[side] = innermost(found ?? path));
      if (!hasPages(value) || (value.kind === 'map' && !value.pages.isSorted)) return false;
    }
    const [a, b] = pair.map(({ value }) => value as PagedCollection);
    const cost = Math.max(a.length, b.length) * (valuesPerMember(b) + Number(b.kind === 'map'));
    if (this.planned + cost > this.inPages.maxValues) return false;
    this.planned += cost;
    this.pending.unshift(pair);
    return addIfNew(this.settled, key);
  }

  private *members(pair: ValuePath[], compare: Compare, report: (change: Change) => void): Task {
    const [before, after] = pair;
    const [old, current] = pair.map((path, side) => new Cursor(this.inPages.pair[side], path));
    const isMap = after.value.kind === 'map';
    while (!old.isAtEnd || !current.isAtEnd) {
      for (let loading; (loading = old.load() ?? current.load());) yield loading;
      // The first members may have been far smaller than the others.
      if (old.isStuck || current.isStuck || this.spent > 2 * this.inPages.maxValues)
        return report({ kind: 'unknown', obstacle: 'unread', before, after });
      const [a, b] = [old.member, current.member];
      const order = !b ? -1 : !a ? 1 : isMap ? orderOfEntries(a, b) : 0;
      if (order === undefined)
        return report({ kind: 'unknown', obstacle: 'unread', before, after });
      if (a && b && order === 0) yield compare(a, b);
      else if (a && order < 0) yield report({ kind: 'removed', before: a, after });
      else if (b) yield report({ kind: 'added', before, after: b });
      if (order <= 0) old.index++;
      if (order >= 0) current.index++;
    }
  }
}

/** A place among the members of a collection that has pages. */
class Cursor {
  index = 0;
  private readonly members: PagedMembers;
  private loadedPage = -1;

  constructor(
    private readonly snapshot: RedactedSnapshot,
    path: ValuePath,
  ) {
    this.members = snapshot.pages?.membersOf(path) as PagedMembers;
  }

  get isAtEnd(): boolean {
    return this.index >= this.members.count;
  }

  get isStuck(): boolean {
    return !this.isAtEnd && this.members.gapAt(this.index) !== undefined;
  }

  /** The member has a page of its own, so that a change in it keeps none of its neighbours. */
  get member(): ValuePath | undefined {
    if (this.isAtEnd) return undefined;
    const path = this.members.at(this.index);
    const [{ held, slot, address }, parent] = [path, path.parent as ValuePath];
    const [page, first] = [parent.value as Collection, positionOf(path)];
    const { type } = page;
    const value: Collection =
      page.kind === 'list'
        ? { kind: 'list', type, first, address, length: 1, capacity: 1, items: [held] }
        : {
            ...page,
            first,
            length: 1,
            keys: [page.keys[slot]],
            values: [held],
            addresses: page.addresses?.slice(2 * slot, 2 * slot + 2),
          };
    return member({ ...parent, value }, 0);
  }

  /** Gives nothing once the member's page is at hand. */
  load(): Promise<unknown> | undefined {
    const number = Math.floor(this.index / PAGE_MEMBERS);
    if (this.isAtEnd || number === this.loadedPage) return undefined;
    const loading = this.members.load(this.index);
    if (loading) this.snapshot.pages?.trim();
    else {
      // The members keep the page that was used last, even if it is trimmed.
      this.members.gapAt(this.index);
      this.loadedPage = number;
    }
    return loading;
  }
}

/** Gives nothing if a key is redacted or was not read, as its place in the order is then unknown. */
function orderOfEntries(a: ValuePath, b: ValuePath): number | undefined {
  const keys = [a, b].map((entry) => keyOf(entry).value);
  if (keys.some((key) => gapOf(key) ?? gapIn(key))) return undefined;
  if (fingerprint(keys[0]) === fingerprint(keys[1])) return 0;
  return naturalOrder({ ...(a.parent?.value as MapValue), keys })[0] === 0 ? -1 : 1;
}
