// Says which statements a function has, and which of them is on a line.

import { statementsIn } from '../../evaluate/compile/statements';
import type { FunctionSource } from '../../go/source/function-source';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { isWithin } from './machine-code';
import type { Lines } from './machine-code';

const COMPOUND = /^(if|for|\w+_switch|select)_statement$/;

export interface StoppedCode {
  source: FunctionSource;
  func: SyntaxNode;
  line: number;
}

export function linesOf({ from, to }: SyntaxNode, source: FunctionSource): Lines {
  return [source.lineOf(from), source.lineOf(to)];
}

/** Gives the lines of a statement without those of its blocks. */
export function headerOf(node: SyntaxNode, source: FunctionSource): Lines {
  const isCompound = COMPOUND.test(node.kind) || node.kind.endsWith('_case');
  const parts = node.children.filter(
    ({ kind, field }) => !/^(block|statement_list|\w+_case)$/.test(kind) && field !== 'alternative',
  );
  return isCompound
    ? [source.lineOf(node.from), source.lineOf(parts.at(-1)?.to ?? node.from)]
    : linesOf(node, source);
}

/** Lists a function's statements, each before those within it. Those of its literals are not its own. */
export function statementsOf(func: SyntaxNode): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  for (const pending = [func.part('body')]; pending.length > 0;) {
    const node = pending.pop() as SyntaxNode;
    if (!/^(block|labeled_statement|\w+_case)$/.test(node.kind)) found.push(node);
    pending.push(...statementsDirectlyIn(node).reverse());
  }
  return found;
}

/** Lists the statements, the blocks and the cases that a statement is made of. */
export function statementsDirectlyIn(node: SyntaxNode): SyntaxNode[] {
  if (node.kind === 'labeled_statement') return node.items.slice(0, 1);
  if (node.kind === 'block' || node.kind.endsWith('_case')) return [...statementsIn(node)];
  if (!COMPOUND.test(node.kind)) return [];
  return node.children.filter(
    ({ kind, field }) => /^(block|\w+_case)$/.test(kind) || field === 'alternative',
  );
}

/** Gives the outermost statement that has code on the stopped line. The tests of a `switch` are on its cases' lines. */
export function statementAt({ source, func, line }: StoppedCode): SyntaxNode | undefined {
  return statementsOf(func).find((node) =>
    ownLinesOf(node, source).some((lines) => isWithin(line, lines)),
  );
}

export function ownLinesOf(node: SyntaxNode, source: FunctionSource): Lines[] {
  const cases = COMPOUND.test(node.kind)
    ? node.children.filter(({ kind }) => kind.endsWith('_case'))
    : [];
  return [node, ...cases].map((each) => headerOf(each, source));
}

/** Lists some nodes and all below them. The code of a function literal is not its statement's. */
export function nodesOutsideLiterals(parts: SyntaxNode[]): SyntaxNode[] {
  const nodes = [...parts];
  for (const node of nodes) if (node.kind !== 'func_literal') nodes.push(...node.children);
  return nodes;
}
