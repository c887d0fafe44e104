import { addIfNew } from '../base/collections';
import type { Stop } from '../session/stop';
import type { Heap } from './heap/scan';
import { PageStore } from './memory/memory';

/** The pages of a larger read stay cached only if the read has left more to load. */
const MAX_IDLE_BYTES = 8 << 20;

/** Caches what stays true for one stop: the `readMemory` reference, and the pages fetched so far. */
export class StopMemory {
  /** The heap was scanned after so many of Spew's own calls. */
  heap?: { scan: Heap; ownCalls: number };
  private cached?: { ownCalls: number; pages: PageStore };
  private readonly asked = new Set<string>();

  constructor(
    readonly stop: Stop,
    /** Delve handed out this reference for `readMemory`, if it has that request. */
    readonly window: string | undefined,
  ) {}

  /** Returns the cached pages. Each call that Spew makes lets the program run, and so outdates them. */
  pagesAfter(ownCalls: number): PageStore {
    if (this.cached?.ownCalls !== ownCalls) this.cached = { ownCalls, pages: new PageStore() };
    return this.cached.pages;
  }

  /**
   * Begins a read that the user has asked for. Memory that another process shares can change during a
   * stop, so a second read of the same expression starts afresh.
   */
  beginRead(expression: string): void {
    if (addIfNew(this.asked, expression)) this.dropPagesIfLarge();
    else this.dropPages();
  }

  /** Drops all that the program may have changed. */
  disturb(): void {
    this.heap = this.cached = undefined;
  }

  dropPages(): void {
    this.cached = undefined;
  }

  /** Frees a large cache, once a read has taken all of its value. */
  dropPagesIfLarge(): void {
    if (this.cached && this.cached.pages.bytesFetched > MAX_IDLE_BYTES) this.dropPages();
  }
}
