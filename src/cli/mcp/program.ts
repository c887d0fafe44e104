// The one program that a model runs through the server, from line to line.

import path from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { AgentFrame } from '../../inspect/agent/values';
import type { Breakpoint, DebugTarget } from '../arguments';
import type { Connection } from '../connection';
import { DelveProcess } from '../delve-process';
import { LaunchError, ProgramEnded } from '../errors';
import { findDelve } from '../find-delve';
import { frameAtStop } from '../frames';
import { conditionFailure, Launcher } from '../launch';
import { withinLimit } from '../waiting';

/** Clients commonly give up on a tool after a minute. */
export const DEFAULT_WAIT_SECONDS = 45;
const MAX_OUTPUT = 2000;
const MAX_FRAMES = 8;

export class AgentProgram {
  private readonly delve: DelveProcess;
  private connection?: Connection;
  private launcher?: Launcher;
  private frame?: AgentFrame;
  /** The program is on its way to a stop, which this will describe. */
  private running?: Promise<string>;
  private output = '';

  constructor(dlv: string | undefined) {
    this.delve = new DelveProcess(findDelve(dlv), (text) => this.noteOutput(text));
  }

  get currentFrame(): AgentFrame {
    if (this.frame) return this.frame;
    throw new LaunchError(
      this.running
        ? 'The program has not stopped yet. Call spew_continue to wait for it.'
        : 'The program has ended. Call spew_run to start it again.',
    );
  }

  start(program: DebugTarget, breakpoint: Breakpoint | undefined): void {
    const begin = async (): Promise<void> => {
      this.connection = await this.delve.connect();
      const output = (text: string): void => this.noteOutput(text);
      const plan = { program, breakpoint, folder: this.delve.folder, output };
      const launcher = new Launcher(this.connection, plan);
      await launcher.begin();
      this.launcher = launcher;
    };
    this.runOn(begin().catch((error: unknown) => this.close().then(() => Promise.reject(error))));
  }

  /** Lets the program go on, unless it is running already. It may get another line to stop at. */
  async resume(breakpoint: Breakpoint | undefined): Promise<void> {
    if (breakpoint && (this.frame || this.running)) {
      if (!this.launcher)
        throw new LaunchError('The program is still being built. Give no line yet.');
      await this.launcher.moveBreakpoint(breakpoint);
    }
    if (this.running) return;
    const { session, goroutine } = this.currentFrame;
    this.frame = undefined;
    this.runOn(session.adapter.request('continue', { threadId: goroutine }));
  }

  /** Waits for the next stop, and says where it is. */
  async report(seconds: number, signal: AbortSignal): Promise<string> {
    const { running } = this;
    const cancelled = new Promise<undefined>((resolve) =>
      signal.addEventListener('abort', () => resolve(undefined)),
    );
    let isOver = true;
    try {
      const stop = await withinLimit(Promise.race([running, cancelled]), seconds * 1000);
      isOver = stop !== undefined;
      const waiting = `The program has not stopped within ${seconds} s, and is still running. Call spew_continue to wait on.`;
      return (stop ?? waiting) + this.takeOutput();
    } finally {
      if (isOver) this.running = undefined;
    }
  }

  close(): Promise<void> {
    this.frame = undefined;
    return this.delve.close();
  }

  private runOn(resumed: PromiseLike<unknown>): void {
    this.running = Promise.resolve(resumed).then(() => this.nextStop());
    // A failure is reported to whichever call waits for it.
    this.running.catch(() => {});
  }

  private async nextStop(): Promise<string> {
    const [connection, launcher] = [this.connection as Connection, this.launcher as Launcher];
    try {
      const stop = await launcher.nextStop();
      const { reason, threadId, description, text } = stop;
      const { id } = await frameAtStop(connection, threadId);
      const session = { adapter: connection, state: connection.state, folders: [process.cwd()] };
      this.frame = { session, goroutine: threadId, frameId: id };
      const cause =
        reason === 'exception' ? ` by a ${[description, text].filter(Boolean).join(': ')}` : '';
      const failure = conditionFailure(stop);
      const lead = `Goroutine ${threadId} is stopped${failure ? '' : cause}. Its frames:`;
      return [...(failure ? [failure] : []), lead, ...this.stack(id)].join('\n');
    } catch (error) {
      await this.close();
      if (error instanceof ProgramEnded) return `The program ${error.how}, with no further stop.`;
      throw error;
    }
  }

  private stack(topId: number): string[] {
    const frames = [...(this.connection?.state.stop?.frames.values() ?? [])];
    const own = frames.slice(frames.findIndex(({ id }) => id === topId));
    const line = ({ name, source, line }: DebugProtocol.StackFrame, index: number): string =>
      `${index}: ${name} at ${path.win32.basename(source?.path ?? '')}:${line}`;
    return [...own.slice(0, MAX_FRAMES).map(line), ...(own.length > MAX_FRAMES ? ['…'] : [])];
  }

  private noteOutput(text: string | Buffer): void {
    this.output = (this.output + text.toString()).slice(-MAX_OUTPUT - 1);
  }

  private takeOutput(): string {
    const { output } = this;
    this.output = '';
    const which = output.length > MAX_OUTPUT ? 'The end of its output' : 'Its output';
    return output ? `\n${which}:\n${output.trimEnd()}` : '';
  }
}
