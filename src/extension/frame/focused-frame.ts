// Follows the frame that VS Code has selected, for all that shows its values without a click.

import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import { logFailure } from '../../base/log';
import { FrameValues } from '../../inspect/frame/frame-values';
import type { FrameRequest } from '../../inspect/frame/frame-values';
import { prepareProgram } from '../../inspect/frame/listing';
import { ShownCalls } from '../../inspect/frame/shown-calls';
import { StoppedFunction } from '../../inspect/frame/stopped-function';
import { SourceCache, warmUpSource } from '../../inspect/frame/stopped-scope';
import type { Inspection } from '../../inspect/inspection';
import type { ForecastLines } from '../../inspect/why/forecast-lines';
import { aheadTarget, isAtPanic } from '../../inspect/why/question';
import type { ProgramSession } from '../../program/program';
import { CaptureError } from '../../session/adapter';
import { readSaved, SECTION } from '../configuration';
import { BuiltSource } from '../debug/built-source';
import type { Sessions } from '../debug/sessions';
import type { WindowRedaction } from '../redaction';

/** After a stop that the user left within `QUICK_STEP_MS`, nothing is read for `PATIENCE_MS`. */
const [QUICK_STEP_MS, PATIENCE_MS] = [250, 200];

/** What lasts from a program's start to its end. */
interface Run {
  source: BuiltSource;
  calls: ShownCalls;
  cache: SourceCache;
  /** Some values have been read with their methods' texts, so later ones come quickly. */
  isWarm?: boolean;
  hasStopped?: boolean;
  unlisten(): void;
}

/** The selected frame at one moment. It sends the debugger nothing until its values are asked for. */
export class Focus {
  private listed?: Promise<FrameValues>;
  private forecasted?: Promise<ForecastLines>;

  constructor(
    readonly request: FrameRequest & { signal: AbortSignal },
    readonly run: Run,
    private readonly readsFrom: number,
  ) {}

  get isCurrent(): boolean {
    return !this.request.signal.aborted;
  }

  get source(): BuiltSource {
    return this.run.source;
  }

  get file(): string | undefined {
    const path = this.request.stop.frame(this.request.frameId).source?.path;
    return path && vscode.Uri.file(path).fsPath;
  }

  get line(): number {
    return Math.max(1, this.request.stop.frame(this.request.frameId).line);
  }

  get isAtPanic(): boolean {
    return isAtPanic(this.request);
  }

  values(): Promise<FrameValues> {
    return (this.listed ??= (async () => {
      const { request, run, file } = this;
      const wait = this.readsFrom - performance.now();
      if (wait > 0) await delay(wait, undefined, { signal: request.signal });
      // No value may be shown while a setting, which may be `redact`, is invalid.
      const [problem] = Object.values(readSaved().problems);
      if (problem) throw new CaptureError(problem);
      return FrameValues.list(request, run.calls, async () => {
        const text = file && run.source.textOf(file);
        return text ? run.cache.scopeOf(request.stop.frame(request.frameId), text) : undefined;
      });
    })());
  }

  async stoppedFunction(): Promise<StoppedFunction | undefined> {
    return StoppedFunction.of(await this.values());
  }

  forecast(): Promise<ForecastLines> {
    return (this.forecasted ??= (async () => {
      const [{ request }, { settings }] = [this, await this.values()];
      const { forecastLines } = await import('../../inspect/why/forecast-lines');
      return forecastLines(aheadTarget(request.session, request), settings, request.signal);
    })());
  }

  /** Gives the result of some work, unless the focus has moved on meanwhile or the work has failed. */
  async whileCurrent<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      const result = await work();
      return this.isCurrent ? result : undefined;
    } catch (error) {
      if (this.isCurrent && !(error instanceof CaptureError)) logFailure(error);
      return undefined;
    }
  }
}

