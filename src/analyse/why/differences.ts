// Compares the steps of two runs of the same code. A recorder bounds how deep they are nested.

import { areAlike } from '../../evaluate/expression-evaluator';
import type { NamedValue, StepSite, TraceStep } from '../../evaluate/trace/steps';

export function areSameSteps(a: TraceStep, b: TraceStep | undefined): boolean {
  return (
    !!b &&
    beginAlike(a, b) &&
    endAlike(a, b) &&
    a.steps.length === b.steps.length &&
    a.steps.every((step, at) => areSameSteps(step, b.steps[at]))
  );
}

/**
 * Cuts off a function's steps from the first that the other run has otherwise, and gives its site. How its calls
 * have come to their results does not count.
 */
export function cutAtDifference(
  root: TraceStep,
  other: TraceStep,
  endsAlike: boolean,
): StepSite | undefined {
  const isAlike = endsAlike && areSameValues(root.results, other.results);
  const site = cutWithin(root, other) ?? (isAlike ? undefined : (root.steps.at(-1) ?? root).site);
  if (site) root.results = [];
  return site;
}

function cutWithin(
  { steps, site: { kind: around } }: TraceStep,
  other: TraceStep,
): StepSite | undefined {
  for (const [at, step] of steps.entries()) {
    const [twin, { kind }] = [other.steps[at], step.site];
    const hasTurns = kind === 'loop' || kind === 'turn';
    const isBegun = at in other.steps && beginAlike(step, twin);
    const inner = isBegun && hasTurns ? cutWithin(step, twin) : undefined;
    if (inner) {
      steps.length = at + 1;
      step.ending = undefined;
      if (kind === 'loop')
        step.count = step.steps.findLast(({ site }) => site.kind === 'turn')?.count;
      return inner;
    }
    // The turns of a loop over a function are within that function's call.
    const isAlike =
      kind === 'call' && around === 'loop'
        ? areSameSteps(step, twin)
        : isBegun && endAlike(step, twin);
    if (isAlike) continue;
    steps.length = at;
    return step.site;
  }
  return other.steps[steps.length]?.site;
}

/** A turn's results are the loop's variables, which it has from its start. */
function beginAlike(a: TraceStep, b: TraceStep): boolean {
  return (
    a.site.kind === b.site.kind &&
    a.site.node.from === b.site.node.from &&
    a.site.code === b.site.code &&
    areSameValues(a.inputs, b.inputs) &&
    (a.site.kind !== 'turn' || areSameValues(a.results, b.results))
  );
}

function endAlike(a: TraceStep, b: TraceStep): boolean {
  return (
    a.ending === b.ending &&
    a.holds === b.holds &&
    a.count === b.count &&
    areSameValues(a.results, b.results)
  );
}

function areSameValues(a: NamedValue[], b: NamedValue[]): boolean {
  return areAlike(
    a.map(({ value }) => value),
    b.map(({ value }) => value),
  );
}
