// The command line's hits, and its saved files.

import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { STYLE_NAMES } from '../../src/settings/definitions';
import { HEADER_BYTES } from '../../src/snapshot/file/container';
import { commandIn } from '../support/cli';
import { pointsProgram } from '../support/points';

const { folder, binary, flag } = pointsProgram('hits');
const { spew, fails } = commandIn(folder);
const at = (word, name, ...rest) => ['--break', flag(word), '--arg', name, binary, ...rest];
const recordsOf = ({ stdout }) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const NO_DELVE = { PATH: '', GOPATH: '/nowhere', HOME: '/nowhere' };

describe('--if and --hits', () => {
  it('stop at the first hit whose condition holds', async () => {
    const result = await spew(['--style', 'v', '--if', '-i < -2', ...at('loop', 'loop', 'i')]);
    assert.deepEqual(result, { stdout: '3\n', stderr: '', status: 0 });
  });

  it('give a result for each hit and expression, and name the hit on standard error', async () => {
    const { stdout, stderr, status } = await spew([
      '--style',
      'v',
      '--hits',
      '3',
      ...at('loop', 'loop', 'i', 'order.Status'),
    ]);
    assert.deepEqual([stdout, status], ['0\nopen\n1\nopen\n2\npaid\n', 0]);
    assert.match(stderr, /^(spew: hit \d, at \d\d:\d\d:\d\d\.\d{3}, in goroutine 1\n){3}$/);
  });

  it('say that the Go files of several hits are not one file', async () => {
    const args = ['--style', 'go-file', '--hits', '2', ...at('loop', 'loop', 'i')];
    const { stderr, status } = await spew(args);
    assert.ok(status === 3 && stderr.includes('Each hit is a Go file of its own'), stderr);
  });

  it('keep every hit of goroutines that arrive at once, until the program ends', async () => {
    const result = await spew([
      '--ndjson',
      '--style',
      'v',
      '--hits',
      '0',
      '--if',
      'round < 25',
      ...at('worker', 'crowd', 'worker*100 + round'),
    ]);
    const records = recordsOf(result);
    assert.deepEqual([result.status, result.stderr], [0, '']);
    assert.deepEqual(
      records.map(({ hit }) => hit),
      Array.from({ length: 150 }, (_, index) => index + 1),
    );
    assert.equal(new Set(records.map(({ text }) => text)).size, 150);
    assert.equal(new Set(records.map(({ text, goroutine }) => `${text[0]} ${goroutine}`)).size, 6);
    assert.ok(records.every(({ time }) => Math.abs(Date.parse(time) - Date.now()) < 600_000));
  });

  it('say so if the program ends or fails before the last hit', async () => {
    const short = await spew(['--style', 'v', '--hits', '9', ...at('loop', 'loop', 'i')]);
    assert.deepEqual([short.stdout, short.status], ['0\n1\n2\n3\n4\n', 0]);
    assert.match(short.stderr, /The program exited with status 0 after 5 hits\.\n$/);
    const failed = await spew([
      '--style',
      'v',
      '--hits',
      '0',
      '--save',
      'panic.spew',
      ...at('loop', 'panic', 'i'),
    ]);
    assert.deepEqual([failed.stdout, failed.status], [short.stdout, 1]);
    assert.match(
      failed.stderr,
      /The program failed after hit 5 \(panic: "out of stock", at cases\.go:\d+\)\.\n$/,
    );
    assert.equal((await spew(['--style', 'v', '--open', 'panic.spew'])).stdout, short.stdout);
  });

  it('explain a condition that is wrong, or never holds', async () => {
    const where = at('loop', 'loop', 'i');
    for (const hits of [[], ['--hits', '0']]) {
      await fails(1, /condition cannot be tested: could not find symbol value for nope\./, [
        ...hits,
        '--if',
        'nope',
        ...where,
      ]);
      await fails(1, /without reaching main\.go:\d+ with i > 9\./, [
        ...hits,
        '--if',
        'i > 9',
        ...where,
      ]);
    }
    await fails(1, /condition cannot be tested: it is not a bool/, ['--if', 'i', ...where]);
    await fails(1, /Cannot stop at main\.go:\d+: .*expected operand/, ['--if', 'i >', ...where]);
  });

  it('give the cause if a condition fails in several goroutines, or a line has no code', async () => {
    await fails(1, /could not find symbol value for nope/, [
      '--if',
      'nope',
      ...at('worker', 'crowd', 'sum'),
    ]);
    await commandIn(path.dirname(folder)).fails(1, /could not find statement/, [
      '--break',
      'cases.go:1',
      binary,
      'i',
    ]);
  });

  it("say that a loop's header stops only when the loop is entered", async () => {
    const note = /main\.go:\d+: A loop's header stops only when the loop is entered\./;
    assert.match(
      (await spew(['--if', 'order.Total > 0', ...at('header', 'loop', 'order')])).stderr,
      note,
    );
    assert.match((await spew(['--hits', '0', ...at('header', 'loop', 'order.ID')])).stderr, note);
    assert.doesNotMatch((await spew(at('header', 'loop', 'order.ID'))).stderr, note);
  });

  it('are refused where they make no sense', async () => {
    for (const [message, ...args] of [
      [/--hits needs --break/, '--hits', '2', '.', 'i'],
      [/--if needs --break/, '--if', 'i > 1', '.', 'i'],
      [/--hits takes a count/, '--hits', 'all', ...at('loop', 'loop', 'i')],
      [
        /--hits and methods=call do not go together/,
        '--hits',
        '0',
        '--set',
        'methods=call',
        ...at('loop', 'loop', 'i'),
      ],
      [/--open and --break do not go together/, '--open', 'a.spew', '--break', 'a.go:1'],
      [/twice with --diff/, '--open', 'a.spew', '--open', 'b.spew'],
      [/--mcp and --ndjson do not go together/, '--mcp', '--ndjson'],
      [/--save is empty/, '--save', '', '.', 'i'],
    ])
      await fails(2, message, args);
  });
});

