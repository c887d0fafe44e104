import type { SyntaxNode } from '../../go/source/syntax-tree';
import { cursorsOver } from '../runtime/cursors';
import type { Cursor } from '../runtime/cursors';
import { copyOf, zeroOf } from '../runtime/data';
import type { Datum } from '../runtime/data';
import { andThen, inSequence, PAUSED, pauseFor } from '../runtime/pausing';
import { rangeOverFunction } from '../runtime/range-functions';
import { step } from '../runtime/run';
import { asBranch, asStep, asTurn, recorder } from '../trace/hooks';
import { INT } from '../types/types';
import type { Type } from '../types/types';
import { assignTo, declareVariables } from './assignments';
import type { DeclaredVariables, NamedVariable } from './assignments';
import { operandOf } from './expressions';
import { throughPointer } from './indexing';
import { computed, copiedIfShared, asValue } from './operand';
import type { Frame, Operand, ValueOperand } from './operand';
import type { Exec, Jump, Scope, Variable } from './scope';
import { blockOf, compileStatement, conditionOf } from './statements';

const BREAK: Jump = { kind: 'break' };

/** Tells whether a `break` or a `continue` is meant for the statement with this label. */
export function isJumpFor(
  jump: Jump | undefined,
  kind: Jump['kind'],
  label: string | undefined,
): boolean {
  return jump?.kind === kind && (jump.label === undefined || jump.label === label);
}

/** Gives how a statement with this label ends, if its body has ended with a jump. */
export function endingAtBreak(label: string | undefined, jump: Jump | undefined): Jump | undefined {
  if (jump === PAUSED) return pauseFor(endingAtBreak, label);
  return isJumpFor(jump, 'break', label) ? undefined : jump;
}

/** Tells whether the text between the two sides of a clause is `:=`, which the tree does not say. */
export function isDeclaring(left: SyntaxNode | undefined, right: SyntaxNode): boolean {
  return !!left && /^(\s|\/\*[^]*?\*\/)*:=/.test(left.source.slice(left.to, right.from));
}

export function mayBePointedAt({ slot, type }: Variable): boolean {
  return slot === undefined || type.isAggregate;
}

export function forStatement(node: SyntaxNode, outer: Scope, label: string | undefined): Exec {
  const [clause] = node.items as (SyntaxNode | undefined)[];
  if (clause?.kind === 'range_clause')
    return asStep('loop', node, outer, rangeLoop(node, outer.open(), label));
  const initializer = clause?.kind === 'for_clause' ? clause.optional('initializer') : undefined;
  outer.func.tracing?.headers.add(initializer);
  const { exec: start, scope, variables = [] } = compileStatement(initializer, outer.open());
  const { turn, runAfter } = countedTurns(node, scope, variables, label);
  return asStep('loop', node, outer, inSequence(start, inSequence(turn, runAfter)));
}

/** Compiles a loop with no `range`, but for its initialiser, which has declared `variables`. */
export function countedTurns(
  node: SyntaxNode,
  scope: Scope,
  variables: NamedVariable[],
  label: string | undefined,
  shown: (ValueOperand & { name: string })[] = variables,
): { turn: Exec; runAfter: (frame: Frame, ending: Jump | undefined) => Jump | undefined } {
  const [clause] = node.items as (SyntaxNode | undefined)[];
  const parts = clause?.kind === 'for_clause' ? clause : undefined;
  const test = parts ? parts.optional('condition') : clause;
  const condition = test
    ? asBranch(node, test, '', scope, () => conditionOf(test, scope))
    : () => true;
  scope.func.tracing?.headers.add(parts?.optional('update'));
  const update = compileStatement(parts?.optional('update'), scope).exec;
  const body = asTurn(node, scope, blockOf(node.part('body'), scope.open()), (frame) => {
    for (const { name, type, run } of shown) recorder().noteResult(name, type, run(frame));
  });
  // Since Go 1.22 each iteration has its own variables. Only one that can be pointed at needs the copy.
  const renewed = variables.filter(
    (variable) => mayBePointedAt(variable) && scope.outer.hasFreshLoopVariables,
  );
  const enter = (frame: Frame, holds: Datum): Jump | undefined => (holds ? body(frame) : BREAK);
  // This is `inSequence` written out, as its shared closure slows a plain loop.
  const turn = (frame: Frame): Jump | undefined => {
    const holds = condition(frame);
    return holds === PAUSED ? pauseFor(enter, frame) : enter(frame, holds);
  };
  const runAfter = repeating(label, (frame: Frame) => {
    for (const variable of renewed) variable.declare(frame, copyOf(variable.run(frame)));
    return update(frame) === PAUSED ? pauseFor(turn, frame) : turn(frame);
  });
  return { turn, runAfter };
}

