// Finds the statements below a stop that will not run.

import type { SyntaxNode } from '../../go/source/syntax-tree';
import type { Lines } from './machine-code';
import type { ResumedFrame } from './resumed-scope';
import { linesOf, statementsDirectlyIn, statementsOf } from './statement-lines';
import type { Trace } from './tracing';

/** These statements are no steps, so nothing tells whether they are reached. */
const SILENT = /^(const_declaration|type_declaration|empty_statement)$/;

export function untakenLines(
  { source, func, statement, line }: ResumedFrame,
  { recorder, ending, lastSite }: Trace,
): Lines[] {
  const begun = [
    ...recorder.visited,
    ...(statement ? [statement] : []),
    ...(lastSite ? [lastSite.node] : []),
  ];
  const reached = new Set(begun.flatMap((node) => [node, ...source.ancestorsOf(node)]));
  const end =
    ending.kind === 'unknown' && lastSite ? knownUpTo(recorder.top, lastSite.node) : func.to;
  if (ending.kind === 'unknown' && (!lastSite || /\bgoto\b/.test(func.text))) return [];
  const reachedLines = new Set(
    statementsOf(func).flatMap((node) => (reached.has(node) ? [source.lineOf(node.from)] : [])),
  );
  const untaken: Lines[] = [];
  const pending = [func.part('body')];
  for (const holder of pending)
    for (const node of statementsDirectlyIn(holder)) {
      // The first line of a block or a case belongs to the statement that tests it.
      if (reached.has(node) || /^(block|\w+_case)$/.test(node.kind)) pending.push(node);
      else if (!SILENT.test(node.kind) && node.to <= end) untaken.push(linesOf(node, source));
    }
  return untaken
    .filter(([first]) => first > line && !reachedLines.has(first))
    .sort((a, b) => a[0] - b[0]);

  /** What lies in a loop that has not ended may run in a later turn. */
  function knownUpTo(innermost: Trace['last'], node: SyntaxNode): number {
    let own = node;
    for (let step = innermost; step?.parent; step = step.parent)
      if (step.calls === 0 && source.ancestorsOf(own).length === 0) own = step.site.node;
    const around = [own, ...source.ancestorsOf(own)];
    if (
      around.length === 1 ||
      around.some((each) => each.kind === 'func_literal' && each.from > func.from)
    )
      return 0;
    return (
      around.findLast(({ kind, from }) => kind === 'for_statement' && from > func.from) ?? own
    ).from;
  }
}
