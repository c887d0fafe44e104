import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { ROOT, run } from './shell.mjs';

const NEVER_PACKED = ['.cache', '.git', 'node_modules', 'src', 'test'];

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
  // vsce lists every file below the folder before it leaves any out, which takes long in the caches.
  const cwd = mkdtempSync(path.join(tmpdir(), 'spew-vsix-'));
  try {
    for (const name of readdirSync(folder).filter((each) => !NEVER_PACKED.includes(each)))
      cpSync(path.join(folder, name), path.join(cwd, name), { recursive: true });
    run(process.execPath, [vsce, 'package', ...flags, '--out', file], {
      cwd,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
  return file;
}
