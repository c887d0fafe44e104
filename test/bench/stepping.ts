// What values beside the code cost, in a gin handler in real VS Code. Each run has a new window, and so a
// new extension host and a new debug session.

import assert from 'node:assert/strict';
import { rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { valuesIn } from '../support/editor-values';
import { eventually } from '../support/eventually';
import { TOOLCHAIN } from '../support/services';
import { probe } from './editor';
import { median, reportRatio } from './measure';
import { serviceEditor } from './service';

const [RUNS, STEPS] = [5, 5];
/** A held key repeats this often. */
const REPEAT_MS = 33;
const HOLD_MS = 4000;
/** A step comes this long after the one before, when a forecast is being made or has just been drawn. */
const PAUSES_MS = [300, 350, 400, 450, 500, 550, 600, 650];
const [START_MS, SETTLE_MS] = [3000, 1200];

/** Runs in the page, and notes each time that the Variables view or the inline values become different. */
function watchPage() {
  const { document, MutationObserver } = globalThis;
  const all = (selector) => [...document.querySelectorAll(selector)];
  const looks = {
    variables: () => all('.debug-variables .expression').map((row) => row.textContent),
    // A decoration's class is a hash of its text.
    inline: () => all('.view-line [class*="ced-"]').map((span) => span.className),
  };
  const changes = (globalThis.changes = { variables: [], inline: [] });
  globalThis.watcher = new MutationObserver(() => {
    for (const [name, look] of Object.entries(looks)) {
      const text = look().sort().join();
      if (text !== (changes[name].at(-1)?.text ?? '')) changes[name].push({ text, at: Date.now() });
    }
  });
  globalThis.watcher.observe(document, { subtree: true, childList: true, characterData: true });
}

async function stopsIn(editor) {
  rmSync(path.join(editor.profile.folder, 'stops.json'), { force: true });
  return probe('stops', editor);
}

/** Gives the waits from the last stop until each of the two had its last texts, and until each line had some. */
async function waits(editor) {
  const changes = await editor.page.evaluate(() => globalThis.changes);
  const stop = (await stopsIn(editor)).at(-1);
  const count = (change) => change.text.split(',').length;
  const draft = changes.inline.find((each) => count(each) === count(changes.inline.at(-1)));
  return [changes.inline.at(-1), changes.variables.at(-1), draft].map((each) => each?.at - stop);
}

async function timeOfHeldStep(editor) {
  await editor.page.evaluate(() => globalThis.watcher.disconnect());
  const before = (await stopsIn(editor)).length;
  for (const end = performance.now() + HOLD_MS; performance.now() < end;) {
    await Promise.all([editor.page.keyboard.down('F10'), editor.page.waitForTimeout(REPEAT_MS)]);
  }
  await editor.page.keyboard.up('F10');
  await editor.page.waitForTimeout(SETTLE_MS);
  return HOLD_MS / ((await stopsIn(editor)).length - before);
}

/** Gives the median time from a key to its stop. */
async function timeOfSingleStep(editor) {
  const pressedAt = [];
  for (const pause of PAUSES_MS) {
    pressedAt.push(Date.now());
    await editor.key('F10');
    await editor.page.waitForTimeout(pause);
  }
  const stops = await stopsIn(editor);
  return median(
    pressedAt.map((at) => stops.find((stop) => stop >= at) - at).filter(Number.isFinite),
  );
}

async function withLookAhead(editor) {
  const file = path.join(editor.profile.folder, '.vscode/settings.json');
  const plain = await timeOfSingleStep(editor);
  writeFileSync(file, JSON.stringify({ 'spew.lookAhead': true }));
  await eventually(async () => assert.match((await valuesIn(editor).inline()).join(), /⇢/));
  const single = await timeOfSingleStep(editor);
  const held = await timeOfHeldStep(editor);
  rmSync(file);
  return { plain, single, held };
}

async function oneRun(editor, withSpew) {
  await start(editor);
  await editor.page.waitForTimeout(START_MS);
  const first = await waits(editor);
  const later = [];
  for (let step = 0; step < STEPS; step++) {
    await editor.key('F10');
    await editor.page.waitForTimeout(SETTLE_MS);
    later.push(await waits(editor));
  }
  const held = await timeOfHeldStep(editor);
  const heldWithView = withSpew && (await withView(editor));
  const ahead = withSpew && (await withLookAhead(editor));
  await stop(editor);
  return { first, later, held, heldWithView, ahead };
}

/** Opens a new window, and starts debugging once VS Code has finished its own start. */
async function start(editor) {
  const ready = path.join(editor.profile.folder, 'probe.ready');
  rmSync(ready, { force: true });
  await editor.page.goto(editor.server.url);
  await eventually(() => statSync(ready), 600);
  await editor.page.waitForTimeout(START_MS);
  await editor.command('Probe: start');
  await editor.workbench.awaitStop();
}

async function stop({ page }) {
  const button = page.getByRole('button', { name: /^Stop \(/ });
  await button.click();
  await button.waitFor({ state: 'detached' });
  await page.goto('about:blank');
}

async function withView(editor) {
  const { header } = valuesIn(editor);
  await header().click();
  await editor.page.waitForTimeout(SETTLE_MS);
  const time = await timeOfHeldStep(editor);
  await header().click();
  return time;
}

/** The two editors take turns, as a machine's speed drifts. */
async function allRuns() {
  const editors = [false, true].map((withSpew) =>
    serviceEditor(`stepping-${withSpew}`, 'checkout', {
      withSpew,
      settings: { 'probe.startAtOnce': false },
      onBrowser: (context) => context.addInitScript(watchPage),
      awaitStart: async () => {},
    }),
  );
  const runs = [[], []];
  try {
    for (const editor of editors) await editor.open();
    for (let run = 0; run < RUNS; run++)
      for (const [at, editor] of editors.entries()) runs[at].push(await oneRun(editor, at === 1));
  } finally {
    for (const editor of editors) await editor.close();
  }
  return runs;
}

export async function steppingCosts() {
  Object.assign(process.env, TOOLCHAIN.env);
  const [without, own] = await allRuns();
  // A step that changes no variable leaves the Variables view as it is.
  const changing = (runs) => runs.flatMap(({ later }) => later).filter(([, wait]) => wait > 0);
  const medianOf = (runs, pick) => median(runs.map(pick));
  const firstWait = medianOf(without, ({ first }) => first[1]);
  const plainStep = medianOf(without, ({ held }) => held);
  for (const [work, times, most] of [
    [
      'inline values at the first stop, against Variables without Spew',
      [medianOf(own, ({ first }) => first[2]), firstWait],
      2,
    ],
    ["the same, to their methods' texts", [medianOf(own, ({ first }) => first[0]), firstWait]],
    [
      'inline values after a step, against Variables without Spew',
      [medianOf(changing(own), ([wait]) => wait), medianOf(changing(without), ([, wait]) => wait)],
      2,
    ],
    ['holding Step Over, against no Spew', [medianOf(own, ({ held }) => held), plainStep], 1.1],
    ['the same with the view open', [medianOf(own, (run) => run.heldWithView), plainStep], 1.1],
    ['the same with lookAhead', [medianOf(own, ({ ahead }) => ahead.held), plainStep], 1.1],
    [
      'a single step with lookAhead, against one without',
      [medianOf(own, ({ ahead }) => ahead.single), medianOf(own, ({ ahead }) => ahead.plain)],
    ],
  ])
    reportRatio(work, times, { most });
}
