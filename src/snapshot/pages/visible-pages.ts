import { getOrMake } from '../../base/collections';
import { member } from '../paths/value-path';
import type { Members, ValuePath } from '../paths/value-path';
import { absorbNames } from '../snapshot';
import type { Snapshot } from '../snapshot';
import { heldValues, missing } from '../values/values';
import type { Collection, Gap } from '../values/values';
import { hasPages, IN_PAGES, PAGE_MEMBERS } from './page-source';
import type { PagedCollection, PageSource } from './page-source';

/** The pages that were used last stay decoded, up to about this many values. */
const MAX_CACHED_VALUES = 100_000;

interface Entry {
  source: PageSource;
  number: number;
  loading: Promise<Collection>;
  page?: Collection;
  size: number;
}

/** Work that cannot wait has come to a page that is not decoded. It is to be repeated once that is loaded. */
export class NeedsPage extends Error {
  constructor(readonly load: () => Promise<unknown>) {
    super();
  }
}

/** Repeats some work until it has all the pages that it comes to. */
export async function withPages<T>(work: () => T | Promise<T>, signal?: AbortSignal): Promise<T> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof NeedsPage)) throw error;
      await error.load();
      signal?.throwIfAborted();
    }
  }
}

/** The members of a long collection. `at` throws `NeedsPage` for one whose page has not been loaded. */
export interface PagedMembers extends Members {
  /** Loads the page that has a member, and gives nothing if that is there already. */
  load(index: number): Promise<unknown> | undefined;
  /** Gives the reason why a member of a loaded page is not there. */
  gapAt(index: number): Gap | undefined;
}

export function arePaged(members: Members): members is PagedMembers {
  return 'load' in members;
}

/** The pages of one redacted snapshot. Each is redacted as it is decoded. */
export class VisiblePages {
  /** The pages that have been read have these warnings. */
  readonly caveats = new Set<string>();
  private readonly bySource = new WeakMap<PageSource, Map<number, Entry>>();
  /** The entry that was used last comes last. */
  private readonly recent = new Set<Entry>();
  private size = 0;

  constructor(
    private readonly snapshot: Pick<Snapshot, 'names'>,
    private readonly redact: (source: PageSource, page: Snapshot['root']) => Promise<RedactedPage>,
  ) {}

  /** Gives the same pages with a cache of their own, for work that would push all others out of this one. */
  apart(): VisiblePages {
    return new VisiblePages(this.snapshot, this.redact);
  }

  /** Gives the members of a value that has pages. Each one's container is its page. */
  membersOf(path: ValuePath): PagedMembers | undefined {
    const { value } = path;
    if (!hasPages(value)) return undefined;
    const numberOf = (index: number): number => Math.floor(index / PAGE_MEMBERS);
    let last: { number: number; path: ValuePath } | undefined;
    const pageAt = (index: number): ValuePath => {
      const number = numberOf(index);
      if (last?.number === number) return last.path;
      const page = this.loaded(value, number);
      if (!page) throw new NeedsPage(() => this.load(value, number));
      return (last = { number, path: page === value ? path : { ...path, value: page } }).path;
    };
    const gapAt = (index: number): Gap | undefined => {
      const page = pageAt(index).value as Collection;
      return index % PAGE_MEMBERS < heldValues(page).length ? undefined : (page.gap ?? IN_PAGES);
    };
    return {
      count: value.length,
      gapAt,
      at: (index) => {
        const [page, gap] = [pageAt(index), gapAt(index)];
        return gap ? absentMember(page, index, gap) : member(page, index % PAGE_MEMBERS);
      },
      load: (index) =>
        this.loaded(value, numberOf(index)) ? undefined : this.load(value, numberOf(index)),
    };
  }

  /** Gives a page if it is decoded. A list's own members are its first page. */
  loaded(collection: PagedCollection, number: number): Collection | undefined {
    if (number === 0 && collection.kind === 'list' && collection.items.length === PAGE_MEMBERS)
      return collection;
    const entry = this.bySource.get(collection.pages)?.get(number);
    if (entry && this.recent.delete(entry)) this.recent.add(entry);
    return entry?.page;
  }

  async load(collection: PagedCollection, number: number): Promise<Collection> {
    const source = collection.pages;
    const entries = getOrMake(this.bySource, source, () => new Map<number, Entry>());
    return (
      this.loaded(collection, number) ??
      getOrMake(entries, number, () => this.start(source, number)).loading
    );
  }

  /** Drops the pages that were used longest ago. Nothing else does, so work that needs several can end. */
  trim(): void {
    for (const entry of this.recent) {
      if (this.size <= MAX_CACHED_VALUES) return;
      this.recent.delete(entry);
      this.bySource.get(entry.source)?.delete(entry.number);
      this.size -= entry.size;
    }
  }

  private start(source: PageSource, number: number): Entry {
    const decode = async (): Promise<Collection> => {
      const { members, names, caveats, size } = await source.read(number);
      const redacted = await this.redact(source, members);
      absorbNames(this.snapshot.names, names);
      for (const caveat of [...caveats, ...redacted.caveats]) this.caveats.add(caveat);
      this.size += entry.size = size;
      this.recent.add(entry);
      return (entry.page = redacted.root as Collection);
    };
    const entry: Entry = { source, number, size: 0, loading: decode() };
    entry.loading.catch(() => this.bySource.get(source)?.delete(number));
    return entry;
  }
}

/** Gives a member that could not be read, in a page of its own. */
function absentMember(page: ValuePath, first: number, gap: Gap): ValuePath {
  const collection = page.value as Collection;
  const { key, elem = collection.type } = collection.type;
  const values = [missing(elem, gap)];
  const members =
    collection.kind === 'list'
      ? { items: values }
      : { values, keys: [missing(key ?? elem, gap)], addresses: undefined };
  const value = { ...collection, ...members, first, length: 1, address: undefined };
  return member({ ...page, value: { ...value, gap: undefined, pages: undefined } }, 0);
}

type RedactedPage = Pick<Snapshot, 'root' | 'caveats'>;
