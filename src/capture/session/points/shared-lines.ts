// On a line that has a point, Delve stops every time. So what the user has asked of their own
// breakpoint there is done here, as Delve would do it: its condition, its hit count and its log message.

import type { Position, StopQuestions } from './questions';
import type { Station } from './stations';

const HIT_TESTS: Record<string, (count: number, limit: number) => boolean> = {
  '': (count, limit) => count === limit,
  '==': (count, limit) => count === limit,
  '!=': (count, limit) => count !== limit,
  '>': (count, limit) => count > limit,
  '>=': (count, limit) => count >= limit,
  '<': (count, limit) => count < limit,
  '<=': (count, limit) => count <= limit,
  '%': (count, limit) => count % limit === 0,
};

export class SharedLines {
  private readonly counts = new Map<number, number>();

  constructor(
    private readonly questions: StopQuestions,
    private readonly log: (line: string) => void,
  ) {}

  restart(): void {
    this.counts.clear();
  }

  /** Tells whether the user's breakpoint stops a goroutine. In any doubt it does. */
  async stops({ id, user }: Station, { goroutine, frame }: Position): Promise<boolean> {
    if (!user) return false;
    const holds = await this.questions.holds(user.condition, frame.id).catch(() => undefined);
    if (holds !== true) return holds === undefined;
    const count = (this.counts.get(id) ?? 0) + 1;
    this.counts.set(id, count);
    const [, operator, limit] = /^\s*([=><%!]*)\s*(\d+)\s*$/.exec(user.hitCondition ?? '') ?? [];
    if (HIT_TESTS[operator]?.(count, Number(limit)) === false) return false;
    if (!user.logMessage) return true;
    this.log(`> [Go ${goroutine}]: ${await this.filledIn(user.logMessage, frame.id)}`);
    return false;
  }

  private async filledIn(message: string, frameId: number): Promise<string> {
    const pieces = message.split(/\{((?:[^{}]|\{[^{}]*\})*)\}/);
    const texts = pieces.map((piece, index) =>
      index % 2 === 0
        ? piece
        : this.questions
            .text(piece, frameId)
            .catch((error: Error) => `{eval err: ${error.message}}`),
    );
    return (await Promise.all(texts)).join('');
  }
}
