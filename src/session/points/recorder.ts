// Runs the Spew points of one debug session, from between the editor and Delve.
//
// While there are points, each stop is held back from the editor until its cause is known. The hits
// are read. If nothing but a point has stopped the program, it goes on, and the editor has seen
// nothing. Any other stop is then passed on.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { logFailure } from '../../base/log';
import type { Session } from '../session';
import { RESUMING } from '../session-state';
import type { Stop } from '../stop';
import { ArrivalFinder } from './arrivals';
import type { StopBody } from './arrivals';
import { ProgramsOwnStops } from './own-stops';
import { Placement } from './placement';
import type { PointSource } from './placement';
import { StopQuestions } from './questions';
import { FOR_POINTS, setsBreakpoints, BreakpointLists } from './breakpoint-lists';
import { StepFinisher } from './steps';
import type { SweepPlan } from './sweep-plan';
import { UsersStops } from './users-stops';
import { StopJudge } from './verdict';
import type { HitListener } from './verdict';

export interface PointOwner extends PointSource, HitListener {
  /**
   * The program is about to start, or has been attached to. Returns the files in which an earlier
   * session may have left points.
   */
  onRunBegun(): string[];
  /** Prints a line that Delve would have printed if there were no points. */
  log(line: string): void;
}

/** A tracker cannot drop an event, so one that the editor must not see is overwritten with this. */
const IGNORED_EVENT = { event: 'spewPoint', body: {} };
const STEP_INTERRUPTED = 'Step interrupted by a breakpoint.';
/** A pause cancels Delve's step only while the program runs, and another hit may stop it first. */
const MAX_PAUSE_TRIES = 50;

export class PointRecorder {
  private readonly placement: Placement;
  private readonly lists: BreakpointLists;
  private readonly finder: ArrivalFinder;
  private readonly steps: StepFinisher;
  private readonly usersStops: UsersStops;
  private readonly ownStops: ProgramsOwnStops;
  private readonly judge: StopJudge;
  /** `running` and `stopped` are as the user sees it. Between two runs of one session, it is `restarting`. */
  private phase: 'new' | 'configuring' | 'running' | 'stopped' | 'restarting' = 'new';
  private isOff = false;
  private resumes = 0;
  private isResumedForPoints = false;
  private wantsPause = false;
  private pauseTries = 0;
  private isHaltedForChange = false;
  /** Delve's notice, at the stop that is held back, that it still has a step to finish. */
  private stepNotice?: string;
  private showing?: { stop: Stop; body: StopBody; seq?: number };

  constructor(
    private readonly session: Session,
    private readonly owner: PointOwner,
  ) {
    const questions = new StopQuestions(session.adapter);
    const placement = (this.placement = new Placement(session.adapter, owner));
    const finder = (this.finder = new ArrivalFinder(questions));
    const steps = (this.steps = new StepFinisher(questions));
    const ownStops = (this.ownStops = new ProgramsOwnStops(questions));
    const usersStops = (this.usersStops = new UsersStops(questions, (line) => owner.log(line)));
    const lists = (this.lists = new BreakpointLists({
      pointsIn: (file) => (this.isOff ? [] : placement.pointsIn(file)),
      stepTargets: () => steps.targets,
      isMiscounted: (id) => usersStops.isMiscounted(id),
      onPlaced: (point, problem) => placement.notePlaced(point, problem),
      onClash: (point, list) => placement.displace(point, list),
      // A Delve that was there before this session may have had the breakpoint already.
      onChanged: (id, isNew) => (!isNew || session.state.server) && finder.forgetCount(id),
    }));
    const parts = { questions, lists, placement, finder, steps, usersStops, ownStops };
    const isCurrent = (stop: Stop): boolean => session.state.stop === stop;
    this.judge = new StopJudge(parts, owner, isCurrent, () => !!this.stepNotice);
  }

  /** Tells whether Delve has any breakpoint that is not as the user has set it. */
  get hasPoints(): boolean {
    return !this.isOff && this.lists.changedLists.length > 0;
  }

