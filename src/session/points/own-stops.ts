// A program can stop itself: it panics, has a fatal error, or calls `runtime.Breakpoint`. If another
// goroutine hits a point at that very instant, Delve may name only the point. This module finds such
// a stop.

import type { StopBody } from './arrivals';
import type { Position, StopQuestions } from './questions';

/** The ids of Delve's own breakpoints for a panic and a fatal error, and the functions they are in. */
export const FATAL_BREAKPOINT_IDS = [-1, -2];
const FATAL_FUNCTIONS = /^runtime\.(fatalpanic|throw|fatal|fatalsignal)$/;

export class ProgramsOwnStops {
  /** Whether the binary has `runtime.Breakpoint`, which the linker keeps only if it is called. */
  private callsBreakpoint?: Promise<boolean>;
  private fatalHits = 0;
  /**
   * The goroutines whose `runtime.Breakpoint` stop was reported, each with its address and variables
   * at that time, to tell whether it has moved since.
   */
  private readonly shown = new Map<number, string>();

  constructor(private readonly questions: StopQuestions) {}

  restart(): void {
    [this.callsBreakpoint, this.fatalHits] = [undefined, 0];
    this.shown.clear();
  }

  /** Returns such a stop if it is new. Call it at every stop. `atPoint` is a goroutine to skip. */
  async find(atPoint?: number): Promise<StopBody | undefined> {
    const { questions } = this;
    this.callsBreakpoint ??= questions.text('"runtime".Breakpoint').then(Boolean, () => false);
    const [fatalHits = 0, callsBreakpoint] = await Promise.all([
      questions.hitCount(...FATAL_BREAKPOINT_IDS),
      this.callsBreakpoint,
    ]);
    const hasNewFatalHit = fatalHits > this.fatalHits;
    this.fatalHits = fatalHits;
    if (!hasNewFatalHit && !callsBreakpoint) return undefined;
    let found: StopBody | undefined;
    for (const position of await questions.running(atPoint)) {
      const { goroutine: threadId, frame } = position;
      const description = frame.name === 'runtime.fatalpanic' ? 'panic' : 'fatal error';
      if (hasNewFatalHit && FATAL_FUNCTIONS.test(frame.name))
        return { reason: 'exception', description, threadId };
      if (callsBreakpoint && (await this.hasJustCalledBreakpoint(position)))
        found ??= { reason: 'breakpoint', hitBreakpointIds: [], threadId };
    }
    return found;
  }

  /** Delve leaves a goroutine that has called `runtime.Breakpoint` at the instruction after the call. */
  private async hasJustCalledBreakpoint({ goroutine, frame }: Position): Promise<boolean> {
    const call = await this.questions.instructionBefore(frame);
    const before = this.shown.get(goroutine);
    this.shown.delete(goroutine);
    if (!/\bruntime\.Breakpoint\b/.test(call)) return false;
    const now = `${frame.instructionPointerReference} ${await this.questions.variablesText(frame.id)}`;
    this.shown.set(goroutine, now);
    return now !== before;
  }
}
