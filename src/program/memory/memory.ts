import { Refusal } from '../../session/adapter';
import { hexAddress } from '../../snapshot/values/values';
import type { Integer } from '../../snapshot/values/values';
import { Block } from './block';
import type { Machine } from './block';
import type { Route } from './routes';

export const PAGE_BYTES = 4096;
const FEW_PAGES = 8;
/** No system that Go runs on maps anything past this address. */
const ADDRESS_LIMIT = 2 ** 52;

export interface Range {
  address: number;
  size: number;
}

/** A range of pages, by number. `end` is not included. */
interface Run {
  first: number;
  end: number;
}

export function isAddress(word: Integer): word is number {
  return typeof word === 'number' && word >= PAGE_BYTES && word < ADDRESS_LIMIT;
}

export function badAddress(address: Integer): string {
  return `no memory at ${hexAddress(address)}`;
}

/** The pages that have been fetched, by number. `null` marks a page that cannot be read. */
export class PageStore {
  readonly pages = new Map<number, Block | null>();
  bytesFetched = 0;
  /** If this is set, it collects the pages that any later read looks at. */
  used?: Set<number>;

  /** The pages of `beneath` need not be fetched again, and those fetched here are not added to it. */
  constructor(readonly beneath?: PageStore) {
    this.bytesFetched = beneath?.bytesFetched ?? 0;
  }
}

/** These pages of a store never change, so any stop may use them and add to them. */
interface ConstantPages extends Run {
  pages: PageStore['pages'];
}

/** The target's memory as far as it has been fetched: a cache of pages, filled in bulk. */
export class Memory {
  constant?: ConstantPages;
  /** If this is set, it collects the numbers of the pages that are looked at. */
  used?: Set<number>;
  private readonly pages: PageStore['pages'];
  private readonly underWay = new Set<Run & { done: Promise<void> }>();

  /** A store may outlive a stop only if its pages never change. */
  constructor(
    readonly machine: Machine,
    private readonly route: Route,
    readonly store = new PageStore(),
  ) {
    this.pages = store.pages;
    this.used = store.used;
  }

  /** Returns a set that collects the pages that this read looks at, and later reads over the same store. */
  collectUsed(): Set<number> {
    return (this.used = this.store.used = new Set());
  }

  /** Tells whether the range needs no request: it is cached to its end or to an unreadable page. */
  knows(address: number, size: number): boolean {
    return this.firstUnknownPage(address, size) === undefined;
  }

  /** Counts the bytes at the start of the range that are cached. */
  available(address: number, size: number): number {
    let page = Math.floor(address / PAGE_BYTES);
    while (page * PAGE_BYTES < address + size && this.pages.get(page)) page++;
    return Math.max(0, Math.min(size, page * PAGE_BYTES - address));
  }

  /** Returns a block that holds the whole range, at offset `address - start`. */
  block(address: number, size: number): (Block & { start: number }) | undefined {
    const page = Math.floor(address / PAGE_BYTES);
    const first = this.pages.get(page);
    this.used?.add(page).add(Math.floor((address + size) / PAGE_BYTES));
    if (first?.start !== undefined && address + size <= first.start + first.bytes.length) {
      return first as Block & { start: number };
    }
    if (this.available(address, size) < size) return undefined;
    return new Block(address, this.copy(address, size), this.machine) as Block & { start: number };
  }

  /** Copies a range, which must be available. */
  copy(address: number, size: number): Buffer {
    const bytes = Buffer.alloc(size);
    this.used?.add(Math.floor(address / PAGE_BYTES));
    for (let done = 0; done < size;) {
      const block = this.pages.get(Math.floor((address + done) / PAGE_BYTES));
      if (block?.start === undefined) throw new Refusal(badAddress(address + done));
      done += block.bytes.copy(bytes, done, address + done - block.start);
    }
    return bytes;
  }

  /** Returns a loaded unsigned number. Anything too large for an address or a count is refused. */
  number(address: number, size = this.machine.wordSize): number {
    const block = this.block(address, size);
    if (!block) throw new Refusal(badAddress(address));
    const value = block.unsigned(address - block.start, size);
    if (typeof value !== 'number') throw new Refusal(`nonsense at ${hexAddress(address)}`);
    return value;
  }

  /** Returns a loaded word that may hold anything, or 0 if it cannot be read. */
  wordOrZero(address: number): number {
    const block = this.block(address, this.machine.wordSize);
    return Number(block?.word(address - block.start) ?? 0);
  }

  /** Works like `block`, but loads the range first. It is refused if it cannot all be read. */
  async fetchBlock(address: number, size: number): Promise<Block & { start: number }> {
    await this.load([{ address, size }]);
    const block = this.block(address, size);
    if (!block) throw new Refusal(badAddress(address + this.available(address, size)));
    return block;
  }

  /** Fetches pages that are likely to be needed, all at once. Those that lie close share a request. */
  async prefetch(pages: Iterable<number>): Promise<void> {
    const runs: Run[] = [];
    const sorted = [...pages].sort((a, b) => a - b);
    // A few requests go out together, and then cost less than the bytes between their pages.
    const widestGap = sorted.length <= FEW_PAGES ? PAGE_BYTES : this.route.cheapRead;
    for (const page of sorted) {
      if (page === 0 || this.hasPage(page)) continue;
      const last = runs.at(-1);
      if (last && (page - last.end) * PAGE_BYTES < widestGap) last.end = page + 1;
      else runs.push({ first: page, end: page + 1 });
    }
    await this.fetch(runs, this.route.maxRead / PAGE_BYTES);
  }

