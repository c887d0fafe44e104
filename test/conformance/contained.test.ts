import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { bundled } from '../../scripts/lib/test-bundles.mjs';
import { UNDATED_NOTE } from '../../src/evaluate/method-evaluator';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { registerCases, titleOf } from '../support/probes';

const [STEPS, MEMORY, DEPTH] = [
  'it takes more than 2,000,000 steps',
  'it takes too much memory',
  'its calls are nested too deeply',
];
const [INPUT_OR_OUTPUT, CHANNEL, CLOCK] = [
  'it does input or output',
  'it waits on a channel for another goroutine',
  'it uses the clock',
];
const TOGETHER = "the value's methods together take too much time or text";

const REASONS = {
  declinedReadingAFile: INPUT_OR_OUTPUT,
  declinedGoroutine: 'it starts a goroutine',
  declinedDespiteRecover: 'it starts a goroutine',
  declinedReceiving: CHANNEL,
  declinedSelect: CHANNEL,
  declinedClock: CLOCK,
  declinedSleeping: CLOCK,
  declinedHeldLock: 'it waits for a lock that is held',
  declinedCgo: 'it uses cgo',
  declinedPointerArithmetic: 'Spew cannot evaluate this arithmetic on an address',
  declinedEndlessLoop: STEPS,
  declinedEndlessGoto: STEPS,
  declinedEndlessPanics: STEPS,
  declinedEndlessIterator: STEPS,
  declinedCopiesOfAnArray: MEMORY,
  declinedComparingLongStrings: STEPS,
  declinedLongKeys: STEPS,
  declinedHardSearch: STEPS,
  declinedHugeNumber: STEPS,
  declinedScansByReflect: STEPS,
  declinedLongLoopBody: STEPS,
  declinedEndlessRecursion: DEPTH,
  declinedPrintingItself: DEPTH,
  declinedHugeSlice: MEMORY,
  declinedHugeArray: MEMORY,
  declinedHugeRepeat: MEMORY,
  declinedDoublingString: MEMORY,
  declinedDoublingSlice: MEMORY,
  declinedGrowingMap: STEPS,
  declinedChainOfBoxes: MEMORY,
  declinedChainOfClosures: MEMORY,
  declinedEndlessDefers: MEMORY,
  declinedWidePadding: STEPS,
  declinedDoublingConstant: 'a constant is too large',
  declinedSquaringConstant: 'a constant is too large',
  declinedDoublingType: 'it uses a type that is too large',
  declinedEndlessInstances: 'it instantiates too many generic functions or types',
};
/** Each of these holds 10,000 values. */
const LISTS = { loops: STEPS, recursions: DEPTH, giants: MEMORY };

/** These are also typed as expressions, which have larger limits. */
const CALLS = {
  'declinedEndlessLoop()': 'it takes more than 20,000,000 steps',
  'declinedEndlessRecursion()': DEPTH,
  'declinedDoublingString()': MEMORY,
  'declinedDoublingSlice()': MEMORY,
  'declinedChainOfClosures()': MEMORY,
  'func() any { return make([]int, 2_000_000) }()': 'its result has more than 1,000,000 values',
  'func() any { return make([][1]int, 20_000_000) }()': MEMORY,
  'func() { text := string(make([]byte, 1<<20)); for { print(text) } }()':
    'it prints more than 8 MiB',
};

const folder = workspace('contained');
const names = registerCases(folder, 'contained');
const binary = build(folder, 'contained');
swapInComments(path.join(folder, 'contained', 'unbuildable.go'));

/** The file keeps its time, so that it passes for the source of the build. */
function swapInComments(file) {
  const { atime, mtime } = statSync(file);
  writeFileSync(file, readFileSync(file, 'utf8').replace(/return \S+ \/\/ /g, ''));
  utimesSync(file, atime, mtime);
}

/** The swap shows in the times of the file, which leaves a doubt about all of the package. */
function assertOneNote({ complete, notes: all }, method, reason) {
  const notes = all.filter((note) => note !== UNDATED_NOTE);
  assert.equal(notes.length, 1, notes.join('\n'));
  assert.ok(notes[0].includes(`${method}, as ${reason}.`), notes[0]);
  assert.ok(complete);
}

