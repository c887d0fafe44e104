import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { RESOLUTION } from './scripts/lib/bundling.mjs';
import { thirdPartyNotices } from './scripts/lib/notices.mjs';
import { ROOT } from './scripts/lib/shell.mjs';

const isDebug = process.argv.includes('--debug');
const shared = {
  bundle: true,
  minify: !isDebug,
  sourcemap: isDebug,
  metafile: true,
  logLevel: 'warning',
  absWorkingDir: ROOT,
};
const forNode = {
  ...shared,
  ...RESOLUTION,
  target: 'node20',
  // The log's stacks are of no use without the names of functions.
  minify: false,
  minifyWhitespace: !isDebug,
  minifySyntax: !isDebug,
};

rmSync(new URL('dist', import.meta.url), { recursive: true, force: true });
const results = await Promise.all([
  build({
    ...forNode,
    entryPoints: ['src/extension/extension.ts'],
    outfile: 'dist/extension.js',
    external: ['vscode'],
  }),
  build({
    ...shared,
    entryPoints: {
      webview: 'src/webview/main.ts',
      panel: 'media/panel.css',
      table: 'src/webview/table/main.ts',
      graph: 'src/webview/graph/main.ts',
      picture: 'src/webview/picture/main.ts',
    },
    outdir: 'dist',
    target: 'es2022',
    loader: { '.ttf': 'file' },
    assetNames: '[name]',
  }),
  build({
    ...forNode,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/cli.js',
    banner: { js: '#!/usr/bin/env node' },
  }),
  build({ ...forNode, entryPoints: ['src/cli/sweep.ts'], outfile: 'dist/sweep.js' }),
]);
// The parser of Go is WebAssembly, which is loaded when it is first needed.
const WASM = ['web-tree-sitter', 'tree-sitter-go'].map(
  (name) => `node_modules/${name}/${name}.wasm`,
);
for (const file of WASM)
  copyFileSync(
    new URL(file, import.meta.url),
    new URL(`dist/${file.split('/').at(-1)}`, import.meta.url),
  );
const bundled = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync(
  new URL('dist/THIRD-PARTY-NOTICES.txt', import.meta.url),
  thirdPartyNotices([...bundled, ...WASM]),
);
