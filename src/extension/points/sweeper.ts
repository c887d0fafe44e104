// A tracker cannot hold up a Disconnect, and a window that closes sends no more requests. So the points
// in a Delve that outlives the session are taken out by a process that outlives it too: `cli/sweep.ts`.

// eslint-disable-next-line @typescript-eslint/no-restricted-imports
import { spawn } from 'node:child_process';
import type { Writable } from 'node:stream';
import type { SweepPlan } from '../../session/points/sweep-plan';

export class Sweeper {
  private input?: Writable;
  private plan?: SweepPlan;
  private lastLine = 'null';

  constructor(
    private readonly script: string,
    /** Called once a plan has been carried out, or has failed. */
    private readonly onDone: (plan: SweepPlan, isClean: boolean) => void,
  ) {}

  /**
   * Sends the process a new plan, and starts it at the first. If the last plan is undefined, it does
   * nothing.
   */
  setPlan(plan: SweepPlan | undefined): void {
    const line = JSON.stringify(plan ?? null);
    if (line === this.lastLine) return;
    [this.plan, this.lastLine] = [plan, line];
    (this.input ??= this.start()).write(`${line}\n`);
  }

  /** Closes the process's input, which makes it carry out the last plan. */
  release(): void {
    this.input?.end();
  }

  private start(): Writable {
    const child = spawn(process.execPath, [this.script], {
      // On the desktop, the extension host runs in Electron.
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1', NODE_OPTIONS: '' },
      stdio: ['pipe', 'ignore', 'ignore'],
      detached: true,
      windowsHide: true,
    });
    // A process that fails to start emits `close` too, with a status that is not 0.
    for (const source of [child, child.stdin]) source.on('error', () => {});
    child.on('close', (status) => this.plan && this.onDone(this.plan, status === 0));
    return child.stdin;
  }
}