export class FocusedFrame implements vscode.Disposable {
  /** There is none while the program runs, or under another debugger than Delve. */
  current?: Focus;
  /** Values will be asked for at each stop, so what they need may be started early. */
  isWanted = false;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onChange = this.changed.event;
  private readonly runs = new Map<ProgramSession, Run>();
  private readonly subscriptions: vscode.Disposable[];
  private ending = new AbortController();
  private focusedAt = -Infinity;
  private isSteppingQuickly = false;

  constructor(
    sessions: Sessions,
    private readonly redaction: WindowRedaction,
  ) {
    this.subscriptions = [
      sessions.onRunBegun((session) => this.begin(session)),
      sessions.onEnded((session) => this.end(session)),
      vscode.debug.onDidChangeActiveStackItem(() => this.update()),
      redaction.onChange(() => this.renew()),
      vscode.workspace.onDidChangeConfiguration(
        (change) => change.affectsConfiguration(SECTION) && this.renew(),
      ),
    ];
  }

  dispose(): void {
    for (const session of this.runs.keys()) this.end(session);
    vscode.Disposable.from(...this.subscriptions, this.changed).dispose();
  }

  /** Gives the source of a value's program, for as long as that runs. */
  sourceOf(value: Inspection): BuiltSource | undefined {
    return value.liveness === 'kept' ? undefined : this.runs.get(value.target.session)?.source;
  }

  private begin(session: ProgramSession): void {
    const { state } = session;
    const known = this.runs.get(session);
    if (!state.isDelve || known?.source.startedAt === state.launch.at) return;
    this.end(session);
    // The program takes a while to reach its first stop.
    if (this.isWanted) warmUpSource().catch(logFailure);
    this.runs.set(session, {
      source: new BuiltSource(state.launch.at),
      calls: new ShownCalls(),
      cache: new SourceCache(),
      unlisten: state.onDisturbed(() => this.onDisturbed(session)),
    });
  }

  private end(session: ProgramSession): void {
    const run = this.runs.get(session);
    run?.source.dispose();
    run?.unlisten();
    this.runs.delete(session);
    if (this.current?.request.session === session) this.leave();
  }

  private onDisturbed(session: ProgramSession): void {
    const [stop, run] = [session.state.shownStop, this.runs.get(session)];
    // VS Code takes a while to select a frame and open its file.
    if (stop && run && !run.hasStopped && this.isWanted) void prepareProgram(session, stop);
    if (stop && run) run.hasStopped = true;
    const { request } = this.current ?? {};
    if (request?.session !== session) return;
    const hasResumed = session.state.stop !== request.stop;
    this.isSteppingQuickly = hasResumed && performance.now() - this.focusedAt < QUICK_STEP_MS;
    this.leave();
    // Delve answers in order, so a read that is sent after a write sees its result.
    if (!hasResumed) setTimeout(() => this.update());
  }

  private leave(): void {
    if (!this.current) return;
    this.ending.abort();
    this.current = undefined;
    this.changed.fire();
  }

  private renew(): void {
    this.leave();
    this.update();
  }

  private update(): void {
    const item = vscode.debug.activeStackItem;
    const [session, run] = [...this.runs].find(([{ id }]) => id === item?.session.id) ?? [];
    const stop = session?.state.shownStop;
    const isFrame = item && 'frameId' in item && stop?.frames.has(item.frameId);
    if (!session || !run || !stop || !isFrame) return this.leave();
    const { frameId, threadId } = item;
    const last = this.current?.request;
    if (last?.stop === stop && last.frameId === frameId) return;
    this.ending.abort();
    this.ending = new AbortController();
    this.focusedAt = performance.now();
    const choices = { ...readSaved().choices, redact: this.redaction.patterns };
    const request = { session, stop, frameId, threadId, choices, signal: this.ending.signal };
    const patience = this.isSteppingQuickly ? PATIENCE_MS : 0;
    this.isSteppingQuickly = false;
    this.current = new Focus(request, run, this.focusedAt + patience);
    this.changed.fire();
  }
}