describe('methods that cannot be evaluated, under a heap of 1 GB', () => {
  const expressionOf = (name) => `cases[${names.indexOf(name)}].Value`;
  let documents, refusals, output;
  before(async () => {
    const [script] = await bundled([path.join('test', 'support', 'print-documents.ts')]);
    const expressions = [...Object.keys(LISTS), 'costly', 'wordy', ...names.map(expressionOf)];
    const args = [
      '--max-old-space-size=1024',
      script,
      binary,
      ...expressions,
      ...Object.keys(CALLS),
    ];
    ({ documents, refusals, output } = JSON.parse(
      execFileSync(process.execPath, args, { encoding: 'utf8' }),
    ));
  });

  for (const name of new Set([...names, ...Object.keys(REASONS)]))
    it(titleOf(name), () => {
      const document = documents[expressionOf(name)];
      assertOneNote(document, 'probe.Func.String', REASONS[name]);
      assert.ok(document.isRaw);
    });

  for (const [list, reason] of Object.entries(LISTS))
    it(`10,000 ${list} are declined together`, () => {
      assertOneNote(documents[list], 'main.task.String', reason);
      assert.ok(documents[list].isRaw);
    });

  for (const list of ['costly', 'wordy'])
    it(`10,000 ${list} methods, each within its limits, stop at the limit of the whole value`, () => {
      const { isRaw, end, rawEnd } = documents[list];
      assertOneNote(documents[list], 'main.task.String', TOGETHER);
      assert.deepEqual({ isRaw, end }, { isRaw: false, end: rawEnd });
    });

  for (const [call, reason] of Object.entries(CALLS))
    it(`${call} is refused as an expression too`, () =>
      assert.ok(refusals[call].includes(`: ${reason}.`), refusals[call]));

  it('have written nothing', () => assert.doesNotMatch(output, /evaluated/));
});

describe('an evaluated method', () => {
  const REDACTING = { style: 'v', redact: ['password'] };
  let debuggee;
  before(async () => (debuggee = await Debuggee.start(binary)));
  after(() => debuggee?.close());

  for (const [way, expression, type] of [
    ['its receiver', 'direct', 'login'],
    ['an unsafe pointer', 'hidden', 'hiddenLogin'],
    ['a field of a package variable', 'global', 'adminLogin'],
    ['a whole package variable', 'whole', 'tokenLength'],
  ])
    it(`gives no text from what is redacted in ${way}`, async () => {
      const inspected = await debuggee.inspect(expression);
      assert.match((await inspected.render(withDefaults({ style: 'v' }))).text, /^hun/);
      const document = await inspected.render(withDefaults(REDACTING));
      assertOneNote(document, `main.${type}.String`, 'it reads a part that is redacted');
      assert.equal(
        document.text,
        await debuggee.text(expression, { ...REDACTING, methods: 'off' }),
      );
    });

  it('may copy a redacted part that it does not read', async () => {
    assert.equal(await debuggee.text('harmless', REDACTING), 'hello root');
  });

  it('gives no text from a part that was not read', async () => {
    assert.equal(await debuggee.text('long', { style: 'v' }), '0');
    const choices = { style: 'v', maxNodes: 100 };
    const raw = await debuggee.document('long', { ...choices, methods: 'off' });
    const { text, notes } = await debuggee.document('long', choices);
    assert.equal(text, raw.text);
    const added = notes.filter((note) => !raw.notes.includes(note));
    assert.match(
      added.join('\n'),
      /^.*main\.total\.String, as it reads a part that was not read\..*$/,
    );
  });

  it('changes neither the program nor the snapshot', async () => {
    const RAW = withDefaults({ methods: 'off' });
    const memory = async () => {
      const texts = [];
      for (const expression of ['writer', 'writer.List', 'main.calls', 'main.seen'])
        texts.push(await debuggee.text(expression, RAW));
      return texts;
    };
    const before = await memory();
    const inspected = await debuggee.inspect('writer');
    for (const redact of [[], ['nothing']])
      assert.equal((await inspected.render(withDefaults({ style: 'v', redact }))).text, '<*>4');
    assert.deepEqual(await memory(), before);
    assert.equal((await inspected.render(RAW)).text, before[0]);
  });

  it('is not run on many more values once the text is cancelled', async () => {
    const settings = withDefaults({ style: 'v' });
    const value = await debuggee.inspect('slow');
    const evaluator = value.methods.evaluator(settings);
    const [controller, run] = [new AbortController(), evaluator.run.bind(evaluator)];
    let texts = 0;
    evaluator.run = (...args) => {
      const result = run(...args);
      if (++texts === 1) setImmediate(() => controller.abort());
      return result;
    };
    await assert.rejects(value.render(settings, { signal: controller.signal }), {
      name: 'AbortError',
    });
    assert.ok(texts > 0 && texts < 100, `${texts} methods were run`);
  });
});
