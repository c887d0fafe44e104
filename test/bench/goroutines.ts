// All goroutines of a process that hangs, against the list that Delve's own terminal prints of the same process.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { delve } from '../../scripts/lib/tools.mjs';
import { build, workspace } from '../support/go';
import { usualFirstRead } from './first-read';
import { median, reportRatio } from './measure';

const RUNS = 3;

/** Times the one command, without Delve's start and its attach. */
async function delvesTime(pid) {
  const args = ['attach', String(pid), '--allow-non-terminal-interactive'];
  const terminal = spawn(delve(), args, { stdio: ['pipe', 'pipe', 'inherit'] });
  let tail = '';
  terminal.stdout.on('data', (data) => (tail = (tail + data).slice(-200)));
  const until = async (pattern) => {
    while (!pattern.test(tail)) await once(terminal.stdout, 'data');
  };
  await until(/\(dlv\) $/);
  const start = performance.now();
  terminal.stdin.write('goroutines -t\n');
  await until(/\[\d+ goroutines\]/);
  const ms = performance.now() - start;
  terminal.stdin.end('exit\nn\n');
  await once(terminal, 'exit');
  return ms;
}

async function withProcess(binary, count, work) {
  const program = spawn(binary, [], { env: { SCENE: String(count) } });
  await once(program.stderr, 'data');
  return work(program.pid).finally(() => program.kill());
}

export async function goroutineCosts() {
  const binary = build(workspace('bench-goroutines'), 'goroutines');
  const ownTime = async (pid) => {
    const { ms, text } = usualFirstRead(RUNS, '--goroutines', [], `--attach=${pid}`);
    assert.match(text, /^deadlock: 2 goroutines[^]*0,000 × chan send/);
    return ms;
  };
  const few = await withProcess(binary, 10_000, async (pid) => {
    const [own, times] = [await ownTime(pid), []];
    while (times.length < RUNS) times.push(await delvesTime(pid));
    reportRatio('10,000 goroutines, against dlv goroutines -t', [own, median(times)], { most: 1 });
    return own;
  });
  reportRatio(
    '100,000 goroutines, against 10,000',
    [await withProcess(binary, 100_000, ownTime), few],
    { most: 12 },
  );
}
