import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { delve } from '../../scripts/lib/tools.mjs';
import { inspect } from '../../src/inspect/inspect';
import { withDefaults } from '../../src/settings/definitions';
import { STYLE_NAMES } from '../../src/settings/names';
import { connectAgent } from '../support/agent';
import { commandIn } from '../support/cli';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { GOROUTINES, goroutinesOf } from '../support/goroutines';
import { assertHeap, heapAnswer, holdersOf, userAt, WHOLE } from '../support/heap';
import { started } from '../support/source-trees';

const folder = workspace('heap');
const binary = build(folder, 'heap');
const { spew, fails, scratch } = commandIn(folder);
const GROWTH = /^\+18\.\d MiB {2}server\.sessions \(200 → 500\)$/m;

describe('the heap', () => {
  let debuggee;
  before(async () => (debuggee = await Debuggee.start(binary)));
  after(() => debuggee?.close());

  it("has the runtime's total, and the holders, instances and leaks that were built", () =>
    assertHeap(debuggee));

  it('gives what one variable keeps alive', async () => {
    const { data, report } = await heapAnswer(debuggee, { expression: 'session', heap: 'sizes' });
    // These are a session, its array and its user, whose strings are constants.
    assert.deepEqual([data.Bytes, data.Objects], [48 + (64 << 10) + 32, 3]);
    assert.match(report, /\.Header {2}len 16, of an array of 64 KiB/);
  });

  it("names a frame's variable as a holder", async () => {
    const { report } = await holdersOf(debuggee, 'session');
    assert.match(report, /^ +session {2}in main at main\.go:\d+, goroutine 1$/m);
    assert.match(report, /^ +server\.sessions\["s7"\]$/m);
  });

  it('obeys redact in every style', async () => {
    const redact = ['password', 'token'];
    const subjects = [
      { expression: await userAt(debuggee, 'inTokens'), heap: 'holders' },
      { expression: 'User', heap: 'instances' },
      WHOLE,
    ];
    assert.match((await heapAnswer(debuggee, subjects[0])).report, /tok-12345/);
    for (const subject of subjects) {
      const value = await inspect(debuggee.target(subject), withDefaults({ redact }));
      for (const style of STYLE_NAMES) {
        const { text } = await value.render(withDefaults({ style, redact, maxLines: 0 }));
        assert.doesNotMatch(text, /tok-12345|correct horse|"tokens",? *Pass/, style);
      }
    }
  });

  it('says why it cannot answer', async () => {
    const refuses = (expression, heap, message) =>
      assert.rejects(debuggee.inspect({ expression, heap }), message);
    await refuses('Nothing', 'instances', /The program has no type Nothing/);
    await refuses('server.list.User', 'holders', /is nil/);
    await refuses('live', 'holders', /is not in the heap/);
    await refuses('session, live', 'sizes', /Give one expression/);
    await refuses('nothing', 'sizes', /nothing/);
  });

  it('is scanned once for a stop', async () => {
    const { requests } = await debuggee.inspect({ expression: 'session', heap: 'sizes' });
    assert.ok(requests < 30, `${requests} requests`);
  });

  it('says what has grown at the next stop', async () => {
    const first = await debuggee.inspect(WHOLE);
    await debuggee.continue();
    const { text } = await first.diff(await debuggee.inspect(WHOLE), 'paths', {});
    assert.match(text, GROWTH);
    assert.match(text, /^\+\S+ MiB {2}\[\]uint8 \(201 → 50\d\)$/m);
  });
});

