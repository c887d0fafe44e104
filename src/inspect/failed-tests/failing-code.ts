// Reads from a test's source what the failing call and the `if` around it refer to.

import { FunctionSource } from '../../go/source/function-source';
import type { SyntaxNode } from '../../go/source/syntax-tree';

const STATEMENT = /_statement$|^(short_)?var_declaration$/;
const FUNCTION = /^(function_declaration|method_declaration|func_literal)$/;
const NOT_A_VARIABLE = /^(nil|true|false|iota)$/;

export interface FailingCode {
  text: string;
  /** These variables and fields are named in the call or in the condition. */
  mentioned: string[];
  /** The call alone names these, each with all of its fields, and may print them. */
  printed: string[];
  /** The condition compares the two of each pair, and neither has a call in it. */
  compared: [string, string][];
}

/** The parser must have been loaded. Without a source, nothing is referred to. */
export function failingCode(file: string, line: number): FailingCode {
  const source = FunctionSource.at(file, line);
  const root = source?.uses[0] && source.ancestorsOf(source.uses[0].nodes[0]).at(-1);
  const statement = [...(root?.descendants() ?? [])].findLast(
    ({ kind, from, to }) =>
      STATEMENT.test(kind) && source && source.lineOf(from) <= line && line <= source.lineOf(to),
  );
  if (!source || !statement) return { text: '', mentioned: [], printed: [], compared: [] };
  const guard = source
    .ancestorsOf(statement)
    .find(({ kind }) => kind === 'if_statement' || FUNCTION.test(kind));
  const condition = guard?.kind === 'if_statement' ? headerOf(guard) : [];
  const call = headerOf(statement);
  const usesIn = (parts: SyntaxNode[]): SyntaxNode[][] =>
    source.uses
      .filter(({ local }) => local)
      .map(({ nodes }) => nodes)
      .filter(([name]) => parts.some(({ from, to }) => from <= name.from && name.to <= to));
  const parts = [...condition, ...call];
  return {
    text: parts.map(({ text }) => text).join('\n'),
    mentioned: usesIn(parts).flatMap((nodes) => nodes.map(({ text }) => text)),
    printed: [...new Set(usesIn(call).map((nodes) => nodes[nodes.length - 1].text))],
    compared: condition.flatMap((part) => [...part.descendants()].flatMap(operandsOf)),
  };
}

/** Gives a statement without the blocks that it governs. */
function headerOf({ children }: SyntaxNode): SyntaxNode[] {
  return children.filter(({ kind, field }) => kind !== 'block' && field !== 'alternative');
}

/** Knows `a != b`, `a.Equal(b)`, and calls such as `reflect.DeepEqual(a, b)` and `cmp.Diff(a, b)`. */
function operandsOf(node: SyntaxNode): [string, string][] {
  let operands: (SyntaxNode | undefined)[] = [];
  if (node.kind === 'binary_expression') {
    const [left, right] = [node.part('left'), node.part('right')];
    if (/^\s*[=!]=\s*$/.test(node.source.slice(left.to, right.from))) operands = [left, right];
  } else if (node.kind === 'call_expression') {
    const [callee, { items }] = [node.part('function'), node.part('arguments')];
    if (/eq|diff|compare|cmp/i.test((callee.optional('field') ?? callee).text))
      operands = items.length === 1 ? [callee.optional('operand'), items[0]] : items;
  }
  const [first, second] = operands;
  return first && second && isPath(first) && isPath(second) ? [[first.text, second.text]] : [];
}

/** A call might give another result now than it gave the test. */
function isPath(node: SyntaxNode): boolean {
  return (
    /^(identifier|(selector|index|unary)_expression)$/.test(node.kind) &&
    !NOT_A_VARIABLE.test(node.text) &&
    !/[(!]|<-/.test(node.text)
  );
}
