import { spawn, spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import path from 'node:path';
import { after } from 'node:test';
import { delveForWindows, WINDOWS, wine } from '../../scripts/lib/platform-tools.mjs';
import { EmulatedDelve } from './emulated-delve';

/** Wine finds the Windows time zone that has these rules, which are Berlin's. */
const TIME_ZONE = 'CET-1CEST,M3.5.0,M10.5.0/3';

/** Gives the name that Wine has for a file of this machine. */
export function onDriveZ(file) {
  return `Z:${file.replaceAll('/', '\\')}`;
}

/** Windows, as a platform for the tests of one file. All of Wine is ended after them. */
export function windowsUnderWine() {
  const { command, env, drive, begin, end } = wine();
  const environment = (more) => ({ ...process.env, ...env, TZ: TIME_ZONE, ...more });
  end();
  begin();
  after(end);

  /** Runs a program to its end. Its output goes to files, as Node cannot use a pipe of Linux's. */
  function execute(args, { cwd = undefined, env = {} } = {}) {
    const files = ['stdout', 'stderr'].map((name) => path.join(drive, `${name}.txt`));
    const handles = files.map((file) => openSync(file, 'w'));
    const stdio = ['ignore', ...handles];
    const { status } = spawnSync(command, args, { cwd, env: environment(env), stdio });
    handles.forEach((handle) => closeSync(handle));
    const [stdout, stderr] = files.map((file) => readFileSync(file, 'utf8'));
    return { status, stdout, stderr };
  }

  /** The program writes its report itself, as it sees this machine's files. */
  function debugging(_binary, _report, env = {}) {
    const start = (port) =>
      spawn(command, [delveForWindows(), 'dap', `--client-addr=127.0.0.1:${port}`], {
        env: environment(env),
      });
    return { server: (output) => new EmulatedDelve(start, output) };
  }

  return {
    name: 'windows',
    toolchain: { env: WINDOWS },
    drive,
    temporaryFolder: path.join(drive, 'users', userInfo().username, 'Temp'),
    execute,
    outputOf: (binary) => execute([binary]).stdout,
    debugging,
  };
}
