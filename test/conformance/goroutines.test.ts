import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { delve } from '../../scripts/lib/tools.mjs';
import { withDefaults } from '../../src/settings/definitions';
import { STYLE_NAMES } from '../../src/settings/names';
import { connectAgent } from '../support/agent';
import { commandIn } from '../support/cli';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { assertGoroutines, GOROUTINES, goroutinesOf } from '../support/goroutines';

const folder = workspace('goroutines');
// With cgo, the runtime reports no deadlock.
const toolchain = { env: { CGO_ENABLED: '0' } };
const binary = build(folder, 'goroutines', { toolchain });
const { spew, fails, scratch } = commandIn(folder);
const core = path.join(folder, 'goroutines.core');
const BANK =
  /^ +\d+ transfer\(from: &Account\{Name: "a", …\}, .* main\.go:30 {2}waits for to\.mu, held by \d+$/m;

async function hanging(t) {
  const program = spawn(binary, [], { env: { SCENE: 'hang' } });
  t.after(() => program.kill());
  await once(program.stderr, 'data');
  return program.pid;
}

describe('all goroutines', () => {
  let debuggee;
  before(async () => (debuggee = await Debuggee.start(binary)));
  after(() => debuggee?.close());

  it("have the states and stacks of the runtime's traceback, and name their waits", () =>
    assertGoroutines(debuggee));

  it('take few requests, however many there are', async () => {
    assert.ok((await debuggee.inspect(GOROUTINES)).requests < 200);
  });

  it('are written in every style, and obey redact', async () => {
    const { value } = await goroutinesOf(debuggee);
    for (const style of STYLE_NAMES) {
      const { text } = await value.render(
        withDefaults({ style, maxLines: 0, redact: ['password', 'token', 'send'] }),
      );
      assert.doesNotMatch(text, /hunter2/, style);
      if (/^(spew|json|brief)$/.test(style)) assert.match(text, /chan send on s\.done/, style);
    }
    assert.match((await value.render(withDefaults({ maxSize: 0 }))).text, /hunter2-of-a"/);
    const { text } = await value.render(
      withDefaults({ style: 'brief', redact: ['Stack', 'Holders', 'ID'] }),
    );
    assert.match(text, /^ +<redacted> transfer\([^]*^Holders: <redacted>$/m);
  });

  it('give an expression across a group, in one read where the frames lie alike', async () => {
    const across = (expression) => debuggee.inspect({ expression, across: {} });
    const rows = async (value, choices) =>
      (await value.render(withDefaults({ style: 'csv', ...choices }))).text.trim().split(/\r?\n/);
    const names = await across('job.Owner.Name');
    assert.ok(names.requests < 100, `${names.requests} requests`);
    const expected = Array.from({ length: 2000 }, (_, id) => `n${id}`);
    assert.deepEqual(
      (await rows(names))
        .slice(1)
        .map((row) => row.split(',')[1])
        .sort(),
      expected.sort(),
    );
    for (const expression of ['job.Owner', 'job.Owner.Password'])
      assert.doesNotMatch(
        (await rows(await across(expression), { redact: ['password'] })).join(),
        /hunter2/,
      );
    await assert.rejects(across('nothing'), /could not find symbol value for nothing/);
  });

  it('show which group has grown by the next stop', async () => {
    const before = await debuggee.inspect(GOROUTINES);
    await debuggee.continue();
    const { text } = await before.diff(await debuggee.inspect(GOROUTINES), 'paths', {});
    assert.match(text, /^.*Groups\["main\.go:\d+ chan send #\w+"\]: .*2000.* != .*2500/m);
    assert.ok(text.split('\n').length < 8, text);
  });

  it('are the same in an optimised build', async (t) => {
    const optimised = await Debuggee.start(
      build(workspace('optimised-goroutines'), 'goroutines', { flags: [], toolchain }),
    );
    t.after(() => optimised.close());
    await assertGoroutines(optimised, { isOptimised: true });
  });

  it('are the same in a core dump', async (t) => {
    const script = path.join(folder, 'dump.txt');
    writeFileSync(script, `continue\ndump ${core}\nexit\n`);
    execFileSync(delve(), ['exec', '--init', script, '--allow-non-terminal-interactive', binary], {
      stdio: 'pipe',
    });
    const dumped = await Debuggee.start({ kind: 'core', target: binary, file: core });
    t.after(() => dumped.close());
    await assertGoroutines(dumped);
  });

  it('say what they cannot tell of an unknown runtime', async () => {
    debuggee.refuse(/"runtime"\.semtable/);
    const { report } = await goroutinesOf(debuggee);
    assert.match(report, /waits for to\.mu, holder not known/);
    assert.doesNotMatch(report, /held by|deadlock/);
    debuggee.refuse(/\.atomicstatus/);
    await assert.rejects(debuggee.inspect(GOROUTINES), /this release of Go does not record them/);
  });
});

describe('goroutines on the command line', () => {
  it('are read from a process that hangs, and saved', async (t) => {
    const attach = ['--attach', String(await hanging(t))];
    const { stdout, status } = await spew([...attach, '--goroutines', '--save', 'all.spew']);
    assert.equal(status, 0);
    assert.match(stdout, BANK);
    assert.equal((await spew(['--open', 'all.spew'])).stdout, stdout);

    const [, id] = /(\d+) rename\(/.exec(stdout);
    const inFrame = (...more) => spew([...attach, '--style', 'brief', '--goroutine', id, ...more]);
    const own = await inFrame();
    assert.match(own.stdout, /^locals\{\s*same: &Account\{.*Name: "self"/);
    assert.equal(own.stderr, 'spew: reading in main.rename, at holds.go:107\n');
    assert.equal((await inFrame('--frame', '1', 'account.Name')).stdout, '"self"\n');
    assert.match((await inFrame('--frame', '-1', 'm')).stdout, /locked/);
    assert.match(
      (await inFrame('--frame', '1', '--goroutines', 'account.Name + "!"')).stdout,
      /Value: "self!"/,
    );
    await fails(1, /There is no goroutine 99999/, [...attach, '--goroutine', '99999']);
    await fails(1, /no frame 50 callers up/, [...attach, '--frame', '50']);
    await fails(2, /--goroutine takes a goroutine's id/, [...attach, '--goroutine', 'main']);
  });

  it('are read at a Ctrl+C', async () => {
    const onOutput = (child, text) => text === 'ready\n' && child.kill('SIGINT');
    const { stdout, status } = await spew(
      ['--goroutines', binary],
      { SCENE: 'hang' },
      { onOutput },
    );
    assert.equal(status, 0);
    assert.match(stdout, BANK);
  });

  it("are read at a fatal error, as are the locals of the user's frame", async () => {
    const all = await spew(['--goroutines', binary], { SCENE: 'fatal' });
    assert.match(all.stdout, BANK);
    const locals = await spew(['--style', 'brief', binary], { SCENE: 'fatal' });
    assert.match(locals.stdout, /scene: "fatal"/);
    assert.match(
      locals.stderr,
      /all goroutines are asleep.*at main\.go:\d+\)\.\nspew: reading in main\.main/,
    );
    assert.deepEqual([all.status, locals.status], [1, 1]);
  });
});

describe('goroutines for an agent', () => {
  it("stop at a deadlock in the user's frame, and give any goroutine's stack and values", async (t) => {
    const agent = await connectAgent(folder, { TMPDIR: scratch, SCENE: 'fatal' });
    t.after(() => agent.client.close());
    assert.match(
      await agent.call('run', { target: binary }),
      /^Goroutine 1 is stopped by a fatal error: .*asleep.*\n0: main\.main at/,
    );
    const all = await agent.call('goroutines');
    assert.match(all, BANK);
    const goroutine = Number(/(\d+) transfer\(from: &Account\{Name: "a"/.exec(all)[1]);
    assert.match(
      await agent.call('goroutines', { goroutine }),
      /^-1: sync\.\(\*Mutex\)\.Lock .*\n0: main\.transfer at main\.go:30: to\.mu\.Lock\(\)$/m,
    );
    assert.match(await agent.show('from', { goroutine }), /Name: "a", Password: <redacted>/);
    assert.match(
      await agent.call('goroutines', { goroutine, expression: 'to.Name' }),
      /Value: "b"[^]*Value: "a"|Value: "a"[^]*Value: "b"/,
    );
    assert.match(await agent.call('compare', { before: '@1' }), /No differences/);
    assert.match(await agent.refusal('show', { goroutine: 99999 }), /There is no goroutine 99999/);

    const pid = await hanging(t);
    assert.match(await agent.call('run', { attach: pid }), /0: main\.main at/);
    assert.match(await agent.call('goroutines'), /^2,000 × chan send/m);
    assert.match(await agent.call('run', { target: binary, core }), /0: main\.main at/);
    assert.match(await agent.call('goroutines'), BANK);
    assert.match(await agent.refusal('continue'), /A core dump cannot run/);
    assert.match(execFileSync('ps', ['-o', 'state=', String(pid)], { encoding: 'utf8' }), /^[SR]/);
  });
});
