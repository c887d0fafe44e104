import type { Task } from '../base/task';
import { hasPages, PAGE_MEMBERS } from '../snapshot/pages/page-source';
import type { ComparableBytes } from '../snapshot/pages/page-source';
import type { PagedMembers, VisiblePages } from '../snapshot/pages/visible-pages';
import { positionOf } from '../snapshot/paths/positions';
import { member } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import { hasByteOrder, naturalOrder } from '../snapshot/values/key-order';
import { heldValues } from '../snapshot/values/values';
import type { Collection, Gap } from '../snapshot/values/values';

/** A place among the members of a list or a map, with pages or without. */
export class Cursor {
  index = 0;
  /** The collection is a map, and its entries come in the order of their keys. */
  readonly isSorted: boolean;
  /** The collection is a map that was cut, so any key may be among those that were not read. */
  readonly lacksKeys: boolean;
  readonly bytes?: ComparableBytes;
  private readonly members: PagedMembers;
  private loadedPage = -1;

  constructor(
    readonly path: ValuePath,
    private readonly pages: VisiblePages | undefined,
  ) {
    const { value } = path;
    const paged = pages?.membersOf(path);
    const source = paged && hasPages(value) ? value.pages : undefined;
    this.members = paged ?? ownMembers(path);
    this.isSorted = source?.isSorted ?? hasByteOrder(value.type.key);
    this.lacksKeys = !paged && value.kind === 'map' && !!value.gap;
    this.bytes = source?.bytes;
  }

  /** Counts the members from here on. */
  get left(): number {
    return Math.max(0, this.members.count - this.index);
  }

  /** Says why the member here is not there. Like `member`, it needs `load` first. */
  get gap(): Gap | undefined {
    return this.left > 0 ? this.members.gapAt(this.index) : undefined;
  }

  get member(): ValuePath | undefined {
    return this.left > 0 ? alone(this.members.at(this.index)) : undefined;
  }

  /** Gives nothing if the member's page is at hand. */
  load(): Task | void {
    const number = Math.floor(this.index / PAGE_MEMBERS);
    if (this.left > 0 && number !== this.loadedPage) return this.loadPage(number);
  }

  /** Adds the next members to a list, up to the first that is not there. The cursor stays where it is. */
  *peek(count: number, paths: ValuePath[]): Task {
    const { index } = this;
    for (; paths.length < count && this.left > 0; this.index++) {
      yield this.load();
      if (this.gap) break;
      paths.push(this.member as ValuePath);
    }
    this.index = index;
  }

  private *loadPage(number: number): Task {
    this.pages?.trim();
    yield this.members.load(this.index);
    // The members keep the page that was used last, even if it is trimmed.
    this.members.gapAt(this.index);
    this.loadedPage = number;
  }
}

/** The collection itself stands for a member that was not read. */
function ownMembers(path: ValuePath): PagedMembers {
  const collection = path.value as Collection;
  const { length } = heldValues(collection);
  const order = collection.kind === 'map' ? naturalOrder(collection) : undefined;
  return {
    count: collection.gap ? Math.max(collection.length, length + 1) : length,
    at: (index) => (index < length ? member(path, order?.[index] ?? index) : path),
    gapAt: (index) => (index < length ? undefined : collection.gap),
    load: () => undefined,
  };
}

/** Gives a page's member in a page of its own, so that a change in it keeps none of its neighbours. */
function alone(path: ValuePath): ValuePath {
  const { held, slot, address, parent } = path;
  const page = parent?.value;
  if (!parent || (page?.kind !== 'list' && page?.kind !== 'map') || page.first === undefined)
    return path;
  const [{ type }, first] = [page, positionOf(path)];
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
