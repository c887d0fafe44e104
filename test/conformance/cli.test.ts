import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { delve } from '../../scripts/lib/tools.mjs';
import { commandIn } from '../support/cli';
import { build, workspace } from '../support/go';
import { assertFormatted } from '../support/literals';
import { lineOf } from '../support/source';

const folder = workspace('cli with spaces');
const binary = build(folder, 'exits');
const { spew, fails, scratch } = commandIn(folder);
const GREETING = '(string) (len=9) "hello\\x1b[2J"\n';

describe('the command line', () => {
  it('builds a folder, and keeps results apart from what the program prints', async () => {
    const result = await spew(['exits', 'greeting', '1+1']);
    assert.deepEqual(result, {
      status: 0,
      stdout: `${GREETING}(int) 2\n`,
      stderr: 'from the program\n',
    });
    assert.deepEqual(readdirSync(path.join(folder, 'exits')), ['main.go']);
  });

  it('passes its input on to the program', async () => {
    const onStart = (child) => child.stdin.end('piped\n');
    const { stdout } = await spew(
      ['--style', 'v', binary, 'greeting'],
      { END: 'asks' },
      { onStart },
    );
    assert.equal(stdout, 'piped\n');
  });

  it('runs a binary to a line, past runtime.Breakpoint()', async () => {
    const line = lineOf(path.join(folder, 'exits/main.go'), 'last line');
    const { stdout } = await spew([
      '--break',
      `exits/main.go:${line}`,
      '--dlv',
      delve(),
      binary,
      'greeting',
    ]);
    assert.match(stdout, / again"\n$/);
  });

  it('finds a line in a binary that was built with -trimpath', async () => {
    const trimmed = build(workspace('cli-trimmed'), 'exits', {
      flags: ['-trimpath', '-gcflags=-N -l'],
    });
    const line = lineOf(path.join(folder, 'exits/main.go'), 'last line');
    assert.match(
      (await spew(['--break', `exits/main.go:${line}`, trimmed, 'greeting'])).stdout,
      / again"\n$/,
    );
  });

  it("puts the style's separator between results, or the one that is set", async () => {
    assert.equal((await spew(['--style', 'litter', binary, '1', '2'])).stdout, '1 2\n');
    assert.equal((await spew(['--style', 'v', binary, '1', '2, 3'])).stdout, '1\n2\n3\n');
    assert.equal(
      (await spew(['--style', 'repr', '--set', 'separator=;', binary, '1', '2'])).stdout,
      '1;2\n',
    );
  });

  it('writes one Go file for several expressions, live or saved', async () => {
    const saved = path.join(folder, 'several.spew');
    const expressions = ['greeting', 'time.Second', 'x := []int{1}; x', 'os.Args[:0]'];
    const live = await spew(['--style', 'go-file', '--save', saved, binary, ...expressions]);
    assert.deepEqual(
      [live.status, live.stdout],
      [
        0,
        'package main\n\nimport "time"\n\nvar wantGreeting = "hello\\x1b[2J"\n\n' +
          'var wantSecond = time.Second\n\nvar wantX = []int{1}\n\nvar wantArgs = []string{}\n',
      ],
    );
    assert.equal((await spew(['--style', 'go-file', '--open', saved])).stdout, live.stdout);
  });

  it('keeps in that file what its values share', async () => {
    const shared = ['extra', 'extra', 'os.Args', 'os.Args'];
    const { stdout } = await spew(['--style', 'go-file', binary, ...shared]);
    const check = `package main

func init() { println(wantExtra == wantExtra2, &wantArgs[0] == &wantArgs2[0]) }

func main() {}
`;
    const pasted = path.join(folder, 'pasted');
    mkdirSync(pasted);
    writeFileSync(path.join(pasted, 'want.go'), stdout);
    writeFileSync(path.join(pasted, 'main.go'), check);
    assertFormatted(pasted);
    assert.equal(spawnSync(build(folder, 'pasted')).stderr.toString(), 'true true\n');
  });

  it('names each of several brief values on a terminal', async () => {
    const terminal = {
      NO_COLOR: '1',
      NODE_OPTIONS: '--import=data:text/javascript,process.stdout.isTTY=true',
    };
    const { stdout } = await spew(['--style', 'brief', binary, '1+1', '2+2, 3+3'], terminal);
    assert.equal(stdout, '1+1 = 2\n\n2+2 = 4\n\n3+3 = 6\n');
  });

  it('compares expressions in pairs', async () => {
    const paths = await spew([
      '--diff',
      'paths',
      '--style',
      'pretty',
      binary,
      'greeting',
      '"hi"',
      '1',
      '2',
    ]);
    assert.deepEqual([paths.status, paths.stdout], [0, '"hello\\x1b[2J" != "hi"\n1 != 2\n']);
    assert.equal(
      (await spew(['--diff', 'lines', binary, '1', '2'])).stdout,
      '-(int) 1\n+(int) 2\n',
    );
    assert.equal((await spew(['--diff', 'lines', binary, 'greeting', 'greeting'])).stdout, '');
    await fails(2, /in pairs/, ['--diff', 'lines', binary, '1']);
    await fails(2, /lines or paths, not "words"/, ['--diff', 'words', binary, '1', '2']);
  });

  it('reads every value before it calls, and leaves nothing behind a call that never returns', async () => {
    const { stdout, stderr, status } = await spew([
      '--style',
      'v',
      '--set',
      'methods=call',
      'methods',
      'counter',
      'stuck',
      'counter.Calls',
    ]);
    assert.deepEqual([stdout, status], ['<*>call 1\n<String has not returned> {1}\n0\n', 0]);
    assert.match(stderr, /main\.Stuck\.String has not returned\. The program is running/);
  });

  it('takes settings as JSON or as plain text', async () => {
    const { stdout } = await spew([
      '--set',
      'indent=..',
      '--set',
      'capacities=false',
      binary,
      'os.Args[:1]',
    ]);
    assert.match(stdout, /^\(\[\]string\) \(len=1\) {\n\.\.\(string\)/);
  });

  it('prints a line of JSON for each expression, and goes on after an error', async () => {
    const { stdout, status } = await spew(['--ndjson', binary, 'nope', 'greeting']);
    const [failed, { requests, ms, ...result }] = stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    assert.deepEqual(failed, {
      expression: 'nope',
      error: 'Cannot read nope: could not find symbol value for nope.',
    });
    assert.deepEqual(result, { expression: 'greeting', text: GREETING, complete: true });
    assert.ok(requests > 0 && ms > 0);
    assert.equal(status, 1);
  });

  it('gives a note with each result that it is about', async () => {
    const noted = ['uintptr(&greeting) > 0', 'uintptr(&greeting) > 1'];
    const { stdout, stderr } = await spew(['--ndjson', binary, ...noted, 'greeting']);
    const results = stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    assert.deepEqual(
      results.map(({ notes }) => notes?.length),
      [1, 1, undefined],
    );
    for (const [at, expression] of noted.entries())
      assert.ok(stderr.includes(`${expression}: ${results[at].notes[0]}`));
  });

  it('exits with 3 for a cut result', async () => {
    const { status, stdout, stderr } = await spew(['--set', 'maxSize=8', binary, 'greeting']);
    assert.deepEqual([status, stdout], [3, '(string)\n<cut at 8 bytes: see maxSize>\n']);
    assert.match(stderr, /spew: greeting: The text is cut at 8 bytes/);
  });

  it('exits with 2 for a wrong call', async () => {
    await fails(2, /Give a package folder/, []);
    await fails(2, /Unknown option '--nope'/, ['--nope', binary, 'x']);
    await fails(2, /style must be one of spew, /, ['--style', 'fancy', binary, 'x']);
    await fails(2, /no setting named "depth"/, ['--set', 'depth=1', binary, 'x']);
    await fails(2, /maxDepth must be a whole number from 0 up, not -1/, [
      '--set',
      'maxDepth=-1',
      binary,
      'x',
    ]);
    await fails(2, /--set takes NAME=VALUE/, ['--set', 'indent', binary, 'x']);
    await fails(2, /redact has a wrong pattern, "\(": unterminated group/, [
      '--set',
      'redact=(',
      binary,
      'x',
    ]);
    await fails(2, /formatters has a wrong template/, [
      '--set',
      'formatters={"T":"{"}',
      binary,
      'x',
    ]);
    await fails(2, /--break takes FILE:LINE/, ['--break', 'main.go', binary, 'x']);
  });

  it('exits with 1 and names the cause of a failure', async () => {
    await fails(1, /Cannot read greeting\.: expected selector/, [binary, 'greeting.']);
    await fails(1, /broken does not build:\n[^]*undefined: undefinedFunction/, ['broken', 'x']);
    await fails(1, /fill is not a main package/, ['fill', 'x']);
    await fails(1, /nowhere does not exist/, ['nowhere', 'x']);
    await fails(1, /Cannot run go\.mod: .*not an executable/, ['go.mod', 'x']);
    await fails(1, /exited with status 15 without reaching a breakpoint/, [binary, 'x'], {
      END: '',
    });
    await fails(1, /Cannot stop at exits\/main\.go:1: /, [
      '--break',
      'exits/main.go:1',
      binary,
      'x',
    ]);
    await fails(1, /Delve was not found at no-dlv/, ['--dlv', 'no-dlv', binary, 'x']);
    await fails(1, /Delve was not found on PATH.*go install/, [binary, 'x'], {
      PATH: scratch,
      GOPATH: scratch,
      GOBIN: '',
    });
  });

  it("finds Delve in Go's bin folder", async () => {
    const { stdout } = await spew([binary, 'greeting'], {
      PATH: scratch,
      GOBIN: path.dirname(delve()),
    });
    assert.equal(stdout, GREETING);
  });

  it('cleans up when it is interrupted', async () => {
    const { status } = await spew(
      ['exits', 'x'],
      { END: 'never' },
      { onOutput: (child) => child.kill('SIGINT') },
    );
    assert.equal(status, 130);
  });
});
