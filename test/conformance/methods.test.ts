import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { delve } from '../../scripts/lib/tools.mjs';
import { decodeGoString } from '../../src/go/strings';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { assertSameText, checkAll, startWithOracle } from '../support/oracle';
import { lineOf } from '../support/source';

const folder = workspace('methods');
const binary = build(folder, 'methods');
const CALLING = { style: 'v', methods: 'call' };

describe('real calls', () => {
  let debuggee, cases, variants;
  before(async () => ({ debuggee, cases, variants } = await startWithOracle(binary)));
  after(() => debuggee?.close());

  it('are not made unless asked for', async () => {
    assert.equal(await debuggee.text('counter', { style: 'v', methods: 'builtin' }), '<*>{0}');
    assert.equal(await debuggee.text('counter', { style: 'v' }), '<*>call 1');
    const { text } = await debuggee.document('account', {
      style: 'v',
      methods: 'builtin',
      formatters: { 'main.Account': 'Summary()' },
    });
    assert.equal(text, '<*><Summary not called: methods is builtin> {ann pw 1}');
    assert.equal(await debuggee.text('counter.Calls', { style: 'v' }), '0');
  });

  it('give what each library prints', async () => {
    const calling = variants.filter(
      ({ Name, Calls }) => Calls && /^(spew|v |#\+v |pretty|repr$|godebug .*call)/.test(Name),
    );
    assert.equal(calling.length, 8);
    await checkAll(cases, async (entry) => {
      for (const { Name, Settings } of calling.filter(({ Name }) => entry.Texts[Name])) {
        const expected = decodeGoString(Buffer.from(entry.Texts[Name], 'base64'));
        assertSameText(
          await debuggee.text(entry.expression, { ...Settings, methods: 'call' }),
          expected,
          Name,
        );
      }
    });
  });

  it('serve MarshalText, and a formatter that names a method', async () => {
    const marshalling = { style: 'json', methods: 'call', compact: true };
    assert.equal(await debuggee.text('levels[0]', marshalling), '"L\\udcff"');
    assert.equal(
      await debuggee.text(cases.find(({ Name }) => Name.includes('fails')).expression, marshalling),
      '{"N":1}',
    );
    assert.equal(
      await debuggee.text('account', { ...CALLING, formatters: { 'main.Account': 'Summary()' } }),
      '<*>summary of ann',
    );
  });

  it('reach a variable on the stack, and say that the program has run', async () => {
    const { text, notes } = await debuggee.document('local', CALLING);
    assert.deepEqual(
      [text, notes],
      ['level 8', ['Methods were called, so the program has run a little since it was read.']],
    );
  });

  it('never give away what is redacted', async () => {
    const text = await debuggee.text('account', { ...CALLING, redact: ['password'] });
    assert.equal(
      text,
      '<*><String not called: it could show what is redacted> {ann <redacted> level 1}',
    );
  });

  it('leave a long result raw', async () => {
    assert.equal(
      await debuggee.text('long', CALLING),
      `[${'x'.repeat(1024)} <String gave more than the 1024 bytes that the debugger returns> {1025}]`,
    );
  });

  it('stop at the budget', async () => {
    const { text } = await debuggee.document('levels', CALLING, {
      callBudget: { calls: 2, totalMs: 1e6, oneMs: 1e6 },
    });
    assert.equal(text, '[level 1 level 2 <String not called: the budget of 2 calls is spent> 3]');
  });

  it('are not made below the top frame', async () => {
    const { text, notes } = await debuggee.document(
      { expression: 'local', frameId: debuggee.frameId + 1 },
      CALLING,
    );
    assert.equal(text, '<String not called: calls work only in the top frame> 7');
    assert.equal(notes[0], 'No code was run, and the program is as it was.');
  });

  it('say where the program is after a breakpoint inside the method', async () => {
    const file = path.join(folder, 'methods/main.go');
    await debuggee.request('setBreakpoints', {
      source: { path: file },
      breakpoints: [{ line: lineOf(file, 'inside a method') }],
    });
    const { text, notes } = await debuggee.document('stops, levels[0]', CALLING);
    assert.equal(
      text,
      '<String stopped at a breakpoint> {1}\n<String not called: an earlier call stopped at a breakpoint> 1',
    );
    assert.match(
      notes[0],
      /^The program hit a breakpoint during the call of main\.Stops\.String, and is stopped there now/,
    );
    const { stackFrames } = await debuggee.request('stackTrace', {
      threadId: debuggee.state.stop.threadId,
    });
    assert.equal(stackFrames[0].name, 'main.Stops.String');
  });
});

it('says that the program runs on when a method never returns', async (t) => {
  const debuggee = await Debuggee.start(binary);
  t.after(() => debuggee.close());
  const { text, notes } = await debuggee.document('stuck', CALLING, {
    callBudget: { calls: 9, totalMs: 1e6, oneMs: 500 },
  });
  assert.equal(text, '<String has not returned> {1}');
  assert.match(notes[0], /The program is running, and Delve answers nothing until it does/);
  await assert.rejects(
    async () => debuggee.inspect('levels'),
    /main\.Stuck\.String has not returned/,
  );
});

it('says that the linker dropped a method', async (t) => {
  const debuggee = await Debuggee.start(build(folder, 'dropped'));
  t.after(() => debuggee.close());
  assert.equal(
    await debuggee.text('*value', { style: 'repr', methods: 'call' }),
    '<GoString not called: the linker dropped it> main.Unused{N: 1}',
  );
});

it('says that a core dump cannot run', async (t) => {
  const coreFilePath = path.join(folder, 'core');
  execFileSync(delve(), ['exec', '--allow-non-terminal-interactive', binary], {
    input: `continue\ndump ${coreFilePath}\nquit\n`,
  });
  const debuggee = await Debuggee.start(binary, {
    launch: { mode: 'core', coreFilePath, stopOnEntry: true },
  });
  t.after(() => debuggee.close());
  const { text, notes } = await debuggee.document('levels[0]', CALLING);
  assert.equal(text, '<String not called: a core dump cannot run> 1');
  assert.equal(notes[0], 'No code was run, and the program is as it was.');
});
