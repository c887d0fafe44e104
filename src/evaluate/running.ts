// What the evaluation of a method and of an expression have in common.

import { fromBytes } from '../go/byte-text';
import { logFailure } from '../base/log';
import { Pacer } from '../base/pacer';
import { TOO_DEEP } from './compile/functions';
import { decline, Declined, OverLimit, unlessDeclined, Waiting } from './declined';
import type { MemoryReads } from './memory-reads';
import { NEEDS_OWN_STACK } from './natives/stacks';
import type { SourceProgram } from './packages/source-program';
import type { Boxed } from './runtime/data';
import type { Limits } from './runtime/limits';
import { DEPENDS_ON_MAP_ORDER } from './runtime/maps';
import { GoPanic, messageOf } from './runtime/panics';
import { finishing } from './runtime/pausing';
import { currentRun, Run, withCurrentRun } from './runtime/run';
import type { RunChoices } from './runtime/run';
import { sliceOver } from './runtime/slices';
import type { Recorder } from './trace/recorder';
import { STRING } from './types/types';

/** `output` is what the code has printed or logged, if anything. */
export type RunOutcome<T> = ({ result: T } | { panic: string }) & { output?: string };

type Ending<T> = RunOutcome<T> | { declined: Declined; output?: string };

interface RunPlan<T> {
  program: SourceProgram;
  memory: MemoryReads;
  /** By default they are those for an expression that the user has typed. */
  limits?: Limits;
  /** It may give `PAUSED`. */
  work(): T;
  isSame(a: T, b: T): boolean;
  /** Receives the number of steps of each run, even of one that is declined. */
  onSteps?(steps: number): void;
}

/** A loop that leaves a map early is tried from at most this many starting entries. */
const MAX_MAP_STARTS = 16;

/**
 * Runs `work` on private copies of the program's values, and throws `Declined` or `Waiting` if it
 * cannot. If the work meets something that Go leaves unspecified, such as the order of a map, it is
 * run again with other choices, and must give the same result.
 */
export function runExactly<T>(plan: RunPlan<T>): RunOutcome<T> {
  return allRuns(plan).next().value as RunOutcome<T>;
}

/**
 * Does what `runExactly` does, but lets other work have the thread every few milliseconds.
 * `afterRest` may throw to end the run.
 */
export async function runPaced<T>(plan: RunPlan<T>, afterRest: () => void): Promise<RunOutcome<T>> {
  const pacer = new Pacer();
  return resting(allRuns(plan, pacer), pacer, afterRest);
}

/** Makes one run with a recorder. The caller tries `alternativesTo` it. */
export async function runOncePaced<T>(
  plan: Omit<RunPlan<T>, 'isSame'> & { choices: RunChoices; recorder: Recorder },
  afterRest: () => void,
): Promise<{ run: Run; ending: Ending<T> }> {
  const pacer = new Pacer();
  const run = new Run(plan.program, plan.memory, plan.choices, plan.limits, pacer);
  run.recorder = plan.recorder;
  return { run, ending: await resting(runOnce(run, plan), pacer, afterRest) };
}

async function resting<T>(
  runs: Generator<void, T>,
  pacer: Pacer,
  afterRest: () => void,
): Promise<T> {
  for (;;) {
    const { done, value } = runs.next();
    if (done) return value;
    await pacer.rest();
    afterRest();
  }
}

/** It yields when a rest is due, which takes a pacer. */
function* allRuns<T>(plan: RunPlan<T>, pacer?: Pacer): Generator<void, RunOutcome<T>> {
  const { program, memory, limits } = plan;
  const runWith = (choices: RunChoices): Run => new Run(program, memory, choices, limits, pacer);
  const first = runWith({});
  const outcome = yield* runOnce(first, plan);
  const alternatives = alternativesTo(first);
  if ('declined' in outcome) {
    const { declined, output } = outcome;
    // Its output is given only if that is sure, which is not worth reaching a limit again for.
    if (!output || (declined instanceof OverLimit && alternatives.length > 0)) throw declined;
    for (const choices of alternatives)
      if ((yield* runOnce(runWith(choices), plan)).output !== output) throw declined;
    throw declined.after(output);
  }
  for (const choices of alternatives) {
    const again = yield* runOnce(runWith(choices), plan);
    if ('declined' in again) throw again.declined;
    const isSame =
      'result' in outcome
        ? 'result' in again && plan.isSame(outcome.result, again.result)
        : 'panic' in again && again.panic === outcome.panic;
    if (!isSame) decline(dependenceOn(choices));
    if (again.output !== outcome.output) outcome.output = undefined;
  }
  return outcome;
}

