import assert from 'node:assert/strict';
import path from 'node:path';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { TOOLCHAIN } from '../support/services';
import { conditionCosts } from './conditions';
import { inEditor } from './editor';
import { firstClicks } from './first-click';
import { usualFirstRead } from './first-read';
import { forecastShare } from './forecasts';
import { goroutineCosts } from './goroutines';
import { heapCosts } from './heap';
import { hitCosts } from './hits';
import { report, reportRatio, timed, versus } from './measure';
import { questionCosts } from './questions';
import { steppingCosts } from './stepping';
import { withMethods } from './methods';
import { traceCosts } from './why';
import { walkVariables } from './baseline';

const NEW_PROCESSES = 5;
/** The memory of two like processes differs by about this much. */
const NOISE_MB = 5;
const WHOLE = ['maxSize=0', 'maxNodes=0'];
const folder = workspace('bench');
const read = (debuggee, expression) => debuggee.inspect(expression);
const buildBench = () => build(folder, 'bench', { flags: ['-gcflags=-N -l'] });

async function againstBaseline(debuggee, binary) {
  for (const [expression, name, most, rows] of [
    ['items', '10,000 pointers', 1 / 5, 40_000],
    ['byName', 'the same in a map', 1 / 5, 40_000],
    ['data', '1 MiB of bytes', 1 / 30, 2 ** 20],
  ]) {
    const { ms: own, requests, complete } = usualFirstRead(NEW_PROCESSES, binary, expression);
    assert.ok(complete);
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
    reportRatio(`${name}: against the walk`, [own, baseline], { most });
    report(`${name}: requests`, requests, '', { most: 200 });
  }
}

/** Memory is counted from what a process holds for a small value, in the same style. */
function growth() {
  const binary = buildBench();
  for (const [name, setting, little, much] of [
    ['structs in spew', 'style=spew', 'items', 'manyItems'],
    ['structs in brief', 'style=brief', 'items', 'manyItems'],
    ['structs in go', 'style=go', 'items', 'manyItems'],
    ['structs in a diff', '--diff=paths', ['items', 'edited'], ['manyItems', 'manyEdited']],
    ['links in brief', 'style=brief', 'list', 'longList'],
    ['links in go', 'style=go', 'list', 'longList'],
  ]) {
    const least = [little].flat().map(() => 'small');
    const [base, short, long] = [least, little, much].map((expressions) =>
      usualFirstRead(3, binary, expressions, setting, ...WHOLE),
    );
    const sizes = [long, short].map(({ megabytes }) =>
      Math.max(megabytes - base.megabytes, NOISE_MB),
    );
    const work = `ten times the ${name}`;
    reportRatio(`${work}: time`, [long.ms, short.ms], { most: 12 });
    const detail = sizes.map((size) => `${Math.round(size)} MB`).join(' against ');
    report(`${work}: memory`, sizes[0] / sizes[1], '×', { most: 12 }, detail);
  }
}

/** The command line shows no first screen, so these are whole values with the texts of their methods. */
function inServices() {
  const binary = build(path.join(folder, 'services'), 'steps', { toolchain: TOOLCHAIN });
  const small = usualFirstRead(3, binary, 'tree').ms;
  for (const [expression, name] of [
    ['order', 'an order'],
    ['c.Request', 'a live request'],
    ['c', 'a gin context'],
  ]) {
    const { ms, requests } = usualFirstRead(3, binary, expression);
    const detail = `${versus(ms, small)}; ${requests} requests`;
    report(`${name}, whole, against a small tree`, ms / small, '×', {}, detail);
  }
}

function inBrief() {
  const service = build(path.join(folder, 'services'), 'steps', { toolchain: TOOLCHAIN });
  for (const [name, binary, expressions, most] of [
    ['a map and a slice of 400,000 pointers', buildBench(), ['store', 'small'], 3],
    ['a gin context', service, ['c', 'tree'], 1.5],
  ]) {
    const times = expressions.map(
      (each) => usualFirstRead(NEW_PROCESSES, binary, each, 'style=brief').ms,
    );
    reportRatio(`brief of ${name}`, times, { most });
  }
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
  const binary = buildBench();
  await stopped(binary, (debuggee) => againstBaseline(debuggee, binary));
  const served = build(path.join(folder, 'real'), 'served');
  for (const expression of ['pods', 'request'])
    await stopped(served, (debuggee) => manyTypes(debuggee, expression));
  inServices();
}

const PARTS = {
  core: withoutEditor,
  growth,
  brief: inBrief,
  methods: withMethods,
  clicks: firstClicks,
  stepping: steppingCosts,
  hits: hitCosts,
  conditions: conditionCosts,
  questions: questionCosts,
  goroutines: goroutineCosts,
  heap: heapCosts,
  why: traceCosts,
  forecasts: forecastShare,
  editor: () => inEditor(usualFirstRead(3, buildBench(), 'million', ...WHOLE).ms),
};

async function main(names) {
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) await PARTS[name]();
}

void main(process.argv.slice(2));
