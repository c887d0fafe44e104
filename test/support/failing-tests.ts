// The tests in `test/failing`, each of which fails in its own way, and what the command line says of them.

import assert from 'node:assert/strict';
import path from 'node:path';
import { EXE, ROOT } from '../../scripts/lib/shell.mjs';
import { commandIn } from './cli';
import { DEBUG, go, workspace } from './go';
import { lineOf } from './source';

export function failingTests(name, toolchain = {}, flags = []) {
  const folder = workspace(name, {}, path.join(ROOT, 'test', 'failing'));
  const built = (target) => {
    const binary = path.join(folder, `${path.basename(path.join(folder, target))}.test${EXE}`);
    go(['test', '-c', '-vet=off', ...DEBUG, '-o', binary, target], folder, toolchain);
    return binary;
  };
  const command = commandIn(folder);
  let binary;
  const line = (word, file = 'failing_test.go') =>
    `${path.basename(file)}:${lineOf(path.join(folder, file), `// ${word}`)}`;
  const run = (test, ...rest) => {
    const only = test.startsWith('Benchmark')
      ? ['--arg=-test.run=^$', `--arg=-test.bench=${test}`]
      : [`--arg=-test.run=^(${test})$`];
    const style = ['--style', 'v'];
    return command.spew(['--test', ...flags, ...style, ...only, (binary ??= built('.')), ...rest]);
  };

  /** An old Delve puts the whole import path before a function's name. */
  async function runAndName(test, expression) {
    const result = await run(test, expression);
    return { ...result, stderr: result.stderr.replace('example.com/', '') };
  }

  /** `name` is the whole name of the test that fails, and `log` its message. */
  async function assertFails(name, log, expression, stdout) {
    const [test] = name.split('/');
    const result = await runAndName(test, expression);
    const lead = `spew: ${name} failed at ${line(test)}${log ? `:\n    ${line(test)}: ${log}` : '.'}\n`;
    assert.ok(result.stderr.includes(`${lead}spew: reading in failing.${test}`), result.stderr);
    assert.deepEqual([result.stdout, result.status], [stdout, 1]);
  }

  async function assertPanics() {
    const { stdout, stderr, status } = await runAndName('TestPanic', 'at');
    const cause = `index out of range [9] with length 0", at ${line('priceAt')}).\nspew: reading in failing.priceAt`;
    assert.ok(stderr.includes(cause), stderr);
    assert.deepEqual([stdout, status], ['9\n', 1]);
  }

  /** These cases take all that Spew knows of the internals of package testing and of the runtime. */
  async function assertInternals() {
    await assertFails('TestTable/double#01', 'double(2) = 5', 'tt.n', '2\ngot: 4 != 5\n');
    await assertFails('FuzzDouble/seed#1', 'got 5, want 4', 'n', '2\ngot: 4 != 5\n');
    await assertPanics();
  }

  return { ...command, folder, built, line, run, assertFails, assertInternals };
}
