// Finds Go's own folders as the go command would, without running it.

import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { foldersIn, readText } from '../../go/workspace/disk';

const USUAL_ROOTS = [
  '/usr/local/go',
  '/usr/lib/go',
  '/usr/lib/golang',
  '/snap/go/current',
  '/opt/homebrew/opt/go/libexec',
  '/usr/local/opt/go/libexec',
  'C:/Program Files/Go',
];

/** Gives a setting from the environment, and from the file that `go env -w` writes. */
export function goSetting(name: string): string[] {
  const { env, platform } = process;
  const config =
    platform === 'win32'
      ? env.APPDATA
      : platform === 'darwin'
        ? path.join(homedir(), 'Library/Application Support')
        : env.XDG_CONFIG_HOME;
  const saved = readText(
    env.GOENV || path.join(config || path.join(homedir(), '.config'), 'go', 'env'),
  );
  return [env[name], new RegExp(`^${name}=(.*)`, 'm').exec(saved ?? '')?.[1]]
    .flatMap((list) => list?.split(path.delimiter) ?? [])
    .filter(Boolean);
}

export function moduleCaches(): string[] {
  const roots = [...goSetting('GOPATH'), path.join(homedir(), 'go')];
  return [...goSetting('GOMODCACHE'), ...roots.map((root) => path.join(root, 'pkg', 'mod'))];
}

/** Drops the experiments and the vendor that may follow a release's name. A `devel` version keeps its commit. */
function releaseOf(version: string): string {
  return version.includes('devel') ? version.replace(/[ -]X:.*/, '') : version.split(/[ -]/)[0];
}

/** Finds the GOROOT of exactly this release of Go. `recorded` is the build's GOROOT. */
export function findGoRoot(goVersion: string, recorded: string | undefined): string | undefined {
  const release = releaseOf(goVersion);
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
    `/usr/lib/go-${/1\.\d+/.exec(release)?.[0]}`,
    ...USUAL_ROOTS,
  ];
  return roots.find((root) => {
    const version = readText(root, 'VERSION')?.split('\n')[0].trim();
    return version && releaseOf(version) === release && existsSync(path.join(root, 'src', 'fmt'));
  });
}
