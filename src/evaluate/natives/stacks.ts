// Stack traces. One that the program has recorded can be read. One of evaluated code can be
// recorded and passed around, as errors do, but it has no addresses to read.

import { toBytes } from '../../go/byte-text';
import type { FoundFunction } from '../../program/functions/lookup';
import { decline, unsupported } from '../declined';
import { follow, markUnread, OpaqueRef, Ref, zeroOf } from '../runtime/data';
import type { Aggregate, Datum, Slice } from '../runtime/data';
import { currentRun } from '../runtime/run';
import { elementsOf, lengthOf } from '../runtime/slices';
import type { Natives } from './native';
import { FunctionHandle, printedName } from './runtime';

export const NEEDS_OWN_STACK = 'it looks at its own stack trace';
/** `Callers` itself, the stopped function and the start of its goroutine are on every stack. */
const FRAMES_BESIDE_CALLS = 3;

interface CallSite {
  pc: number;
  found: FoundFunction;
}

/** This is what a `*runtime.Frames` leads to. */
class FramesHandle extends OpaqueRef {
  constructor(readonly callers: number[]) {
    super('the insides of a runtime.Frames');
  }

  /** Gives the call before the next return address that is in a function, and drops those that are not. */
  peek(): CallSite | undefined {
    const { memory, program } = currentRun();
    for (; this.callers.length > 0; this.callers.shift()) {
      const [address] = this.callers;
      const entry = memory.functionAt(address)?.entry;
      const pc = address === entry ? address : address - 1;
      const found = entry === undefined ? undefined : memory.functionAt(pc);
      if (found) return { pc, found };
      if (address !== 0 && program.build.tags.has('cgo')) unsupported('a frame that may be of C');
    }
    return undefined;
  }
}

function nextFrame([pointer]: Datum[]): Datum {
  const frames = follow(pointer);
  if (!(frames instanceof FramesHandle)) return unsupported('a runtime.Frames of the program');
  const type = currentRun().program.namedType('runtime', 'Frame');
  const site = frames.peek();
  if (!site) return [zeroOf(type), false];
  frames.callers.shift();
  const [{ pc, found }, next] = [site, frames.peek()];
  // The runtime adds the frames around an inlined call, if the list lacks them.
  if (found.isInlined && next && next.found.entry !== found.entry)
    unsupported('a stack trace that leaves out an inlined call');
  const parts: Record<string, Datum> = {
    PC: pc,
    Func: found.isInlined ? null : new FunctionHandle(found, pc),
    Function: printedName(found),
    File: toBytes(found.source?.file || '?'),
    Line: found.source?.line ?? 0,
    Entry: found.entry,
  };
  const frame: Aggregate = [];
  type.fields.forEach(({ name }, at) => {
    if (Object.hasOwn(parts, name)) frame[at] = parts[name];
    else markUnread(frame, at, () => unsupported(`runtime.Frame.${name}`));
  });
  return [frame, next !== undefined];
}

/** The count is not known either, so the code is run with the least and the most that it can be. */
function recordCallers([skip, list]: Datum[]): number {
  const run = currentRun();
  const length = lengthOf(list);
  const isOfProgram = length > 0 && new Ref((list as Slice).array).address !== undefined;
  if (isOfProgram || Number(skip) >= run.depth + FRAMES_BESIDE_CALLS) decline(NEEDS_OWN_STACK);
  for (let at = 0; at < length; at++)
    markUnread((list as Slice).array, (list as Slice).offset + at, () => decline(NEEDS_OWN_STACK));
  run.hasRecordedStack = true;
  return run.choices.hasDeepStack ? length : Math.min(length, 1);
}

export const STACK_NATIVES: Natives = {
  'runtime.Callers': recordCallers,
  'runtime.Caller': () => decline(NEEDS_OWN_STACK),
  'runtime.CallersFrames': ([callers]) => new FramesHandle(elementsOf(callers).map(Number)),
  'runtime.Frames.Next': nextFrame,
};
