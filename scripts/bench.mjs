// npm run bench. The tests' loader adds work to every function, so this is bundled as the product is.

import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { ROOT, script } from './lib/shell.mjs';
import { delve, ensurePackages } from './lib/tools.mjs';

await script(async () => {
  ensurePackages();
  delve();
  const { build } = await import('esbuild');
  // Two folders down, as scripts/lib is, which finds the root from its own place.
  const outfile = path.join(ROOT, '.cache', 'bench', 'main.mjs');
  const entryPoints = [path.join(ROOT, 'test', 'bench', 'main.ts')];
  const banner = {
    js: `const require = (await import('node:module')).createRequire(import.meta.url);`,
  };
  await build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm', banner });
  const flags = ['--expose-gc', ...process.argv.slice(2)];
  process.exitCode =
    spawnSync(process.execPath, [...flags, outfile], { stdio: 'inherit' }).status ?? 1;
});
