// Works out what a stop that is held back was for: it records the hits, and says whether the program
// goes on or the user is to see a stop.

import type { Stop } from '../stop';
import type { ArrivalFinder, Arrivals, StopBody } from './arrivals';
import type { ProgramsOwnStops } from './own-stops';
import type { Placement } from './placement';
import { NOT_A_BOOL } from './questions';
import type { Position, StopQuestions } from './questions';
import type { Point, Station, Stations } from './stations';
import type { StepKeeper } from './steps';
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
type Verdict = { command: string; threadId?: number } | { shown: StopBody };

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
  ) {}

  /**
   * `isHalted` says that Delve has halted the program to change breakpoints. It calls that a pause if a
   * goroutine is then at a point, and gives up the step that was under way.
   */
  async judge(stop: Stop, body: StopBody, isHalted: boolean): Promise<Verdict> {
    const { questions, stations, finder, steps, usersStops, ownStops } = this.parts;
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

    const hasArrived = (at: (station: Station) => unknown): boolean =>
      all.some(({ station, found }) => at(station) && found.some((each) => each === named));
    const isHalt = isHalted && body.reason === 'pause';
    const { threadId: stopped, allThreadsStopped } = body;
    let cause = body;
    let isBySpew = isHalt || (isAtPoint && body.reason.endsWith('breakpoint'));
    if (hasFailed && hasPointFailed) {
      // The failure hides what else the goroutine has stopped for, such as the end of its step.
      isBySpew = stopped !== steps.goroutine || hasArrived(() => true);
      cause = { reason: isBySpew ? 'breakpoint' : 'step', threadId: stopped, allThreadsStopped };
    } else if (named && body.reason === 'step' && hasArrived((at) => at.point ?? at.isTakenOver))
      isBySpew = await steps.hasEndedEarly(named);
    const isInterim = !isBySpew && steps.isInterim(cause);
    if (!isBySpew && !isInterim) return { shown: cause };
    if (other) return { shown: { ...cause, hitBreakpointIds: [], ...other } };
    const { goroutine: threadId } = steps;
    if (threadId === undefined || (threadId !== cause.threadId && !isHalt))
      return { command: 'continue', threadId: cause.threadId };
    const position = threadId === named?.goroutine ? named : await questions.position(threadId);
    const command = await steps.nextCommand(
      position,
      isInterim ? 'interim' : isHalt ? 'halt' : 'point',
    );
    if (command) return { command, threadId };
    return { shown: { ...cause, reason: 'step', hitBreakpointIds: [], threadId } };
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
