import type { DebugProtocol } from '@vscode/debugprotocol';
import { LOOP_HEADER_NOTE } from '../go/source/loop-header';
import type { ProgramSession } from '../program/program';
import type { StopBody } from '../session/points/arrivals';
import type { Position } from '../session/points/questions';
import { withDefaults } from '../settings/definitions';
import type { Settings } from '../settings/definitions';
import type { Breakpoint, DebugTarget } from './arguments';
import { setBreakpoint } from './breakpoint';
import type { PlacedBreakpoint } from './breakpoint';
import type { Connection } from './connection';
import { LaunchError, ProgramEnded } from './errors';
import { FailureWatch } from './failure-watch';
import { failureAt, panicInCore } from './failures';
import type { FailedPosition, Failure } from './failures';
import { frameAtStop, goroutineInUserCode } from './frames';
import { HitFinder } from './hits';
import type { Hits } from './hits';
import { sessionOf } from './session';
import { SourceList } from './source-list';
import { startFailure, startRequest } from './start-request';

interface LaunchPlan {
  program: DebugTarget;
  breakpoint?: Breakpoint;
  /** The condition is tested with these settings. */
  choices?: Partial<Settings>;
  /** A built binary may be put in this folder. */
  folder: string;
  output(text: string): void;
  /** The breakpoint may be moved while the program runs. Delve lists no sources then, so ask first. */
  movesBreakpoint?: boolean;
  /** More than the first hit of the breakpoint may be wanted. */
  stopsAgain?: boolean;
}

/** Where the program has come to a stop. */
export interface Arrival extends Position {
  /** The user has not chosen the line, and so has to be told of it. */
  isAnywhere?: boolean;
  /** The program cannot go on, or a test has failed. */
  failure?: Failure;
}

/** Starts or attaches to a program under Delve, and runs it to the breakpoint. */
export class Launcher {
  /** Holds the one breakpoint, once Delve has accepted it. */
  breakpoints: PlacedBreakpoint[] = [];
  readonly session: ProgramSession;
  private readonly hitFinder: HitFinder;
  private readonly failureWatch: FailureWatch;
  private readonly events: DebugProtocol.Event[] = [];
  private readonly sources: SourceList;
  private wake = (): void => {};
  private buildErrors = '';
  private hasStarted = false;
  private wantsPause = false;
  private exitStatus?: number;

  constructor(
    private readonly connection: Connection,
    private readonly plan: LaunchPlan,
  ) {
    this.session = sessionOf(connection);
    this.hitFinder = new HitFinder(this.session, withDefaults(plan.choices ?? {}));
    this.failureWatch = new FailureWatch(this.session);
    this.sources = new SourceList(connection);
    connection.onEvent = (event) => {
      if (event.event === 'output') return this.noteOutput(event.body);
      this.events.push(event);
      this.wake();
    };
  }

  /** Sets the breakpoint, and starts or resumes the program. */
  async begin(): Promise<{ stopsAnywhere: boolean; wasRunning: boolean }> {
    const { connection } = this;
    const { program, breakpoint } = this.plan;
    const stopsAnywhere = !breakpoint && program.kind !== 'launch' && program.kind !== 'test';
    await connection.initialize();
    const wasRunning =
      program.kind === 'attach' ||
      (program.kind === 'connect' && (await connection.isProgramRunning()));
    await this.start(stopsAnywhere);
    if (this.plan.movesBreakpoint) await this.sources.refresh();
    if (wasRunning)
      connection.undoSteps.push(() => connection.request('continue', { threadId: 1 }));
    if (breakpoint) {
      await this.moveBreakpoint(breakpoint);
      connection.undoSteps.unshift(() => this.clearBreakpointIn(this.breakpoints[0].point.file));
    }
    if (program.kind === 'test' && !breakpoint) await this.failureWatch.start();
    await connection.request('configurationDone', {});
    return { stopsAnywhere, wasRunning };
  }

  async moveBreakpoint(breakpoint: Breakpoint): Promise<void> {
    const { program } = this.plan;
    const [old] = this.breakpoints;
    const target = 'target' in program ? program.target : undefined;
    const placed = await setBreakpoint(this.connection, this.sources, breakpoint, target).catch(
      async (error: unknown) => {
        // The failed request has replaced all breakpoints in its file, so the old one is set again.
        if (old) this.breakpoints = [await setBreakpoint(this.connection, this.sources, old.point)];
        throw error;
      },
    );
    this.breakpoints = [placed];
    await this.failureWatch.end();
    if (placed.isOnLoopHeader && (breakpoint.condition || this.plan.stopsAgain))
      this.plan.output(`spew: ${breakpoint.file}:${breakpoint.line}: ${LOOP_HEADER_NOTE}\n`);
    if (old && old.point.file !== placed.point.file) await this.clearBreakpointIn(old.point.file);
  }

  /** Returns where to read the expressions. */
  async runToBreakpoint(): Promise<Arrival> {
    const { connection } = this;
    const { program, output } = this.plan;
    const { stopsAnywhere, wasRunning } = await this.begin();
    if (!stopsAnywhere) return this.awaitBreakpoint();

    const { threadId } = await this.nextStop();
    const position =
      (program.kind === 'core' && (await panicInCore(connection))) ||
      (await goroutineInUserCode(connection, !wasRunning));
    if (position) return { ...position, isAnywhere: true };
    if (program.kind === 'core')
      throw new LaunchError(
        `${program.file} shows no function of the program. It may be truncated.`,
      );
    if (wasRunning) return this.positionOf(threadId);
    output('spew: the program has not begun; running it to runtime.Breakpoint()\n');
    await connection.request('continue', { threadId });
    return this.awaitBreakpoint();
  }

