import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { delve } from '../../scripts/lib/tools.mjs';
import { median } from './measure';

const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/**
 * Reads and prints a value in a new process of the command line. Gives its `--ndjson` record, and
 * the most megabytes that the process held.
 */
export function firstRead(binary, expressions, ...settings) {
  const flags = settings.flatMap((setting) =>
    setting.startsWith('--') ? setting.split('=') : ['--set', setting],
  );
  const cli = [path.join(ROOT, 'dist/cli.js'), '--dlv', delve(), '--ndjson', ...flags];
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_PEAK, ...cli, binary, ...[expressions].flat()],
    { encoding: 'utf8', maxBuffer: 1 << 28 },
  );
  assert.ok(stdout, stderr);
  const record = JSON.parse(stdout);
  assert.equal(record.error, undefined);
  return { ...record, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024 };
}

/** Gives the last of some first reads, with the medians of their times and their memory. */
export function usualFirstRead(runs, ...read) {
  const all = Array.from({ length: runs }, () => firstRead(...read));
  const [ms, megabytes] = ['ms', 'megabytes'].map((key) => median(all.map((one) => one[key])));
  return { ...all.at(-1), ms, megabytes };
}