/** Makes what a loop does after a turn that has ended with a jump. `turn` runs the next one, or gives `BREAK`. */
function repeating<State>(
  label: string | undefined,
  turn: (state: State) => Jump | undefined,
): (state: State, ending: Jump | undefined) => Jump | undefined {
  return function runAfter(state, ending): Jump | undefined {
    let jump = ending;
    while (!jump || isJumpFor(jump, 'continue', label)) {
      jump = step() ? pauseFor(turn, state) : turn(state);
    }
    return jump === PAUSED ? pauseFor(runAfter, state) : endingAtBreak(label, jump);
  };
}

function rangeLoop(node: SyntaxNode, outer: Scope, label: string | undefined): Exec {
  const right = node.items[0].part('right');
  const wantsValue = rangesOverValues(node);
  let ranged = INT;
  const subject = outer.withHoisting(() => {
    const given = asValue(operandOf(right, outer), outer);
    const value = throughPointer(given);
    ranged = value.type;
    // The loop has a copy of an array, but not of one that it reaches through a pointer.
    if (ranged.kind !== 'array') return value.run;
    if (wantsValue) return value === given ? copiedIfShared(value) : value.run;
    return outer.hoistedCount > 0 ? given.run : () => null;
  }, true);
  return inSequence(subject, rangeTurns(node, ranged, outer, label));
}

export function rangesOverValues(loop: SyntaxNode): boolean {
  const names = loop.items[0].optional('left')?.children ?? [];
  return names.length === 2 && names[1].text !== '_';
}

/** Compiles a `range` loop over a value of a type. Its first turn is for the index `start`.
 * With `areDeclared`, its variables are in `outer` already. */
export function rangeTurns(
  node: SyntaxNode,
  ranged: Type,
  outer: Scope,
  label: string | undefined,
  areDeclared = false,
): (frame: Frame, subject: Datum, start?: number) => Jump | undefined {
  const [left, right] = [node.items[0].optional('left'), node.items[0].part('right')];
  const names = left?.children ?? [];
  const { types, open } = cursorsOver(ranged, rangesOverValues(node));
  const slots = names.map(() => outer.func.layout.newSlot());
  const current = slots.map((slot, index) => computed(types[index], (frame) => frame[slot], false));
  const { begin, assign, scope } =
    isDeclaring(left, right) && !areDeclared
      ? declareRangeVariables(names, current, outer)
      : {
          scope: outer,
          begin: undefined,
          assign: outer.withHoisting(() => assignTo(names, current, outer)),
        };
  const block = blockOf(node.part('body'), scope.open());
  const body = outer.func.tracing
    ? asTurn(node, scope, block, assign)
    : (frame: Frame) => (assign(frame), block(frame));
  const visit = (frame: Frame, key: Datum, value: Datum): Jump | undefined => {
    if (slots.length > 0) frame[slots[0]] = key;
    if (slots.length > 1) frame[slots[1]] = value;
    return body(frame);
  };
  const runAfter = repeating(label, ({ frame, cursor }: { frame: Frame; cursor: Cursor }) =>
    cursor.advance() ? visit(frame, cursor.key, cursor.value) : BREAK,
  );
  return (frame, datum, start) => {
    begin?.(frame);
    if (open) return runAfter({ frame, cursor: open(datum, start) }, undefined);
    let exit: Jump | undefined;
    const goesOn = (_: unknown, jump: Jump | undefined): boolean =>
      !(exit = isJumpFor(jump, 'continue', label) ? undefined : jump);
    const looped = rangeOverFunction(datum, ([key, value]) => {
      step();
      const jump = visit(frame, key, value);
      return jump === PAUSED ? pauseFor(goesOn, undefined) : goesOn(undefined, jump);
    });
    return andThen(looped, () => endingAtBreak(label, exit)) as Jump | undefined;
  };
}

/** Declares the variables of a `range` clause. Before Go 1.22, all iterations share them. */
function declareRangeVariables(
  names: SyntaxNode[],
  current: Operand[],
  outer: Scope,
): { scope: Scope; begin?: DeclaredVariables['action']; assign: DeclaredVariables['action'] } {
  const { action, scope, variables } = declareVariables(names, current, outer);
  if (!variables.some(mayBePointedAt) || outer.outer.hasFreshLoopVariables)
    return { scope, assign: action };
  return {
    scope,
    begin: (frame) => variables.forEach(({ declare, type }) => declare(frame, zeroOf(type))),
    assign: assignTo(names, current, scope),
  };
}