  /** What would have to be undone if the session ended now and its Delve kept running. */
  get sweepPlan(): SweepPlan | undefined {
    const { server, stop } = this.session.state;
    if (!server || (!this.hasPoints && !stop?.isHeld)) return undefined;
    const counts = this.lists.all.flatMap(({ id, user, isTakenOver }): SweepPlan['counts'] => {
      const count = this.finder.countOf(id);
      const isFiltered = user?.hitCondition || user?.logMessage || (isTakenOver && user?.condition);
      return user && !isFiltered && count !== undefined ? [[id, count]] : [];
    });
    const isRunning = this.phase === 'running' && !this.wantsPause;
    return { ...server, lists: this.lists.changedLists, isRunning, counts };
  }

  /** Sends Delve the current points of `files`. */
  update(files: Iterable<string>): void {
    const { state } = this.session;
    if (this.phase === 'new' || this.phase === 'restarting' || state.ended) return;
    this.placement.update(files);
    const goroutine = state.shownStop?.threadId;
    if (this.phase !== 'stopped' || !goroutine || this.owner.points().length === 0) return;
    // This stop was shown while there were no points, so nothing is known of it yet.
    void this.steps.recordLocation(goroutine);
    void this.ownStops.find();
  }

  /** Removes the points for the rest of the session, and holds back no further stop. */
  turnOff(): void {
    this.isOff = true;
    this.placement.update(this.lists.changedLists.flatMap(({ file }) => file ?? []));
  }

  /** Sees a message on its way to Delve, and may change it. */
  toDebugger(request: DebugProtocol.Request): void {
    const { command, seq, arguments: args } = request;
    const { state } = this.session;
    if (request.type !== 'request' || !this.supportsPoints) return;
    const hadPoints = this.hasPoints;
    this.lists.rewriteRequest(request);
    if (setsBreakpoints(command) && (hadPoints || this.hasPoints) && this.phase === 'running')
      this.isHaltedForChange ||= !state.stop;
    const resumes = RESUMING.has(command) || command === 'configurationDone';
    if (resumes) [this.resumes, this.isResumedForPoints] = [this.resumes + 1, !!args?.[FOR_POINTS]];
    if (args?.[FOR_POINTS]) {
      if (command === 'threads' && this.showing) this.showing.seq = seq;
      // A restart has overtaken this request, which would let the new process run before it is set up.
      if (resumes && this.phase !== 'running') request.command = 'threads';
      // Delve forgets a pause that has come just before the program is resumed.
      else if (resumes && this.wantsPause && this.pauseTries === 0)
        queueMicrotask(() => this.placement.send('pause', { threadId: args.threadId }));
    } else if (resumes) {
      const isBackwards = /^(stepBack|reverseContinue)$/.test(command);
      this.phase = command === 'restart' ? 'restarting' : isBackwards ? 'stopped' : 'running';
      [this.wantsPause, this.pauseTries, this.isHaltedForChange] = [false, 0, false];
      this.steps.noteResume(request);
    } else if (command === 'pause') this.wantsPause = true;
    else if (setsBreakpoints(command)) queueMicrotask(() => this.placement.retry());
    else if (command === 'stackTrace' && state.shownStop && this.hasPoints)
      queueMicrotask(() => void this.steps.recordLocation(args?.threadId));
  }

  /** Sees a message on its way to the editor, after the session's state has, and may change it. */
  fromDebugger(message: DebugProtocol.ProtocolMessage): void {
    if (!this.supportsPoints) return;
    if (message.type === 'response') return this.onResponse(message as DebugProtocol.Response);
    const { event, body } = message as DebugProtocol.Event;
    const { stop } = this.session.state;
    if (event === 'initialized') this.begin();
    else if (event === 'continued' && this.isResumedForPoints)
      Object.assign(message, IGNORED_EVENT);
    else if (event === 'output' && stop?.isHeld && body?.output?.startsWith(STEP_INTERRUPTED)) {
      this.stepNotice = body.output.trimEnd();
      Object.assign(message, IGNORED_EVENT);
    } else if (event === 'stopped' && stop) this.onStopped(stop, message, body);
  }

  private get supportsPoints(): boolean {
    const { isDelve, isCoreDump, launch } = this.session.state;
    return isDelve && !isCoreDump && !launch.args.noDebug;
  }

  /** The requests go out before the editor hears that it may start the program. */
  private begin(): void {
    this.phase = 'configuring';
    for (const part of [this.finder, this.usersStops, this.ownStops, this.placement])
      part.restart();
    this.steps.leftover.clear();
    this.placement.updateStepTargets({});
    const old = this.lists.changedLists.flatMap(({ file }) => file ?? []);
    const left = this.owner.onRunBegun();
    this.update([...old, ...left, ...this.owner.points().map(({ file }) => file)]);
  }

