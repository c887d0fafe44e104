import assert from 'node:assert/strict';
import path from 'node:path';
import { renderText } from '../../src/inspect/texts';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { walkVariables } from './probe/baseline';
import { inEditor } from './editor';
import { median, peakHeap, report, retained, timed, versus } from './measure';

const WHOLE = withDefaults({ maxSize: 0, maxNodes: 0 });
/** As many as the program times. */
const SDUMP_RUNS = 15;
const folder = workspace('bench');
const read = (debuggee, expression) => debuggee.capture(expression, WHOLE);

async function readAndRender(debuggee, expression) {
  const { snapshot, requests } = await read(debuggee, expression);
  const document = await renderText(snapshot, WHOLE);
  assert.ok(document.complete);
  return { snapshot, document, requests };
}

async function againstBaseline(debuggee) {
  const snapshots = new Map();
  for (const [expression, name, least, rows] of [
    ['items', '10,000 pointers', 5, 40_000],
    ['byName', 'the same in a map', 5, 40_000],
    ['data', '1 MiB of bytes', 30, 2 ** 20],
  ]) {
    // Each run starts with no type known, as the first at a stop does.
    const afresh = () => (debuggee.refuse(), readAndRender(debuggee, expression));
    const own = await timed(afresh);
    const { snapshot, requests } = await afresh();
    const baseline = await timed(
      async () =>
        assert.ok(
          (await walkVariables(
            (...sent) => debuggee.request(...sent),
            expression,
            debuggee.frameId,
          )) >= rows,
        ),
      3,
    );
    report(`${name}: faster than the walk`, baseline / own, '×', { least }, versus(own, baseline));
    report(`${name}: requests`, requests, '', { most: 200 });
    snapshots.set(name, snapshot);
  }
  for (const [name, snapshot] of snapshots) {
    const [own, sdump] = [[], []];
    for (let run = 0; run < SDUMP_RUNS; run++) {
      await debuggee.continue();
      sdump.push(Number(await debuggee.text('sdumpMicros', { style: 'v' })) / 1000);
      own.push(await timed(() => renderText(snapshot, WHOLE), 1));
    }
    const times = [own, sdump].map(median);
    report(
      `${name}: render against Sdump`,
      times[0] / times[1],
      '×',
      { most: 1 },
      versus(...times),
    );
  }
}

async function growth(debuggee) {
  for (const [small, large, name] of [
    ['items', 'manyItems', 'structs'],
    ['list', 'longList', 'links'],
  ]) {
    const [short, long] = [
      await timed(() => read(debuggee, small)),
      await timed(() => read(debuggee, large)),
    ];
    report(
      `100,000 ${name} against 10,000: time`,
      long / short,
      '×',
      { most: 12 },
      versus(long, short),
    );
    const [little, much] = [
      await retained(() => read(debuggee, small)),
      await retained(() => read(debuggee, large)),
    ];
    report(`100,000 ${name} against 10,000: memory`, much / little, '×', { most: 12 });
  }
  const peak = await peakHeap(() => readAndRender(debuggee, 'million'));
  report('1,000,000 values with their text: peak heap', peak, ' MB', { most: 400 });
}

async function manyTypes(debuggee, expression) {
  report(`${expression}: requests at first`, (await read(debuggee, expression)).requests, '', {
    most: 400,
  });
  await debuggee.continue();
  report(
    `${expression}: requests at the next stop`,
    (await read(debuggee, expression)).requests,
    '',
    { most: 60 },
  );
}

async function stopped(binary, work) {
  const debuggee = await Debuggee.start(binary);
  await work(debuggee).finally(() => debuggee.close());
}

async function withoutEditor() {
  // Optimised apart from its own package, so that go-spew runs at its real speed.
  const binary = build(folder, 'bench', { flags: ['-gcflags=-N -l'] });
  await stopped(binary, growth);
  await stopped(binary, againstBaseline);
  const served = build(path.join(folder, 'real'), 'served');
  for (const expression of ['pods', 'request'])
    await stopped(served, (debuggee) => manyTypes(debuggee, expression));
}

const PARTS = { core: withoutEditor, editor: inEditor };
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS))
  await PARTS[name]();
