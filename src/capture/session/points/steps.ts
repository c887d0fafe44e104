// Delve gives up a step when the goroutine that is stepping hits a breakpoint. If that was only a Spew
// point, the step is finished here: out of the frames that it has gone into, and then on as it began.

import type { DebugProtocol } from '@vscode/debugprotocol';
import type { StopBody } from './arrivals';
import type { Position, StopQuestions } from './questions';

/** A frame's offset from the base of its stack is lower the deeper the frame is, and outlasts a move of the stack. */
interface FramePlace {
  offset: number;
  name: string;
  line: number;
  /** The frame is the body of a `range` over a function, whose loop is in the frame at this offset. */
  loopOffset?: number;
}

interface Step {
  command: string;
  goroutine: number;
  origin?: FramePlace;
  /** Spew is stepping out of the frame at this offset. */
  leaving?: number;
}

const STEPS = ['next', 'stepIn', 'stepOut'];
/** The compiler makes a function of each such body, and numbers them after the function that they are in. */
const LOOP_BODY = /(-range\d+)+$/;
const MAX_LOOP_BODIES = 8;

export class StepKeeper {
  private step?: Step;
  /** The goroutines that the user may step are here, at this stop. */
  private places = new Map<number, FramePlace | undefined>();

  constructor(private readonly questions: StopQuestions) {}

  /** This goroutine is in the middle of a step. */
  get goroutine(): number | undefined {
    return this.step?.goroutine;
  }

  /**
   * Delve's `next` ends in the body of a `range` over a function. A step out of the iterator would run the
   * whole loop, so these breakpoints end it there.
   */
  get targets(): DebugProtocol.FunctionBreakpoint[] {
    const { command, goroutine, origin, leaving } = this.step ?? {};
    if (command !== 'next' || !origin || leaving === undefined) return [];
    const { name, offset, loopOffset = offset } = origin;
    return Array.from({ length: MAX_LOOP_BODIES }, (_, index) => ({
      name: `${name.replace(LOOP_BODY, '')}-range${index + 1}`,
      condition: `runtime.curg.goid == ${goroutine} && runtime.rangeParentOffset == ${loopOffset}`,
    }));
  }

  /** Tells whether the stop ends one of the steps that Spew has made on the user's behalf. */
  isInterim({ reason, threadId }: StopBody): boolean {
    return reason === 'step' && this.step?.leaving !== undefined && threadId === this.goroutine;
  }

  /** Learns where a goroutine is. That cannot wait for its step, which Spew has no way to hold up. */
  async learnPlace(goroutine: number, known?: Position): Promise<void> {
    const { places } = this;
    if (places.has(goroutine)) return;
    places.set(goroutine, undefined);
    places.set(goroutine, await this.placeOf(known ?? (await this.questions.position(goroutine))));
  }

  /** Notes a request of the user's that lets the program run. A `continue` resumes an interrupted step. */
  noteResume({ command, arguments: args }: DebugProtocol.Request): void {
    const goroutine = args?.threadId;
    const isStep = STEPS.includes(command) && args?.granularity !== 'instruction';
    if (isStep) this.step = { command, goroutine, origin: this.places.get(goroutine) };
    else if (command !== 'continue') this.step = undefined;
    this.places = new Map();
  }

  /** Notes a stop that the user sees. Only a breakpoint in another goroutine leaves a step going. */
  noteStop({ reason, threadId }: StopBody): void {
    if (!reason.endsWith('breakpoint') || threadId === this.goroutine) this.step = undefined;
    this.places = new Map();
  }

  /**
   * Delve watches the start of a deferred function, to end a step there at a panic. If a point is there
   * too, it takes any call of that function for the end of the step.
   */
  async hasEndedEarly(position: Position): Promise<boolean> {
    const { command, origin, leaving, goroutine } = this.step ?? {};
    if (!origin || goroutine !== position.goroutine) return false;
    const here = await this.placeOf(position);
    const frame =
      leaving ?? (command === 'stepIn' ? -Infinity : (origin.loopOffset ?? origin.offset));
    const isOwn = here?.name.replace(LOOP_BODY, '') === origin.name.replace(LOOP_BODY, '');
    const isDeeper =
      here && here.offset < frame && !(isOwn && (here.loopOffset ?? here.offset) >= frame);
    return !!isDeeper && !(await this.questions.isCalledByPanic(position.goroutine));
  }

  /** Gives the command that takes the step on from a position, or nothing if the step ends there. */
  async nextCommand(
    position: Position | undefined,
    cause: 'point' | 'halt' | 'interim',
  ): Promise<string | undefined> {
    const { step } = this;
    const [origin, here] = [step?.origin, await this.placeOf(position)];
    if (!step || !origin || !here) return undefined;
    const { command, leaving = Infinity } = step;
    step.leaving = undefined;
    // To `next` and `stepOut`, the body of a loop is a part of the function that the loop is in.
    const home = command === 'stepIn' ? origin.offset : (origin.loopOffset ?? origin.offset);
    const isSameFrame = here.offset === origin.offset && here.name === origin.name;
    if (command === 'next' && here.loopOffset === home)
      return here.line === origin.line ? command : undefined;
    // A panic takes a step out into a deferred function, as it would have taken the user's own.
    if (cause === 'interim' && here.offset <= leaving) return undefined;
    // A step into a call ends at its first line, with a point or without.
    if (cause === 'point' && command === 'stepIn' && leaving === Infinity && !isSameFrame)
      return undefined;
    if (command === 'stepOut' ? here.offset <= home : here.offset < home && !isSameFrame) {
      step.leaving = here.offset;
      return 'stepOut';
    }
    return isSameFrame && here.line === origin.line ? command : undefined;
  }

  private async placeOf(position: Position | undefined): Promise<FramePlace | undefined> {
    if (!position) return undefined;
    const { id, name, line } = position.frame;
    const [offset, loopOffset] = await Promise.all([
      this.questions.number('runtime.frameoff', id),
      LOOP_BODY.test(name) ? this.questions.number('runtime.rangeParentOffset', id) : undefined,
    ]);
    return offset === undefined ? undefined : { offset, name, line, loopOffset };
  }
}
