import assert from 'node:assert/strict';
import path from 'node:path';
import { renderText } from '../../src/inspect/texts';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { walkVariables } from './probe/baseline';
import { inEditor } from './editor';
import { firstClicks } from './first-click';
import { firstRead } from './first-read';
import { withMethods } from './methods';
import { median, peakHeap, report, retained, timed, versus } from './measure';

const NEW_PROCESSES = 5;
const WHOLE = withDefaults({ maxSize: 0, maxNodes: 0 });
const folder = workspace('bench');
const read = (debuggee, expression) => debuggee.capture(expression, WHOLE);

async function readAndRender(debuggee, expression) {
  const { snapshot, requests } = await read(debuggee, expression);
  const document = await renderText(snapshot, WHOLE);
  assert.ok(document.complete);
  return { snapshot, document, requests };
}

async function againstBaseline(debuggee, binary) {
  for (const [expression, name, least, rows] of [
    ['items', '10,000 pointers', 5, 40_000],
    ['byName', 'the same in a map', 5, 40_000],
    ['data', '1 MiB of bytes', 30, 2 ** 20],
  ]) {
    const reads = Array.from({ length: NEW_PROCESSES }, () => firstRead(binary, expression));
    assert.ok(reads.every(({ complete }) => complete));
    const [own, { requests }] = [median(reads.map(({ ms }) => ms)), reads[0]];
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
  const binary = build(folder, 'bench', { flags: ['-gcflags=-N -l'] });
  await stopped(binary, growth);
  await stopped(binary, (debuggee) => againstBaseline(debuggee, binary));
  const served = build(path.join(folder, 'real'), 'served');
  for (const expression of ['pods', 'request'])
    await stopped(served, (debuggee) => manyTypes(debuggee, expression));
}

const PARTS = { core: withoutEditor, methods: withMethods, clicks: firstClicks, editor: inEditor };
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS))
  await PARTS[name]();
