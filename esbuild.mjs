import { rmSync } from 'node:fs';
import { build } from 'esbuild';
import { ROOT } from './scripts/lib/shell.mjs';

const shared = { bundle: true, minify: true, logLevel: 'warning', absWorkingDir: ROOT };
const forNode = { ...shared, platform: 'node', target: 'node20' };

rmSync(new URL('dist', import.meta.url), { recursive: true, force: true });
await Promise.all([
  build({
    ...forNode,
    entryPoints: ['src/extension/extension.ts'],
    outfile: 'dist/extension.js',
    external: ['vscode'],
  }),
  build({
    ...shared,
    entryPoints: { webview: 'src/webview/main.ts', panel: 'media/panel.css' },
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
]);
