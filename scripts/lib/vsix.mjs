import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { ROOT, run } from './shell.mjs';

export function build(flags = []) {
  run(process.execPath, ['esbuild.mjs', ...flags]);
}

/** Packages the extension in a folder. Everything is bundled, so it has no dependencies. */
export function pack(folder, file) {
  mkdirSync(path.dirname(file), { recursive: true });
  const vsce = path.join(ROOT, 'node_modules/@vscode/vsce/vsce');
  const flags = [
    '--no-dependencies',
    '--allow-missing-repository',
    '--no-rewrite-relative-links',
    '--skip-license',
  ];
  run(process.execPath, [vsce, 'package', ...flags, '--out', file], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  return file;
}
