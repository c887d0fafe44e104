// The collector may free what a parameter points at once the function has no further use for it. A
// debugger then shows whatever has taken its place.

import type { SyntaxNode } from '../../go/source/syntax-tree';
import { parametersOf } from './sources';
import type { FrameSource } from './sources';

const HAS_NO_POINTERS = /^(bool|byte|rune|u?int\d*|float\d+|time\.Duration)$/;

/** Lists a frame's parameters, and tells of each whether its value is sure to be there still. */
export function argumentsAt({
  function: node,
  parsed,
  line,
}: FrameSource): { name: string; isAlive: boolean }[] {
  const nodes = [...(node.optional('body')?.descendants() ?? [])];
  const isStillToRun = (each: SyntaxNode): boolean =>
    each.kind === 'defer_statement' ||
    (each.kind === 'for_statement' ? parsed.spans(each, line) : parsed.lineOf(each.from) >= line);
  const used = new Set(
    nodes
      .filter(isStillToRun)
      .flatMap((each) => (each.kind === 'identifier' ? each.text : namesIn(each))),
  );
  return parametersOf(node)
    .filter(({ name }) => name && name !== '_')
    .map(({ name, type }) => ({ name, isAlive: used.has(name) || HAS_NO_POINTERS.test(type) }));
}

function namesIn(node: SyntaxNode): string[] {
  const isRunLater = node.kind === 'defer_statement' || node.kind === 'for_statement';
  return isRunLater
    ? [...node.descendants()].flatMap(({ kind, text }) => (kind === 'identifier' ? text : []))
    : [];
}
