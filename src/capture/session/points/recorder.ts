// Runs the Spew points of one debug session, from between the editor and Delve.
//
// While there are points, each stop is held back from the editor until its cause is known. The hits
// are read. If nothing but a point has stopped the program, it goes on, and the editor has seen
// nothing. Any other stop is then passed on.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { logFailure } from '../../../base/log';
import type { Session } from '../session';
import { RESUMING } from '../session-state';
import type { Stop } from '../stop';
import { ArrivalFinder } from './arrivals';
import type { Arrivals, StopBody } from './arrivals';
import { ProgramsOwnStops } from './own-stops';
import { StopQuestions } from './questions';
import type { Position } from './questions';
import { SharedLines } from './shared-lines';
import { FOR_POINTS, Stations } from './stations';
import type { Point } from './stations';
import { StepKeeper } from './steps';

export interface Hit extends Position {
  point: Point;
  stop: Stop;
  /** The program stopped at this time, in milliseconds since 1970. */
  time: number;
  /** The point's condition could not be tested, for this reason. */
  problem?: string;
}

export interface PointOwner {
  points(): Point[];
  /** The program stays stopped until the promise is settled. */
  record(hit: Hit): Promise<void>;
  onMissed(point: Point, hits: number): void;
  onPlaced(point: Point, problem?: string): void;
  /** This prints the message of a logpoint that shares its line with a point. */
  log(line: string): void;
}

/** This takes the place of an event that the editor is not to see. */
const NOTHING = { event: 'spewPoint', body: {} };
const STEP_INTERRUPTED = 'Step interrupted by a breakpoint.';

export class PointRecorder {
  private readonly questions: StopQuestions;
  private readonly stations: Stations;
  private readonly finder: ArrivalFinder;
  private readonly steps: StepKeeper;
  private readonly sharedLines: SharedLines;
  private readonly ownStops: ProgramsOwnStops;
  private isInitialized = false;
  /** The user has let the program run, and has not asked for a pause since. */
  private mayRun = false;
  private wantsPause = false;
  /** Delve halts the program to change breakpoints, and calls it a pause if a goroutine is then at a point. */
  private isHaltedForChange = false;
  private showing?: { stop: Stop; body: StopBody; seq?: number };

  constructor(
    private readonly session: Session,
    private readonly owner: PointOwner,
  ) {
    this.questions = new StopQuestions(session.adapter);
    this.stations = new Stations(
      (file) => owner.points().filter((point) => point.file === file),
      (point, problem) => owner.onPlaced(point, problem),
    );
    this.finder = new ArrivalFinder(this.questions);
    this.ownStops = new ProgramsOwnStops(this.questions);
    this.steps = new StepKeeper(this.questions);
    this.sharedLines = new SharedLines(this.questions, (line) => owner.log(line));
  }

  /** Sends Delve the points of some files, as they now are. */
  update(files: Iterable<string>): void {
    const { state } = this.session;
    if (!this.isInitialized || state.ended) return;
    for (const file of new Set(files)) this.send('setBreakpoints', { file });
    const goroutine = state.shownStop?.threadId;
    if (!goroutine || this.owner.points().length === 0) return;
    // This stop was shown while there were no points, so nothing is known of it yet.
    void this.steps.learnPlace(goroutine);
    void this.ownStops.find();
  }

  /** Sees a message on its way to Delve, and may change it. */
  toDebugger(request: DebugProtocol.Request): void {
    const { command, seq, arguments: args } = request;
    if (request.type !== 'request' || !this.applies) return;
    if (/^set\w*Breakpoints$/.test(command) && this.hasPoints && !this.session.state.stop)
      this.isHaltedForChange = true;
    this.stations.rewriteRequest(request);
    if (args?.[FOR_POINTS]) {
      if (command === 'threads' && this.showing) this.showing.seq = seq;
      // Delve forgets a pause that has come just before the program is resumed.
      if (RESUMING.has(command) && this.wantsPause)
        queueMicrotask(() => this.send('pause', { threadId: args.threadId }));
    } else if (RESUMING.has(command) || command === 'configurationDone') {
      [this.mayRun, this.wantsPause] = [!/^(stepBack|reverseContinue)$/.test(command), false];
      this.steps.noteResume(request);
    } else if (command === 'pause') this.wantsPause = true;
    else if (command === 'stackTrace' && this.session.state.shownStop && this.hasPoints)
      queueMicrotask(() => void this.steps.learnPlace(args?.threadId));
  }

  /** Sees a message on its way to the editor, after the session's state has, and may change it. */
  fromDebugger(message: DebugProtocol.ProtocolMessage): void {
    if (!this.applies) return;
    if (message.type === 'response') return this.answered(message as DebugProtocol.Response);
    const { event, body } = message as DebugProtocol.Event;
    const { stop } = this.session.state;
    if (event === 'initialized') this.begin();
    else if (event === 'output' && stop?.isHeld && body?.output?.startsWith(STEP_INTERRUPTED))
      Object.assign(message, NOTHING);
    else if (event === 'stopped' && stop && (this.hasPoints || this.isHaltedForChange)) {
      stop.isHeld = true;
      Object.assign(message, NOTHING);
      void this.handle(stop, body);
    } else if (event === 'stopped') {
      this.finder.skip(this.stations.all);
      this.noteShown(body);
    }
  }

