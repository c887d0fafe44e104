// Delve gets past a fault by the frame pointer, which is still the caller's in a function that needs no frame.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { frameCodeAt } from '../program/functions/frames';
import type { PausedProgram } from '../program/paused-program';
import { AnswerRead } from './answer-read';
import type { Target } from './inspection';

type Frame = DebugProtocol.StackFrame;

export const MISPLACED =
  'Delve misplaces the variables of a function that has failed with no frame of its own';

/** `callee` is the frame that the other has called. */
export function hasFaulted(callee: Frame | undefined): boolean {
  return callee?.name === 'runtime.sigpanic';
}

export async function isMisplaced(
  program: PausedProgram,
  frame: Frame,
  callee: Frame | undefined,
): Promise<boolean> {
  const pc = Number(frame.instructionPointerReference);
  return hasFaulted(callee) && (await frameCodeAt(program, pc, false))?.frameSize === 0;
}

/** Gives the warning for a value that is read in such a frame. */
export async function misplacedCaveats(target: Target): Promise<string[]> {
  const { stop, frameId } = target.subject;
  // Delve numbers the frames of one answer in a row.
  const callee = stop.frames.get(frameId - 1);
  if (!target.session.state.isDelve || !hasFaulted(callee)) return [];
  const read = new AnswerRead(target, undefined);
  return (await read.withProgram((program) => isMisplaced(program, stop.frame(frameId), callee)))
    ? [`${MISPLACED}, so its arguments and locals are not to be trusted here.`]
    : [];
}
