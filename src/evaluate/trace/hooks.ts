// A function that is traced is compiled a second time, with these wrappers around its parts. Outside such
// a function each of them gives its part back as it is, so a plain run pays nothing.

import { blanked, COMMENT_OR_LITERAL } from '../../go/source/scan';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import type { Eval, Frame, Operand } from '../compile/operand';
import type { Exec, Scope } from '../compile/scope';
import type { Datum } from '../runtime/data';
import { GoPanic } from '../runtime/panics';
import { PAUSED, pauseFor } from '../runtime/pausing';
import { currentRun } from '../runtime/run';
import type { Recorder } from './recorder';
import type { StepKind, StepSite } from './steps';
import { decidingOperands } from './watching';

const MAX_CODE_CHARACTERS = 160;
const SPACES_OR_LITERAL = new RegExp(` +|${COMMENT_OR_LITERAL.source}`, 'g');

/** What is noted while one function is compiled for a trace. */
export class Tracing {
  /** The values of these expressions are noted as the inputs of their step. */
  readonly deciding = new Set<SyntaxNode>();
  /** These statements are parts of a loop's first line. */
  readonly headers = new Set<SyntaxNode | undefined>();
  /** What each expression has been compiled to. */
  readonly operands = new Map<SyntaxNode, Operand>();
}

export function recorder(): Recorder {
  return currentRun().recorder as Recorder;
}

/** Gives code on one line. A statement with a block ends before that. */
export function codeOf(node: SyntaxNode): string {
  const { kind, source, from, to } = node;
  const isCompound = /^(if|for|\w+_switch|select)_statement$|_case$/.test(kind);
  const body = node.children.find((each) => /^(block|statement_list|\w+_case)$/.test(each.kind));
  const code = blanked(source.slice(from, isCompound && body ? body.from : to), false);
  const text = (code.includes('\n') ? onOneLine(code) : code).replace(
    isCompound ? /\s*\{?\s*\}?\s*$/ : /\s+$/,
    '',
  );
  return text.length > MAX_CODE_CHARACTERS ? `${text.slice(0, MAX_CODE_CHARACTERS - 1)}…` : text;
}

/** The spaces by which gofmt lines up columns go too, but not those in literals. */
function onOneLine(code: string): string {
  return code
    .replace(SPACES_OR_LITERAL, (found) => (found[0] === ' ' ? ' ' : found))
    .replace(/([([{])\s*\n\s*|,?\s*\n\s*(?=[)\]}])/g, '$1')
    .replace(/([\w)\]}"'`]|\+\+|--)\s*\n\s*/g, '$1; ')
    .replace(/\s*\n\s*/g, ' ');
}

export function siteOf(
  kind: StepKind,
  node: SyntaxNode,
  scope: Scope,
  code = codeOf(node),
): StepSite {
  return { kind, node, code, place: scope.outer.placeOf?.(node) };
}

/** Runs a part that may pause or panic, and calls `end` with its result or its panic. */
export function enclosed<State, Input>(
  state: State,
  part: (input: Input) => Datum,
  input: Input,
  end: (state: State, result: Datum, thrown?: GoPanic) => void,
): Datum {
  let result: Datum;
  try {
    result = part(input);
  } catch (error) {
    if (error instanceof GoPanic) end(state, undefined, error);
    throw error;
  }
  if (result !== PAUSED) return (end(state, result), result);
  return pauseFor(
    (_, late) => (end(state, late), late),
    undefined,
    (thrown) => {
      end(state, undefined, thrown);
      throw thrown;
    },
  );
}

function endStep(step: Recorder['top'], _: Datum, thrown?: GoPanic): void {
  recorder().end(step, thrown);
}

function endBranch(step: Recorder['top'], holds: Datum, thrown?: GoPanic): void {
  if (step.kept && !thrown) step.kept.holds = holds as boolean;
  recorder().end(step, thrown);
}

/** Makes each run of a part a step. */
export function asStep<Part extends Eval>(
  kind: StepKind,
  node: SyntaxNode,
  scope: Scope,
  part: Part,
): Part {
  const { tracing } = scope.func;
  if (!tracing) return part;
  const site = siteOf(tracing.headers.has(node) ? 'header' : kind, node, scope);
  if (kind === 'loop')
    return ((frame) => enclosed(recorder().begin(site), part, frame, endStep)) as Part;
  return unlessSkipped(site, part, endStep) as Part;
}

/** Compiles the subject of a `switch` as a step, with the values that it is made of. */
export function asSubject(
  node: SyntaxNode,
  subject: SyntaxNode | undefined,
  scope: Scope,
  compile: () => Eval,
): Eval {
  if (subject) watch(subject, scope);
  return asStep('branch', node, scope, compile());
}

/** Compiles a condition as a step of the statement `node`. `lead` is the word before it in the source. */
export function asBranch(
  node: SyntaxNode,
  condition: SyntaxNode,
  lead: 'if' | 'case' | '',
  scope: Scope,
  compile: () => Eval,
): Eval {
  if (!scope.func.tracing) return compile();
  watch(condition, scope);
  const test = compile();
  const code = `${lead} ${codeOf(condition)}`.trim();
  const site = { ...siteOf(lead ? 'branch' : 'header', condition, scope, code), node };
  return unlessSkipped(site, test, endBranch);
}

function unlessSkipped(site: StepSite, part: Eval, end: typeof endStep): Eval {
  return (frame) => {
    const steps = recorder();
    return steps.skips(site) ? part(frame) : enclosed(steps.begin(site), part, frame, end);
  };
}

function watch(expression: SyntaxNode, { func: { tracing } }: Scope): void {
  if (tracing) for (const operand of decidingOperands(expression)) tracing.deciding.add(operand);
}

/** Has a case of a `switch` note that it has been chosen. */
export function asCase<Rest extends unknown[]>(
  clause: SyntaxNode,
  scope: Scope,
  body: (frame: Frame, ...rest: Rest) => ReturnType<Exec>,
): typeof body {
  if (!scope.func.tracing) return body;
  const note = asStep<Eval>('case', clause, scope, () => undefined);
  return (frame, ...rest) => (note(frame), body(frame, ...rest));
}

/** Makes each run of a loop's body a turn. `shown` gives the loop's variables. */
export function asTurn(
  loop: SyntaxNode,
  scope: Scope,
  body: Exec,
  shown: (frame: Frame) => void = () => {},
  isResumed = false,
): Exec {
  if (!scope.func.tracing) return body;
  const withVariables: Exec = (frame) => {
    shown(frame);
    if (recorder().top.pending) recorder().copyResults();
    return body(frame);
  };
  return (frame) => {
    const turn = recorder().beginTurn(loop, isResumed);
    return (turn ? enclosed(turn, withVariables, frame, endTurn) : body(frame)) as ReturnType<Exec>;
  };
}

function endTurn(turn: Parameters<Recorder['endTurn']>[0], _: Datum, thrown?: GoPanic): void {
  recorder().endTurn(turn, thrown);
}
