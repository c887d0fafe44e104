// Tests run as bundles, as the product does. A loader would take seconds to start in each process,
// and would slow every call from one module to another.

import path from 'node:path';
import { CACHE, ROOT } from './shell.mjs';

/** This is two folders down, as scripts/lib is, which finds the root from its own place. */
const FOLDER = path.join(CACHE, 'bundles');
const PREAMBLE = `'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;`;

/** Takes TypeScript files under `test`, and gives the bundle of each. Packages stay outside. */
export async function bundled(files) {
  const { build } = await import('esbuild');
  const names = files.map((file) => path.relative('test', file).replace(/\W/g, '-'));
  await build({
    absWorkingDir: ROOT,
    entryPoints: files.map((file, index) => ({ in: file, out: names[index] })),
    outdir: FOLDER,
    bundle: true,
    platform: 'node',
    packages: 'external',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: PREAMBLE },
    sourcemap: true,
    sourcesContent: false,
    logLevel: 'silent',
  });
  return names.map((name) => path.join(FOLDER, `${name}.js`));
}
