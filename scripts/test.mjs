// npm test [-- SUITE | SUITE/FILE ...], as in `npm test -- unit/diff conformance`.

import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { ROOT, run, script } from './lib/shell.mjs';
import {
  chromium,
  codeServer,
  debugpy,
  delve,
  delveFor386,
  ensurePackages,
  goWithBucketMaps,
  middleDelve,
  nextGo,
  oldDelve,
} from './lib/tools.mjs';
import { build } from './lib/vsix.mjs';

/** What each suite needs. The tools are installed first, as test files run side by side. */
const SUITES = {
  unit: [],
  conformance: [delve, goWithBucketMaps, debugpy],
  compatibility: [delve, goWithBucketMaps, oldDelve, middleDelve, nextGo],
  package: [delve],
  editor: [delve, codeServer, chromium],
  narrow: [delveFor386],
};
/** `narrow` needs a Linux that runs 32-bit programs. */
const USUAL = Object.keys(SUITES).filter((name) => name !== 'narrow');
const FILE_LIMIT_MS = 10 * 60_000;

/** Finds the test files that an argument names: a whole suite, or one file with or without its path. */
function filesOf(argument) {
  const [suite, name] = argument
    .replaceAll('\\', '/')
    .replace(/^(\.\/)?test\//, '')
    .split('/');
  if (!Object.hasOwn(SUITES, suite))
    throw new Error(`There is no suite "${suite}": choose from ${Object.keys(SUITES).join(', ')}.`);
  const all = readdirSync(path.join(ROOT, 'test', suite)).filter((file) =>
    file.endsWith('.test.ts'),
  );
  const files = all.filter((file) => !name || file === name || file === `${name}.test.ts`);
  if (files.length === 0)
    throw new Error(`The suite ${suite} has no file "${name}": choose from ${all.join(', ')}.`);
  return files.map((file) => ({ suite, file: path.join('test', suite, file) }));
}

function runFiles(tests, atOnce) {
  const flags = [
    '--test-reporter=spec',
    `--test-timeout=${FILE_LIMIT_MS}`,
    `--test-concurrency=${atOnce}`,
  ];
  const files = tests.map(({ file }) => file);
  if (files.length > 0) run(process.execPath, ['--import', 'tsx', '--test', ...flags, ...files]);
}

await script(() => {
  const tests = (process.argv.length > 2 ? process.argv.slice(2) : USUAL).flatMap(filesOf);
  ensurePackages();
  for (const install of new Set(tests.flatMap(({ suite }) => SUITES[suite]))) install();
  if (tests.some(({ suite }) => suite !== 'unit')) build();
  runFiles(
    tests.filter(({ suite }) => suite !== 'editor'),
    Math.min(4, availableParallelism()),
  );
  // Clicks go astray in a VS Code that is short of processor time.
  runFiles(
    tests.filter(({ suite }) => suite === 'editor'),
    1,
  );
});
