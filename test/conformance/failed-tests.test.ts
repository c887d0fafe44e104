// The command line and the agents' server, at a test that fails.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { connectAgent } from '../support/agent';
import { failingTests } from '../support/failing-tests';

const { spew, scratch, folder, built, line, run, assertFails, assertInternals } =
  failingTests('failed-tests');

describe('--test', () => {
  it('stops at the first failure, with the log, the locals but t, and the differences', async () => {
    const at = line('TestError');
    const { stdout, stderr, status } = await spew(['--test', '--style', 'brief', '.']);
    assert.equal(
      stderr.replace(/^ {4}failing_test.go:\d+: a note\n/m, '    NOTE\n'),
      `spew: TestError failed at ${at}:\n    NOTE\n    ${at}: the order is wrong\n` +
        `spew: reading in failing.TestError, at ${at}\nspew: comparing want (left) with got (right):\n`,
    );
    assert.equal(
      stdout,
      'locals{got: {ID: 1, Prices: [3, 4]}, want: {ID: 1, Prices: [3, 5]}}\ngot.Prices[1]: 5 != 4\n',
    );
    assert.equal(status, 1);
  });

  it('finds the frame in a parallel subtest, at a fuzz seed and at a panic', assertInternals);

  it('finds it above helpers, in a benchmark and in another goroutine', async () => {
    for (const test of ['TestHelper', 'BenchmarkDouble'])
      await assertFails(test, 'got 5, want 4', 'n', '2\ngot: 4 != 5\n');
    await assertFails('TestGoroutine', '8', 'n', '8\n');
    await assertFails('TestFail', '', 'n', '7\n');
  });

  it('knows other names for got and want, and pairs only values of one type', async () => {
    await assertFails('TestOtherNames', 'wrong', 'test.n', '2\nresult: 4 != 5\n');
    const { stdout, stderr } = await run('TestPairs', 'isRight');
    assert.equal(stdout, 'false\ngotID: 2 != 1\n');
    assert.match(stderr, /expectedName and actualName are equal\./);
    assert.doesNotMatch(stderr, /gotErr/);
  });

  it('keeps the comparison apart for a program that reads the output', async () => {
    const records = (await run('TestError', '--ndjson', 'got.ID')).stdout.trim().split('\n');
    assert.deepEqual(
      records.map((text) => JSON.parse(text)).map((it) => [it.text, it.failure, it.comparison]),
      [
        ['1', 'test', undefined],
        ['got.Prices[1]: 5 != 4', 'test', true],
      ],
    );
    const json = await run('TestError', '--style', 'json', 'got.Prices');
    assert.deepEqual(JSON.parse(json.stdout), [3, 4]);
    assert.match(json.stderr, /got\.Prices\[1\]: 5 != 4/);
    const own = await run('TestError', '--diff', 'paths', 'got', 'want');
    assert.equal(own.stdout, 'want.Prices[1]: 4 != 5\n');
  });

  it("gives away no secret, in a message or in a helper's argument", async () => {
    for (const test of ['TestSecret', 'TestSecretInHelper']) {
      const { stdout, stderr } = await run(test, '--set', 'redact=password');
      assert.match(stderr, /Its message is left out/);
      assert.match(stdout, /ann/);
      assert.doesNotMatch(stdout + stderr, /hunter/);
    }
  });

  it('leaves the stop to --break and to runtime.Breakpoint()', async () => {
    const atLine = await run('TestError|TestFail', '--break', line('TestFail'), 'n');
    assert.deepEqual([atLine.stdout, atLine.status], ['7\n', 0]);
    const stopping = ['--test', '--style', 'v', built('./stopping'), 'n'];
    const called = await spew(stopping);
    assert.deepEqual([called.stdout, called.status], ['3\n', 0]);
    const unreached = await spew(['--arg=-test.run=Fails', ...stopping]);
    assert.match(unreached.stderr, /Take that call out to stop at a failed test/);
  });

  it('does not stop where a test fails a T of its own making', async () => {
    const { stderr, status } = await run('TestPasses');
    assert.match(stderr, /exited with status 0 without reaching a breakpoint or a call such as/);
    assert.equal(status, 1);
  });
});

describe('spew_run with test', () => {
  const started = async (t, target, tests) => {
    const agent = await connectAgent(folder, { TMPDIR: scratch });
    t.after(() => agent.client.close());
    const args = [`-test.run=${tests}`];
    return [agent, await agent.call('run', { target: built(target), test: true, args })];
  };

  it("stops at each of testify's failures once, in the test's frame", async (t) => {
    const [agent, first] = await started(t, './testify', '.');
    const at = line('TestRequire', 'testify/testify_test.go');
    assert.ok(first.includes(`failed test, at ${at}. Its frames:\n0: testify.TestRequire`), first);
    assert.match(first, /TestRequire failed at .*Not equal.*\nactual\S*\[1\]: "c" != "b"$/s);
    assert.equal(await agent.show('text'), '"a,b"');
    assert.equal(await agent.show('@2'), '[]string ["a", "b"]');
    assert.match(await agent.call('continue'), /TestAssert failed at .*\ngot: 2 != 1$/s);
    assert.match(await agent.call('continue'), /^The program exited with status 1/);
  });

  it('masks secrets, and leaves the stop to a line that is given later', async (t) => {
    const [agent, first] = await started(t, '.', 'TestSecret|Fuzz');
    assert.match(first, /got\.User: "bob" != "ann"/);
    assert.doesNotMatch(first, /hunter/);
    const next = await agent.call('continue', { line: line('FuzzDouble') });
    assert.match(next, /is stopped\. Its frames:\n0: failing\.FuzzDouble/);
  });
});
