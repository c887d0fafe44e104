// Delve gives up a step when the goroutine that is stepping hits a breakpoint. If that was only a Spew
// point, the step is finished here: out of the frames that it has gone into, and then on as it began.

import type { DebugProtocol } from '@vscode/debugprotocol';
import type { StopBody } from './arrivals';
import { LeftoverStep } from './leftover-step';
import type { Position, StopQuestions } from './questions';
import { FUNCTION_LIST, INSTRUCTION_LIST } from './stations';
import type { StepTargets } from './stations';

/** A frame's offset from the base of its stack is lower the deeper the frame is, and outlasts a move of the stack. */
interface FramePlace {
  offset: number;
  name: string;
  line: number;
  /** The frame is the body of a `range` over a function, whose loop is in the frame at this offset. */
  loopOffset?: number;
}

interface UserStep {
  command: string;
  goroutine: number;
  origin?: FramePlace;
  /** Spew is stepping out of the frame at this offset. */
  leaving?: number;
  /** That frame is a loop's body, and returns to this instruction of the iterator that the step began in. */
  returnsTo?: string;
}

/** A step is held up by a point, by a change of breakpoints, or by the end of a step of Spew's own. */
export type Interruption = 'point' | 'halt' | 'interim';

const STEPS = ['next', 'stepIn', 'stepOut'];
/** The compiler makes a function of each such body, and numbers them after the function that they are in. */
const LOOP_BODY = /(-range\d+)+$/;
const MAX_LOOP_BODIES = 8;
const MAX_CALLERS = 50;

export class StepKeeper {
  readonly leftover = new LeftoverStep();
  private step?: UserStep;
  /** The goroutines that the user may step are here, at this stop. */
  private places = new Map<number, FramePlace | undefined>();

  constructor(private readonly questions: StopQuestions) {}

  /** This goroutine is in the middle of a step. */
  get goroutine(): number | undefined {
    return this.step?.goroutine;
  }

  /**
   * Delve's step out takes the body of a `range` over a function for a part of the loop's function. So it
   * runs the whole loop, from an iterator as well as from the body. These breakpoints end it in time.
   */
  get targets(): StepTargets {
    const { command, goroutine, origin, leaving, returnsTo } = this.step ?? {};
    if (this.leftover.goroutine !== undefined) return this.leftover.targets;
    if (!origin || leaving === undefined) return {};
    const { name, offset, loopOffset = offset } = origin;
    const where = (test: string): string => `runtime.curg.goid == ${goroutine} && ${test}`;
    const bodies = Array.from({ length: MAX_LOOP_BODIES }, (_, index) => ({
      name: `${name.replace(LOOP_BODY, '')}-range${index + 1}`,
      condition: where(`runtime.rangeParentOffset == ${loopOffset}`),
    }));
    const iterator = {
      instructionReference: returnsTo,
      condition: where(`runtime.frameoff > ${leaving}`),
    };
    return {
      [FUNCTION_LIST]: command === 'next' ? bodies : [],
      [INSTRUCTION_LIST]: returnsTo ? [iterator] : [],
    };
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
  noteResume(request: DebugProtocol.Request): void {
    const { command, arguments: args } = request;
    const goroutine = args?.threadId;
    const isStep = STEPS.includes(command) && args?.granularity !== 'instruction';
    if (isStep) this.step = { command, goroutine, origin: this.places.get(goroutine) };
    else if (command !== 'continue') this.step = undefined;
    if (isStep && goroutine === this.leftover.goroutine) this.leftover.rewrite(request);
    this.places = new Map();
  }

  /** Notes a stop that the user sees. Only a breakpoint in another goroutine leaves a step going. */
  noteStop({ reason, threadId }: StopBody, hasDelveAStep = false): void {
    const stepping =
      this.leftover.goroutine ?? (threadId === this.goroutine ? threadId : undefined);
    this.leftover.clear();
    if (hasDelveAStep) this.leftover.goroutine = stepping;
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
      here &&
      (here.offset < frame || here.offset === leaving) &&
      !(isOwn && (here.loopOffset ?? here.offset) >= frame);
    return !!isDeeper && !(await this.isCalledByPanic(position.goroutine));
  }

  /** Gives the command that takes the step on from a position, or nothing if the step ends there. */
  async nextCommand(
    position: Position | undefined,
    cause: Interruption,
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
    const isEntering = cause === 'point' && command === 'stepIn' && leaving === Infinity;
    if (isEntering && !isSameFrame && !(await this.isCalledByRuntime(step))) return undefined;
    if (command === 'stepOut' ? here.offset <= home : here.offset < home && !isSameFrame) {
      const isInOuterLoop = (here.loopOffset ?? -Infinity) > home;
      const [, caller] = isInOuterLoop ? await this.questions.frames(step.goroutine, 2) : [];
      step.returnsTo = caller?.instructionPointerReference;
      step.leaving = isInOuterLoop ? here.offset : (here.loopOffset ?? here.offset);
      return 'stepOut';
    }
    return isSameFrame && here.line === origin.line ? command : undefined;
  }

  /** A deferred function may have a wrapper between it and the panic. */
  private async isCalledByPanic(goroutine: number): Promise<boolean> {
    const frames = await this.questions.frames(goroutine, 3);
    return frames.some(({ name }) => name === 'runtime.gopanic');
  }

  /** Delve does not step into what the runtime calls, such as a deferred function. */
  private async isCalledByRuntime({ goroutine, origin }: UserStep): Promise<boolean> {
    const names = (await this.questions.frames(goroutine, MAX_CALLERS)).map(({ name }) => name);
    const between = names.slice(1, Math.max(0, names.indexOf(origin?.name ?? '', 1)));
    return between.some((name) => name.startsWith('runtime.'));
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
