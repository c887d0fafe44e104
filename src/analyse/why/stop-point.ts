// Finds the statement at which a function is stopped, and makes sure that it has changed nothing yet.

import { decline } from '../../evaluate/declined';
import { calleeOf, hasCall } from '../../go/source/expression-forms';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { isCallOfSource, isHarmless, isOfPrologue, isPlainWork } from './instructions';
import { isWithin } from './machine-code';
import type { Lines, MachineCode } from './machine-code';
import { MID_STATEMENT, returnedCall } from './returned-call';
import {
  headerOf,
  linesOf,
  nodesOutsideLiterals,
  ownLinesOf,
  statementAt,
  statementsOf,
} from './statement-lines';
import type { StoppedCode } from './statement-lines';

const AT_END = 'the function is at its end';
const JUMP_STATEMENT = /^(break|continue|goto|fallthrough)_statement$/;
/** These have an effect with no call of a function of the source. */
const BUILT_IN_WITH_EFFECT = /^\(*(append|copy|clear|delete|close|panic|recover|print|println)\)*$/;
const HEADER_FIELDS = ['initializer', 'condition', 'value', 'communication'];
/** A stop is followed over at most this many lines that only jump. */
const MAX_LANDINGS = 8;

/** Where a function goes on. Without a statement, it has not begun. */
export interface StopPoint {
  statement?: SyntaxNode;
  /** A loop is `between turns` when its body has ended, and its first line has yet to run again. */
  when: 'before' | 'after' | 'between turns' | 'among cases';
  /** A `switch` that is `among cases` goes on with this one. */
  firstCase?: SyntaxNode;
  /** The statement has made this call, and has done nothing since. */
  returned?: SyntaxNode;
}

interface Stop extends StoppedCode {
  pc: number;
  code: MachineCode;
  /** The statement is known to be short of its only assignment. */
  isBeforeAssignment?: boolean;
}

/** `pc` is absent if the frame is in a call of `runtime.Breakpoint`. It declines unless the place is certain. */
export function stopPointOf(
  stopped: StoppedCode,
  pc: number | undefined,
  code: MachineCode | undefined,
): StopPoint {
  const statement = statementAt(stopped);
  if (statement?.text === 'runtime.Breakpoint()' && pc === undefined)
    return { statement, when: 'after' };
  if (pc === undefined) decline(MID_STATEMENT);
  if (!code)
    decline(
      "Spew cannot read the function's instructions, which tell how much of this line has run",
    );
  // The compiler gives a jump the line of any code nearby, so only where that leads tells what comes next.
  let stop = { ...stopped, pc, code };
  for (let count = 0; count < MAX_LANDINGS; count++) {
    const landing = code.landing(stop.pc);
    if (!landing) return pointAt(stop);
    const written = writtenJumpAt(stop);
    if (written) return { statement: written, when: 'before' };
    stop = { ...stop, pc: landing.address, line: landing.line };
  }
  return decline(MID_STATEMENT);
}

/** Tells whether the statement that has come to a panic at `pc` has changed nothing before. */
export function isUnchangedAt(stopped: StoppedCode, pc: number, code: MachineCode): boolean {
  const statement = statementAt(stopped);
  if (!statement) return false;
  // Only the last thing that an assignment of one value does is to store it.
  const isBeforeAssignment = /^(inc|dec)_/.test(statement.kind) || countAssigned(statement) === 1;
  return (
    beforeStatement({ ...stopped, pc, code, isBeforeAssignment }, statement)?.when === 'before'
  );
}

function countAssigned(statement: SyntaxNode): number | undefined {
  const list = statement.kind === 'return_statement' ? statement.children[0] : undefined;
  return (list ?? statement.optional('left'))?.children.length;
}

/** Gives a statement such as `break`, if the jump is that statement's. */
function writtenJumpAt(stop: Stop): SyntaxNode | undefined {
  const { source, pc, code } = stop;
  const statement = statementAt(stop);
  if (!statement || !JUMP_STATEMENT.test(statement.kind)) return undefined;
  return code.isAtStart(pc, [linesOf(statement, source)]) ? statement : undefined;
}

function pointAt(stop: Stop): StopPoint {
  const { source, func, line, pc, code } = stop;
  const signature: Lines = [source.lineOf(func.from), source.lineOf(func.part('body').from)];
  // The compiler also gives these lines to code that has none of its own, and to a generic function's wrapper.
  if (isWithin(line, signature))
    return code.arrivals(pc, [signature], isOfPrologue)?.join() === '0'
      ? { when: 'before' }
      : decline(MID_STATEMENT);
  const lastLine = source.lineOf(func.to);
  const statement =
    statementAt(stop) ?? decline(line === lastLine ? AT_END : 'no statement begins on this line');
  // A `return` has code after the deferred calls, which are on the function's last line.
  const isAfterDeferred =
    line < lastLine && code.arrivals(pc, [[line, line]], isPlainWork)?.includes(lastLine);
  if (isAfterDeferred) decline(AT_END);
  // A pause may come at an instruction that the compiler has moved up into the statement before.
  const first = source.lineOf(statement.from);
  if (code.linesStraightAhead(pc).some((each) => each > signature[1] && each < first))
    decline(MID_STATEMENT);
  const point = beforeStatement(stop, statement) ?? amongCases(stop, statement);
  if (point) return point;
  const returned = !sharesLines(stop, statement) && returnedCall(stop, statement, pc, code);
  return returned ? { statement, when: 'before', returned } : decline(MID_STATEMENT);
}

