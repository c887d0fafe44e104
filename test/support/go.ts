import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, linkSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CACHE, EXE, ROOT } from '../../scripts/lib/shell.mjs';
import { QUICK_GO } from '../../scripts/lib/tools.mjs';

export const GO_PROGRAMS = path.join(ROOT, 'test', 'go');
/** Delve builds with these flags. Tests keep to them, so that the standard library is compiled once. */
export const DEBUG = ['-gcflags=all=-N -l'];

export function go(args, cwd, { go = 'go', env = {} } = {}) {
  const options = { cwd, env: { ...process.env, ...QUICK_GO, ...env }, maxBuffer: 1 << 28 };
  return execFileSync(go, args, { ...options, encoding: 'utf8', stdio: 'pipe' });
}

function copy(source, files, folder) {
  rmSync(folder, { recursive: true, force: true });
  cpSync(source, folder, { recursive: true });
  for (const [file, text] of Object.entries(files)) writeFileSync(path.join(folder, file), text);
  return folder;
}

/** A copy of the Go programs with more files in it. Its path is fixed, for Go's build cache. */
export function workspace(name, files = {}, source = GO_PROGRAMS) {
  return copy(source, files, path.join(CACHE, 'work', name));
}

/** Builds a package as Delve would, and gives the binary. */
export function build(folder, name, { flags = DEBUG, toolchain = {} } = {}) {
  const binary = path.join(folder, `${path.basename(path.join(folder, name))}.bin${EXE}`);
  go(['build', ...flags, '-o', binary, `./${name}`], folder, toolchain);
  return binary;
}

/**
 * Builds a package as `build` does, but once for all the files of a run of `npm test`. A binary names
 * its source by path, so they share that too, and none may change it.
 */
export function sharedBuild(name, files = {}, source = GO_PROGRAMS) {
  const hash = createHash('sha256').update(JSON.stringify([name, files, source]));
  const folder = path.join(process.env.SPEW_BUILDS, hash.digest('hex').slice(0, 12));
  // Two files may come here at once. Each then does the work under a name of its own, and the first to end wins.
  const publish = (place, make) => {
    try {
      if (!existsSync(place)) make(`${place}.${process.pid}`);
    } catch (error) {
      if (!existsSync(place)) throw error;
    }
  };
  publish(folder, (draft) => renameSync(copy(source, files, draft), folder));
  const shared = path.join(folder, 'shared.bin');
  publish(shared, (draft) => {
    go(['build', '-buildvcs=false', ...DEBUG, '-o', draft, `./${name}`], folder);
    linkSync(draft, shared);
  });
  // Tests put their own files beside a binary, under its name.
  const binary = path.join(folder, `${process.pid}.bin${EXE}`);
  if (!existsSync(binary)) linkSync(shared, binary);
  return binary;
}