  private get applies(): boolean {
    const { isDelve, isCoreDump, launch } = this.session.state;
    return isDelve && !isCoreDump && !launch.args.noDebug;
  }

  private get hasPoints(): boolean {
    return this.stations.all.some(({ point }) => point);
  }

  /** The requests go out before the editor hears that it may start the program. */
  private begin(): void {
    this.isInitialized = true;
    this.finder.restart();
    this.sharedLines.restart();
    this.ownStops.restart();
    this.update(this.owner.points().map(({ file }) => file));
  }

  /** A tracker cannot send an event, so a held stop takes the place of the answer to a spare request. */
  private answered(response: DebugProtocol.Response): void {
    this.stations.rewriteResponse(response);
    const { showing } = this;
    if (showing?.seq !== response.request_seq) return;
    this.showing = undefined;
    if (showing.stop !== this.session.state.stop) return;
    Object.assign(response, { type: 'event', event: 'stopped', body: showing.body });
    this.session.state.showStop();
  }

  private async handle(stop: Stop, body: StopBody): Promise<void> {
    let shown = body;
    let named: Position | undefined;
    const isByPoint = this.isByPoint(body);
    this.isHaltedForChange = false;
    try {
      const time = Date.now();
      const [arrivals, own] = await Promise.all([
        this.finder.at(body, this.stations.all),
        this.ownStops.find(isByPoint ? body.threadId : undefined),
      ]);
      ({ named } = arrivals);
      for (const each of arrivals.all) await this.record(each, stop, time);
      const other = (await this.usersStop(arrivals.all)) ?? own;
      const next = await this.whatNext(body, isByPoint, named, other);
      if (this.session.state.stop !== stop) return;
      if (typeof next !== 'string') shown = next;
      else if (!this.wantsPause) return this.send(next, { threadId: body.threadId });
      else shown = { ...body, reason: 'pause', hitBreakpointIds: [] };
    } catch (error) {
      logFailure(error);
    }
    this.noteShown(shown);
    const goroutine = shown.threadId ?? 0;
    await this.steps.learnPlace(goroutine, named?.goroutine === goroutine ? named : undefined);
    this.showing = { stop, body: shown };
    this.send('threads', {});
  }

  private isByPoint({ reason, hitBreakpointIds = [] }: StopBody): boolean {
    // A halt makes Delve give up a step, so that stop has to be shown.
    if (reason === 'pause') return this.isHaltedForChange && !this.steps.isUnderWay;
    return reason === 'breakpoint' && hitBreakpointIds.some((id) => this.stations.isPoints(id));
  }

  private async record(
    { station, found, missed }: Arrivals,
    stop: Stop,
    time: number,
  ): Promise<void> {
    const { point, user } = station;
    if (!point) return;
    if (missed > 0) this.owner.onMissed(point, missed);
    for (const position of found) {
      const verdict = await this.questions
        .holds(user && point.condition, position.frame.id)
        .catch((error: Error) => error.message);
      const problem = typeof verdict === 'string' ? verdict : undefined;
      if (verdict !== false) await this.owner.record({ ...position, point, stop, time, problem });
    }
  }

  /** Gives the command with which the program goes on, or else the stop that the user is to see. */
  private async whatNext(
    body: StopBody,
    isByPoint: boolean,
    named: Position | undefined,
    /** Something else has stopped the program at the same instant. */
    other: StopBody | undefined,
  ): Promise<string | StopBody> {
    const isInterim = this.steps.isInterim(body);
    if (!this.mayRun || (!isByPoint && !isInterim)) return body;
    if (other) return { ...body, hitBreakpointIds: [], ...other };
    if (!this.steps.isStepping(body.threadId)) return 'continue';
    const command = await this.steps.nextCommand(named, isInterim);
    return command ?? { ...body, reason: 'step', hitBreakpointIds: [] };
  }

  /** Finds a goroutine that one of the user's own breakpoints has stopped. */
  private async usersStop(all: Arrivals[]): Promise<StopBody | undefined> {
    let first: StopBody | undefined;
    for (const { station, found, missed } of all) {
      const stop = { reason: 'breakpoint', hitBreakpointIds: [station.id] };
      for (const position of found)
        if (!station.point || (await this.sharedLines.stops(station, position)))
          first ??= { ...stop, threadId: position.goroutine };
      // Delve also counts the hits that a breakpoint's hit count lets pass.
      if (missed > 0 && station.user && !station.user.hitCondition) first ??= stop;
    }
    return first;
  }

  private noteShown(body: StopBody): void {
    this.mayRun = this.wantsPause = false;
    this.steps.noteStop(body);
  }

  /** Such a request fails only if the program has ended, or has been resumed by someone else. */
  private send(command: string, args: object): void {
    this.session.adapter
      .request(command, { ...args, [FOR_POINTS]: true })
      .then(undefined, () => {});
  }
}
