import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { delve } from '../../scripts/lib/tools.mjs';
import { CaptureError } from '../../src/capture/adapter';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';

const folder = workspace('faults');

describe('an adapter that goes wrong', () => {
  const SUBJECT = 'small, byName["item 7"], items[:3], 1 + 1';
  let debuggee, right;
  before(async () => {
    debuggee = await Debuggee.start(build(folder, 'large'));
    right = await debuggee.text(SUBJECT);
  });
  after(() => debuggee?.close());

  /** Delve's own answers, passed through a change. */
  function tamper(change) {
    debuggee.refuse();
    let answers = 0;
    debuggee.adapter = {
      request: (command, args) =>
        debuggee.request(command, args).then((body) => change(body, answers++, command)),
    };
  }

  it('is slow and answers out of order, and the value is the same', async () => {
    const whole = await debuggee.text('byName');
    tamper((body, number) => delay(12 - (number % 4) * 4, body));
    assert.equal(await debuggee.text('byName'), whole);
  });

  it('answers in the wrong shape, and the value is right, marked or refused', async () => {
    const junk = fc.constantFrom(1.5, true, [null], [{ name: 1 }], { length: 1 });
    const check = async (when, which, value) => {
      tamper((body, number) => {
        const keys = Object.keys(body);
        const key = keys[which % (keys.length + 1)];
        return number !== when ? body : key ? { ...body, [key]: value } : 'nonsense';
      });
      const outcome = await debuggee.document(SUBJECT).catch((error) => error);
      if (outcome instanceof Error) assert.ok(outcome instanceof CaptureError, outcome.stack);
      else if (outcome.complete) assert.equal(outcome.text, right);
    };
    await fc.assert(fc.asyncProperty(fc.nat(34), fc.nat(11), junk, check), {
      seed: 1,
      numRuns: 80,
      endOnFailure: true,
    });
  });

  it('falls silent, and the capture ends with one message', async (t) => {
    t.mock.timers.enable({ apis: ['setTimeout'] });
    tamper(() => new Promise(() => t.mock.timers.tick(30_000)));
    await assert.rejects(debuggee.capture('small'), /the debugger stopped answering/);
    t.mock.timers.reset();
    debuggee.refuse();
    assert.equal(await debuggee.text(SUBJECT), right);
  });

  it('dies, and what was read is kept and marked', async () => {
    let reads = 0;
    tamper(async (body, _, command) => {
      if (command === 'readMemory' && ++reads === 10) await debuggee.close();
      return body;
    });
    const { text, complete } = await debuggee.document('list', { indent: '' });
    assert.match(text, /N: \(int\) 99999,[^]*<not read: the (debug session|program) ended>/);
    assert.ok(!complete);
  });
});

describe('extreme values, in a heap of 1 GB', () => {
  const binary = build(folder, 'extremes');
  const spew = (...args) =>
    new Promise((resolve) => {
      const command = [
        '--max-old-space-size=1024',
        path.join(ROOT, 'dist/cli.js'),
        '--dlv',
        delve(),
        ...args,
      ];
      execFile(
        process.execPath,
        command,
        { maxBuffer: 1 << 28, timeout: 120_000 },
        (error, stdout) =>
          resolve(`${stdout.slice(-200)}exit ${error ? (error.code ?? error.signal) : 0}`),
      );
    });

  it('ends 60 doublings with no limit set', async () => {
    assert.match(
      await spew('--style', 'json', '--set', 'maxSize=0', binary, 'pairs'),
      /the most that Spew can hold>\nexit 3$/,
    );
    assert.match(
      await spew('--style', 'go', '--set', 'maxSize=0', binary, 'pairs'),
      /\n}\(\)\nexit 0$/,
    );
  });

  it('finds the one difference in 60 doublings, or says that it shows none', async () => {
    const pair = [binary, 'pairs[0]', 'pairs[1]'];
    assert.match(await spew('--diff', 'paths', ...pair), /\.Left\.Leaf: 1 != 2\nexit 0$/);
    assert.equal(
      await spew('--diff', 'lines', '--style', 'pretty', ...pair),
      '<no difference in what is shown>\nexit 3',
    );
  });

  it('cuts 1 GiB of bytes, and prints a line of 50 MB whole', async () => {
    assert.match(await spew(binary, 'huge'), /see maxSize>\nexit 3$/);
    assert.match(await spew('--set', 'maxSize=0', binary, 'line'), /789"\nexit 0$/);
  });

  it('shows where two long strings part', async () => {
    assert.match(
      await spew('--diff', 'paths', binary, 'line[:5000]', 'line[:5001]'),
      /: …\d+89" != …\d+890"\nexit 0$/,
    );
  });
});
