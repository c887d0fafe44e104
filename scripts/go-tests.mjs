// npm run go-tests [-- PART OF A NAME...]

import { spawnSync } from 'node:child_process';
import { script } from './lib/shell.mjs';
import { bundled } from './lib/test-bundles.mjs';
import { ensurePackages } from './lib/tools.mjs';

await script(async () => {
  ensurePackages();
  const [main] = await bundled(['test/go-tests/main.ts']);
  const args = [main, ...process.argv.slice(2)];
  process.exitCode = spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 1;
});