  async awaitBreakpoint(): Promise<Arrival> {
    for (;;) {
      const { stop, failure, failedTest } = await this.nextHits();
      if (failedTest) return failedTest;
      const { reason, threadId, hitBreakpointIds = [] } = stop;
      if (failure) throw new LaunchError(failure);
      if (reason === 'exception') return this.failureAt(stop);
      const paused = reason === 'pause' && (await goroutineInUserCode(this.connection, false));
      if (paused) return { ...paused, isAnywhere: true };
      if (!this.plan.breakpoint || reason === 'pause' || hitBreakpointIds.some((id) => id > 0))
        return this.positionOf(threadId);
      await this.connection.request('continue', { threadId });
    }
  }

  private async positionOf(goroutine = 1): Promise<Position> {
    return { goroutine, frame: await frameAtStop(this.connection, goroutine) };
  }

  /** Gives the place to read at a stop with an exception. */
  async failureAt(stop: StopBody): Promise<FailedPosition> {
    const position = await failureAt(this.connection, stop);
    const { kind, summary } = position.failure;
    if (kind === 'debugger error') throw new LaunchError(`Delve cannot go on (${summary}).`);
    return position;
  }

  /**
   * Waits for the next stop, but for those at which the condition is false or no test has failed anew.
   * Without a condition, the hits are only looked for if `wantsAll`.
   */
  async nextHits(wantsAll = false): Promise<Hits> {
    for (let missed = 0; ;) {
      const stop = await this.nextStop();
      const hits = await this.hitsAt(stop, wantsAll);
      missed += hits.missed;
      const { wantsPause } = this;
      this.wantsPause = false;
      if (!hits.isFalse) return { ...hits, missed };
      if (wantsPause) return { ...hits, stop: { reason: 'pause', threadId: stop.threadId } };
      await this.connection.request('continue', { threadId: stop.threadId });
    }
  }

  private async hitsAt(stop: StopBody, wantsAll: boolean): Promise<Hits> {
    const [breakpoint] = this.breakpoints;
    const plain = { stop, found: [], missed: 0 };
    if (stop.reason === 'function breakpoint' && this.plan.program.kind === 'test') {
      const failedTest = await this.failureWatch.failureAt(stop.threadId ?? 0);
      return { ...plain, failedTest, isFalse: !failedTest };
    }
    return breakpoint && (wantsAll || breakpoint.point.condition)
      ? this.hitFinder.at(stop, breakpoint)
      : plain;
  }

  get isRunning(): boolean {
    return this.hasStarted && !this.connection.state.stop && !this.wantsPause;
  }

  /** Halts the program, which may be stopped just now for a test of the condition. */
  async pause(): Promise<void> {
    this.wantsPause = true;
    if (!this.connection.state.stop) await this.connection.request('pause', { threadId: 1 });
  }

  private clearBreakpointIn(file: string): Promise<unknown> {
    return this.connection.request('setBreakpoints', { source: { path: file }, breakpoints: [] });
  }

  private async start(stopOnEntry: boolean): Promise<void> {
    const { program, folder } = this.plan;
    const request = await startRequest(program, folder);
    const { command, args, warning } = request;
    try {
      await this.connection.request(command, { request: command, stopOnEntry, ...args });
      this.hasStarted = true;
    } catch (error) {
      const target = 'target' in program ? program.target : '';
      if (this.buildErrors) throw new LaunchError(`${target} does not build:\n${this.buildErrors}`);
      throw new LaunchError(startFailure(request, target, (error as Error).message));
    }
    if (warning) this.plan.output(`spew: ${warning}\n`);
  }

  private async nextStop(): Promise<StopBody> {
    for (;;) {
      const next = this.events.shift();
      if (!next) await new Promise<void>((resolve) => (this.wake = resolve));
      else if (next.event === 'stopped') return next.body;
      else if (next.event === 'closed')
        throw new LaunchError('Delve quit before the program stopped.');
      else if (next.event === 'exited') this.exitStatus = next.body.exitCode;
      else if (next.event === 'terminated') throw new ProgramEnded(this.exitStatus, this.goal);
    }
  }

  /** Says what a program that has ended has not come to. */
  private get goal(): string {
    const { breakpoint } = this.plan;
    const { isOn, callsBreakpoint } = this.failureWatch;
    if (breakpoint)
      return `reaching ${breakpoint.file}:${breakpoint.line}${breakpoint.condition ? ` with ${breakpoint.condition}` : ''}`;
    if (callsBreakpoint)
      return 'reaching its runtime.Breakpoint(). Take that call out to stop at a failed test, or give --break FILE:LINE';
    return `reaching a breakpoint${isOn ? ' or a call such as t.Error' : ''}. Call runtime.Breakpoint() in it, or give --break FILE:LINE`;
  }

  private noteOutput({ category, output }: DebugProtocol.OutputEvent['body']): void {
    // Once the program has started, a line that looks like build output may be the program's own.
    const isBuildOutput = !this.hasStarted && /^(Build Error:|Building )/.test(output);
    // The first line of an error repeats the build command.
    if (isBuildOutput && output.startsWith('Build Error:'))
      this.buildErrors = output.replace(/^.*\n/, '').trimEnd();
    else if (category !== 'console' && !isBuildOutput)
      this.plan.output(output.replace(/\n?$/, '\n'));
  }
}
