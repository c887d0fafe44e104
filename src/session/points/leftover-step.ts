// Delve ends a step when its goroutine hits one of the user's breakpoints. But if another goroutine
// hits a point at the same instant, Delve may keep the step: it refuses a new one, and stops at the
// old one's end.
//
// No request cancels a step. So when the user steps again, the goroutine is moved by one
// instruction, and then runs into a breakpoint at the instruction where it stands. That ends the old
// step.

import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Position } from './questions';
import { INSTRUCTION_LIST } from './breakpoint-lists';
import type { StepTargets } from './breakpoint-lists';

/** A request that lets the program run. */
export interface ResumeRequest {
  command: string;
  threadId?: number;
  granularity?: 'instruction';
}

export class LeftoverStep {
  /** The goroutine whose step Delve has kept, although for the user it has ended. */
  goroutine?: number;
  /** The address of the breakpoint that will end the step. It is unset during the one-instruction move. */
  private address?: string;

  get targets(): StepTargets {
    const condition = `runtime.curg.goid == ${this.goroutine}`;
    const { address: instructionReference } = this;
    return instructionReference
      ? { [INSTRUCTION_LIST]: [{ instructionReference, condition }] }
      : {};
  }

  clear(): void {
    [this.goroutine, this.address] = [undefined, undefined];
  }

  /** Turns a step that Delve would refuse into a step of one instruction. */
  rewrite(request: DebugProtocol.Request): void {
    request.arguments.granularity = 'instruction';
    request.command = 'stepIn';
  }

  /** A signal may take the goroutine into the runtime, before it comes back to the breakpoint. */
  isBeforeBreakpoint({ frame }: Position): boolean {
    return !!this.address && this.address !== frame.instructionPointerReference;
  }

  /**
   * Returns the next request: a step of one instruction, or a `continue` into the breakpoint. The
   * two are repeated if another goroutine hits a point in between.
   */
  nextRequest({ goroutine: threadId, frame }: Position): ResumeRequest {
    this.address = this.address ? undefined : frame.instructionPointerReference;
    return !this.address
      ? { command: 'stepIn', threadId, granularity: 'instruction' }
      : { command: 'continue', threadId };
  }
}
