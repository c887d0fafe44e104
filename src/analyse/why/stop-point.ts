// Finds the statement at which a function is stopped, and makes sure that none of it has run.

import { statementsIn } from '../../evaluate/compile/statements';
import { decline } from '../../evaluate/declined';
import { hasCall, operatorOf } from '../../go/source/expression-forms';
import type { FunctionSource } from '../../go/source/function-source';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { isWithin } from './machine-code';
import type { Lines, MachineCode } from './machine-code';

const MID_STATEMENT = 'the program is in the middle of this line. Step once more';
const COMPOUND = /^(if|for|\w+_switch|select)_statement$/;

/** Where a function goes on. Without a statement, it has not begun. */
export interface StopPoint {
  statement?: SyntaxNode;
  /** A loop is `between turns` when its body has ended, and its first line has yet to run again. */
  when: 'before' | 'after' | 'between turns';
}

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

/** `pc` is absent if the frame is in a call of `runtime.Breakpoint`. It declines unless the place is certain. */
export function stopPointOf(
  stopped: StoppedCode,
  pc: number | undefined,
  code: MachineCode | undefined,
): StopPoint {
  const { source, func, line } = stopped;
  const statement = statementAt(stopped);
  if (statement?.text === 'runtime.Breakpoint()' && pc === undefined)
    return { statement, when: 'after' };
  if (pc === undefined) decline(MID_STATEMENT);
  if (!statement && line <= source.lineOf(func.part('body').from)) return { when: 'before' };
  if (!statement)
    decline(
      line === source.lineOf(func.to)
        ? 'the function is at its end'
        : 'no statement begins on this line',
    );
  if (!code)
    decline(
      "Spew cannot read the function's instructions, which tell how much of this line has run",
    );
  // The first line of a function has the code that puts its arguments in place.
  if (line <= source.lineOf(func.part('body').from))
    decline('the function begins on the line of this statement');
  const [header, whole] = [headerOf(statement, source), linesOf(statement, source)];
  const isPure = hasPureHeader(statement, source);
  const arrivals =
    code.arrivals(pc, ownLinesOf(statement, source), isPure) ?? decline(MID_STATEMENT);
  const fromWithin = arrivals.filter((each) => isWithin(each, whole)).length;
  if (fromWithin === 0 && (isPure || !code.hasEffectBefore(pc, header)))
    return { statement, when: 'before' };
  const [clause] = statement.items as (SyntaxNode | undefined)[];
  // A loop with only a condition does the same before each turn.
  const isAlwaysAlike = !clause || !/^(for|range)_clause$/.test(clause.kind);
  const isInLoop =
    statement.kind === 'for_statement' && fromWithin > 0 && code.leadsInto(pc, header, whole);
  if (isInLoop && (isAlwaysAlike || fromWithin === arrivals.length))
    return { statement, when: 'between turns' };
  return decline(MID_STATEMENT);
}

/** Tells whether the lines of an `if` or a `switch` only work out which branch to take. */
function hasPureHeader(statement: SyntaxNode, source: FunctionSource): boolean {
  if (!/^(if|\w+_switch)_statement$/.test(statement.kind) || statement.optional('initializer'))
    return false;
  const cases = statement.children.filter(({ kind }) => kind.endsWith('_case'));
  const tests = [statement, ...cases].flatMap(
    (each) => each.optional('condition') ?? each.optional('value') ?? [],
  );
  const lines = ownLinesOf(statement, source);
  const sharesLines = [...statement.descendants()].some(
    (node) =>
      node.kind === 'statement_list' &&
      lines.some((each) => isWithin(source.lineOf(node.from), each)),
  );
  const receives = (test: SyntaxNode): boolean =>
    [...test.descendants()].some((node) => operatorOf(node) === '<-');
  return !sharesLines && !tests.some((test) => hasCall(test) || receives(test));
}
