import assert from 'node:assert/strict';
import { it } from 'node:test';
import { PassingPages } from '../../src/capture/delve/pages/passing-pages';
import { PAGE_BYTES, PageStore } from '../../src/program/memory/memory';

const MIB_PAGES = (1 << 20) / PAGE_BYTES;

/** Reads a MiB at each of some places, and counts the MiB that are fetched and the most that are held. */
function read(places: number[]) {
  const passing = new PassingPages(new PageStore());
  let [fetched, held] = [0, 0];
  for (const place of places) {
    const store = passing.store();
    if (store.pages.has(place * MIB_PAGES)) continue;
    for (let page = 0; page < MIB_PAGES; page++) store.pages.set(place * MIB_PAGES + page, null);
    store.bytesFetched += 1 << 20;
    [fetched, held] = [fetched + 1, Math.max(held, store.bytesFetched >> 20)];
  }
  return { fetched, held };
}

const times = (length, placeOf) => Array.from({ length }, (_, at) => placeOf(at));

it('holds little of memory that is gone through in order, even twice', () => {
  assert.deepEqual(read(times(400, (at) => at % 200)), { fetched: 400, held: 17 });
});

it('holds memory that is needed again and again, up to a limit', () => {
  assert.deepEqual(read(times(1000, (at) => at % 20)), { fetched: 37, held: 20 });
  assert.equal(read(times(2000, (at) => (at < 100 ? at % 20 : at))).held, 513);
});
