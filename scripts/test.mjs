// npm test [-- --strict | --name PATTERN | SUITE | SUITE/FILE ...], as in `npm test -- unit/diff conformance`.

import { rmSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { installToolsOf } from './lib/installing.mjs';
import { obstacleToPlatforms } from './lib/platform-tools.mjs';
import { runTests } from './lib/running.mjs';
import { CACHE, script } from './lib/shell.mjs';
import { filesOf, SUITES } from './lib/suites.mjs';
import { ensurePackages } from './lib/tools.mjs';
import { build } from './lib/vsix.mjs';

/** `narrow` needs a Linux that runs 32-bit programs. */
const USUAL = SUITES.filter((name) => name !== 'narrow');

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

await script(async () => {
  const { values, positionals } = parseArgs({
    options: { strict: { type: 'boolean' }, name: { type: 'string' } },
    allowPositionals: true,
  });
  const files = filesOf(positionals.length > 0 ? positionals : usualSuites(values.strict));
  const suites = [...new Set(files.map(({ suite }) => suite))];
  ensurePackages();
  await installToolsOf(suites);
  if (suites.some((suite) => suite !== 'unit')) build();
  // The first editor packages each extension into this folder, and the others install it from there.
  process.env.SPEW_PACKAGES = path.join(CACHE, 'profiles', 'packages');
  // The Go programs that several files debug are built into this one.
  process.env.SPEW_BUILDS = path.join(CACHE, 'work', 'shared');
  for (const folder of [process.env.SPEW_PACKAGES, process.env.SPEW_BUILDS])
    rmSync(folder, { recursive: true, force: true });
  if (!(await runTests(files, values.name))) process.exitCode = 1;
});
