// npm test [-- SUITE...], where a suite is unit, conformance or editor.

import { readdirSync } from 'node:fs';
import path from 'node:path';
import { ROOT, run, script } from './lib/shell.mjs';
import { chromium, codeServer, delve, ensurePackages, goWithBucketMaps } from './lib/tools.mjs';
import { build } from './lib/vsix.mjs';

/** What each suite needs. The tools are installed first, as test files run side by side. */
const SUITES = {
  unit: [],
  conformance: [delve, goWithBucketMaps],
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
  for (const install of names.flatMap((name) => SUITES[name])) install();
  build();
  const files = names.flatMap((name) =>
    readdirSync(path.join(ROOT, 'test', name))
      .filter((file) => file.endsWith('.test.ts'))
      .map((file) => path.join('test', name, file)),
  );
  run(process.execPath, [
    '--import',
    'tsx',
    '--test',
    '--test-reporter=spec',
    `--test-timeout=${FILE_LIMIT_MS}`,
    ...files,
  ]);
});
