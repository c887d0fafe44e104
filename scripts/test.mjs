// npm test [-- --strict | --name PATTERN | SUITE | SUITE/FILE ...], as in `npm test -- unit/diff conformance`.

import { readdirSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { installSideBySide } from './lib/installing.mjs';
import { obstacleToPlatforms, PLATFORM_TOOLS } from './lib/platform-tools.mjs';
import { CACHE, ROOT, run, script } from './lib/shell.mjs';
import { bundled } from './lib/test-bundles.mjs';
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
  conformance: [delve, goWithBucketMaps, oldDelve, debugpy],
  compatibility: [delve, goWithBucketMaps, oldDelve, middleDelve, nextGo],
  package: [delve],
  editor: [delve, codeServer, chromium],
  platforms: PLATFORM_TOOLS,
  narrow: [delveFor386],
};
/** `narrow` needs a Linux that runs 32-bit programs. */
const USUAL = Object.keys(SUITES).filter((name) => name !== 'narrow');
const FILE_LIMIT_MS = 10 * 60_000;

/** Gives the usual suites that this system can run. With `--strict`, it has to run them all. */
function usualSuites(isStrict) {
  const obstacle = obstacleToPlatforms();
  if (!obstacle) return USUAL;
  if (isStrict) throw new Error(`The platforms suite cannot run here: ${obstacle}.`);
  const notice = () => console.error(`The platforms suite is left out: ${obstacle}.`);
  // The tests print a great deal, so the notice comes after them too.
  notice();
  process.on('exit', notice);
  return USUAL.filter((name) => name !== 'platforms');
}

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

async function runFiles(tests, atOnce, pattern) {
  if (tests.length === 0) return;
  const flags = [
    '--enable-source-maps',
    ...(pattern ? [`--test-name-pattern=${pattern}`] : []),
    '--test-reporter=spec',
    `--test-timeout=${FILE_LIMIT_MS}`,
    `--test-concurrency=${atOnce}`,
  ];
  const files = await bundled(tests.map(({ file }) => file));
  run(process.execPath, ['--test', ...flags, ...files]);
}

await script(async () => {
  const { values, positionals } = parseArgs({
    options: { strict: { type: 'boolean' }, name: { type: 'string' } },
    allowPositionals: true,
  });
  const tests = (positionals.length > 0 ? positionals : usualSuites(values.strict)).flatMap(
    filesOf,
  );
  ensurePackages();
  await installSideBySide(tests.flatMap(({ suite }) => SUITES[suite]));
  if (tests.some(({ suite }) => suite !== 'unit')) build();
  // The first editor packages each extension into this folder, and the others install it from there.
  process.env.SPEW_PACKAGES = path.join(CACHE, 'profiles', 'packages');
  rmSync(process.env.SPEW_PACKAGES, { recursive: true, force: true });
  await runFiles(
    tests.filter(({ suite }) => suite !== 'editor'),
    Math.min(4, availableParallelism()),
    values.name,
  );
  // Clicks go astray in a VS Code that is short of processor time.
  await runFiles(
    tests.filter(({ suite }) => suite === 'editor'),
    1,
    values.name,
  );
});
