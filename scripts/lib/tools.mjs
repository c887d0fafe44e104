// Each function gives the path of a tool, and installs it into .cache first if need be.

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { cached, EXE, findOnPath, npm, ROOT, run, withOnPath } from './shell.mjs';

const DELVE = 'v1.27.2';
const OLD_DELVE = 'v1.22.1';
const MIDDLE_DELVE = 'v1.25.2';
const NEXT_GO = 'go1.27.3';
const DEBUGPY = '1.8.14';
const CODE_SERVER = '4.139.1';
const CODE_SERVER_NODE = '24.24.0';

/** The compiler needs an eighth less processor time when it collects garbage only near a limit. */
export const QUICK_GO = { GOGC: 'off', GOMEMLIMIT: '2GiB' };
/** Delve needs no DWARF itself. Its standard library keeps it, as the programs under test share that. */
const DELVE_FLAGS = ['-gcflags=all=-dwarf=false', '-gcflags=std=', '-ldflags=-s -w'];

export function ensurePackages() {
  const lock = createHash('sha256').update(readFileSync(path.join(ROOT, 'package-lock.json')));
  const present = existsSync(path.join(ROOT, 'node_modules', 'esbuild'));
  const install = () => npm(['ci', '--ignore-scripts', '--no-audit']);
  if (!present) cached('packages', 'missing', () => {});
  cached('packages', lock.digest('hex'), install);
}

export function delve(version = DELVE, name = 'delve') {
  const folder = cached(name, version, (GOBIN) => {
    const env = { ...process.env, ...QUICK_GO, GOBIN };
    run('go', ['install', ...DELVE_FLAGS, `github.com/go-delve/delve/cmd/dlv@${version}`], { env });
  });
  return path.join(folder, `dlv${EXE}`);
}

/** Delve debugs only programs of its own system and architecture. */
export function crossDelve(name, target, flags = []) {
  const folder = cached(name, DELVE, (GOPATH) => {
    // The go command puts a cross-compiled program only under GOPATH.
    const GOMODCACHE = execFileSync('go', ['env', 'GOMODCACHE'], { encoding: 'utf8' }).trim();
    const env = { ...process.env, ...QUICK_GO, GOPATH, GOMODCACHE, GOBIN: '', ...target };
    run('go', ['install', ...flags, `github.com/go-delve/delve/cmd/dlv@${DELVE}`], { env });
  });
  const file = target.GOOS === 'windows' ? 'dlv.exe' : 'dlv';
  return path.join(folder, 'bin', `${target.GOOS}_${target.GOARCH}`, file);
}

export function delveFor386() {
  return crossDelve('delve-386', { GOOS: 'linux', GOARCH: '386', CGO_ENABLED: '0' });
}

/** VS Code for a browser, with the Node that it needs. */
export function codeServer() {
  const arch =
    process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-darwin-arm64' : null;
  const nodePackage = `node-${arch ?? `${process.platform}-${process.arch}`}`;
  const paths = (folder) => ({
    nodeHome: path.join(folder, 'node_modules', nodePackage),
    home: path.join(folder, 'node_modules', 'code-server'),
  });
  const folder = cached('code-server', `${CODE_SERVER}+${CODE_SERVER_NODE}`, (cwd) => {
    const { nodeHome, home } = paths(cwd);
    const install = ['install', '--ignore-scripts', '--no-audit', '--loglevel=error'];
    writeFileSync(path.join(cwd, 'package.json'), '{ "private": true }');
    npm([...install, '-E', `code-server@${CODE_SERVER}`, `${nodePackage}@${CODE_SERVER_NODE}`], {
      cwd,
    });
    const env = withOnPath(path.join(nodeHome, 'bin'));
    for (const part of ['lib/vscode', 'lib/vscode/extensions']) {
      npm([...install, '--omit=dev'], { cwd: path.join(home, part), env });
    }
  });
  const { nodeHome, home } = paths(folder);
  return { node: path.join(nodeHome, 'bin', 'node'), entry: path.join(home, 'out/node/entry.js') };
}

