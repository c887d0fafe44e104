// Works out what a stop that is held back was for: it records the hits, and says whether the program
// goes on or the user is to see a stop.

import type { Stop } from '../stop';
import type { ArrivalFinder, Arrivals, StopBody } from './arrivals';
import type { Move } from './leftover-step';
import type { ProgramsOwnStops } from './own-stops';
import type { Placement } from './placement';
import { NOT_A_BOOL } from './questions';
import type { Position, StopQuestions } from './questions';
import type { Point, Stations } from './stations';
import type { Interruption, StepKeeper } from './steps';
import { isConditionFailure } from './users-breakpoint';
import type { UsersStops } from './users-stops';

export interface Hit extends Position {
  point: Point;
  stop: Stop;
  /** The program stopped at this time, in milliseconds since 1970. */
  time: number;
}

export interface HitListener {
  /** The program stays stopped until the promise is settled. */
  record(hit: Hit): Promise<void>;
  onMissed(point: Point, hits: number): void;
  /** A point's condition had no value at one pass. If it never can have one, the point is taken out. */
  onUntested(point: Point, cause: string, isTakenOut: boolean): void;
}

/** The program is to go on with a command, or else the user is to see a stop. */
type Verdict = Move | { shown: StopBody };

interface Parts {
  questions: StopQuestions;
  stations: Stations;
  placement: Placement;
  finder: ArrivalFinder;
  steps: StepKeeper;
  usersStops: UsersStops;
  ownStops: ProgramsOwnStops;
}

/** A condition that fails like this has a mistake in it, and would fail at every pass. */
const MISTAKE = new RegExp(`^(could not find symbol|\\d+:\\d+: |${NOT_A_BOOL})`);

export class StopJudge {
  constructor(
    private readonly parts: Parts,
    private readonly listener: HitListener,
    private readonly isCurrent: (stop: Stop) => boolean,
    /** Delve says so just after the stop. */
    private readonly hasDelveAStep: () => boolean,
  ) {}

  /**
   * `isHalted` says that Delve has halted the program to change breakpoints. It calls that a pause if a
   * goroutine is then at a point, and gives up the step that was under way.
   */
  async judge(stop: Stop, body: StopBody, isHalted: boolean): Promise<Verdict> {
    const { stations, finder, steps, usersStops, ownStops } = this.parts;
    const time = Date.now();
    const isAtPoint = body.hitBreakpointIds?.some((id) => stations.isSpews(id)) ?? false;
    const hasFailed = isConditionFailure(body);
    const [{ named, all }, own] = await Promise.all([
      finder.at(body, stations.all),
      ownStops.find(isAtPoint ? body.threadId : undefined),
    ]);
    let hasPointFailed = false;
    for (const each of all)
      if (!(await this.record(each, { stop, time }, hasFailed))) hasPointFailed = true;
    const other = (await usersStops.among(all, hasFailed)) ?? own;

    const { threadId, allThreadsStopped } = body;
    const reached = all
      .filter(({ found }) => found.some(({ goroutine }) => goroutine === threadId))
      .map(({ station }) => station);
    const hasEndedEarly = async (): Promise<boolean> => !!named && steps.hasEndedEarly(named);
    const isHalt = isHalted && body.reason === 'pause';
    let cause = body;
    let isBySpew = isHalt || (isAtPoint && body.reason.endsWith('breakpoint'));
    if (hasPointFailed && hasFailed) {
      // The failure hides what else the goroutine has stopped for, such as the end of its step.
      isBySpew = threadId !== steps.goroutine || reached.length > 0;
      // Only a logpoint stops it in a deeper frame, and its step then goes on.
      if (!isBySpew && !other && (await hasEndedEarly())) return { command: 'continue', threadId };
      cause = { reason: isBySpew ? 'breakpoint' : 'step', threadId, allThreadsStopped };
    } else if (body.reason === 'step' && reached.some((each) => each.point ?? each.isTakenOver))
      isBySpew = await hasEndedEarly();
    // An old step has ended here, or else one of the moves that are to end it.
    isBySpew ||= cause.reason === 'step' && threadId === steps.leftover.goroutine;
    // Delve may put the failure of the user's condition down to a goroutine at a point.
    isBySpew ||= hasFailed && other?.reason === 'exception';

    if (!isBySpew && !steps.isInterim(cause)) return { shown: cause };
    if (other) return { shown: { ...cause, hitBreakpointIds: [], ...other } };
    return this.goOn(cause, isHalt ? 'halt' : isBySpew ? 'point' : 'interim', named, hasFailed);
  }

  /** Resumes after a stop that is Spew's own, unless the user's step ends just there. */
  private async goOn(
    stop: StopBody,
    cause: Interruption,
    named: Position | undefined,
    hasFailed: boolean,
  ): Promise<Verdict> {
    const { questions, steps } = this.parts;
    const { goroutine: threadId, leftover } = steps;
    const isInterrupted =
      threadId === stop.threadId || threadId === leftover.goroutine || cause === 'halt';
    // After a failure, Delve does not say whether it has a step.
    if (!this.hasDelveAStep() && !hasFailed) leftover.clear();
    if (threadId === undefined || !isInterrupted)
      return { command: 'continue', threadId: stop.threadId };
    const position = threadId === named?.goroutine ? named : await questions.position(threadId);
    if (position && leftover.isOnItsWay(position)) return { command: 'continue', threadId };
    const command = await steps.nextCommand(position, cause);
    if (!command || !position)
      return { shown: { ...stop, reason: 'step', hitBreakpointIds: [], threadId } };
    return threadId === leftover.goroutine ? leftover.nextMove(position) : { command, threadId };
  }

  /** Records the hits of one point. Tells whether its condition had a value each time. */
  private async record(
    { station: { point, isTakenOver }, found, missed }: Arrivals,
    moment: Pick<Hit, 'stop' | 'time'>,
    hasFailed: boolean,
  ): Promise<boolean> {
    if (!point) return true;
    const { questions, placement } = this.parts;
    if (missed > 0) this.listener.onMissed(point, missed);
    const condition = isTakenOver || hasFailed ? point.condition : undefined;
    let wasTested = true;
    for (const position of found) {
      const verdict = await questions.verdict(condition, position.frame.id);
      if (!this.isCurrent(moment.stop)) break;
      if (verdict === true) await this.listener.record({ ...position, ...moment, point });
      if (typeof verdict === 'boolean') continue;
      wasTested = false;
      const isMistake = MISTAKE.test(verdict.cause);
      this.listener.onUntested(point, verdict.cause, isMistake);
      if (!isMistake) continue;
      placement.takeOut(point, `its condition cannot be tested: ${verdict.cause}`);
      break;
    }
    return wasTested;
  }
}