export function dependenceOn({
  usesStackBuffers,
  hasNilEmptyText,
  hasDeepStack,
}: RunChoices): string {
  if (hasDeepStack) return NEEDS_OWN_STACK;
  if (usesStackBuffers) return 'its result depends on a capacity that the compiler chooses';
  return hasNilEmptyText
    ? 'its result depends on the address of an empty string'
    : DEPENDS_ON_MAP_ORDER;
}

export function alternativesTo({
  largestMapRanged,
  openMapLoops,
  hasUsedGuessedCapacity,
  hasUsedEmptyTextData,
  hasRecordedStack,
}: Run): RunChoices[] {
  const leftEarly = openMapLoops.reduce((a, b) => Math.max(a, b), 0);
  const starts = largestMapRanged > 2 ? Math.min(Math.max(leftEarly, 2), MAX_MAP_STARTS) : 1;
  const stride = Math.max(1, Math.floor(leftEarly / MAX_MAP_STARTS));
  return [
    ...(largestMapRanged > 1 ? [{ reversesMaps: true }] : []),
    ...Array.from({ length: starts - 1 }, (_, index) => ({ mapStart: (index + 1) * stride })),
    ...(hasUsedGuessedCapacity ? [{ usesStackBuffers: true }] : []),
    ...(hasUsedEmptyTextData ? [{ hasNilEmptyText: true }] : []),
    ...(hasRecordedStack ? [{ hasDeepStack: true }] : []),
  ];
}

function* runOnce<T>(
  run: Run,
  { work, onSteps }: Omit<RunPlan<T>, 'isSame'>,
): Generator<void, Ending<T>> {
  const slices = outcomeOf(run, work);
  try {
    for (;;) {
      const { done, value } = withCurrentRun(run, () => slices.next());
      if (done) return value;
      yield;
      run.isRestDue = false;
    }
  } catch (error) {
    if (error instanceof Waiting) throw error;
    if (error instanceof Declined) return { declined: error, output: outputSoFar(run) };
    if (error instanceof RangeError) return { declined: new OverLimit(TOO_DEEP) };
    logFailure(error);
    return { declined: new Declined('Spew failed at evaluating it', { cause: error }) };
  } finally {
    onSteps?.(run.steps);
  }
}

/** Gives what a run has printed, unless it may have read a stale copy of something that it has changed. */
function outputSoFar({ output, imported }: Run): string | undefined {
  return output ? unlessDeclined(() => (imported.checkAliases(), fromBytes(output))) : undefined;
}

function* outcomeOf<T>(run: Run, work: () => T): Generator<void, RunOutcome<T>> {
  let outcome: RunOutcome<T>;
  try {
    outcome = { result: yield* finishing(work()) };
  } catch (error) {
    if (!(error instanceof GoPanic)) throw error;
    run.depth = run.stackStart = 0;
    run.recorder = undefined;
    outcome = { panic: fromBytes(panicText(error.value)) };
  }
  run.imported.checkAliases();
  if (run.output) outcome.output = fromBytes(run.output);
  return outcome;
}

/** Gives a panic's value as `%v` prints it, which is how go-spew and `fmt` show a method's panic. */
function panicText(box: Boxed): string {
  const { program } = currentRun();
  if (box.type === program.namedType('runtime', 'errorString'))
    return `runtime error: ${box.value}`;
  if (box.type === STRING || box.type === program.namedType('runtime', 'plainError'))
    return box.value as string;
  try {
    return (
      messageOf(box.value) ?? (program.functionCalled('fmt.Sprint')([sliceOver([box])]) as string)
    );
  } catch (error) {
    if (!(error instanceof GoPanic)) throw error;
    return decline('it panics with a value that cannot be printed');
  }
}
