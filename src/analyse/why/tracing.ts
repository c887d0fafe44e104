// Runs code with a recorder, and says how it has ended. Where Go leaves a choice open, such as the order of a
// map, the code is run the other ways too.

import { whenLoaded } from '../../evaluate/declined';
import type { MemoryReads } from '../../evaluate/memory-reads';
import type { SourceProgram } from '../../evaluate/packages/source-program';
import { alternativesTo, dependenceOn, runOncePaced } from '../../evaluate/running';
import type { Datum } from '../../evaluate/runtime/data';
import type { Limits } from '../../evaluate/runtime/limits';
import { withCurrentRun } from '../../evaluate/runtime/run';
import type { Run, RunChoices } from '../../evaluate/runtime/run';
import { Recorder } from '../../evaluate/trace/recorder';
import type { KeepingPlan, OpenStep, RecorderOptions } from '../../evaluate/trace/recorder';
import { UncompiledStep } from '../../evaluate/trace/steps';
import type { StepSite, TraceStep } from '../../evaluate/trace/steps';
import { areSameSteps, cutAtDifference } from './differences';

export interface TracePlan extends RecorderOptions {
  program: SourceProgram;
  memory: MemoryReads;
  limits: Limits;
  site: StepSite;
  /** It may give `PAUSED`. */
  work(): Datum;
  /** The trace ends where the ways that Go may take differ. Otherwise it shows one of them, and says so. */
  endsAtDoubt?: boolean;
  signal?: AbortSignal;
  /** It may throw to end the work. */
  afterRest(): void;
}

export type TraceEnding =
  | { kind: 'returns' }
  | { kind: 'panics'; message: string; cause?: string }
  | { kind: 'unknown'; reason: string };

/** A statement that has made an error, or has made another of it. */
export interface ErrorStep {
  how: 'made' | 'wrapped' | 'first seen';
  step: OpenStep;
}

export interface Trace {
  root: TraceStep;
  ending: TraceEnding;
  /** The panic or the unknown has come at this step. */
  last?: OpenStep;
  /** This is the statement that has that step. */
  lastSite?: StepSite;
  /** These lead from the first error to the one that is returned. */
  errors: ErrorStep[];
  /** The steps with these numbers lead to the errors and to the last step. */
  way: ReadonlySet<number>;
  recorder: Recorder;
  dropped: number;
  caveats: string[];
}

/** It rejects with `Declined` if not even the steps so far can be trusted. */
export async function traceOf(plan: TracePlan): Promise<Trace> {
  const first = await runTraced(plan, {});
  if (plan.wanted) return first.trace;
  const keeping = wouldKeepMore(first.trace, first.keeping) ? first.keeping : undefined;
  const { trace } = keeping ? await runTraced(plan, {}, keeping) : first;
  let isCut = false;
  for (const choices of alternativesTo(first.run)) {
    const { trace: other } = await runTraced(plan, choices, keeping);
    const endsAlike = isCut || endingText(trace) === endingText(other);
    if (endsAlike && areSameSteps(trace.root, other.root)) continue;
    const reason = dependenceOn(choices);
    const site = plan.endsAtDoubt ? cutAtDifference(trace.root, other.root, endsAlike) : undefined;
    if (site) {
      isCut = true;
      const ending = { kind: 'unknown', reason } as const;
      Object.assign(trace, { ending, last: undefined, lastSite: site, errors: [] });
      continue;
    }
    const isHarmless = endsAlike && areSameSteps(outcomeOf(trace), outcomeOf(other));
    trace.caveats = [doubtNote(reason.replace(/^its result depends on /, ''), isHarmless)];
    if (!isHarmless) break;
  }
  return trace;
}

/** A second run keeps the last turns of long loops, and the way to an error or to where the first has ended. */
function wouldKeepMore({ dropped, errors, last }: Trace, { turns }: KeepingPlan): boolean {
  return dropped > 0 && (turns.size > 0 || errors.length > 0 || last !== undefined);
}

function doubtNote(doubt: string, endsAlike: boolean): string {
  return endsAlike
    ? `Some steps depend on ${doubt}. This is one of the ways, and the others that Spew has tried end alike.`
    : `The outcome depends on ${doubt}. This is one of the ways, and the program may take another.`;
}

function outcomeOf({ root }: Trace): TraceStep {
  return { ...root, steps: [] };
}

function endingText({ ending }: Trace): string {
  return ending.kind === 'panics'
    ? `panic ${ending.message}`
    : ending.kind === 'unknown'
      ? ending.reason
      : '';
}

function runTraced(
  plan: TracePlan,
  choices: RunChoices,
  keeping?: KeepingPlan,
): Promise<{ run: Run; trace: Trace; keeping: KeepingPlan }> {
  return whenLoaded(async () => {
    const recorder = new Recorder(plan.site, { ...plan, plan: keeping });
    const { run, ending: end } = await runOncePaced({ ...plan, choices, recorder }, plan.afterRest);
    // A run that ends early has not checked whether it has read a stale copy of something that it has changed.
    if ('declined' in end) withCurrentRun(run, () => run.imported.checkAliases());
    const { panic, top, root } = recorder;
    const last = 'panic' in end ? panic?.step : 'declined' in end ? top : undefined;
    const ending: TraceEnding =
      'result' in end
        ? { kind: 'returns' }
        : 'panic' in end
          ? { kind: 'panics', message: end.panic, cause: panic?.cause?.(end.panic) }
          : { kind: 'unknown', reason: end.declined.message };
    const uncompiled =
      'declined' in end && end.declined instanceof UncompiledStep ? end.declined.site : undefined;
    if (uncompiled)
      top.holder.steps.push({ site: uncompiled, number: 0, inputs: [], results: [], steps: [] });
    if (ending.kind !== 'returns') root.results = [];
    const errors = ending.kind === 'returns' ? errorSteps(recorder) : [];
    const decisive = last ?? recorder.lastReturn;
    const next = recorder.planFor([
      ...errors.map(({ step }) => step),
      ...(decisive ? [decisive] : []),
    ]);
    const lastSite = uncompiled ?? statementOf(last)?.site;
    return {
      run,
      keeping: next,
      trace: {
        root,
        ending,
        last,
        lastSite,
        errors,
        way: next.way,
        recorder,
        dropped: recorder.dropped,
        caveats: [],
      },
    };
  }, plan.signal);
}

function errorSteps({ returnedError }: Recorder): ErrorStep[] {
  const steps: ErrorStep[] = [];
  for (let origin = returnedError; origin; origin = origin.wrapped) {
    const how = origin.wrapped ? 'wrapped' : origin.isOfProgram ? 'first seen' : 'made';
    if (origin.step.parent) steps.push({ how, step: origin.step });
  }
  return steps.reverse();
}

/** Gives the statement that a step is, or is a part of. */
export function statementOf(step: OpenStep | undefined): OpenStep | undefined {
  while (step?.parent && step.site.kind === 'call') step = step.parent;
  return step?.parent && step;
}
