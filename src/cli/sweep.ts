// This program removes Spew points from a `dlv --headless` that outlives its debug session.
//
// The extension starts it, and writes a `SweepPlan` to each line of its input. The input closes when
// the session ends or the extension host exits, even by a crash. This program then connects to Delve
// and carries out the last plan. The exit status is 0 if no point is left.

import { createInterface } from 'node:readline';
import { FATAL_BREAKPOINT_IDS } from '../session/points/own-stops';
import { StopQuestions } from '../session/points/questions';
import type { SweepPlan } from '../session/points/sweep-plan';
import type { Connection } from './connection';
import { EXIT } from './errors';
import { RemoteDelve } from './remote-delve';

const LIMIT_MS = 30_000;

async function lastPlan(): Promise<SweepPlan | undefined> {
  let plan: SweepPlan | undefined;
  for await (const line of createInterface(process.stdin))
    try {
      plan = JSON.parse(line) ?? undefined;
    } catch {
      // The extension host has ended in the middle of this line.
    }
  return plan;
}

/**
 * Tells whether the program has panicked, had a fatal error or hit a breakpoint of the user's, since
 * the plan was made.
 */
async function shouldStayStopped(connection: Connection, { counts }: SweepPlan): Promise<boolean> {
  const questions = new StopQuestions(connection);
  const known = [...counts, ...FATAL_BREAKPOINT_IDS.map((id) => [id, 0])];
  const hasNewHits = known.map(
    async ([id, count]) => ((await questions.hitCount(id)) ?? 0) > count,
  );
  return (await Promise.all(hasNewHits)).includes(true);
}

async function sweep(plan: SweepPlan): Promise<void> {
  const { host, port, lists, isRunning } = plan;
  const delve = new RemoteDelve({ address: `${host}:${port}`, host, port });
  const connection = await delve.connect();
  await connection.initialize();
  const wasRunning = await connection.isProgramRunning();
  await connection.request('attach', { mode: 'remote' });
  await Promise.all(
    lists.map(({ command, file, breakpoints }) =>
      connection.request(command, { source: { path: file }, breakpoints }),
    ),
  );
  if ((wasRunning || isRunning) && !(await shouldStayStopped(connection, plan)))
    await connection.request('continue', { threadId: 1 });
  await delve.close();
}

async function main(): Promise<void> {
  // The signals that end the editor reach this program too, just when it has work to do.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
  const plan = await lastPlan();
  setTimeout(() => process.exit(EXIT.failure), LIMIT_MS);
  if (plan) await sweep(plan);
}

main().then(
  () => process.exit(EXIT.complete),
  () => process.exit(EXIT.failure),
);
