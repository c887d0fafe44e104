// Finds Go's own folders as the go command would, without running it.

import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { readIfThereNow } from './package-source';

/** Gives a setting from the environment, and from the file that `go env -w` writes. */
function goSetting(name: string): string[] {
  const { env, platform } = process;
  const config =
    platform === 'win32'
      ? env.APPDATA
      : platform === 'darwin'
        ? path.join(homedir(), 'Library/Application Support')
        : env.XDG_CONFIG_HOME;
  const saved =
    readIfThereNow(
      env.GOENV ?? path.join(config ?? path.join(homedir(), '.config'), 'go', 'env'),
    ) ?? '';
  return [env[name], new RegExp(`^${name}=(.*)`, 'm').exec(saved)?.[1]]
    .flatMap((list) => list?.split(path.delimiter) ?? [])
    .filter(Boolean);
}

export function moduleCaches(): string[] {
  const roots = [...goSetting('GOPATH'), path.join(homedir(), 'go')];
  return [...goSetting('GOMODCACHE'), ...roots.map((root) => path.join(root, 'pkg', 'mod'))];
}

/** Finds the `src` folder of exactly this release of Go. `recorded` is where the build had it. */
export function standardLibrary(
  goVersion: string,
  recorded: string | undefined,
): string | undefined {
  const [release] = goVersion.split(/[ -]/);
  const onPath = (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => ['go', 'go.exe'].map((name) => path.join(folder, name)))
    .filter(existsSync);
  const downloaded = moduleCaches().flatMap((cache) =>
    foldersIn(path.join(cache, 'golang.org')).filter((folder) => folder.includes('toolchain@')),
  );
  const roots = [
    ...(recorded ? [recorded] : []),
    ...goSetting('GOROOT'),
    ...onPath.map((go) => path.resolve(realpathSync(go), '../..')),
    ...downloaded,
    path.join(homedir(), 'sdk', release),
    ...['/usr/local/go', '/usr/lib/go', '/opt/homebrew/opt/go/libexec', 'C:/Program Files/Go'],
  ];
  const root = roots.find(
    (each) =>
      readIfThereNow(path.join(each, 'VERSION'))?.split(/[\s-]/)[0] === release &&
      existsSync(path.join(each, 'src', 'fmt')),
  );
  return root && path.join(root, 'src');
}

export function foldersIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => path.join(folder, name));
  } catch {
    return [];
  }
}
