import { Boxed } from './data';
import type { Datum } from './data';
import { currentRun } from './run';

/** A Go panic, thrown as a JavaScript exception. It needs no stack, so it is no `Error`. */
export class GoPanic {
  constructor(readonly value: Boxed) {}
}

/** Panics with the runtime's own error, whose text starts with `runtime error: `. */
export function runtimePanic(message: string): never {
  throw new GoPanic(new Boxed(currentRun().program.namedType('runtime', 'errorString'), message));
}

/** Panics with one of the runtime's errors that have no such prefix. */
export function plainPanic(message: string): never {
  throw new GoPanic(new Boxed(currentRun().program.namedType('runtime', 'plainError'), message));
}

export function nilPanic(): never {
  return runtimePanic('invalid memory address or nil pointer dereference');
}

export function checkedIndex(index: Datum, length: number): number {
  if ((index as number) >= 0 && (index as number) < length) return index as number;
  return runtimePanic(
    `index out of range [${index}]${(index as number) < 0 ? '' : ` with length ${length}`}`,
  );
}

/** Runs a function's deferred calls, last first, and throws on a panic that none of them recovers. */
export function runDeferred(
  calls: (() => void)[],
  thrown: GoPanic | undefined,
  depth: number,
): void {
  const run = currentRun();
  const outer = run.unwinding;
  for (let call; (call = calls.pop());) {
    const unwinding = thrown && { value: thrown.value, depth: depth + 1, isRecovered: false };
    run.depth = depth;
    run.unwinding = unwinding;
    try {
      call();
      if (unwinding?.isRecovered) thrown = undefined;
    } catch (error) {
      if (!(error instanceof GoPanic)) throw error;
      thrown = error;
    }
  }
  run.depth = depth;
  run.unwinding = outer;
  if (thrown) throw thrown;
}

export function recover(): Datum {
  const { unwinding, depth } = currentRun();
  if (!unwinding || unwinding.isRecovered || unwinding.depth !== depth) return null;
  unwinding.isRecovered = true;
  return unwinding.value;
}