function beforeStatement(stop: Stop, statement: SyntaxNode): StopPoint | undefined {
  const { source, pc, code } = stop;
  const [header, whole] = [headerOf(statement, source), linesOf(statement, source)];
  const own = ownLinesOf(statement, source);
  // The body of a loop over a function is a function of its own, which begins on the loop's line.
  if (isWithin(code.firstLine, header)) return undefined;
  if (code.isAtStart(pc, own)) return { statement, when: 'before' };
  if (statement.kind === 'for_statement' && code.isAtTurnsEnd(pc, header, whole))
    return { statement, when: 'between turns' };
  const passes = canBeRestarted(stop, statement) ? isPlainWork : isHarmless;
  const arrivals = code.arrivals(pc, own, passes);
  if (!arrivals) return undefined;
  const isFromOutside = !arrivals.some((each) => isWithin(each, whole));
  return isFromOutside && code.passesBefore(pc, header, passes)
    ? { statement, when: 'before' }
    : undefined;
}

/** On the line of a case, a `switch` has run its initialiser, and with no tag it has tested the cases above. */
function amongCases(stop: Stop, statement: SyntaxNode): StopPoint | undefined {
  const { source, line, pc, code } = stop;
  const cases = statement.kind === 'expression_switch_statement' ? statement.items : [];
  const firstCase = cases.find((each) => isWithin(line, headerOf(each, source)));
  const [tag, own] = [statement.optional('value'), ownLinesOf(statement, source)];
  const tests = [statement, ...cases].flatMap((each) => each.optional('value') ?? []);
  if (!firstCase || sharesLines(stop, statement) || tests.some(hasUnseenEffect)) return undefined;
  // Constant cases are tested in any order, so with a tag all are tested again.
  if (tag && tests.some(hasCall)) return undefined;
  const again = tag ? own.slice(1) : [headerOf(firstCase, source)];
  const isFromTest = (from: number): boolean =>
    from < line && own.some((each) => isWithin(from, each));
  const isCertain =
    (tag || firstCase.kind !== 'default_case') &&
    code.arrivals(pc, again, isPlainWork)?.every(isFromTest) &&
    again.every((each) => code.passesBefore(pc, each, isPlainWork));
  return isCertain
    ? { statement, when: 'among cases', firstCase: tag ? cases[0] : firstCase }
    : undefined;
}

/** Tells whether all that the statement may have stored so far is its own, as long as it has made no call. */
function canBeRestarted(stop: Stop, statement: SyntaxNode): boolean {
  const { source, func, pc, code } = stop;
  const { kind } = statement;
  const isBranch = /^(if|select|\w+_switch)_statement$/.test(kind);
  const cases = isBranch ? statement.items.filter((each) => each.kind.endsWith('_case')) : [];
  const parts = isBranch
    ? [statement, ...cases].flatMap((each) =>
        HEADER_FIELDS.flatMap((field) => each.optional(field) ?? []),
      )
    : [statement];
  if (kind === 'for_statement' || sharesLines(stop, statement) || parts.some(hasUnseenEffect))
    return false;
  const first = isBranch ? statement.optional('initializer') : statement;
  const isNew = ({ text, from }: SyntaxNode): boolean =>
    source.resolve(text, from) !== source.resolve(text, (first as SyntaxNode).to) || text === '_';
  const hasNamedResults = source.locals.some(
    (local) => local.function === func && local.kind === 'result',
  );
  const assignsNothing =
    !first ||
    stop.isBeforeAssignment === true ||
    /^(var_declaration|(expression|defer|go|send)_statement)$/.test(first.kind) ||
    (first.kind === 'short_var_declaration' && first.part('left').children.every(isNew)) ||
    (first.kind === 'return_statement' && !hasNamedResults);
  // A statement assigns only after all of its calls.
  const isBeforeCall = (): boolean => {
    const lines = linesOf(statement, source);
    const ahead = code.ahead(pc, lines).filter(({ line }) => isWithin(line, lines));
    return ahead.some(({ text }) => isCallOfSource(text));
  };
  return assignsNothing || (!isBranch && isBeforeCall());
}

function hasUnseenEffect(code: SyntaxNode): boolean {
  return nodesOutsideLiterals([code]).some((node) =>
    BUILT_IN_WITH_EFFECT.test(calleeOf(node) ?? ''),
  );
}

function sharesLines({ source, func }: Stop, statement: SyntaxNode): boolean {
  const lines = ownLinesOf(statement, source);
  return statementsOf(func).some(
    (each) =>
      each !== statement &&
      lines.some((own) => headerOf(each, source).some((at) => isWithin(at, own))),
  );
}
