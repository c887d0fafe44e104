// Decides whether one of the user's own breakpoints has stopped the program, at a stop that Delve has
// put down to a point. On a line that has a point, Delve stops every time. So the condition, the hit
// count and the log message of the user's breakpoint there are applied here, as Delve would apply them.

import type { Arrivals, StopBody } from './arrivals';
import type { Position, StopQuestions } from './questions';
import type { Station } from './stations';
import { hitTestOf, logPiecesOf } from './users-breakpoint';
import type { UsersBreakpoint } from './users-breakpoint';

export class UsersStops {
  /** Delve has counted these passes of each breakpoint although the user's condition was false. */
  private readonly falsePasses = new Map<number, number>();
  /** These stand in for the counts of a Delve that keeps none. */
  private readonly passes = new Map<number, number>();

  constructor(
    private readonly questions: StopQuestions,
    private readonly log: (line: string) => void,
  ) {}

  restart(): void {
    this.falsePasses.clear();
    this.passes.clear();
  }

  /** Tells whether Delve's count for a breakpoint is no longer the one that the user's hit count means. */
  isMiscounted(id: number): boolean {
    return this.falsePasses.has(id);
  }

  /** Gives the stop that the user would have seen without points, if there is one. */
  async among(all: Arrivals[], hasConditionFailed: boolean): Promise<StopBody | undefined> {
    let first: StopBody | undefined;
    for (const arrivals of all) {
      const { station, found, missed } = arrivals;
      const { id, user, isTakenOver } = station;
      if (!user) continue;
      const passes = (this.passes.get(id) ?? 0) + found.length;
      this.passes.set(id, passes);
      let count = (arrivals.count ?? passes) - found.length;
      for (const position of found) {
        const stop = await this.stopAt(station, user, position, ++count, hasConditionFailed);
        first ??= stop;
      }
      const isPlain = !user.condition && !user.hitCondition && !user.logMessage;
      if (missed > 0 && (!isTakenOver || isPlain))
        first ??= { reason: station.reason, hitBreakpointIds: [id] };
    }
    return first;
  }

  /** `count` is Delve's count of the breakpoint's hits, with this one. */
  private async stopAt(
    { id, reason, isTakenOver }: Station,
    user: UsersBreakpoint,
    { goroutine: threadId, frame }: Position,
    count: number,
    hasConditionFailed: boolean,
  ): Promise<StopBody | undefined> {
    const falsePasses = this.falsePasses.get(id) ?? 0;
    const verdict =
      isTakenOver || hasConditionFailed
        ? await this.questions.verdict(user.condition, frame.id)
        : true;
    if (verdict === false) return void this.falsePasses.set(id, falsePasses + 1);
    // The finder lists only those hits of another breakpoint that pass its hit count.
    if (isTakenOver && !hitTestOf(user)?.(count - falsePasses)) return undefined;
    if (verdict !== true) {
      const text = `error evaluating expression: ${verdict.cause}`;
      return { reason: 'exception', description: 'runtime error', text, threadId };
    }
    if (!user.logMessage) return { reason, hitBreakpointIds: [id], threadId };
    this.log(`> [Go ${threadId}]: ${await this.filledIn(user.logMessage, frame.id)}`);
    return undefined;
  }

  private async filledIn(message: string, frameId: number): Promise<string> {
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