  /** Loads one range and gives it as a block of its own. */
  async read(address: number, size: number): Promise<Block> {
    if (!this.knows(address, size)) await this.load([{ address, size }]);
    return new Block(address, this.copy(address, size), this.machine);
  }

  /**
   * Fetches pages until every range is known. Neighbouring pages share a request.
   *
   * The first pass reads more than was asked for. The debugger may refuse a whole read for one
   * unmapped page, so the second pass asks for only the pages that are needed. A range that is
   * still unknown then meets unmapped memory. It is read onward in strides, each a sixteenth of the
   * last, until a read of one page fails. That page is marked as unreadable.
   */
  async load(ranges: readonly Range[]): Promise<void> {
    let wanted = this.wanted(ranges);
    if (wanted.length === 0) return;
    const maxPages = this.route.maxRead / PAGE_BYTES;
    await this.fetch(this.withReadAhead(wanted), maxPages);
    wanted = this.wanted(ranges);
    if (wanted.length === 0) return;
    await this.fetch(wanted, maxPages);
    // Some range meets unmapped memory. Close in on the first such page of each.
    for (let stride = maxPages; stride > 1;) {
      stride = Math.ceil(stride / 16);
      do {
        wanted = this.wanted(ranges).map(({ first, end }) => ({
          first,
          end: Math.min(end, first + stride),
        }));
      } while (await this.fetch(wanted, stride));
    }
  }

  private firstUnknownPage(address: number, size: number): number | undefined {
    if (size === 0 || !isAddress(address)) return undefined;
    for (let page = Math.floor(address / PAGE_BYTES); page * PAGE_BYTES < address + size; page++) {
      const block = this.pages.get(page) ?? (this.hasPage(page) ? this.pages.get(page) : undefined);
      if (block === undefined) return page;
      if (block === null) break;
    }
    return undefined;
  }

  /** Tells whether a page is cached, and first copies it from the other pages that may have it. */
  private hasPage(page: number): boolean {
    const block = this.constantPagesAt(page)?.get(page) ?? this.store.beneath?.pages.get(page);
    if (block) this.pages.set(page, block);
    return this.pages.has(page);
  }

  private constantPagesAt(page: number): PageStore['pages'] | undefined {
    const { constant } = this;
    return constant && page >= constant.first && page < constant.end ? constant.pages : undefined;
  }

  private wanted(ranges: readonly Range[]): Run[] {
    const runs: Run[] = [];
    for (const { address, size } of ranges) {
      const first = this.firstUnknownPage(address, size);
      if (first === undefined) continue;
      const end = Math.ceil((address + size) / PAGE_BYTES);
      const last = runs[runs.length - 1];
      if (last?.first !== first || last.end !== end) runs.push({ first, end });
    }
    return runs;
  }

  /** Widens the runs. A run that goes on from a long stretch of fetched pages, as down a linked list, gets more. */
  private withReadAhead(runs: Run[]): Run[] {
    const { cheapRead, maxRead } = this.route;
    // A small value is all in the first pages that are asked for.
    if (this.store.bytesFetched === 0) return runs;
    const [least, most] = [cheapRead / PAGE_BYTES, maxRead / PAGE_BYTES];
    const isStretch = (from: number, step: number): boolean =>
      [1, 2, 3, 4].every((count) => this.pages.has(from + count * step));
    return runs.map(({ first, end }) => {
      const unit = isStretch(first, -least) || isStretch(end - 1, least) ? most : least;
      return {
        first: Math.max(1, Math.floor(first / unit) * unit),
        end: Math.ceil(end / unit) * unit,
      };
    });
  }

  /** Asks for the unknown pages of the runs. Tells whether any page became known. */
  private async fetch(runs: Run[], maxPages: number): Promise<boolean> {
    const known = this.pages.size;
    const overlaps = (other: Run): boolean =>
      runs.some(({ first, end }) => first < other.end && other.first < end);
    for (let other; (other = [...this.underWay].find(overlaps));) await other.done;
    const reads: Run[] = [];
    let page = 0;
    for (const { first, end } of runs.sort((a, b) => a.first - b.first)) {
      for (page = Math.max(page, first); page < end; page++) {
        if (this.hasPage(page)) continue;
        const last = reads.at(-1);
        if (last?.end === page && last.end - last.first < maxPages) last.end++;
        else reads.push({ first: page, end: page + 1 });
      }
    }
    await Promise.all(
      reads.map((run) => {
        const read = { ...run, done: this.fetchRun(run).finally(() => this.underWay.delete(read)) };
        this.underWay.add(read);
        return read.done;
      }),
    );
    return this.pages.size > known;
  }

  private async fetchRun({ first, end }: Run): Promise<void> {
    const bytes = await this.route.read(first * PAGE_BYTES, (end - first) * PAGE_BYTES);
    const count = Math.floor(bytes.length / PAGE_BYTES);
    const block = new Block(
      first * PAGE_BYTES,
      bytes.subarray(0, count * PAGE_BYTES),
      this.machine,
    );
    for (let page = first; page < first + count; page++) {
      this.pages.set(page, block);
      this.constantPagesAt(page)?.set(page, block);
    }
    if (count === 0 && end - first === 1) this.pages.set(first, null);
    this.store.bytesFetched += bytes.length;
  }
}
