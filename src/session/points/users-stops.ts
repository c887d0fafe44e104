// Decides whether one of the user's own breakpoints has stopped the program, at a stop that Delve
// attributes to a point. On a line that has a point, Delve stops every time. So the condition, the
// hit count and the log message of the user's breakpoint there are applied here, as Delve would
// apply them.

import type { Arrivals, StopBody } from './arrivals';
import type { Position, StopQuestions } from './questions';
import type { DelveBreakpoint } from './breakpoint-lists';
import { hitTestOf, logPiecesOf } from './users-breakpoint';
import type { UsersBreakpoint } from './users-breakpoint';

export class UsersStops {
  /** By breakpoint id, the hits that Delve has counted although the user's condition was false. */
  private readonly falseHits = new Map<number, number>();
  /** Spew's own hit counts, for an old Delve that has none. */
  private readonly ownHitCounts = new Map<number, number>();

  constructor(
    private readonly questions: StopQuestions,
    private readonly log: (line: string) => void,
  ) {}

  restart(): void {
    this.falseHits.clear();
    this.ownHitCounts.clear();
  }

  /** Tells whether Delve's hit count for a breakpoint includes hits at which its condition was false. */
  isMiscounted(id: number): boolean {
    return this.falseHits.has(id);
  }

  /** Returns the stop that the user would have seen without points, if there is one. */
  async findStop(all: Arrivals[], hasConditionFailed: boolean): Promise<StopBody | undefined> {
    let first: StopBody | undefined;
    for (const arrivals of all) {
      const { breakpoint, found, missed } = arrivals;
      const { id, user, isTakenOver } = breakpoint;
      if (!user) continue;
      const ownHitCounts = (this.ownHitCounts.get(id) ?? 0) + found.length;
      this.ownHitCounts.set(id, ownHitCounts);
      let count = (arrivals.count ?? ownHitCounts) - found.length;
      for (const position of found) {
        const stop = await this.stopAt(breakpoint, user, position, ++count, hasConditionFailed);
        first ??= stop;
      }
      const isPlain = !user.condition && !user.hitCondition && !user.logMessage;
      if (missed > 0 && (!isTakenOver || isPlain))
        first ??= { reason: breakpoint.reason, hitBreakpointIds: [id] };
    }
    return first;
  }

  /** `count` is Delve's count of the breakpoint's hits, with this one. */
  private async stopAt(
    { id, reason, isTakenOver }: DelveBreakpoint,
    user: UsersBreakpoint,
    { goroutine: threadId, frame }: Position,
    count: number,
    hasConditionFailed: boolean,
  ): Promise<StopBody | undefined> {
    const falseHits = this.falseHits.get(id) ?? 0;
    const verdict =
      isTakenOver || hasConditionFailed
        ? await this.questions.testCondition(user.condition, frame.id)
        : true;
    if (verdict === false) return void this.falseHits.set(id, falseHits + 1);
    // For a breakpoint that is not taken over, `ArrivalFinder` has already applied the hit count.
    if (isTakenOver && !hitTestOf(user)?.(count - falseHits)) return undefined;
    if (verdict !== true) {
      const text = `error evaluating expression: ${verdict.cause}`;
      return { reason: 'exception', description: 'runtime error', text, threadId };
    }
    if (!user.logMessage) return { reason, hitBreakpointIds: [id], threadId };
    this.log(`> [Go ${threadId}]: ${await this.formatLogMessage(user.logMessage, frame.id)}`);
    return undefined;
  }

  private async formatLogMessage(message: string, frameId: number): Promise<string> {
    const texts = (logPiecesOf(message) ?? []).map((piece, index) =>
      index % 2 === 0
        ? piece
        : this.questions
            .text(piece, frameId, 'clipboard')
            .catch((error: Error) => `{eval err: ${error.message}}`),
    );
    return (await Promise.all(texts)).join('');
  }
}
