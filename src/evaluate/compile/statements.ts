// Statements are compiled one at a time, when they are first reached. So code that cannot be
// evaluated costs nothing unless it runs, and the packages of a branch not taken are never loaded.

import type { SyntaxNode } from '../../go/source/syntax-tree';
import { decline, Declined, once, OverLimit, unsupported } from '../declined';
import { inSequence, PAUSED, pauseFor } from '../runtime/pausing';
import { allocate, chargeScan, step } from '../runtime/run';
import { asBranch, asStep, siteOf } from '../trace/hooks';
import { UncompiledStep } from '../trace/steps';
import { assignment, declareVariables, increment } from './assignments';
import type { DeclaredVariables, NamedVariable } from './assignments';
import { deferredCall } from './calls';
import { selectStatement, sendStatement } from './channels';
import { localConstants, localTypes, localVariables } from './declarations';
import { operandOf, operandsOf } from './expressions';
import { forStatement } from './loops';
import { asValue } from './operand';
import type { Eval, Frame } from './operand';
import type { Exec, Jump, Scope } from './scope';
import { expressionSwitch, typeSwitch } from './switches';

export interface CompiledStatement {
  exec: Exec;
  /** The next statement sees these names. */
  scope: Scope;
  /** The variables that a `:=` has declared. */
  variables?: NamedVariable[];
}

/** A statement costs about as much as scanning this many elements. */
const STATEMENT_WORK = 4;
const RETURN: Jump = { kind: 'return' };

/** Each of these is one step of a trace. The others make their own steps. */
const SIMPLE =
  /^(short_)?var_declaration$|^(?!if|for|select|labeled|empty|\w+_switch)\w+_statement$/;

export function statementsIn(holder: SyntaxNode): SyntaxNode[] {
  return holder.children.find(({ kind }) => kind === 'statement_list')?.children ?? [];
}

/** Compiles the statements of a block or a case, in a scope that has been opened for them. */
export function blockOf(holder: SyntaxNode, outer: Scope): Exec {
  return sequenceOf(statementsIn(holder), outer);
}

/** `compileFirst` makes the rest of a first statement that is under way. No `goto` can lead to that. */
export function sequenceOf(
  nodes: SyntaxNode[],
  outer: Scope,
  compileFirst?: (scope: Scope) => CompiledStatement,
): Exec {
  const compiled: Exec[] = [];
  let scope = outer;
  const compileNext = (): void => {
    try {
      const next =
        (compiled.length === 0 && compileFirst?.(scope)) ||
        compileStatement(nodes[compiled.length], scope);
      compiled.push(next.exec);
      scope = next.scope;
    } catch (error) {
      // Keep the failure, as compiling again on the next run would cost as much and fail alike.
      if (!(error instanceof Declined) || error instanceof OverLimit) throw error;
      const fail = (): never => {
        throw error;
      };
      while (compiled.length < nodes.length) compiled.push(fail);
    }
  };
  const labels = once(
    () => new Map(nodes.flatMap((node, at) => labelsOf(node).map((label) => [label, at]))),
  );
  /** Goes on after the statement at an index, which has ended with `ending`. */
  const runAfter = (frame: Frame, index: number, ending?: Jump): Jump | undefined => {
    for (let at = index, jump = ending; ; jump = compiled[at](frame)) {
      if (jump === PAUSED) return pauseFor(resume, [frame, at]);
      if (jump) {
        const target = jump.kind === 'goto' ? labels().get(jump.label) : undefined;
        if (target === undefined || (target === 0 && compileFirst)) return jump;
        if (step()) return pauseFor(resumeAt, [frame, target]);
        at = target;
      } else if (++at === nodes.length) return undefined;
      while (at >= compiled.length) compileNext();
      chargeScan(STATEMENT_WORK);
    }
  };
  const resume = ([frame, at]: [Frame, number], jump?: Jump): Jump | undefined =>
    runAfter(frame, at, jump);
  const resumeAt = ([frame, at]: [Frame, number]): Jump | undefined => runAfter(frame, at - 1);
  return (frame) => runAfter(frame, -1);
}

export function labelsOf(node: SyntaxNode | undefined): (string | undefined)[] {
  return node?.kind === 'labeled_statement'
    ? [node.part('label').text, ...labelsOf(node.items[0])]
    : [];
}

export function compileStatement(
  node: SyntaxNode | undefined,
  scope: Scope,
  label?: string,
): CompiledStatement {
  if (!node || !scope.func.tracing) return untracedStatement(node, scope, label);
  const kind = node.kind === 'return_statement' ? 'return' : 'statement';
  try {
    const compiled = untracedStatement(node, scope, label);
    if (!SIMPLE.test(node.kind)) return compiled;
    return { ...compiled, exec: asStep(kind, node, scope, compiled.exec) };
  } catch (error) {
    const isPlaced = error instanceof OverLimit || error instanceof UncompiledStep;
    if (!(error instanceof Declined) || isPlaced) throw error;
    throw new UncompiledStep(error.message, siteOf(kind, node, scope));
  }
}