describe('a scan of the heap', () => {
  it('can be cancelled, and is dropped when the program resumes', async (t) => {
    const debuggee = await started(t, binary);
    const stopping = new AbortController();
    await assert.rejects(
      debuggee.inspect(WHOLE, { signal: stopping.signal, onProgress: () => stopping.abort() }),
      /cancel/i,
    );
    let resumed;
    await assert.rejects(
      debuggee.inspect(WHOLE, { onProgress: () => void (resumed ??= debuggee.continue()) }),
      /resumed/,
    );
    await resumed;
    assert.match((await heapAnswer(debuggee, WHOLE)).report, /sessions \(500\)/);
  });

  it('is refused at once past the limit, and the goroutines then say that leaks are not marked', async (t) => {
    const debuggee = await started(t, build(folder, 'heap/large'));
    await assert.rejects(
      debuggee.inspect(WHOLE),
      /1\.1 GiB of memory with pointers, and Spew scans at most 1 GiB/,
    );
    assert.match(
      (await debuggee.document(GOROUTINES)).notes.join(),
      /Leaked goroutines are not marked/,
    );
  });

  it('marks no goroutine that a timer, a signal, a cleanup or a register may wake', async (t) => {
    const breakpoint = { file: path.join(folder, 'heap/waking/main.go'), line: 56 };
    const debuggee = await started(t, build(folder, 'heap/waking'), { breakpoint });
    const { data, report } = await goroutinesOf(debuggee);
    assert.ok(data.Count >= 13, report);
    assert.doesNotMatch(report, /leaked/);
  });

  it('gives the same in a core dump', async (t) => {
    const [script, core] = ['dump.txt', 'heap.core'].map((name) => path.join(folder, name));
    writeFileSync(script, `continue\ndump ${core}\nexit\n`);
    execFileSync(delve(), ['exec', '--init', script, '--allow-non-terminal-interactive', binary], {
      stdio: 'pipe',
    });
    await assertHeap(await started(t, { kind: 'core', target: binary, file: core }));
  });

  it('gives the sizes in optimised code', async (t) => {
    const debuggee = await started(t, build(workspace('optimised-heap'), 'heap', { flags: [] }));
    assert.match(
      (await heapAnswer(debuggee, WHOLE)).report,
      /keeps 17\.\d MiB[^]*\.sessions \(200\)/,
    );
  });
});

describe('the heap on the command line', () => {
  it('is read from a running process, saved, and compared with a file', async (t) => {
    const saved = await spew([binary, '--heap', '--save', 'heap.spew']);
    assert.equal(saved.status, 0);
    assert.equal((await spew(['--open', 'heap.spew'])).stdout, saved.stdout);

    const program = spawn(binary, ['wait']);
    t.after(() => program.kill());
    await once(program.stdout, 'data');
    const attach = ['--attach', String(program.pid)];
    await spew([...attach, '--heap', '--save', 'later.spew']);
    const compared = await spew(['--open', 'heap.spew', '--open', 'later.spew', '--diff', 'paths']);
    assert.match(compared.stdout, GROWTH);
    assert.match((await spew([...attach, '--holders', 'server.list'])).stdout, /^ +server\.list$/m);
    const table = await spew([...attach, '--instances', 'Session', '--style', 'csv']);
    assert.ok(table.stdout.split('\n').length > 500, table.stderr);
    await fails(2, /--holders/, [binary, '--holders']);
  });
});

describe('the heap for an agent', () => {
  it('gives sizes, holders, instances and growth, and no secret', async (t) => {
    const agent = await connectAgent(folder, { TMPDIR: scratch });
    t.after(() => agent.client.close());
    await agent.call('run', { target: binary });
    assert.match(await agent.call('heap'), /^@1 = the heap[^]*len 16, of arrays of 64 KiB/);
    assert.match(
      await agent.call('heap', { question: 'holders', expression: 'session' }),
      /server\.sessions\["s7"\]/,
    );
    const users = await agent.call('heap', { question: 'instances', expression: 'User' });
    assert.match(users, /Name: "closure"/);
    assert.doesNotMatch(users, /correct horse/);
    const sessions = await agent.call('heap', { question: 'instances', expression: 'Session' });
    const [, rest] = /more: (@\d+\[\d+:\])/.exec(sessions);
    assert.match(await agent.call('show', { expression: rest }), /Header/);
    assert.match(await agent.refusal('heap', { question: 'holders' }), /Give `expression`/);
    assert.match(await agent.refusal('heap', { expression: 'session.User.Password' }), /redact/);
    await agent.call('continue');
    assert.match(await agent.call('compare', { before: '@1' }), GROWTH);
  });
});
