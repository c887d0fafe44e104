// A program can stop itself: it dies, or it calls `runtime.Breakpoint`. If another goroutine hits a
// point at that very instant, Delve may name only the point. This module finds such a stop.

import type { StopBody } from './arrivals';
import type { Position, StopQuestions } from './questions';

/** Delve's breakpoints for a panic and for a fatal error have these ids, and are in these functions. */
export const DEATHS = [-1, -2];
const DYING = /^runtime\.(fatalpanic|throw|fatal|fatalsignal)$/;

export class ProgramsOwnStops {
  /** The linker keeps the function only for a program that calls it. */
  private mayBreak?: Promise<boolean>;
  private deaths = 0;
  /** These goroutines have had their stop, and may not have moved since. Each has its variables here. */
  private readonly shown = new Map<number, string>();

  constructor(private readonly questions: StopQuestions) {}

  restart(): void {
    [this.mayBreak, this.deaths] = [undefined, 0];
    this.shown.clear();
  }

  /** Gives such a stop if it is new. It is asked at every stop, and passes over a goroutine at a point. */
  async find(atPoint?: number): Promise<StopBody | undefined> {
    const { questions } = this;
    this.mayBreak ??= questions.text('"runtime".Breakpoint').then(Boolean, () => false);
    const [deaths = 0, mayBreak] = await Promise.all([
      questions.hitCount(...DEATHS),
      this.mayBreak,
    ]);
    const isDying = deaths > this.deaths;
    this.deaths = deaths;
    if (!isDying && !mayBreak) return undefined;
    let found: StopBody | undefined;
    for (const position of await questions.running(atPoint)) {
      const { goroutine: threadId, frame } = position;
      const description = frame.name === 'runtime.fatalpanic' ? 'panic' : 'fatal error';
      if (isDying && DYING.test(frame.name)) return { reason: 'exception', description, threadId };
      if (mayBreak && (await this.hasJustBroken(position)))
        found ??= { reason: 'breakpoint', hitBreakpointIds: [], threadId };
    }
    return found;
  }

  /** Delve leaves such a goroutine just after the call. */
  private async hasJustBroken({ goroutine, frame }: Position): Promise<boolean> {
    const call = await this.questions.instructionBefore(frame);
    const before = this.shown.get(goroutine);
    this.shown.delete(goroutine);
    if (!/\bruntime\.Breakpoint\b/.test(call)) return false;
    const now = `${frame.instructionPointerReference} ${await this.questions.variablesText(frame.id)}`;
    this.shown.set(goroutine, now);
    return now !== before;
  }
}
