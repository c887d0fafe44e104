import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import path from 'node:path';
import { describe, it } from 'node:test';
import { delve } from '../../scripts/lib/tools.mjs';
import { commandIn } from '../support/cli';
import { Debuggee } from '../support/debuggee';
import { eventually } from '../support/eventually';
import { build, workspace } from '../support/go';
import { lineOf } from '../support/source';

const folder = workspace('ways');
const binary = build(folder, 'ways');
const { spew, fails } = commandIn(folder);
const STATE = '<*>{map[a:[1 2]] <*><shown>}\n';
const ROUND = `ways/main.go:${lineOf(path.join(folder, 'ways/main.go'), 'each round')}`;

async function prints(args, expected = STATE) {
  const { stdout, stderr, status } = await spew(['--style', 'v', ...args]);
  assert.deepEqual([stdout, status], [expected, 0], stderr);
  return stderr;
}

/** A file that the program counts in, and a check that it goes on counting. */
function counter(name) {
  const file = path.join(folder, name);
  const count = () => Number(readFileSync(file, 'utf8') || assert.fail('being written'));
  const goesOn = async () => {
    const before = await eventually(count);
    await eventually(() => assert.ok(count() > before + 3));
  };
  return { file, goesOn };
}

async function headless(t, ...args) {
  const server = spawn(delve(), ['exec', '--headless', '--listen=127.0.0.1:0', ...args]);
  const exited = once(server, 'exit');
  t.after(() => (server.kill('SIGINT'), exited));
  const [greeting] = await once(server.stdout, 'data');
  return /127\.0\.0\.1:\d+/.exec(greeting)[0];
}

describe('the ways to a program', () => {
  it('passes arguments, also those that look like flags', () =>
    prints(
      ['--arg', '-stop', '--arg=a b', '--arg', '', binary, 'state, os.Args[1:]'],
      `${STATE}[-stop a b ]\n`,
    ));

  it("runs a package's tests in its folder", async () => {
    await prints(['--test', '--arg', '-test.run=Second', 'ways', 'state, err'], `${STATE}<nil>\n`);
    await fails(1, /exits has no tests/, ['--test', 'exits', 'x']);
  });

  it('attaches to a process, where it stands or at a line, and leaves it running', async (t) => {
    const { file, goesOn } = counter('attached');
    const program = spawn(binary, [file]);
    t.after(() => program.kill());
    await goesOn();
    const attach = ['--attach', String(program.pid)];
    assert.match(
      await prints([...attach, 'state']),
      /^spew: reading in main\.main, at main\.go:\d+\n$/,
    );
    await goesOn();
    await prints([...attach, '--break', ROUND, 'state']);
    await goesOn();
    await fails(1, /Cannot read nope: could not find symbol value for nope\./, [
      ...attach,
      '--break',
      ROUND,
      'nope',
    ]);
    await goesOn();
  });

  it('still reads an attached process after Delve has failed to restart it', async (t) => {
    const { file, goesOn } = counter('restarted');
    const program = spawn(binary, [file]);
    t.after(() => program.kill());
    await goesOn();
    const debuggee = await Debuggee.start({ kind: 'attach', pid: program.pid });
    t.after(() => debuggee.close());
    await debuggee.request('restart', {});
    // Delve answers in order, so its second answer to the restart comes before this one.
    await debuggee.request('threads', {});
    assert.equal(await debuggee.text('state', { style: 'v' }), STATE.trim());
  });

  it('leaves an attached process running when it is interrupted', async (t) => {
    const { file, goesOn } = counter('interrupted');
    const program = spawn(binary, [file]);
    t.after(() => program.kill());
    await goesOn();
    const never = `ways/main.go:${lineOf(path.join(folder, 'ways/main.go'), 'KeepAlive')}`;
    const interrupt = async (child) => {
      const status = () => readFileSync(`/proc/${program.pid}/status`, 'utf8');
      await eventually(() => assert.doesNotMatch(status(), /TracerPid:\s0/));
      await goesOn();
      child.kill('SIGINT');
    };
    const { status } = await spew(
      ['--attach', String(program.pid), '--break', never, 'state'],
      {},
      { onStart: interrupt },
    );
    assert.equal(status, 130);
    await goesOn();
  });

  it('connects to a headless Delve that has not begun', async (t) =>
    void (await prints(['--connect', await headless(t, binary, '--', '-stop'), 'state'])));

  it('connects to one that runs, and leaves it running with no breakpoint', async (t) => {
    const { file, goesOn } = counter('remote');
    const address = await headless(t, '--accept-multiclient', '--continue', binary, '--', file);
    await goesOn();
    for (const where of [[], ['--break', ROUND]]) {
      await prints(['--connect', address, ...where, 'state']);
      await goesOn();
    }
  });

  it('reads a core dump, in which nothing can be called', async () => {
    const [core, script] = ['ways.core', 'dump.txt'].map((name) => path.join(folder, name));
    writeFileSync(script, `continue\ndump ${core}\nexit\n`);
    const flags = ['--init', script, '--allow-non-terminal-interactive'];
    execFileSync(delve(), ['exec', ...flags, binary, '--', '-stop'], { stdio: 'pipe' });
    await prints(['--core', core, binary, 'state']);
    await prints(['--core', core, '--set', 'methods=call', binary, 'state']);
    await fails(1, /ways\.core is the dump of another build/, [
      '--core',
      core,
      build(folder, 'exits'),
      'x',
    ]);
    await fails(1, /is a program, not a core dump/, ['--core', binary, core, 'x']);
    await fails(1, /Cannot open go\.mod as a core dump of /, ['--core', 'go.mod', binary, 'x']);
  });

  it('names what is wrong with each', async (t) => {
    await fails(2, /--test and --attach do not go together/, ['--test', '--attach', '5', 'x']);
    await fails(2, /--attach takes a process id, not "me"/, ['--attach', 'me', 'x']);
    await fails(2, /--connect takes HOST:PORT, not "host"/, ['--connect', 'host', 'x']);
    await fails(2, /cannot run, so there is no --break/, [
      '--core',
      'c',
      '--break',
      'a:1',
      'b',
      'x',
    ]);
    const other = spawn('sleep', ['60']);
    t.after(() => other.kill());
    await fails(1, /not a Go program with debug information/, ['--attach', `${other.pid}`, 'x']);
    const ended = spawn(process.execPath, ['--version']);
    await once(ended, 'exit');
    await fails(1, /Cannot attach to process \d+: .*no such process/, [
      '--attach',
      `${ended.pid}`,
      'x',
    ]);
    const server = createServer((socket) => socket.end('hello\r\n'));
    t.after(() => server.close());
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const address = `127.0.0.1:${server.address().port}`;
    await fails(1, /does not answer as Delve/, ['--connect', address, 'x']);
    server.close();
    await fails(1, /Cannot connect to 127\.0\.0\.1:\d+: ECONNREFUSED/, ['--connect', address, 'x']);
  });
});
