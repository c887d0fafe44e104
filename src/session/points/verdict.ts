// Finds the cause of a stop that is held back from the editor. It records the hits, and decides
// whether the program resumes or the user sees a stop.

import type { Stop } from '../stop';
import type { ArrivalFinder, Arrivals, StopBody } from './arrivals';
import type { ResumeRequest } from './leftover-step';
import type { ProgramsOwnStops } from './own-stops';
import type { Placement } from './placement';
import type { ConditionResult, Position, StopQuestions } from './questions';
import type { Point, BreakpointLists } from './breakpoint-lists';
import type { Interruption, StepFinisher } from './steps';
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
  /** Gives Go's answer to the condition of the hit's point. */
  testCondition(hit: Hit): Promise<ConditionResult>;
  onMissed(point: Point, hits: number): void;
  /** A point's condition could not be evaluated at one hit. If it never can be, the point is removed. */
  onUntested(point: Point, cause: string, isTakenOut: boolean): void;
}

/** Either the request that resumes the program, or the stop to show to the user. */
type Verdict = ResumeRequest | { shown: StopBody };

interface Parts {
  questions: StopQuestions;
  lists: BreakpointLists;
  placement: Placement;
  finder: ArrivalFinder;
  steps: StepFinisher;
  usersStops: UsersStops;
  ownStops: ProgramsOwnStops;
}

export class StopJudge {
  constructor(
    private readonly parts: Parts,
    private readonly listener: HitListener,
    private readonly isCurrent: (stop: Stop) => boolean,
    /** Whether Delve still has a step to finish, which it reports just after the stop. */
    private readonly delveHasStep: () => boolean,
  ) {}

  /**
   * `isHalted` says that Delve has halted the program to change breakpoints. It calls that a pause
   * if a goroutine is then at a point, and cancels the step that was under way.
   */
  async judge(stop: Stop, body: StopBody, isHalted: boolean): Promise<Verdict> {
    const { lists, finder, steps, usersStops, ownStops } = this.parts;
    const time = Date.now();
    const isAtPoint = body.hitBreakpointIds?.some((id) => lists.isManagedBySpew(id)) ?? false;
    const hasFailed = isConditionFailure(body);
    const [{ named, all }, own] = await Promise.all([
      finder.at(body, lists.all),
      ownStops.find(isAtPoint ? body.threadId : undefined),
    ]);
    let hasPointFailed = false;
    let pointsStop: StopBody | undefined;
    for (const each of all) {
      const { hits, hasDelveFailed } = await this.record(each, { stop, time }, hasFailed);
      hasPointFailed ||= hasDelveFailed;
      if (hits[0]?.point.stops)
        pointsStop ??= { reason: 'breakpoint', threadId: hits[0].goroutine };
    }
    const other = (await usersStops.findStop(all, hasFailed)) ?? own ?? pointsStop;

    const { threadId, allThreadsStopped } = body;
    const reached = all
      .filter(({ found }) => found.some(({ goroutine }) => goroutine === threadId))
      .map(({ breakpoint }) => breakpoint);
    const hasEndedEarly = async (): Promise<boolean> => !!named && steps.hasEndedEarly(named);
    const isHalt = isHalted && body.reason === 'pause';
    let cause = body;
    let isCausedBySpew = isHalt || (isAtPoint && body.reason.endsWith('breakpoint'));
    if (hasPointFailed && hasFailed) {
      // The failure hides what else the goroutine has stopped for, such as the end of its step.
      isCausedBySpew = threadId !== steps.goroutine || reached.length > 0;
      // Only a logpoint stops it in a deeper frame, and its step then goes on.
      if (!isCausedBySpew && !other && (await hasEndedEarly()))
        return { command: 'continue', threadId };
      cause = { reason: isCausedBySpew ? 'breakpoint' : 'step', threadId, allThreadsStopped };
    } else if (body.reason === 'step' && reached.some((each) => each.point ?? each.isTakenOver))
      isCausedBySpew = await hasEndedEarly();
    // A leftover step has ended here, or one of the requests that `LeftoverStep` makes to end it.
    isCausedBySpew ||= cause.reason === 'step' && threadId === steps.leftover.goroutine;
    // Delve may attribute the failure of the user's condition to a goroutine at a point.
    isCausedBySpew ||= hasFailed && other?.reason === 'exception';

    if (!isCausedBySpew && !steps.isInterim(cause)) return { shown: cause };
    if (other) return { shown: { ...cause, hitBreakpointIds: [], ...other } };
    // Delve keeps Spew's step out if it names another goroutine, and would run past the step's target.
    if (threadId !== steps.goroutine && all.some((each) => isAtTarget(each, steps.goroutine)))
      steps.leftover.goroutine = steps.goroutine;
    return this.resume(
      cause,
      isHalt ? 'halt' : isCausedBySpew ? 'point' : 'interim',
      named,
      hasFailed,
    );
  }

  /** Resumes after a stop that is Spew's own, unless the user's step ends just there. */
  private async resume(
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
    if (!this.delveHasStep() && !hasFailed) leftover.clear();
    if (threadId === undefined || !isInterrupted)
      return { command: 'continue', threadId: stop.threadId };
    const position = threadId === named?.goroutine ? named : await questions.position(threadId);
    if (position && leftover.isBeforeBreakpoint(position)) return { command: 'continue', threadId };
    const command = await steps.nextCommand(position, cause);
    if (!command || !position)
      return { shown: { ...stop, reason: 'step', hitBreakpointIds: [], threadId } };
    return threadId === leftover.goroutine ? leftover.nextRequest(position) : { command, threadId };
  }

  /** Records the hits of one point, and tells whether Delve has failed to test its condition. */
  private async record(
    { breakpoint, found, missed }: Arrivals,
    moment: Pick<Hit, 'stop' | 'time'>,
    hasFailed: boolean,
  ): Promise<{ hits: Hit[]; hasDelveFailed: boolean }> {
    const { point, condition: sent } = breakpoint;
    const outcome = { hits: [] as Hit[], hasDelveFailed: false };
    if (!point) return outcome;
    const { questions, placement } = this.parts;
    if (missed > 0) this.listener.onMissed(point, missed);
    for (const position of found) {
      const hit = { ...position, ...moment, point };
      const byDelve = await questions.testCondition(
        hasFailed ? sent : undefined,
        position.frame.id,
      );
      const hasDelveFailed = typeof byDelve !== 'boolean';
      const isOpen = hasDelveFailed || (!sent && !!point.condition);
      const result = isOpen ? await this.listener.testCondition(hit) : byDelve;
      if (!this.isCurrent(moment.stop)) break;
      outcome.hasDelveFailed ||= hasDelveFailed;
      if (result === true) {
        outcome.hits.push(hit);
        await this.listener.record(hit);
      }
      if (typeof result === 'boolean') continue;
      const isPermanent = result.isMistake === true;
      this.listener.onUntested(point, result.cause, isPermanent);
      if (!isPermanent) continue;
      placement.removeBroken(point, `its condition cannot be tested: ${result.cause}`);
      break;
    }
    return outcome;
  }
}

/** Tells whether a goroutine has hit one of the breakpoints that end Spew's step out. */
function isAtTarget({ breakpoint, found }: Arrivals, stepping: number | undefined): boolean {
  const isTarget = !breakpoint.user && !breakpoint.point;
  return isTarget && found.some(({ goroutine }) => goroutine === stepping);
}
