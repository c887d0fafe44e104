import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after } from 'node:test';
import { ROOT, withOnPath } from '../../scripts/lib/shell.mjs';
import { delve } from '../../scripts/lib/tools.mjs';

/** The built command, run in a folder. Each run must leave no process and no file behind. */
export function commandIn(folder) {
  const scratch = mkdtempSync(path.join(tmpdir(), 'spew test '));
  after(() => rmSync(scratch, { recursive: true }));

  /** The processes that were started with our temporary folder in their environment. */
  function strays() {
    if (process.platform !== 'linux') return [];
    return readdirSync('/proc').filter((pid) => {
      try {
        return readFileSync(`/proc/${pid}/environ`, 'utf8').includes(`TMPDIR=${scratch}\0`);
      } catch {
        return false;
      }
    });
  }

  async function spew(args, env = {}, { onOutput = () => {}, onStart = () => {} } = {}) {
    const child = spawn(process.execPath, [path.join(ROOT, 'dist/cli.js'), ...args], {
      cwd: folder,
      env: { ...withOnPath(path.dirname(delve())), TMPDIR: scratch, END: 'stop', ...env },
    });
    const result = { stdout: '', stderr: '' };
    child.stdout.on('data', (data) => (result.stdout += data));
    child.stderr.on('data', (data) => onOutput(child, (result.stderr += data)));
    [[result.status]] = await Promise.all([once(child, 'close'), onStart(child)]);
    assert.deepEqual(strays(), [], 'no process is left');
    assert.deepEqual(readdirSync(scratch), [], 'no file is left');
    return result;
  }

  async function fails(status, message, args, env = {}) {
    const result = await spew(args, env);
    assert.match(result.stderr.replace('from the program\n', ''), message);
    assert.equal(result.stderr.match(/^spew: /gm).length, 1);
    assert.deepEqual([result.status, result.stdout], [status, '']);
  }

  return { spew, fails, scratch, strays };
}
