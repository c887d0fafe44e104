// npm test [-- SUITE...], where a suite is unit, conformance, compatibility, package or editor.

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
  compatibility: [delve, goWithBucketMaps, oldDelve, nextGo, delveFor386],
  package: [delve],
  editor: [delve, codeServer, chromium],
};
const FILE_LIMIT_MS = 10 * 60_000;

await script(() => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
  const unknown = names.find((name) => !Object.hasOwn(SUITES, name));
  if (unknown)
    throw new Error(
      `There is no suite "${unknown}": choose from ${Object.keys(SUITES).join(', ')}.`,
    );
  ensurePackages();
  for (const install of new Set(names.flatMap((name) => SUITES[name]))) install();
  build();
  for (const name of names) {
    const files = readdirSync(path.join(ROOT, 'test', name)).filter((file) =>
      file.endsWith('.test.ts'),
    );
    // Clicks go astray in a VS Code that is short of processor time.
    const atOnce = name === 'editor' ? 1 : Math.min(4, availableParallelism());
    run(process.execPath, [
      '--import',
      'tsx',
      '--test',
      '--test-reporter=spec',
      `--test-timeout=${FILE_LIMIT_MS}`,
      `--test-concurrency=${atOnce}`,
      ...files.map((file) => path.join('test', name, file)),
    ]);
  }
});
