// Finds the goroutines that are at the breakpoint with its condition true.

import { testCondition } from '../inspect/hits/conditions';
import type { ProgramSession } from '../program/program';
import { ArrivalFinder } from '../session/points/arrivals';
import type { StopBody } from '../session/points/arrivals';
import { StopQuestions } from '../session/points/questions';
import type { Position } from '../session/points/questions';
import { isConditionFailure } from '../session/points/users-breakpoint';
import { currentStop } from '../session/session';
import type { Settings } from '../settings/definitions';
import type { PlacedBreakpoint } from './breakpoint';
import type { FailedPosition } from './failures';

export interface Hits {
  stop: StopBody;
  found: Position[];
  /** Delve has counted this many more hits, whose goroutines were not found. */
  missed: number;
  /** This is the message for a condition that has no value. */
  failure?: string;
  /** The program has stopped only so that Spew could test whether it should, and it should not. */
  isFalse?: boolean;
  /** The program has stopped because this test has failed. */
  failedTest?: FailedPosition;
}

export class HitFinder {
  private readonly arrivals: ArrivalFinder;

  constructor(
    private readonly session: ProgramSession,
    private readonly settings: Settings,
  ) {
    this.arrivals = new ArrivalFinder(new StopQuestions(session.adapter));
  }

  /** The stop in the result is that of the first goroutine whose condition is true. */
  async at(stop: StopBody, breakpoint: PlacedBreakpoint): Promise<Hits> {
    const { session, settings } = this;
    const { id, point } = breakpoint;
    const [{ found = [], missed = 0 } = {}] = (await this.arrivals.at(stop, [breakpoint])).all;
    const hasDelveFailed = isConditionFailure(stop);
    if (!point.condition || (breakpoint.condition && !hasDelveFailed))
      return { stop, found, missed };
    const passing: Position[] = [];
    for (const each of found) {
      const frame = { stop: currentStop(session.state), frameId: each.frame.id };
      const subject = { ...frame, expression: point.condition };
      const result = await testCondition({ session, subject }, settings);
      if (result === true) passing.push(each);
      if (typeof result === 'boolean') continue;
      const failure = `The condition cannot be tested: ${result.cause}.`;
      return { stop: { ...stop, threadId: each.goroutine }, found: [], missed, failure };
    }
    if (!hasDelveFailed && !stop.hitBreakpointIds?.includes(id))
      return { stop, found: passing, missed };
    const threadId = passing[0]?.goroutine ?? stop.threadId;
    const hit = { reason: 'breakpoint', threadId, hitBreakpointIds: [id] };
    return { stop: hit, found: passing, missed, isFalse: passing.length === 0 };
  }
}
