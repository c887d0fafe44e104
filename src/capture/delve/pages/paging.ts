// Decides which collections of a read get pages, and decodes those when they are asked for.

import { getOrMake } from '../../../base/collections';
import { libraryType } from '../../../libraries/registry';
import { isAddress } from '../../../program/memory/memory';
import { gapFor } from '../../../session/adapter';
import {
  IN_PAGES,
  LONG_COLLECTION,
  ONLY_IN_PAGES,
  PAGE_MEMBERS,
  SHORT_COLLECTION,
} from '../../../snapshot/pages/page-source';
import type { KeptBytes, PageSource, RawPage } from '../../../snapshot/pages/page-source';
import type { HomePackage, Snapshot } from '../../../snapshot/snapshot';
import { hasByteOrder } from '../../../snapshot/values/key-order';
import type { GoType } from '../../../snapshot/values/types';
import { missing, unreadable } from '../../../snapshot/values/values';
import type { Collection, ListValue, MapValue, Value } from '../../../snapshot/values/values';
import { Budget } from '../../budget';
import { NameFinder } from '../names';
import { fillList } from '../values/lists';
import { addEntry, emptyMap } from '../values/maps';
import { ValueReader } from '../values/reader';
import type { Steps } from '../values/schedule';
import { fetchMembers } from './fetching';
import type { KeptMemory } from './kept-memory';
import { MapIndex, MAX_SORTED } from './map-index';
import type { MapShape } from './map-index';
import { MemberBytes } from './member-bytes';
import { decodedWhole, WholeDecoding } from './whole';

/** Once a read has this many values, any collection of more than two pages has pages, as a matrix's row may. */
const MANY_VALUES = 50_000;
/** A long map holds this many entries itself, by which `brief` tells what kind of data it has. */
const SAMPLE_ENTRIES = 64;

/** The long collections of one read, with the bytes that they are decoded from. */
export class Paging implements KeptBytes {
  /** The read sets this before it ends. */
  home!: HomePackage;
  /** Some collection of the read is not as a read without pages would give it. */
  isUsed = false;
  readonly decodings = new Set<WholeDecoding>();
  /** These are in the snapshot itself, and not in one of its pages. */
  private readonly outermost: { collection: Collection; index?: MapIndex }[] = [];
  private readonly wholes = new WeakMap<Snapshot, Promise<Snapshot>>();
  private fetched?: Promise<void>;

  constructor(
    readonly memory: KeptMemory,
    readonly first: ValueReader,
    /** What a library's internals refer to is left to a decoding of the whole value. */
    readonly leavesInternals = false,
  ) {}

  readonly passOver = (type: GoType): Value => {
    this.isUsed = true;
    return missing(type, IN_PAGES);
  };

  get size(): number {
    return this.memory.size;
  }

  suits(reader: ValueReader, { kind, type, address, length }: Collection): boolean {
    if (length <= (reader.budget.spent > MANY_VALUES ? SHORT_COLLECTION : LONG_COLLECTION))
      return false;
    if (!isAddress(address ?? 0) || reader.isWithinEntry || libraryType(type)) return false;
    // A hexdump takes C's characters all at once.
    if (type.elem?.name.endsWith('._Ctype_char')) return false;
    // Pages could neither keep such keys in a style's order, nor tell whether such an array is zero.
    const isAwkward = kind === 'map' ? !hasByteOrder(type.key) : reader.isLarge(type);
    return !isAwkward || length > MAX_SORTED;
  }

  /** Gives a list its pages, and returns how many elements it is to hold itself. */
  pageList(reader: ValueReader, list: ListValue): number {
    const { type, address = 0 } = list;
    const elem = type.elem as GoType;
    const pageAt = (first: number, length: number): ListValue => {
      const start = address + first * elem.size;
      return { kind: 'list', type, address: start, length, capacity: length, items: [], first };
    };
    this.add(reader, list, pageAt, (inner, page) => fillList(inner, page, page.length));
    return PAGE_MEMBERS;
  }

  /** Works like `pageList`. */
  pageMap(reader: ValueReader, map: MapValue, shape: MapShape): number {
    const index = new MapIndex(this.memory, map, shape);
    const pageAt = (first: number, length: number): MapValue => ({
      ...emptyMap(map.type, map.address ?? 0),
      length,
      first,
    });
    this.add(reader, map, pageAt, (inner, page) => fillEntries(inner, page, index), index);
    if (map.length > MAX_SORTED)
      reader.caveats.add(
        `A map of over ${MAX_SORTED.toLocaleString('en')} entries is listed in the order of its memory.`,
      );
    return SAMPLE_ENTRIES;
  }

  fetchAll(isCompared = false): Promise<void> {
    if (isCompared && !this.memory.isCompared)
      [this.memory.isCompared, this.fetched] = [true, undefined];
    const shortestFirst = this.outermost.toSorted(
      (a, b) => a.collection.length - b.collection.length,
    );
    return (this.fetched ??= fetchMembers(this.memory, shortestFirst, this.first));
  }

  whole(snapshot: Snapshot): Promise<Snapshot> {
    const { budget, hidden } = this.first;
    return getOrMake(this.wholes, snapshot, () => {
      const decoding = new WholeDecoding();
      this.decodings.add(decoding);
      return decodedWhole(this.memory, snapshot, budget.limit, hidden.areWanted, decoding).finally(
        () => {
          this.decodings.delete(decoding);
          if (decoding.isCancelled) this.wholes.delete(snapshot);
        },
      );
    });
  }

  private add<Page extends Collection>(
    outer: ValueReader,
    collection: Page,
    pageAt: (first: number, length: number) => Page,
    fill: (reader: ValueReader, page: Page) => Steps,
    index?: MapIndex,
  ): void {
    const read = async (number: number): Promise<RawPage> => {
      const first = number * PAGE_MEMBERS;
      const length = Math.min(PAGE_MEMBERS, collection.length - first);
      const failure = await index?.prepare(first, first + length).then(() => undefined, gapFor);
      return this.memory.read(async (program) => {
        const { budget, hidden } = this.first;
        const reader = new ValueReader(program, new Budget(budget.limit), hidden.areWanted, outer);
        reader.paging = this;
        const members = { ...pageAt(first, length), wholeLength: collection.length };
        if (failure) members.gap = failure;
        else reader.schedule.steps(fill(reader, members), (gap) => (members.gap = gap));
        await reader.schedule.drain();
        const names = await new NameFinder(program, this.home, 'for texts').find(reader.candidates);
        return { members, names, caveats: [...reader.caveats], size: reader.budget.spent };
      });
    };
    const bytes = new MemberBytes(this.memory, collection, index);
    const pages: PageSource = { read, bytes, isSorted: index?.isSorted === true };
    collection.pages = pages;
    collection.gap = collection.length > this.first.budget.limit ? ONLY_IN_PAGES : IN_PAGES;
    this.isUsed = true;
    if (outer === this.first) this.outermost.push({ collection, index });
  }
}

function* fillEntries(reader: ValueReader, page: MapValue, index: MapIndex): Steps {
  const { first = 0, length } = page;
  const slots = index.slots(first, first + length);
  yield slots.map(({ group }) => group);
  for (const { key, elem } of slots) addEntry(reader, page, key, elem);
  if (slots.length < length) page.gap = unreadable('the map holds fewer entries than it counts');
}
