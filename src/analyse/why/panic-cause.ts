// Finds the cause of a real panic, by running its statement once more. That counts only if it panics in the same way.

import { decline } from '../../evaluate/declined';
import type { RecorderOptions } from '../../evaluate/trace/recorder';
import type { TraceStep } from '../../evaluate/trace/steps';
import { isWithin } from './machine-code';
import type { ResumedFrame } from './resumed-scope';
import { ownLinesOf } from './statement-lines';
import type { Trace } from './tracing';

const NOT_AGAIN = 'the statement does not panic when it is run again';

export interface RealPanic {
  /** This is the start of its text, if that can be read. */
  text?: string;
  /** It has come from a function that the frame has called. */
  isFromCall: boolean;
}

/** Makes what ends a run when it leaves the stopped statement's own lines. */
export function withinStatement({
  statement,
  source,
}: ResumedFrame): RecorderOptions['beforeOwnStep'] {
  const lines = statement ? ownLinesOf(statement, source) : [];
  let hasBegun = false;
  return ({ node, kind }) => {
    const isOwn = !!statement && statement.from <= node.from && node.to <= statement.to;
    const isOnLines = isOwn && lines.some((each) => isWithin(source.lineOf(node.from), each));
    // The loops around the statement begin before it does.
    if (!isOnLines && (hasBegun || (kind !== 'loop' && kind !== 'turn'))) decline(NOT_AGAIN);
    hasBegun ||= isOnLines;
  };
}

/** Says why a trace does not explain a panic, or gives nothing if it does. */
export function mismatchOf(
  { ending, last }: Trace,
  { text, isFromCall }: RealPanic,
): string | undefined {
  if (ending.kind !== 'panics') return ending.kind === 'unknown' ? ending.reason : NOT_AGAIN;
  const isInCall = !!last && last.calls > 0;
  // A call of a nil function or interface has a step, but no frame.
  const isAlike = isFromCall
    ? isInCall
    : !isInCall || (last.calls === 1 && !!last.args && !!ending.cause);
  return isAlike && ending.message.startsWith(text ?? '')
    ? undefined
    : 'the statement panics in another way when it is run again';
}

/** What the statement had done before its panic has been done twice, which may have changed the cause. */
export function isCertain({ root }: Trace, { text, isFromCall }: RealPanic): boolean {
  const steps: TraceStep[] = [...root.steps];
  for (const step of steps) steps.push(...step.steps);
  const hasEffect = ({ site, ending, results }: TraceStep): boolean =>
    ending === 'done' && (site.kind === 'call' || (site.kind !== 'turn' && results.length > 0));
  return text !== undefined && !isFromCall && !steps.some(hasEffect);
}

/** Gives the steps of the statement itself, without the loops that it is in. */
export function ownSteps(root: TraceStep): TraceStep[] {
  let { steps } = root;
  while (
    steps.length === 1 &&
    (steps[0].isResumed || (steps[0].site.kind === 'turn' && steps[0].count === 0))
  )
    ({ steps } = steps[0]);
  return steps;
}
