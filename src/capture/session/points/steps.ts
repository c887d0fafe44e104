// Delve gives up a step when the goroutine that is stepping hits a breakpoint. If that was only a Spew
// point, the step is finished here: out of the frames that it has gone into, and then on as it began.

import type { DebugProtocol } from '@vscode/debugprotocol';
import type { StopBody } from './arrivals';
import type { Position, StopQuestions } from './questions';

/** A frame's offset from the base of its stack is lower the deeper the frame is, and outlasts a move of the stack. */
interface Place {
  offset: number;
  line: number;
}

interface Step {
  command: string;
  goroutine: number;
  origin?: Place;
  /** Spew is stepping out of the frame at this offset. */
  leaving?: number;
}

const STEPS = ['next', 'stepIn', 'stepOut'];

export class StepKeeper {
  private step?: Step;
  /** The goroutines that the user may step are here, at this stop. */
  private places = new Map<number, Place | undefined>();

  constructor(private readonly questions: StopQuestions) {}

  /** Tells whether the stop ends one of the steps that Spew has made on the user's behalf. */
  isInterim({ reason, threadId }: StopBody): boolean {
    return reason === 'step' && this.step?.leaving !== undefined && this.isStepping(threadId);
  }

  get isUnderWay(): boolean {
    return this.step !== undefined;
  }

  isStepping(goroutine: number | undefined): boolean {
    return this.step !== undefined && this.step.goroutine === goroutine;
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
    if (!reason.endsWith('breakpoint') || this.isStepping(threadId)) this.step = undefined;
    this.places = new Map();
  }

  /** Gives the command that takes the step on from a position, or nothing if the step ends there. */
  async nextCommand(
    position: Position | undefined,
    isInterim: boolean,
  ): Promise<string | undefined> {
    const { step } = this;
    const [origin, here] = [step?.origin, await this.placeOf(position)];
    if (!step || !origin || !here) return undefined;
    // A panic takes a step out into a deferred function, as it would have taken the user's own.
    if (isInterim && here.offset <= (step.leaving ?? Infinity)) return undefined;
    const isSameFrame = here.offset === origin.offset;
    const leaves = here.offset < origin.offset || (isSameFrame && step.command === 'stepOut');
    step.leaving = leaves ? here.offset : undefined;
    if (leaves) return 'stepOut';
    return isSameFrame && here.line === origin.line ? step.command : undefined;
  }

  private async placeOf(position: Position | undefined): Promise<Place | undefined> {
    const offset = position && (await this.questions.number('runtime.frameoff', position.frame.id));
    return position && offset !== undefined ? { offset, line: position.frame.line } : undefined;
  }
}
