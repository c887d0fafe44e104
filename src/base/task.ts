import { Pacer } from './pacer';

/**
 * Work over a value of any depth. Where a function would call itself, a task yields the task for
 * the part, and goes on when that is done. A part that needs no task yields nothing.
 */
export type Task = Generator<Task | void, void, void>;

/** Runs tasks on a stack of its own. */
class Runner {
  private readonly stack: Task[];

  constructor(root: Task | void) {
    this.stack = root ? [root] : [];
  }

  /** Tells whether there was anything left to do. */
  step(): boolean {
    const { stack } = this;
    if (stack.length === 0) return false;
    const { done, value } = stack[stack.length - 1].next();
    if (done) stack.pop();
    else if (value) stack.push(value);
    return true;
  }
}

export function runAtOnce(root: Task | void, isDone: () => boolean): void {
  const runner = new Runner(root);
  while (!isDone() && runner.step());
}

/** Lets other work in between, and rejects if the signal is aborted meanwhile. */
export async function runPaced(
  root: Task | void,
  isDone: () => boolean,
  signal?: AbortSignal,
): Promise<void> {
  const runner = new Runner(root);
  const pacer = new Pacer();
  while (!isDone() && runner.step()) {
    if (!pacer.due()) continue;
    await pacer.rest();
    signal?.throwIfAborted();
  }
}

/** Runs a task as a part of another, but gives it up once `isDone` holds. */
export function* until(isDone: () => boolean, task: Task): Task {
  const runner = new Runner(task);
  while (!isDone() && runner.step()) yield;
}
