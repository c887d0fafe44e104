// What the evaluation of a method and of an expression have in common.

import { logFailure } from '../base/log';
import { TOO_DEEP } from './compile/functions';
import { decline, Declined, OverLimit, Waiting } from './declined';
import type { MemoryReads } from './memory-reads';
import type { SourceProgram } from './packages/source-program';
import type { Boxed } from './runtime/data';
import { GoPanic } from './runtime/panics';
import { currentRun, Run, within } from './runtime/run';
import { sliceOver } from './runtime/slices';
import { fromBytes } from './runtime/text';
import { STRING } from './types/types';

export type RunOutcome<T> = { result: T } | { panic: string };

export interface RunPlan<T> {
  program: SourceProgram;
  memory: MemoryReads;
  work(): T;
  isSame(a: T, b: T): boolean;
  /** It is told the steps of each run, also of one that is declined. */
  onSteps?(steps: number): void;
}

/**
 * Runs some work in a private layer of its own, and throws `Declined` or `Waiting` if it cannot. Go
 * ranges over a map in any order, so work that has done that is run again in the opposite order.
 */
export function runExactly<T>(plan: RunPlan<T>): RunOutcome<T> {
  const first = new Run(plan.program, plan.memory);
  const outcome = runOnce(first, plan);
  if (!first.hasRangedOverMap) return outcome;
  const again = runOnce(new Run(plan.program, plan.memory, true), plan);
  const isSame =
    'result' in outcome
      ? 'result' in again && plan.isSame(outcome.result, again.result)
      : 'panic' in again && again.panic === outcome.panic;
  return isSame ? outcome : decline('its result depends on the order of a map');
}

function runOnce<T>(run: Run, { work, onSteps }: RunPlan<T>): RunOutcome<T> {
  try {
    return within(run, () => {
      const outcome = catchingPanic(work);
      run.imported.checkAliases();
      return outcome;
    });
  } catch (error) {
    if (error instanceof Declined || error instanceof Waiting) throw error;
    if (error instanceof RangeError) throw new OverLimit(TOO_DEEP);
    logFailure(error);
    throw new Declined('Spew failed at evaluating it', { cause: error });
  } finally {
    onSteps?.(run.steps);
  }
}

function catchingPanic<T>(work: () => T): RunOutcome<T> {
  try {
    return { result: work() };
  } catch (error) {
    if (!(error instanceof GoPanic)) throw error;
    currentRun().depth = 0;
    return { panic: fromBytes(panicText(error.value)) };
  }
}

/** The libraries print what a method panics with by `%v`. */
function panicText(box: Boxed): string {
  const { program } = currentRun();
  if (box.type === program.namedType('runtime', 'errorString'))
    return `runtime error: ${box.value}`;
  if (box.type === STRING || box.type === program.namedType('runtime', 'plainError'))
    return box.value as string;
  return program.functionCalled('fmt.Sprint')([sliceOver([box])]) as string;
}
