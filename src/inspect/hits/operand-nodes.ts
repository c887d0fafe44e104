// Finds what a condition takes from the frame, by its syntax alone.

import { isCount, operandsIn, operatorOf } from '../../go/source/expression-forms';
import type { SyntaxNode } from '../../go/source/syntax-tree';

const PLAIN_KEY = /^(\d+|"[^"\\]*")$/;

export interface OperandNode {
  /** This is the path itself, its length, or its comparison with nil. */
  node: SyntaxNode;
  /** The path leads from a variable through fields and indexes. */
  path: SyntaxNode;
  isReceiver: boolean;
}

/**
 * Lists the paths from the frame's variables, in their order. It gives nothing for code that takes an address,
 * or that declares names of its own.
 */
export function operandNodes(
  whole: SyntaxNode,
  locals: ReadonlySet<string>,
): OperandNode[] | undefined {
  const found: OperandNode[] = [];
  const receivers = new Set<SyntaxNode>();
  for (const node of whole.descendants()) {
    const takesAddress = node.kind === 'unary_expression' && operatorOf(node) === '&';
    if (takesAddress || /^(func|composite)_literal$/.test(node.kind)) return undefined;
    if (node.from < (found.at(-1)?.node.to ?? 0)) continue;
    if (node.kind === 'selector_expression' && node.field === 'function') {
      for (const inner of node.part('operand').descendants()) receivers.add(inner);
      continue;
    }
    const path = isCount(node) || isNilTest(node) ? operandsIn(node)[0] : node;
    if (path && isLocalPath(path, locals))
      found.push({ node, path, isReceiver: receivers.has(node) });
  }
  return found;
}

/** Lists what a path indexes, the innermost first. */
export function indexedIn(path: SyntaxNode): string[] {
  return [...path.descendants()]
    .filter(({ kind }) => kind === 'index_expression')
    .map((node) => node.part('operand').text)
    .reverse();
}

function isNilTest(node: SyntaxNode): boolean {
  return /^[=!]=$/.test(operatorOf(node)) && node.optional('right')?.kind === 'nil';
}

function isLocalPath(path: SyntaxNode, locals: ReadonlySet<string>): boolean {
  const steps = [path];
  for (const step of steps) {
    if (/^(selector|index)_expression$/.test(step.kind))
      steps.push(...operandsIn(step).filter(({ text }) => !PLAIN_KEY.test(text)));
    else if (step.kind !== 'identifier' || !locals.has(step.text)) return false;
  }
  return [...path.descendants()].some(({ kind }) => kind === 'identifier');
}
