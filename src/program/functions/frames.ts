// Says what the table of functions has of one frame of a stack.

import type { PausedProgram } from '../paused-program';
import { decodedFunction } from './lookup';
import type { CodePosition } from './lookup';

/** One line of a stack trace. */
export interface CodeFrame extends CodePosition {
  /** The compiler has made the function, as it does for a `go` or `defer` statement with arguments. */
  isWrapper: boolean;
}

/** An optimised function keeps its deferred calls in its frame, at these offsets from the stack pointer. */
export interface OpenDefers {
  /** This byte has a bit for each slot, which is set while that call is pending. */
  bits: number;
  slots: number[];
}

/** What it takes to get from one instruction to its caller. */
export interface FrameCode {
  /** The calls that were inlined at the instruction come first, and its own function last. */
  frames: CodeFrame[];
  isOutermost: boolean;
  /** The function has moved the stack pointer by this many bytes. It is -1 if that is not recorded. */
  frameSize: number;
  hasLinkRegister: boolean;
  openDefers?: OpenDefers;
}

const MAX_INLINED_CALLS = 100;
const MAX_OPEN_DEFERS = 8;
/** From this release on, the slots of open-coded defers are an array. */
const SLOTS_IN_A_ROW = 22;

/** Describes an instruction, or with `isReturn` the call before it. It gives nothing outside Go code. */
export function frameCodeAt(
  program: PausedProgram,
  pc: number,
  isReturn: boolean,
): Promise<FrameCode | undefined> {
  return program.fact(`frame ${pc} ${isReturn}`, async () => {
    const code = await decodedFunction(program, pc, (table, { record, entry, funcData }) => {
      const offset = pc - entry;
      const frames: CodeFrame[] = [];
      for (
        let at = isReturn && offset > 0 ? offset - 1 : offset;
        frames.length < MAX_INLINED_CALLS;
      ) {
        const call = table.inlinedCallAt(record, at, funcData);
        const name = (call?.name ?? table.nameOf(record)).replace(/\[.*\]/, '[...]');
        const isWrapper =
          (call?.isSpecial ?? table.isSpecial(record)) && !name.startsWith('runtime.');
        frames.push({ name, isWrapper, file: '', line: 0, ...table.lineAt(record, at) });
        if (!call) break;
        at = call.callOffset;
      }
      const frameSize = table.frameSizeAt(record, offset);
      const numbers = table.openDefersOf(record, funcData);
      return {
        frames,
        openDefers: numbers && openDefers(numbers, frameSize, program),
        isOutermost: table.isOutermost(record),
        frameSize,
        hasLinkRegister: table.hasLinkRegister,
      };
    });
    return code ?? undefined;
  });
}

/** The offsets count down from the top of the frame's variables. On amd64 and arm64, a frame pointer lies above those. */
function openDefers(
  next: () => number,
  frameSize: number,
  { machine: { wordSize }, process }: PausedProgram,
): OpenDefers {
  const top = frameSize - (wordSize === 8 ? wordSize : 0);
  const bits = top - next();
  if ((process.toolchainMinor ?? SLOTS_IN_A_ROW) < SLOTS_IN_A_ROW)
    return {
      bits,
      slots: Array.from(
        { length: Math.min(next(), MAX_OPEN_DEFERS) },
        () => top - next(),
      ).reverse(),
    };
  const first = top - next();
  return { bits, slots: Array.from({ length: MAX_OPEN_DEFERS }, (_, at) => first + at * wordSize) };
}

/** Gives the stack pointer of a frame that ends at `end`. A call on x86 pushes its return address between two frames. */
export function stackPointerOf(
  { frameSize, hasLinkRegister }: FrameCode,
  end: number,
  wordSize: number,
): number {
  return end - frameSize - (hasLinkRegister ? 0 : wordSize);
}
