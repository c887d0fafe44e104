// Unwinds the stacks of many goroutines at once, by the frame sizes in the table of functions. That
// needs no frame pointers. A goroutine that is on a thread has its registers there, so Delve is asked.

import { getOrMake } from '../../base/collections';
import { Pacer } from '../../base/pacer';
import { MAX_FRAMES } from '../../session/user-frames';
import { frameCodeAt } from '../functions/frames';
import type { CodeFrame, FrameCode, OpenDefers } from '../functions/frames';
import type { Memory } from '../memory/memory';
import type { PausedProgram } from '../paused-program';
import { STATUS } from './records';
import type { GoroutineRecord } from './records';

/** The stacks of this many goroutines are in memory at a time. */
const BATCH = 4096;
const STRETCH_BYTES = 16 << 10;
const TOO_DEEP = `Spew reads ${MAX_FRAMES} frames of a stack`;
/** A signal handler makes it look as if the interrupted instruction had called one of these. */
const INJECTED = /^runtime\.(sigpanic|asyncPreempt|debugCallV2)$/;

export interface StackFrame extends CodeFrame {
  /** The frame's stack pointer is this many bytes above the goroutine's, if that is known. */
  offset?: number;
  openDefers?: OpenDefers;
  /** With an `offset`, the frame is at this instruction, or will return to it. */
  pc?: number;
  isReturn?: boolean;
}

/** The goroutines that are at the same instructions share one stack. */
export interface Stack {
  /** The innermost frame comes first. */
  frames: StackFrame[];
  /** This says why the outer frames are missing. */
  cut?: string;
}

/** The stacks form a tree from their innermost frames out, so that equal ones are found without a key. */
interface Trail {
  frames: StackFrame[];
  inner?: Trail;
  count: number;
  outer: Map<number, Trail>;
  stack?: Stack;
}

interface Walk {
  record: GoroutineRecord;
  trail: Trail;
  pc: number;
  sp: number;
  link: number;
  isReturn: boolean;
  cut?: string;
}

/** Gives the stack of each goroutine, in the same order. */
export async function readStacks(
  program: PausedProgram,
  records: GoroutineRecord[],
): Promise<Stack[]> {
  const unwinder = new Unwinder(program);
  const stacks: Stack[] = [];
  for (let from = 0; from < records.length; from += BATCH) {
    const batch = records.slice(from, from + BATCH);
    const parked = await unwinder.stacksOf(batch.filter(({ status }) => status !== STATUS.running));
    for (const record of batch)
      stacks.push(parked.get(record) ?? (await askDelve(program, record)));
  }
  return stacks;
}

class Unwinder {
  private readonly root: Trail = { frames: [], count: 0, outer: new Map() };
  /** A return address has its own entry, under its negative. `null` marks what is not Go code. */
  private readonly codes = new Map<number, FrameCode | null>();

  constructor(private readonly program: PausedProgram) {}

  async stacksOf(records: GoroutineRecord[]): Promise<Map<GoroutineRecord, Stack>> {
    const { program, codes } = this;
    const memory = program.passingMemory();
    const walks = records.map((record): Walk => {
      const { sp, pc, link } = record;
      return { record, trail: this.root, isReturn: !record.isInterrupted, sp, pc, link };
    });
    const pacer = new Pacer();
    for (let open = walks; open.length > 0;) {
      const keys = new Set(open.map(keyOf).filter((key) => !codes.has(key)));
      await Promise.all([
        memory.load(
          open.map(({ sp, record }) => ({
            address: sp,
            size: Math.max(0, Math.min(record.stackEnd - sp, STRETCH_BYTES)),
          })),
        ),
        ...Array.from(keys, async (key) =>
          codes.set(key, (await frameCodeAt(program, Math.abs(key), key < 0)) ?? null),
        ),
      ]);
      const waiting: Walk[] = [];
      for (const walk of open) {
        if (!(await this.advance(walk, memory))) waiting.push(walk);
        if (pacer.due()) await pacer.rest();
      }
      open = waiting;
    }
    return new Map(walks.map((walk) => [walk.record, stackOf(walk)]));
  }

  /** Goes outwards as far as the code and the memory are known. Tells whether the walk has ended. */
  private async advance(walk: Walk, memory: Memory): Promise<boolean> {
    const { wordSize } = memory.machine;
    const { stackEnd } = walk.record;
    const end = (cut?: string): boolean => Boolean(Object.assign(walk, { cut }));
    for (;;) {
      const code = this.codes.get(keyOf(walk));
      if (code === undefined) return false;
      if (code === null) return end('they are not of Go code that Spew knows');
      if (walk.trail.count >= MAX_FRAMES) return end(TOO_DEEP);
      const { sp, trail } = walk;
      const { frames, frameSize, hasLinkRegister, isOutermost } = code;
      walk.trail = getOrMake(trail.outer, walk.pc, () => ({
        frames: frames.map((frame, at) => ({
          ...frame,
          offset: sp - walk.record.sp,
          pc: walk.pc,
          isReturn: walk.isReturn,
          openDefers: at === 0 ? code.openDefers : undefined,
        })),
        inner: trail,
        count: trail.count + frames.length,
        outer: new Map(),
      }));
      if (isOutermost) return true;
      const isInjected = INJECTED.test(frames[frames.length - 1].name);
      walk.sp = sp + frameSize + (hasLinkRegister ? 0 : wordSize);
      const needed = { address: sp, size: walk.sp + wordSize - sp };
      if (frameSize < 0 || walk.sp > stackEnd) return end('the stack is not as expected');
      if (!memory.knows(sp, needed.size)) await memory.load([needed]);
      if (memory.available(sp, walk.sp - sp) < walk.sp - sp) return end('the stack cannot be read');
      if (!hasLinkRegister) walk.pc = memory.wordOrZero(walk.sp - wordSize);
      // A function with no frame still has its return address in the register.
      else walk.pc = frameSize > 0 ? memory.wordOrZero(sp) : walk.link;
      walk.link = 0;
      walk.isReturn = !isInjected;
      if (!hasLinkRegister || !isInjected) continue;
      walk.link = memory.wordOrZero(walk.sp);
      walk.sp += wordSize === 8 ? 16 : wordSize;
    }
  }
}

function keyOf({ pc, isReturn }: Walk): number {
  return isReturn ? -pc : pc;
}

function stackOf({ trail, cut }: Walk): Stack {
  if (trail.stack && trail.stack.cut === cut) return trail.stack;
  const parts: StackFrame[][] = [];
  for (let each: Trail | undefined = trail; each; each = each.inner) parts.push(each.frames);
  return (trail.stack = { frames: parts.reverse().flat(), cut });
}

/** Delve lists an inlined call with its outer function's address, and only the end of a package's path. */
async function askDelve(program: PausedProgram, { id }: GoroutineRecord): Promise<Stack> {
  const listed = (await program.delve.stack(id, MAX_FRAMES)) ?? [];
  const frames: StackFrame[] = [];
  while (frames.length < listed.length) {
    const { name, source, line, instructionPointerReference } = listed[frames.length];
    const isReturn = frames.length > 0 && !INJECTED.test(frames[frames.length - 1].name);
    const code = await frameCodeAt(program, Number(instructionPointerReference ?? 0), isReturn);
    frames.push(...(code?.frames ?? [{ name, file: source?.path ?? '', line, isWrapper: false }]));
  }
  if (listed.length === 0) return { frames, cut: 'the debugger cannot list them' };
  return { frames, cut: listed.length < MAX_FRAMES ? undefined : TOO_DEEP };
}
