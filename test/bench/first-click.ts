// A gin context against a small tree, in real VS Code. Each run has a new window, and so a new
// extension host and a new debug session.

import { TOOLCHAIN } from '../support/services';
import { Stopwatch } from './clicks';
import { median, reportRatio } from './measure';
import { serviceEditor } from './service';

const RUNS = 3;
const STEPS = 5;
/** VS Code is busy with its own start for about so long after the first stop. */
const START_MS = 3000;

const editor = serviceEditor('first-click', 'steps', {
  onBrowser: (context) => stopwatch.attach(context),
});
const stopwatch = new Stopwatch(editor);

async function newSession() {
  await editor.command('View: Close All Editor Groups');
  await editor.page.getByRole('button', { name: /^Stop \(/ }).click();
  await editor.page.reload();
  await editor.workbench.awaitStop();
  await editor.page.waitForTimeout(START_MS);
}

/** Gives the median time from the key to the marked change. */
async function followedStep() {
  const times = [];
  for (let step = 0; step < STEPS; step++) {
    await editor.page.locator('.monaco-editor .view-lines').first().click();
    const resume = () => editor.key('F5');
    times.push((await stopwatch.time(resume, ({ changes }) => changes > 0)).first);
  }
  return median(times);
}

async function oneRun() {
  await newSession();
  const closedSmall = await stopwatch.click('tree');
  await newSession();
  const closedOrder = await stopwatch.click('order');
  const openSmall = await stopwatch.click('tree');
  const openLarge = await stopwatch.click('c');
  await editor.panel.getByRole('switch', { name: 'Follow' }).click();
  const stepLarge = await followedStep();
  await stopwatch.click('tree');
  const stepSmall = await followedStep();
  await newSession();
  const closedLarge = await stopwatch.click('c');
  return {
    open: [openLarge.first, openSmall.first],
    openWhole: [openLarge.whole, openSmall.whole],
    closed: [closedLarge.first, closedSmall.first],
    order: [closedOrder.first, closedSmall.first],
    step: [stepLarge, stepSmall],
    whole: [closedLarge.whole, closedSmall.whole],
    wholeOrder: [closedOrder.whole, closedSmall.whole],
  };
}

export async function firstClicks() {
  const runs = [];
  Object.assign(process.env, TOOLCHAIN.env);
  try {
    await editor.open();
    // The first webview of a profile also installs VS Code's service worker, which takes seconds.
    await stopwatch.click('tree');
    for (let run = 0; run < RUNS; run++) runs.push(await oneRun());
  } finally {
    await editor.close();
  }
  for (const [key, work, goal] of [
    ['open', 'a gin context, panel open: first screen', { most: 1.5 }],
    ['openWhole', "the same, to its methods' texts and a search", { most: 3 }],
    ['closed', 'the same as the first click', { most: 1.3 }],
    ['whole', 'the same, to the whole text', {}],
    ['step', 'a followed step, to the marked change', { most: 2 }],
    ['order', 'an order as the first click', { most: 1.3 }],
    ['wholeOrder', "the same, to its methods' texts", {}],
  ]) {
    const times = [0, 1].map((side) => median(runs.map((run) => run[key][side])));
    reportRatio(work, times, goal);
  }
}
