// Runs test/laps under a `dlv --headless` that serves one client after another.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { delve } from '../../scripts/lib/tools.mjs';
import { eventually } from './eventually';

export const LAPS = path.join(ROOT, 'test', 'laps');
const QUIT_LIMIT_MS = 3000;

export async function startService(binary, flags = ['--accept-multiclient', '--continue']) {
  const folder = mkdtempSync(path.join(tmpdir(), 'spew-laps-'));
  const file = (name) => path.join(folder, name);
  const args = ['exec', '--headless', '--listen=127.0.0.1:0', ...flags, binary, '--', folder];
  const server = spawn(delve(), args, { stdio: ['ignore', 'pipe', 'ignore'] });
  const exited = once(server, 'exit');
  const [greeting] = await once(server.stdout, 'data');
  const ticks = () => Number(readFileSync(file('ticks'), 'utf8') || assert.fail('being written'));

  /** The program has a process group of its own, and would outlive a Delve that is killed. */
  function killBoth() {
    try {
      const pid = Number(readFileSync(file('pid'), 'utf8'));
      if (pid) process.kill(pid, 'SIGKILL');
    } catch {
      // It has not begun, or has already ended.
    }
    server.kill('SIGKILL');
  }

  const service = {
    port: Number(/127\.0\.0\.1:(\d+)/.exec(greeting)[1]),
    isIdle: () => existsSync(file('idle')),
    forgetIdle: () => rmSync(file('idle'), { force: true }),
    startLap() {
      service.forgetIdle();
      writeFileSync(file('go'), '');
    },
    async runsOn() {
      const before = await eventually(ticks);
      await eventually(() => assert.ok(ticks() > before + 3, 'The program is frozen.'));
    },
    /** A whole lap passes every line, so no breakpoint can be left. */
    async runsFreely() {
      await eventually(() => assert.ok(service.isIdle(), 'The program is frozen.'));
      service.startLap();
      await eventually(() => assert.ok(service.isIdle(), 'The program has halted in a lap.'));
      await service.runsOn();
    },
    async stop() {
      server.kill('SIGINT');
      // A Delve whose client waits for the program may not end by itself.
      const timer = setTimeout(killBoth, QUIT_LIMIT_MS);
      await exited;
      clearTimeout(timer);
      server.stdout.destroy();
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    },
  };
  return service;
}
