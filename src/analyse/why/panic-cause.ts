// Finds the cause of a real panic, by running its statement once more. That counts only if it panics in the same way.

import { decline } from '../../evaluate/declined';
import type { RecorderOptions } from '../../evaluate/trace/recorder';
import type { TraceStep } from '../../evaluate/trace/steps';
import { operatorOf } from '../../go/source/expression-forms';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { isWithin } from './machine-code';
import type { ResumedFrame } from './resumed-scope';
import { ownLinesOf, statementAt } from './statement-lines';
import type { Trace } from './tracing';

const NOT_AGAIN = 'the statement does not panic when it is run again';

export interface RealPanic {
  /** This is the start of its text, if that can be read. */
  text?: string;
  /** It has come from a function that the frame has called. */
  isFromCall: boolean;
  /** The statement had changed nothing before it panicked, and no deferred call has run since. */
  isStateKept: boolean;
}

/** The text of each of these panics has all that its cause says, but for which part of the statement it is. */
const SELF_TELLING: [RegExp, (node: SyntaxNode) => boolean][] = [
  [/index out of range|entry in nil map/, ({ kind }) => /^(index_ex|generic_type)/.test(kind)],
  [/slice bounds out of range/, ({ kind }) => kind === 'slice_expression'],
  [/divide by zero/, (node) => /^[/%]=?$/.test(operatorOf(node))],
  [/^interface conversion/, ({ kind }) => kind === 'type_assertion_expression'],
];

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

/** In another state than the one that has panicked, another part of the statement may fail with the same text. */
export function isCertain({ source, func, line }: ResumedFrame, real: RealPanic): boolean {
  const { text, isFromCall, isStateKept } = real;
  if (text === undefined || isFromCall) return false;
  const [, mayFail] = SELF_TELLING.find(([pattern]) => pattern.test(text)) ?? [];
  const statement = statementAt({ source, func, line });
  const lines = statement ? ownLinesOf(statement, source) : [];
  const suspects = [...func.descendants()].filter(
    (node) => mayFail?.(node) && lines.some((each) => isWithin(source.lineOf(node.from), each)),
  );
  return isStateKept || suspects.length === 1;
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
