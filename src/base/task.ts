import { Pacer } from './pacer';

/**
 * Recursive work that does not use the call stack. Where a function would call itself, a task
 * yields the subtask, and goes on when that is done. It yields `undefined` for a part that needs no
 * subtask. A task that is run with pauses may also yield a promise, and goes on when that has settled.
 */
export type Task = Generator<Task | Promise<unknown> | void, void, void>;

/** Runs tasks on a stack of its own, so that a deep value cannot overflow the call stack. */
class TaskStack {
  awaited?: Promise<unknown>;
  private readonly stack: Task[];

  constructor(root: Task | void) {
    this.stack = root ? [root] : [];
  }

  /** Runs the innermost task up to its next yield, and tells whether there was one to run. */
  step(): boolean {
    const { stack } = this;
    if (stack.length === 0) return false;
    const { done, value } = stack[stack.length - 1].next();
    if (done) stack.pop();
    else if (value instanceof Promise) this.awaited = value;
    else if (value) stack.push(value);
    return true;
  }
}

export function runAtOnce(root: Task | void, isDone: () => boolean): void {
  const runner = new TaskStack(root);
  while (!isDone() && runner.step());
}

/** Runs a task with pauses for other work, and rejects if the signal is aborted meanwhile. */
export async function runPaced(
  root: Task | void,
  isDone: () => boolean,
  signal?: AbortSignal,
): Promise<void> {
  const runner = new TaskStack(root);
  const pacer = new Pacer();
  while (!isDone() && runner.step()) {
    if (!runner.awaited && !pacer.due()) continue;
    await (runner.awaited ?? pacer.rest());
    runner.awaited = undefined;
    signal?.throwIfAborted();
  }
}

/** Runs a task as a part of another, but gives it up once `isDone` holds. */
export function* until(isDone: () => boolean, task: Task): Task {
  const runner = new TaskStack(task);
  while (!isDone() && runner.step()) {
    yield runner.awaited;
    runner.awaited = undefined;
  }
}
