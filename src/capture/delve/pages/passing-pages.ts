import { PageStore } from '../../../program/memory/memory';

/** The pages are dropped whenever they have grown to the first size, or to the second if they are needed again and again. */
const [MAX_BYTES, MAX_REUSED_BYTES] = [16 << 20, 512 << 20];
/** They count as needed again if this share of those that were dropped last is back. */
const REUSED_SHARE = 1 / 4;
/** The larger size is given up after this long without a read. */
const IDLE_MS = 10_000;

/**
 * What is fetched of a value beyond the memory that it keeps. A pass over a slice needs each page once.
 * But any few entries of a map have their strings all over the heap, and would fetch most of it anew.
 */
export class PassingPages {
  private current?: PageStore;
  private dropped: number[] = [];
  /** This is set while the larger size holds. */
  private idle?: NodeJS.Timeout;

  constructor(private readonly kept: PageStore) {}

  /** Gives the store for the next read. */
  store(): PageStore {
    const { current, kept } = this;
    const size = current ? current.bytesFetched - kept.bytesFetched : 0;
    if (size > MAX_BYTES && !this.idle && this.areReused())
      this.idle = setTimeout(() => this.release(), IDLE_MS).unref();
    this.idle?.refresh();
    if (current && size > (this.idle ? MAX_REUSED_BYTES : MAX_BYTES)) {
      this.dropped = [...current.pages.keys()].filter((page) => !kept.pages.has(page));
      this.current = undefined;
    }
    return (this.current ??= new PageStore(kept));
  }

  private areReused(): boolean {
    const { current, dropped } = this;
    return (
      dropped.filter((page) => current?.pages.has(page)).length > REUSED_SHARE * dropped.length
    );
  }

  private release(): void {
    [this.current, this.idle, this.dropped] = [undefined, undefined, []];
  }
}
