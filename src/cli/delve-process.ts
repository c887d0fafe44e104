import { spawn } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { isatty } from 'node:tty';
import { Connection } from './connection';
import { LaunchError } from './errors';
import { QUIT_LIMIT_MS, withinLimit } from './waiting';

const START_LIMIT_MS = 30_000;
const LISTENING_LINE = /DAP server listening at: 127\.0\.0\.1:(\d+)\r?\n/;
const HAS_PROCESS_GROUPS = process.platform !== 'win32';

/** A `dlv dap` of our own, and a folder for what it builds. `close` leaves neither behind. */
export class DelveProcess {
  readonly folder = mkdtempSync(path.join(tmpdir(), 'spew-'));
  private readonly child: ChildProcess;
  private readonly exited: Promise<unknown>;
  private connection?: Connection;
  private closing?: Promise<void>;

  constructor(
    private readonly dlv: string,
    /** Receives what Delve and the program print. */
    private readonly output: (text: string | Buffer) => void,
    flags: string[] = [],
    /** The program that Delve starts gets this process's standard input. */
    passesInput = false,
  ) {
    // Given a terminal, Delve would make the program its foreground job. That fails, as Delve runs
    // detached in a session of its own, so a terminal's input is piped.
    const stdin = !passesInput ? 'ignore' : isatty(0) ? 'pipe' : 'inherit';
    this.child = spawn(dlv, ['dap', '--listen=127.0.0.1:0', ...flags], {
      stdio: [stdin, 'pipe', 'pipe'],
      // An interrupted build leaves its files in this folder and its compilers in Delve's process
      // group, where `close` can remove both.
      env: { GOTMPDIR: this.folder, ...process.env },
      detached: HAS_PROCESS_GROUPS,
    });
    if (this.child.stdin) process.stdin.pipe(this.child.stdin.on('error', () => {}));
    this.exited = once(this.child, 'exit').catch(() => {});
    this.child.stderr?.on(
      'data',
      (chunk: Buffer) => this.isAboutCleanup(chunk.toString()) || output(chunk),
    );
  }

  async connect(): Promise<Connection> {
    const gaveUp = withinLimit(this.exited, START_LIMIT_MS);
    const port = await Promise.race([this.port(), gaveUp.then(() => undefined)]);
    if (!port) throw new LaunchError(`${this.dlv} did not start as Delve's debug adapter.`);
    const socket = connect(port, '127.0.0.1');
    await once(socket, 'connect');
    return (this.connection = new Connection(socket));
  }

  close(): Promise<void> {
    return (this.closing ??= this.quit());
  }

  /** Delve complains that it cannot remove a binary that was never built. */
  private isAboutCleanup(text: string): boolean {
    return text.startsWith(`could not remove ${this.folder}`) && /^.*\n$/.test(text);
  }

  private port(): Promise<number> {
    return new Promise((resolve) => {
      let seen = '';
      const listen = (chunk: Buffer): void => {
        const match = LISTENING_LINE.exec((seen += chunk.toString()));
        if (!match) return;
        this.child.stdout?.off('data', listen).on('data', this.output);
        resolve(Number(match[1]));
      };
      this.child.stdout?.on('data', listen);
    });
  }

  private async quit(): Promise<void> {
    const wait = (): Promise<unknown> => withinLimit(this.exited, QUIT_LIMIT_MS);
    if (this.connection && !this.connection.state.blockedBy) {
      this.connection.request('disconnect', {}).catch(() => {});
      await wait();
    }
    if (this.isRunning) this.killProgram();
    // SIGTERM comes first, so that Delve can still end a program whose id it has not sent us.
    for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
      this.signal(signal);
      await wait();
    }
    this.connection?.stop();
    if (this.child.stdin) process.stdin.destroy();
    this.child.stdout?.destroy();
    this.child.stderr?.destroy();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  private get isRunning(): boolean {
    return this.child.exitCode === null && this.child.signalCode === null;
  }

  /** During a function call that never returns, Delve answers no request until the program is gone. */
  private killProgram(): void {
    try {
      if (this.connection?.programId) process.kill(this.connection.programId, 'SIGKILL');
    } catch {
      // The program has ended by itself.
    }
  }

  private signal(signal: NodeJS.Signals): void {
    const { pid } = this.child;
    if (!pid || !this.isRunning) return;
    if (HAS_PROCESS_GROUPS) process.kill(-pid, signal);
    else this.child.kill(signal);
  }
}
