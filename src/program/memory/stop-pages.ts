import type { SessionState } from '../../session/session-state';
import { PageStore } from './memory';

/** The pages of a larger read are kept only if the read has left more to load. */
const MAX_IDLE_BYTES = 8 << 20;

const kept = new WeakMap<SessionState, { ownCalls: number; pages: PageStore }>();

/**
 * Gives the pages that the last read has fetched, for work that goes on from it. They are dropped as
 * soon as the program's memory may have changed.
 */
export function pagesOfStop(state: SessionState, startsAfresh: boolean): PageStore {
  const known = kept.get(state);
  if (known?.ownCalls === state.ownCalls && !startsAfresh) return known.pages;
  if (!known) {
    const unlisten = state.onDisturbed(() => {
      kept.delete(state);
      unlisten();
    });
  }
  const pages = new PageStore();
  kept.set(state, { ownCalls: state.ownCalls, pages });
  return pages;
}

/** Says that a read has taken all of its value. */
export function releaseLargePages(state: SessionState): void {
  const known = kept.get(state);
  if (known && known.pages.bytesFetched > MAX_IDLE_BYTES) known.pages = new PageStore();
}
