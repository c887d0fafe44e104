// Runs test files side by side, each in a process of its own, and reports each as it ends.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { availableParallelism, getPriority, setPriority } from 'node:os';
import { ROOT } from './shell.mjs';
import { bundled } from './test-bundles.mjs';

const FILE_LIMIT_MS = 10 * 60_000;
const MOST_AT_ONCE = 4;
/** Clicks go astray in a VS Code that is short of processor time, so other files give way to it. */
const NICENESS_BESIDE_EDITOR = 5;
const COUNTED = ['tests', 'pass', 'fail', 'cancelled', 'skipped', 'todo'];

/** Runs a file to its end. Its output goes to `output`, and it gives its status and seconds. */
async function runFile({ bundle }, { flags, output, niceness = 0 }) {
  const start = performance.now();
  const child = spawn(process.execPath, [...flags, bundle], {
    cwd: ROOT,
    stdio: ['ignore', output, output],
    timeout: FILE_LIMIT_MS,
  });
  if (niceness) setPriority(child.pid, Math.max(niceness, getPriority()));
  const [status, signal] = await once(child, 'exit');
  const end = child.killed ? 'timed out' : status === 0 ? 'passed' : `failed (${signal ?? status})`;
  return { hasPassed: status === 0, end, seconds: Math.round((performance.now() - start) / 1000) };
}

/** A file takes the output, as a process that a test leaves behind would hold a pipe open. */
async function runLogged(test, options) {
  const log = `${test.bundle}.log`;
  const output = openSync(log, 'w');
  const result = await runFile(test, { ...options, output }).finally(() => closeSync(output));
  const [body, summary = ''] = readFileSync(log, 'utf8').split(/^(?=ℹ tests \d+$)/m);
  const title = `${test.file} ${result.end} in ${result.seconds} s`;
  console.log(`${body}ℹ ${title}\n`);
  return { ...result, title, summary };
}

function printSummary(results) {
  for (const name of COUNTED) {
    const line = new RegExp(`^ℹ ${name} (\\d+)$`, 'm');
    const counts = results.map(({ summary }) => Number(line.exec(summary)?.[1] ?? 0));
    console.log(`ℹ ${name} ${counts.reduce((sum, count) => sum + count)}`);
  }
  for (const { title, summary } of results.filter(({ hasPassed }) => !hasPassed))
    console.log(`\n✖ ${title}\n${summary.split('✖ failing tests:')[1] ?? ''}`);
}

/** One worker takes the editor's files first, so only one VS Code runs at a time. */
async function runSideBySide(tests, flags) {
  const [editors, others] = [true, false].map((isEditor) =>
    tests.filter(({ suite }) => (suite === 'editor') === isEditor),
  );
  const results = [];
  const niceness = editors.length > 0 ? NICENESS_BESIDE_EDITOR : 0;
  async function work(_, index) {
    while (index === 0 && editors.length > 0)
      results.push(await runLogged(editors.shift(), { flags }));
    while (others.length > 0) results.push(await runLogged(others.shift(), { flags, niceness }));
  }
  await Promise.all(Array.from({ length: Math.min(MOST_AT_ONCE, availableParallelism()) }, work));
  printSummary(results);
  return results.every(({ hasPassed }) => hasPassed);
}

/** Tells whether all have passed. With a `pattern`, only the tests whose names match it run. */
export async function runTests(files, pattern) {
  const bundles = await bundled(files.map(({ file }) => file));
  const tests = files.map((each, index) => ({ ...each, bundle: bundles[index] }));
  const flags = ['--enable-source-maps', '--test-reporter=spec'];
  if (pattern) flags.push(`--test-name-pattern=${pattern}`);
  if (tests.length > 1) return runSideBySide(tests, flags);
  const { hasPassed, end } = await runFile(tests[0], { flags, output: 'inherit' });
  if (!hasPassed) console.log(`✖ ${tests[0].file} ${end}`);
  return hasPassed;
}
