// npm run bench [-- core|growth|methods|clicks|hits|editor] [NODE FLAGS]
// The tests' loader adds work to every function, so this is bundled as the product is.

import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { RESOLUTION } from './lib/bundling.mjs';
import { ROOT, script } from './lib/shell.mjs';
import { delve, ensurePackages } from './lib/tools.mjs';
import { build as buildProduct } from './lib/vsix.mjs';

const REQUIRE = `const require = (await import('node:module')).createRequire(import.meta.url);
const __filename = (await import('node:url')).fileURLToPath(import.meta.url);
const __dirname = (await import('node:path')).dirname(__filename);`;

await script(async () => {
  ensurePackages();
  delve();
  buildProduct();
  const { build } = await import('esbuild');
  // Two folders down, as scripts/lib is, which finds the root from its own place.
  const outfile = path.join(ROOT, '.cache', 'bench', 'main.mjs');
  const entryPoints = [path.join(ROOT, 'test', 'bench', 'main.ts')];
  await build({
    ...RESOLUTION,
    entryPoints,
    outfile,
    bundle: true,
    format: 'esm',
    external: ['playwright-core'],
    banner: { js: REQUIRE },
  });
  const args = process.argv.slice(2);
  const [flags, parts] = [true, false].map((isFlag) =>
    args.filter((arg) => arg.startsWith('-') === isFlag),
  );
  process.exitCode =
    spawnSync(process.execPath, [...flags, outfile, ...parts], { stdio: 'inherit' }).status ?? 1;
});
