// The command line and the agents' server, at a panic.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { delve } from '../../scripts/lib/tools.mjs';
import { connectAgent } from '../support/agent';
import { commandIn } from '../support/cli';
import { build, workspace } from '../support/go';

const folder = workspace('panics');
const binary = build(folder, 'panics');
const { spew, scratch } = commandIn(folder);
const source = readFileSync(path.join(folder, 'panics/main.go'), 'utf8').split('\n');
const line = (word) => `main.go:${source.findIndex((text) => text.endsWith(`// ${word}`)) + 1}`;
const run = (way, ...rest) => spew(['--style', 'v', '--arg', way, binary, ...rest]);
const outOfRange = (at) =>
  `panic: "runtime error: index out of range [${at}] with length 3", at ${line('index')}`;
const failed = (summary) =>
  `spew: The program failed before it reached a breakpoint (${summary}).\n`;
const IN_INDEX = `spew: reading in main.index, at ${line('index')}`;

describe('a panic', () => {
  it('is a stop in any goroutine, and in a callback', async () => {
    for (const [way, at] of Object.entries({ index: 3, goroutine: 4, callback: 5 }))
      assert.deepEqual(await run(way, 'at', 'prices'), {
        stdout: `${at}\n[1 2 3]\n`,
        stderr: `${failed(outOfRange(at))}${IN_INDEX}\n`,
        status: 1,
      });
  });

  it("in a library is read in the user's frame, or in the one that --frame chooses", async () => {
    const own = await run('library');
    assert.match(own.stdout, /library.*-1/s);
    assert.ok(
      own.stderr.startsWith(
        failed(`panic: "strings: negative Repeat count", at ${line('library')}`),
      ),
      own.stderr,
    );
    const inner = await run('library', '--frame', '-1', 's');
    assert.match(inner.stderr, /reading in strings\.Repeat/);
    assert.deepEqual([inner.stdout, inner.status], ['x\n', 1]);
  });

  it('is read where it began if a deferred call panics again', async () => {
    const { stdout, stderr } = await run('again', 'at');
    assert.equal(stdout, '6\n');
    assert.ok(stderr.startsWith(failed(outOfRange(6))), stderr);
    const [, later, frame] = /too \(panic: "wrapped: .*", at (.*)\)\. .* --frame (-\d+)\./.exec(
      stderr,
    );
    assert.equal(later, line('again'));
    assert.match((await run('again', '--frame', frame, 'at')).stdout, /^wrapped: /);
  });

  it('gives way to the fault of the call that has recovered it', async () => {
    const { stdout, stderr } = await run('handler', 'at');
    assert.equal(stdout, 'true\n');
    assert.ok(
      stderr.startsWith(failed(`panic: "assignment to entry in nil map", at ${line('handler')}`)),
      stderr,
    );
  });

  it('gives away no secret', async () => {
    for (const way of ['struct', 'labelled']) {
      const { stdout, stderr } = await run(way, '--set', 'redact=password', 'at');
      assert.match(stdout, /ann|8/);
      assert.doesNotMatch(stdout + stderr, /hunter2/);
    }
  });

  it('takes the place of a --break that is not reached, also with --hits', async () => {
    const unreached = `panics/${line('end')}`;
    for (const hits of [[], ['--hits', '0']]) {
      const { stdout, stderr, status } = await run(
        'index',
        '--break',
        unreached,
        ...hits,
        'way',
        'at',
      );
      assert.ok(stderr.includes(`${IN_INDEX}, instead of at ${unreached}\n`), stderr);
      assert.match(stderr, /Cannot read way/);
      assert.deepEqual([stdout, status], ['3\n', 1]);
    }
    const reached = await run('index', '--break', `panics/${line('turn')}`, 'turn');
    assert.deepEqual(reached, { stdout: '0\n', stderr: '', status: 0 });
  });

  it('is marked in --ndjson, and its values are saved', async () => {
    const { stdout, status } = await run('index', '--ndjson', '--save', 'panic.spew', 'at');
    const { text, failure, frame } = JSON.parse(stdout);
    assert.deepEqual(
      [text, failure, frame, status],
      ['3', 'panic', `main.index at ${line('index')}`, 1],
    );
    assert.equal((await spew(['--style', 'v', '--open', 'panic.spew'])).stdout, '3\n');
  });

  it('is found in a core dump', async () => {
    const [core, script] = ['panic.core', 'dump.txt'].map((name) => path.join(folder, name));
    writeFileSync(script, `continue\ndump ${core}\nexit\n`);
    const flags = ['--init', script, '--allow-non-terminal-interactive'];
    execFileSync(delve(), ['exec', ...flags, binary, '--', 'again'], { stdio: 'pipe' });
    const { stdout, stderr, status } = await spew(['--style', 'v', '--core', core, binary, 'at']);
    assert.ok(stderr.startsWith(`spew: The program has failed (${outOfRange(6)}).\n`), stderr);
    assert.deepEqual([stdout, status], ['6\n', 0]);
  });

  it('is read at the same place by an agent', async (t) => {
    const agent = await connectAgent(folder, { TMPDIR: scratch });
    t.after(() => agent.client.close());
    const stop = await agent.call('run', { target: binary, args: ['again'] });
    assert.ok(stop.includes(`by a ${outOfRange(6)}. Its frames:\n0: main.index at`), stop);
    assert.equal(await agent.show('at'), '6');
    const frame = Number(/failed in frame (-\d+)/.exec(stop)[1]);
    assert.match(await agent.show('at', { frame }), /^"wrapped: /);
  });
});
