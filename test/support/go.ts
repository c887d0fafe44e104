import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CACHE, EXE, ROOT } from '../../scripts/lib/shell.mjs';
import { QUICK_GO } from '../../scripts/lib/tools.mjs';

export const GO_PROGRAMS = path.join(ROOT, 'test', 'go');

export function go(args, cwd, { go = 'go', env = {} } = {}) {
  const options = { cwd, env: { ...process.env, ...QUICK_GO, ...env }, maxBuffer: 1 << 28 };
  return execFileSync(go, args, { ...options, encoding: 'utf8', stdio: 'pipe' });
}

/** A copy of the Go programs with more files in it. Its path is fixed, for Go's build cache. */
export function workspace(name, files = {}) {
  const folder = path.join(CACHE, 'work', name);
  rmSync(folder, { recursive: true, force: true });
  cpSync(GO_PROGRAMS, folder, { recursive: true });
  for (const [file, text] of Object.entries(files)) writeFileSync(path.join(folder, file), text);
  return folder;
}

/** Builds a package as Delve would, and gives the binary. */
export function build(folder, name, { flags = ['-gcflags=all=-N -l'], toolchain = {} } = {}) {
  const binary = path.join(folder, `${path.basename(path.join(folder, name))}.bin${EXE}`);
  go(['build', ...flags, '-o', binary, `./${name}`], folder, toolchain);
  return binary;
}
