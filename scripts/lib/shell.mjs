import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CACHE = path.join(ROOT, '.cache');
export const EXE = process.platform === 'win32' ? '.exe' : '';

/** Runs a command to its end, showing its output, and throws if it fails. */
export function run(command, args, options = {}) {
  const { status, error, stderr } = spawnSync(command, args, {
    cwd: ROOT,
    stdio: 'inherit',
    ...options,
  });
  if (error?.code === 'ENOENT') throw new Error(`${command} was not found on PATH.`);
  if (status !== 0)
    throw new Error(`"${[command, ...args].join(' ')}" failed.\n${stderr ?? ''}`.trim());
}

export function npm(args, options = {}) {
  // On Windows npm is a batch file, which only a shell can run.
  run('npm', args, { shell: process.platform === 'win32', ...options });
}

export function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
}

export function withOnPath(folder, env = process.env) {
  const name = Object.keys(env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
  return { ...env, [name]: folder + path.delimiter + (env[name] ?? '') };
}

/** Fills a folder of the cache once for each version. A failed install is started afresh. */
export function cached(name, version, install) {
  const folder = path.join(CACHE, name);
  const stamp = path.join(folder, 'installed');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === version) return folder;
  console.error(`Installing ${name} ${version.slice(0, 24)}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  install(folder);
  writeFileSync(stamp, version);
  return folder;
}

/** Runs a script's body, and reports a failure in one line. */
export async function script(body) {
  try {
    await body();
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