describe('--save and --open', () => {
  const third = (...rest) => ['--if', 'i == 2', ...at('loop', 'loop', ...rest)];

  it('give every style with no debugger and no source, and keep no secret', async () => {
    const redacting = ['--set', 'redact=password'];
    const live = await spew([...redacting, '--save', 'order.spew', ...third('order', 'i')]);
    assert.match(live.stdout, /Status: \(main\.Status\) paid,/);
    const file = path.join(folder, 'order.spew');
    assert.ok(!gunzipSync(readFileSync(file).subarray(HEADER_BYTES)).includes('hunter2'));
    const elsewhere = commandIn(path.parse(folder).root);
    assert.deepEqual(await elsewhere.spew(['--open', file], NO_DELVE), live);
    for (const style of STYLE_NAMES.filter((name) => /^(brief|go|wire|csv)$/.test(name))) {
      const { stdout } = await elsewhere.spew(['--style', style, '--open', file], NO_DELVE);
      assert.equal(
        stdout,
        (await spew([...redacting, '--style', style, ...third('order', 'i')])).stdout,
      );
    }
  });

  it('read parts of what was saved', async () => {
    const { stdout } = await spew([
      '--style',
      'v',
      '--open',
      'order.spew',
      'order.Items[1:]',
      '(*order).Status',
    ]);
    assert.equal(stdout, '[item 1 item 2]\npaid\n');
    await fails(1, /order\.spew does not hold total\. It holds order, i\./, [
      '--open',
      'order.spew',
      'total',
    ]);
  });

  it('compare a program with a file, and two files', async () => {
    const fourth = ['--if', 'i == 3', ...at('loop', 'loop')];
    const against = ['--diff', 'paths', '--open', 'order.spew'];
    const live = await spew([...against, '--save', 'later.spew', ...fourth, 'order.Total', 'i']);
    assert.deepEqual(live, { stdout: 'order.Total: 10 != 30\ni: 2 != 3\n', stderr: '', status: 0 });
    assert.deepEqual(await spew([...against, '--open', 'later.spew', 'order.Total', 'i']), live);
    const whole = await spew([...against, '--open', 'later.spew']);
    assert.deepEqual([whole.stdout, whole.status], [live.stdout, 3]);
    assert.match(whole.stderr, /order\.spew also holds order, which later\.spew does not/);
  });

  it("say so if a program ends before a file's hits do", async () => {
    const args = ['--diff', 'paths', '--open', 'panic.spew', '--hits', '0', '--if', 'i < 2'];
    const { stderr, status } = await spew([...args, ...at('loop', 'loop', 'i')]);
    assert.match(
      stderr,
      /panic\.spew goes on to hit 5, but the program has ended after hit 2\.\n$/,
    );
    assert.equal(status, 3);
  });

  it('save the hits that were read before Ctrl+C', async () => {
    const args = [
      '--style',
      'v',
      '--hits',
      '0',
      '--save',
      'ticks.spew',
      ...at('tick', 'forever', 'tick'),
    ];
    const onOutput = (child, text) => text.includes('hit 5,') && child.kill('SIGINT');
    assert.equal((await spew(args, {}, { onOutput })).status, 130);
    assert.match((await spew(['--style', 'v', '--open', 'ticks.spew'])).stdout, /^0\n1\n2\n3\n/);
  });

  it('write nothing if nothing was read, and refuse a wrong place before the program runs', async () => {
    await fails(1, /could not find symbol/, ['--save', 'none.spew', ...third('nope')]);
    assert.ok(!existsSync(path.join(folder, 'none.spew')));
    await fails(1, /Nothing was saved\. no\/a\.spew: no such file or directory\./, [
      '--save',
      'no/a.spew',
      ...third('i'),
    ]);
    await fails(1, /main\.go is not a Spew snapshot\./, ['--open', 'main.go']);
  });

  it('replace no file but a snapshot', async () => {
    const source = readFileSync(path.join(folder, 'main.go'), 'utf8');
    await fails(1, /Nothing was saved\. main\.go .*snapshot/, ['--save', 'main.go', ...third('i')]);
    assert.equal(readFileSync(path.join(folder, 'main.go'), 'utf8'), source);
  });
});
