// The one program that a model runs through the server, from line to line.

import type { AgentFrame } from '../../inspect/agent/values';
import { stackFrames } from '../../session/adapter';
import type { Position } from '../../session/points/questions';
import { placeText } from '../../session/user-frames';
import type { Settings } from '../../settings/definitions';
import type { Breakpoint, DebugTarget } from '../arguments';
import type { Connection } from '../connection';
import { DelveProcess } from '../delve-process';
import { LaunchError, ProgramEnded } from '../errors';
import { failureAt, panicInCore } from '../failures';
import { findDelve } from '../find-delve';
import { frameAtStop, goroutineInUserCode } from '../frames';
import { Launcher } from '../launch';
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
  /** While the program runs, this resolves to a description of its next stop. */
  private running?: Promise<string>;
  private output = '';

  constructor(
    dlv: string | undefined,
    private readonly choices: Partial<Settings>,
  ) {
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
      const plan = {
        program,
        breakpoint,
        choices: this.choices,
        folder: this.delve.folder,
        output,
        movesBreakpoint: true,
        stopsAgain: true,
      };
      const launcher = new Launcher(this.connection, plan);
      await launcher.begin();
      this.launcher = launcher;
    };
    this.awaitStopAfter(
      begin().catch((error: unknown) => this.close().then(() => Promise.reject(error))),
    );
  }

  /** Resumes the program unless it is running already, and first moves the breakpoint if one is given. */
  async resume(breakpoint: Breakpoint | undefined): Promise<void> {
    if (this.connection?.state.isCoreDump) throw new LaunchError('A core dump cannot run.');
    if (breakpoint && (this.frame || this.running)) {
      if (!this.launcher)
        throw new LaunchError('The program is still being built. Give no line yet.');
      await this.launcher.moveBreakpoint(breakpoint);
    }
    if (this.running) return;
    const { session, goroutine } = this.currentFrame;
    this.frame = undefined;
    this.awaitStopAfter(session.adapter.request('continue', { threadId: goroutine }));
  }

  get isAtFailedTest(): boolean {
    return this.frame?.failedTest !== undefined;
  }

  /** Where the program is to stop. */
  get breakpoint(): Breakpoint | undefined {
    return this.launcher?.breakpoints[0]?.point;
  }

  /** Halts a program that is running. */
  async pause(): Promise<void> {
    if (!this.running || !this.launcher) throw new LaunchError('The program is not running.');
    await this.launcher.pause();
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
      const waiting = `The program has not stopped within ${seconds} s, and is still running. Call spew_continue to keep waiting, or with \`pause\` to see where it is.`;
      return (stop ?? waiting) + this.takeOutput();
    } finally {
      if (isOver) this.running = undefined;
    }
  }

  close(): Promise<void> {
    this.frame = undefined;
    return this.delve.close();
  }

  private awaitStopAfter(resumed: PromiseLike<unknown>): void {
    this.running = Promise.resolve(resumed).then(() => this.nextStop());
    // A failure is reported to whichever call waits for it.
    this.running.catch(() => {});
  }

  private async nextStop(): Promise<string> {
    const [connection, launcher] = [this.connection as Connection, this.launcher as Launcher];
    try {
      const { stop, failure, failedTest } = await launcher.nextHits();
      const { reason, threadId = 1 } = stop;
      const { isCoreDump } = connection.state;
      const failed =
        failedTest ??
        (reason === 'exception' && !failure
          ? await failureAt(connection, stop)
          : isCoreDump
            ? await panicInCore(connection)
            : undefined);
      // A pause, an attach or a core dump finds the program anywhere, and mostly in the runtime.
      const isAnywhere = reason === 'pause' || reason === 'entry';
      const position = failed ??
        (isAnywhere ? await goroutineInUserCode(connection, isCoreDump) : undefined) ?? {
          goroutine: threadId,
          frame: await frameAtStop(connection, threadId, isAnywhere),
        };
      const { goroutine, frame } = position;
      this.frame = {
        session: launcher.session,
        goroutine,
        frameId: frame.id,
        failedTest: failed?.failure.test,
      };
      const { summary, laterPanic } = failed?.failure ?? {};
      return [
        failure,
        `Goroutine ${goroutine} is stopped${summary ? ` by a ${summary}` : ''}. Its frames:`,
        ...(await stackLines(connection, position)),
        laterPanic &&
          `A deferred call then failed in frame -${laterPanic.calls} (${laterPanic.summary}).`,
      ]
        .filter(Boolean)
        .join('\n');
    } catch (error) {
      await this.close();
      if (error instanceof ProgramEnded) return `The program ${error.how}, with no further stop.`;
      throw error;
    }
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

/** Lists the frame that is read in, and its callers. */
async function stackLines(
  connection: Connection,
  { goroutine, frame }: Position,
): Promise<string[]> {
  const depth = connection.state.stop?.frameDepths.get(frame.id) ?? 0;
  const args = { threadId: goroutine, startFrame: depth, levels: MAX_FRAMES + 1 };
  return (await stackFrames(connection, args)).map((each, index) =>
    index < MAX_FRAMES ? `${index}: ${placeText(each)}` : '…',
  );
}