  private onStopped(stop: Stop, message: DebugProtocol.ProtocolMessage, body: StopBody): void {
    const isAtPoint = body.hitBreakpointIds?.some((id) => this.lists.isManagedBySpew(id));
    const hasLeftover = this.steps.leftover.goroutine !== undefined;
    const mayBeCausedBySpew = this.hasPoints || this.isHaltedForChange || isAtPoint || hasLeftover;
    const isUnderWay = this.phase === 'running' || this.phase === 'stopped';
    if (isUnderWay && !this.isOff && (mayBeCausedBySpew || this.steps.isInterim(body))) {
      stop.isHeld = true;
      this.stepNotice = undefined;
      Object.assign(message, IGNORED_EVENT);
      return void this.handleHeldStop(stop, body);
    }
    // A restart halts the program, which a point may have done just before.
    if (this.phase === 'restarting' && isAtPoint) Object.assign(body, asPause(body));
    for (const { id } of this.lists.all) this.finder.forgetCount(id);
    this.steps.noteStop(body);
    if (this.phase === 'running') this.phase = 'stopped';
    if (this.phase === 'stopped') this.learnCounts();
  }

  /**
   * A tracker cannot send an event, so to show a held stop, Spew sends a `threads` request and
   * overwrites the response with the `stopped` event.
   */
  private onResponse(response: DebugProtocol.Response): void {
    const { command, success, request_seq } = response;
    const { stop } = this.session.state;
    this.lists.rewriteResponse(response);
    if (setsBreakpoints(command) && (stop || this.phase === 'configuring')) this.learnCounts();
    if (command === 'restart' && !success && this.phase === 'restarting') {
      // Delve leaves the program halted, and sends an event for that only if it was running.
      this.phase = stop && !stop.isHeld ? 'stopped' : 'running';
      if (stop?.isHeld) void this.show(stop, asPause({ threadId: stop.threadId }));
    }
    const { showing } = this;
    if (showing?.seq !== request_seq) return;
    this.showing = undefined;
    if (showing.stop !== stop) return;
    Object.assign(response, { type: 'event', event: 'stopped', body: showing.body });
    this.phase = 'stopped';
    this.session.state.showStop();
    if (this.stepNotice) this.owner.log(this.stepNotice);
  }

  private learnCounts(): void {
    const { resumes } = this;
    if (this.hasPoints) this.finder.learnCounts(this.lists.all, () => this.resumes === resumes);
  }

  private async handleHeldStop(stop: Stop, body: StopBody): Promise<void> {
    const isHalted = this.isHaltedForChange;
    this.isHaltedForChange = false;
    const verdict = await this.judge.judge(stop, body, isHalted).catch((error: unknown) => {
      logFailure(error);
      return { shown: body };
    });
    if (this.session.state.stop !== stop || this.showing?.stop === stop) return;
    // A call from the Debug Console, or a step backwards, cannot be resumed.
    if (this.phase !== 'running') return this.show(stop, body);
    const { placement } = this;
    const isPause = 'shown' in verdict ? verdict.shown.reason === 'pause' : this.wantsPause;
    if (isPause && this.wantsPause && this.stepNotice && this.pauseTries++ < MAX_PAUSE_TRIES) {
      placement.send('continue', { threadId: body.threadId });
      return placement.send('pause', { threadId: body.threadId });
    }
    if ('shown' in verdict) return this.show(stop, verdict.shown);
    if (isPause) return this.show(stop, asPause(body));
    placement.updateStepTargets(this.steps.targets);
    const { command, ...args } = verdict;
    placement.send(command, args);
  }

  private async show(stop: Stop, body: StopBody): Promise<void> {
    this.showing = { stop, body };
    this.steps.noteStop(body, !!this.stepNotice || body.threadId !== stop.threadId);
    if (this.steps.leftover.goroutine !== undefined) this.stepNotice = undefined;
    this.placement.updateStepTargets(this.steps.targets);
    await this.steps.recordLocation(body.threadId ?? 0);
    this.placement.send('threads', {});
  }
}

function asPause({ threadId }: Pick<StopBody, 'threadId'>): StopBody {
  return { reason: 'pause', threadId, allThreadsStopped: true, hitBreakpointIds: [] };
}
