// Delve cancels a step when the stepping goroutine hits a breakpoint. If that was only a Spew point,
// this module finishes the step: it steps out of the frames entered since, and then repeats the
// user's command.

import type { DebugProtocol } from '@vscode/debugprotocol';
import type { StopBody } from './arrivals';
import { LeftoverStep } from './leftover-step';
import type { Position, StopQuestions } from './questions';
import { FUNCTION_LIST, INSTRUCTION_LIST } from './breakpoint-lists';
import type { StepTargets } from './breakpoint-lists';

/** `offset` is from the base of the stack. It is lower in deeper frames, and survives a move of the stack. */
interface FrameLocation {
  offset: number;
  name: string;
  line: number;
  /** The frame is the body of a `range` over a function, whose loop is in the frame at this offset. */
  loopOffset?: number;
}

interface UserStep {
  command: string;
  goroutine: number;
  origin?: FrameLocation;
  /** Spew is stepping out of the frame at this offset. */
  leaving?: number;
  /** That frame is a loop's body, and returns to this instruction of the iterator that the step began in. */
  returnsTo?: string;
}

/** What interrupted a step: a point, a halt to change breakpoints, or the end of Spew's own step out. */
export type Interruption = 'point' | 'halt' | 'interim';

const STEPS = ['next', 'stepIn', 'stepOut'];
/** The compiler turns the body of a `range` over a function into a function named like `f-range1`. */
const LOOP_BODY = /(-range\d+)+$/;
const MAX_LOOP_BODIES = 8;
const MAX_CALLERS = 50;

export class StepFinisher {
  readonly leftover = new LeftoverStep();
  private step?: UserStep;
  /** Where each goroutine that the user may step is, at this stop. */
  private locations = new Map<number, FrameLocation | undefined>();

  constructor(private readonly questions: StopQuestions) {}

  /** The goroutine that is in the middle of a step. */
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

  /** Records where a goroutine is. This is done in advance, as Spew cannot delay the user's step request. */
  async recordLocation(goroutine: number, known?: Position): Promise<void> {
    const { locations } = this;
    if (locations.has(goroutine)) return;
    locations.set(goroutine, undefined);
    locations.set(
      goroutine,
      await this.locationOf(known ?? (await this.questions.position(goroutine))),
    );
  }

  /** Notes a request of the user's that lets the program run. A `continue` resumes an interrupted step. */
  noteResume(request: DebugProtocol.Request): void {
    const { command, arguments: args } = request;
    const goroutine = args?.threadId;
    const isStep = STEPS.includes(command) && args?.granularity !== 'instruction';
    if (isStep) this.step = { command, goroutine, origin: this.locations.get(goroutine) };
    else if (command !== 'continue') this.step = undefined;
    if (isStep && goroutine === this.leftover.goroutine) this.leftover.rewrite(request);
    this.locations = new Map();
  }

  /** Notes a stop that the user sees. Only a breakpoint in another goroutine leaves a step in progress. */
  noteStop({ reason, threadId }: StopBody, delveHasStep = false): void {
    const stepping =
      this.leftover.goroutine ?? (threadId === this.goroutine ? threadId : undefined);
    this.leftover.clear();
    if (delveHasStep) this.leftover.goroutine = stepping;
    if (!reason.endsWith('breakpoint') || threadId === this.goroutine) this.step = undefined;
    this.locations = new Map();
  }

  /**
   * Delve sets a breakpoint at the start of a deferred function, to end a step there after a panic.
   * If a point is there too, Delve mistakes any call of that function for the end of the step.
   */
  async hasEndedEarly(position: Position): Promise<boolean> {
    const { command, origin, leaving, goroutine } = this.step ?? {};
    if (!origin || goroutine !== position.goroutine) return false;
    const here = await this.locationOf(position);
    const frame =
      leaving ?? (command === 'stepIn' ? -Infinity : (origin.loopOffset ?? origin.offset));
    const isSameFunction = here?.name.replace(LOOP_BODY, '') === origin.name.replace(LOOP_BODY, '');
    const isDeeper =
      here &&
      (here.offset < frame || here.offset === leaving) &&
      !(isSameFunction && (here.loopOffset ?? here.offset) >= frame);
    return !!isDeeper && !(await this.isCalledByPanic(position.goroutine));
  }

  /** Returns the command that continues the step from a position, or undefined if the step ends there. */
  async nextCommand(
    position: Position | undefined,
    cause: Interruption,
  ): Promise<string | undefined> {
    const { step } = this;
    const [origin, here] = [step?.origin, await this.locationOf(position)];
    if (!step || !origin || !here) return undefined;
    const { command, leaving = Infinity } = step;
    step.leaving = undefined;
    // To `next` and `stepOut`, the body of a loop is a part of the function that the loop is in.
    const originOffset =
      command === 'stepIn' ? origin.offset : (origin.loopOffset ?? origin.offset);
    const isSameFrame = here.offset === origin.offset && here.name === origin.name;
    if (command === 'next' && here.loopOffset === originOffset)
      return here.line === origin.line ? command : undefined;
    // A panic has ended Spew's step out in a deferred function, where the user's step would have
    // ended too.
    if (cause === 'interim' && here.offset <= leaving) return undefined;
    // A step into a call ends at its first line, with a point or without.
    const isEntering = cause === 'point' && command === 'stepIn' && leaving === Infinity;
    if (isEntering && !isSameFrame && !(await this.isCalledByRuntime(step))) return undefined;
    if (
      command === 'stepOut'
        ? here.offset <= originOffset
        : here.offset < originOffset && !isSameFrame
    ) {
      const isInOuterLoop = (here.loopOffset ?? -Infinity) > originOffset;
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

  private async locationOf(position: Position | undefined): Promise<FrameLocation | undefined> {
    if (!position) return undefined;
    const { id, name, line } = position.frame;
    const [offset, loopOffset] = await Promise.all([
      this.questions.number('runtime.frameoff', id),
      LOOP_BODY.test(name) ? this.questions.number('runtime.rangeParentOffset', id) : undefined,
    ]);
    return offset === undefined ? undefined : { offset, name, line, loopOffset };
  }
}