function untracedStatement(
  node: SyntaxNode | undefined,
  scope: Scope,
  label?: string,
): CompiledStatement {
  const nothing = (next: Scope): CompiledStatement => ({ scope: next, exec: () => undefined });
  switch (node?.kind) {
    case undefined:
    case 'empty_statement':
      return nothing(scope);
    case 'const_declaration':
      return nothing(localConstants(node, scope));
    case 'type_declaration':
      return nothing(localTypes(node, scope));
    case 'var_declaration':
      return localVariables(node, scope);
    case 'short_var_declaration':
      return shortDeclaration(node, scope);
    case 'labeled_statement':
      return compileStatement(node.items[0], scope, node.part('label').text);
    default:
      return node ? { scope, exec: plainStatement(node, scope, label) } : nothing(scope);
  }
}

function shortDeclaration(node: SyntaxNode, scope: Scope): CompiledStatement {
  const names = node.part('left').children;
  let declared: DeclaredVariables | undefined;
  const exec = simpleStatement(scope, () => {
    const operands = operandsOf(node.part('right').children, scope, names.length);
    return (declared = declareVariables(names, operands, scope)).action;
  });
  return { scope, ...declared, exec };
}

/** Compiles a statement that has no others inside it, and ends with `jump`. */
export function simpleStatement(
  scope: Scope,
  compile: () => (frame: Frame) => unknown,
  jump?: Jump,
): Exec {
  return scope.withHoisting(() => {
    const action = compile();
    return (frame) => (action(frame), jump);
  }, true);
}

/** Compiles a statement that declares nothing. */
function plainStatement(node: SyntaxNode, scope: Scope, label: string | undefined): Exec {
  const simple = (compile: () => (frame: Frame) => unknown, jump?: Jump): Exec =>
    simpleStatement(scope, compile, jump);
  switch (node.kind) {
    case 'expression_statement':
      // The expression is a call, which compiling hoists, so nothing is left to run.
      return simple(() => (operandOf(node.children[0], scope), () => {}));
    case 'assignment_statement':
      return simple(() => assignment(node, scope));
    case 'inc_statement':
    case 'dec_statement':
      return simple(() => increment(node, scope));
    case 'return_statement':
      return simple(
        () =>
          scope.func.compileReturn?.(operandsOf(node.children[0]?.children ?? [], scope), scope) ??
          unsupported('a return outside a function'),
        RETURN,
      );
    case 'defer_statement':
      return simple(() => {
        const [call, { deferSlot = -1 }] = [deferredCall(node.children[0], scope), scope.func];
        return (frame) => (allocate(16), (frame[deferSlot] as unknown[]).push(call(frame)));
      });
    case 'break_statement':
    case 'continue_statement':
    case 'goto_statement':
    case 'fallthrough_statement': {
      const jump = {
        kind: node.kind.replace('_statement', ''),
        label: node.children[0]?.text,
      } as Jump;
      return () => jump;
    }
    case 'block':
      return blockOf(node, scope.open());
    case 'if_statement':
      return ifStatement(node, scope);
    case 'for_statement':
      return forStatement(node, scope, label);
    case 'expression_switch_statement':
      return expressionSwitch(node, scope, label);
    case 'type_switch_statement':
      return typeSwitch(node, scope, label);
    case 'go_statement':
      return decline('it starts a goroutine');
    case 'send_statement':
      return simple(() => sendStatement(node, scope));
    case 'select_statement':
      return selectStatement(node, scope, label);
    default:
      return unsupported(`a ${node.kind.replaceAll('_', ' ')}`);
  }
}

/** The condition may give `PAUSED`. */
export function conditionOf(node: SyntaxNode, scope: Scope): Eval {
  return scope.withHoisting(() => asValue(operandOf(node, scope), scope).run, true);
}

function ifStatement(node: SyntaxNode, outer: Scope): Exec {
  const initializer = node.optional('initializer');
  const { exec: start, scope } = compileStatement(initializer, outer.open());
  const test = node.part('condition');
  const condition = asBranch(node, test, 'if', scope, () => conditionOf(test, scope));
  const then = blockOf(node.part('consequence'), scope.open());
  const otherwise = once(() => compileStatement(node.optional('alternative'), scope).exec);
  const branch = inSequence(condition, (frame: Frame, holds) => {
    chargeScan(STATEMENT_WORK);
    return holds ? then(frame) : otherwise()(frame);
  });
  return initializer ? inSequence(start, branch) : branch;
}
