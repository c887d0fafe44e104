// The figures from inside real VS Code.

import { readFileSync } from 'node:fs';
import path from 'node:path';
import { newEditor } from '../support/editor';
import { eventually } from '../support/eventually';
import { Stopwatch } from './clicks';
import { median, report, reportRatio, versus } from './measure';

const RUNS = 7;
const SETTLE_MS = 400;
/** The bytes of 1,000,000 values have been fetched by this time. */
const FETCH_MS = 3000;
const editor = newEditor('bench', {
  program: 'test/go',
  others: ['test/bench/probe'],
  onBrowser: (context) => stopwatch.attach(context),
});
const stopwatch = new Stopwatch(editor);
const inPanel = (work, argument) =>
  editor.panel.locator('body').evaluate(work, argument, { timeout: 120_000 });
const settle = () => editor.page.waitForTimeout(SETTLE_MS);

export async function probe(name, own = editor) {
  await own.command(`Probe: ${name}`);
  const file = path.join(own.profile.folder, `${name}.json`);
  return eventually(() => JSON.parse(readFileSync(file, 'utf8')), 3000);
}

const click = (name) => stopwatch.click(name);

/** Another value goes first each time, so that the panel starts anew. */
async function clicks(name) {
  const all = [];
  for (let run = 0; run < RUNS; run++) {
    await click('short');
    all.push(await click(name));
  }
  return {
    first: median(all.map(({ first }) => first)),
    whole: median(all.map(({ whole }) => whole)),
  };
}

/** This is the first large read of the extension host. */
async function firstMillion() {
  await probe('watchMemory');
  await click('million');
  await editor.page.waitForTimeout(FETCH_MS);
  report('1,000,000 values: memory of the host', await probe('peakMemory'), ' MB', { most: 100 });
}

async function firstScreens() {
  const times = [(await clicks('huge')).first, (await clicks('hundred')).first];
  reportRatio('10,000,000 structs against 100: first screen', times, { most: 1.5 });
}

/** The match is in the last element, so all of the value is searched. `direct` is the command line's time to print it. */
async function searchToEnd(direct) {
  await click('million');
  await editor.press('Find');
  const start = performance.now();
  await editor.panel.getByRole('textbox', { name: 'Find' }).fill('item 199999');
  await editor.panel.locator('.match.current').waitFor();
  reportRatio(
    '1,000,000 values: a search, against printing',
    [performance.now() - start, direct],
    {},
  );
  await editor.key('Control+a', 'Backspace', 'Escape');
}

async function clickToText() {
  const trip = median(await probe('roundTrip'));
  const small = (await clicks('small')).whole;
  reportRatio('a small struct, click to paint: against a request', [small, trip], { most: 15 });

  await click('short');
  const { longestBlock, requests } = await probe('waits');
  report('1,000,000 values: longest block of the host', longestBlock, ' ms', {});
  report(
    "1,000,000 values: another request's wait",
    median(requests),
    ' ms',
    {},
    `at most ${versus(Math.max(...requests))}`,
  );
}

/** The longest that the page's thread is kept from a timer, by an action and what follows from it. */
async function blocked(action) {
  await inPanel(() => {
    const gaps = (globalThis.gaps = []);
    let last = performance.now();
    globalThis.ticker = setInterval(() => gaps.push(-last + (last = performance.now())), 4);
  });
  await action();
  await settle();
  return inPanel(() => (clearInterval(globalThis.ticker), Math.max(...globalThis.gaps)));
}

async function pageCosts(name) {
  await click(name);
  const scroller = editor.panel.locator('.cm-scroller');
  const scrollTo = (share) =>
    scroller.evaluate((box, to) => (box.scrollTop = to * box.scrollHeight), share);
  const actions = {
    scrolling: (run) => scrollTo(run % 2 ? 0.3 : 0.6),
    'folding a line': async (run) => {
      if (run === 0) await editor.panel.locator('.cm-content').focus();
      await editor.key(...(run === 0 ? ['Control+Home', 'ArrowDown'] : []), 'Space');
    },
    'folding all': (run) => editor.key(run % 2 ? '1' : '0'),
    'typing a search': async (run) => {
      if (run === 0) await editor.key('Control+f');
      await editor.key([...'item 19'][run]);
    },
  };
  const costs = {};
  for (const [what, action] of Object.entries(actions)) {
    const times = [];
    for (let run = 0; run < RUNS; run++) times.push(await blocked(() => action(run)));
    costs[what] = times;
  }
  await editor.key('Control+a', 'Backspace', 'Escape');
  return costs;
}

async function tableScrolling(name) {
  await click(name);
  await editor.press('Table');
  await editor.panel.locator('#cell-0-0').waitFor({ timeout: 60_000 });
  const times = [];
  for (let run = 0; run < RUNS; run++) {
    const scroll = (box, share) => (box.scrollTop = share * box.scrollHeight);
    times.push(
      await blocked(() => editor.panel.getByRole('grid').evaluate(scroll, run % 2 ? 0.3 : 0.6)),
    );
  }
  return median(times);
}

export async function inEditor(direct) {
  try {
    await editor.open();
    // The Variables view needs the room for all of its rows.
    for (const name of ['Watch', 'Call Stack'])
      await editor.page.getByRole('button', { name: `${name} Section` }).click();
    await editor.spew('small');
    await firstMillion();
    await searchToEnd(direct);
    await firstScreens();
    await clickToText();
    const [short, long] = [await pageCosts('short'), await pageCosts('million')];
    for (const what of Object.keys(short)) {
      const [usual, worst] = [median, (times) => Math.max(...times)].map((pick) => [
        pick(long[what]),
        pick(short[what]),
      ]);
      const detail = `${versus(...usual)}; at worst ${versus(...worst)}`;
      report(`200,000 structs against 200: ${what}`, usual[0] / usual[1], '×', { most: 3 }, detail);
    }
    const [few, many] = [await tableScrolling('thousand'), await tableScrolling('manyItems')];
    reportRatio('100,000 rows against 1,000: scrolling', [many, few], { most: 3 });
  } finally {
    await editor.close();
  }
}
