// npm test [-- SUITE...]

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
  nextGo,
  oldDelve,
} from './lib/tools.mjs';
import { build } from './lib/vsix.mjs';

/** What each suite needs. The tools are installed first, as test files run side by side. */
const SUITES = {
  unit: [],
  conformance: [delve, goWithBucketMaps, debugpy],
  compatibility: [delve, goWithBucketMaps, oldDelve, nextGo],
  package: [delve],
  editor: [delve, codeServer, chromium],
  narrow: [delveFor386],
};
/** `narrow` needs a Linux that runs 32-bit programs. */
const USUAL = Object.keys(SUITES).filter((name) => name !== 'narrow');
const FILE_LIMIT_MS = 10 * 60_000;

function runSuites(names, atOnce) {
  const files = names.flatMap((name) =>
    readdirSync(path.join(ROOT, 'test', name))
      .filter((file) => file.endsWith('.test.ts'))
      .map((file) => path.join('test', name, file)),
  );
  const flags = [
    '--test-reporter=spec',
    `--test-timeout=${FILE_LIMIT_MS}`,
    `--test-concurrency=${atOnce}`,
  ];
  if (files.length > 0) run(process.execPath, ['--import', 'tsx', '--test', ...flags, ...files]);
}

await script(() => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : USUAL;
  const unknown = names.find((name) => !Object.hasOwn(SUITES, name));
  if (unknown)
    throw new Error(
      `There is no suite "${unknown}": choose from ${Object.keys(SUITES).join(', ')}.`,
    );
  ensurePackages();
  for (const install of new Set(names.flatMap((name) => SUITES[name]))) install();
  build();
  runSuites(
    names.filter((name) => name !== 'editor'),
    Math.min(4, availableParallelism()),
  );
  // Clicks go astray in a VS Code that is short of processor time.
  runSuites(
    names.filter((name) => name === 'editor'),
    1,
  );
});