/** The headless shell is preferred, as it needs less processor time than the whole browser. */
export function chromium() {
  const require = createRequire(import.meta.url);
  const find = () =>
    [
      process.env.SPEW_CHROMIUM,
      findOnPath('chromium-headless-shell'),
      findOnPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'),
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      require('playwright-core').chromium.executablePath(),
    ].find((file) => file && existsSync(file));
  if (find()) return find();
  if (isDebian() && process.getuid() === 0) {
    aptInstall(['chromium-headless-shell', 'fonts-liberation']);
  } else {
    const home = path.dirname(require.resolve('playwright-core/package.json'));
    run(process.execPath, [path.join(home, 'cli.js'), 'install', '--no-shell', 'chromium']);
  }
  if (!find()) throw new Error('Chromium was not found. Set SPEW_CHROMIUM to its path.');
  return find();
}

let hasAptLists = false;

function updateAptLists() {
  if (!hasAptLists && process.getuid() === 0) run('apt-get', ['update', '-qq']);
  hasAptLists = true;
}

export function aptInstall(packages) {
  updateAptLists();
  run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages], {
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
}

/** Debian's packages, unpacked and not installed. */
function debianPackages(name, packages) {
  return cached(name, packages.join(' '), (cwd) => {
    updateAptLists();
    run('apt-get', ['download', '-qq', '-o', 'APT::Sandbox::User=', ...packages], { cwd });
    for (const file of readdirSync(cwd)) run('dpkg', ['-x', file, '.'], { cwd });
  });
}

/** A Go from before swiss tables: its command, and what to add to the environment. */
export function goWithBucketMaps() {
  if (!isDebian('12')) return { go: 'go', env: { GOTOOLCHAIN: 'go1.23.12' } };
  const folder = debianPackages('old-go', ['golang-1.19-go', 'golang-1.19-src']);
  const GOROOT = path.join(folder, 'usr/lib/go-1.19');
  return { go: path.join(GOROOT, 'bin/go'), env: { GOROOT } };
}

/** A Delve from before `readMemory`. */
export function oldDelve() {
  if (!isDebian('12')) return delve(OLD_DELVE, 'old-delve');
  return path.join(debianPackages('old-delve', ['delve']), 'usr/bin/dlv');
}

/** A Delve that reads swiss tables, but has neither `readMemory` nor `dataBreakpointInfo`. */
export function middleDelve() {
  return delve(MIDDLE_DELVE, 'middle-delve');
}

/** The release after the one that the project is built with. The go command fetches it. */
export function nextGo() {
  const env = { GOTOOLCHAIN: NEXT_GO };
  run('go', ['version'], { env: { ...process.env, ...env }, stdio: 'pipe' });
  return { go: 'go', env };
}

/** A Python, and what to add to its environment so that it finds debugpy. */
export function debugpy() {
  if (isDebian() && existsSync('/usr/bin/python3')) {
    const folder = debianPackages('debugpy', [
      'python3-debugpy',
      'python3-pydevd',
      'python3-bytecode',
    ]);
    const PYTHONPATH = path.join(folder, 'usr/lib/python3/dist-packages');
    return { python: '/usr/bin/python3', env: { PYTHONPATH } };
  }
  const python = process.platform === 'win32' ? 'python' : 'python3';
  const PYTHONPATH = cached('debugpy', DEBUGPY, (folder) =>
    run(python, ['-m', 'pip', 'install', '--quiet', '--target', folder, `debugpy==${DEBUGPY}`]),
  );
  return { python, env: { PYTHONPATH } };
}

export function isDebian(release = '') {
  const file = '/etc/os-release';
  const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
  return /^ID=debian$/m.test(text) && text.includes(`VERSION_ID="${release}`);
}
