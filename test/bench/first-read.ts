import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { delve } from '../../scripts/lib/tools.mjs';

/** Reads and prints a value in a new process of the command line. Gives its `--ndjson` record. */
export function firstRead(binary, expression, ...settings) {
  const flags = [
    '--dlv',
    delve(),
    '--ndjson',
    ...settings.flatMap((setting) => ['--set', setting]),
  ];
  const args = [path.join(ROOT, 'dist/cli.js'), ...flags, binary, expression];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1 << 28 }));
}
