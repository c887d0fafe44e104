import type { SyntaxNode } from '../../go/source/syntax-tree';
import { cursorsOver } from '../runtime/cursors';
import type { Cursor } from '../runtime/cursors';
import { copyOf, zeroOf } from '../runtime/data';
import type { Datum } from '../runtime/data';
import { andThen, inSequence, PAUSED, pauseFor } from '../runtime/pausing';
import { rangeOverFunction } from '../runtime/range-functions';
import { step } from '../runtime/run';
import { INT } from '../types/types';
import { assignTo, declareVariables } from './assignments';
import type { DeclaredVariables } from './assignments';
import { operandOf } from './expressions';
import { throughPointer } from './indexing';
import { computed, copiedIfShared, asValue } from './operand';
import type { Frame, Operand } from './operand';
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

function mayBePointedAt({ slot, type }: Variable): boolean {
  return slot === undefined || type.isAggregate;
}

export function forStatement(node: SyntaxNode, outer: Scope, label: string | undefined): Exec {
  const [clause] = node.items as (SyntaxNode | undefined)[];
  if (clause?.kind === 'range_clause')
    return rangeLoop(clause, node.part('body'), outer.open(), label);
  const parts = clause?.kind === 'for_clause' ? clause : undefined;
  const {
    exec: start,
    scope,
    variables = [],
  } = compileStatement(parts?.optional('initializer'), outer.open());
  const test = parts ? parts.optional('condition') : clause;
  const condition = test ? conditionOf(test, scope) : () => true;
  const update = compileStatement(parts?.optional('update'), scope).exec;
  const body = blockOf(node.part('body'), scope.open());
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
  return inSequence(start, inSequence(turn, runAfter));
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

function rangeLoop(
  clause: SyntaxNode,
  block: SyntaxNode,
  outer: Scope,
  label: string | undefined,
): Exec {
  const [left, right] = [clause.optional('left'), clause.part('right')];
  const names = left?.children ?? [];
  const wantsValue = names.length === 2 && names[1].text !== '_';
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
  const { types, open } = cursorsOver(ranged, wantsValue);
  const slots = names.map(() => outer.func.layout.newSlot());
  const current = slots.map((slot, index) => computed(types[index], (frame) => frame[slot], false));
  const { begin, assign, scope } = isDeclaring(left, right)
    ? declareRangeVariables(names, current, outer)
    : {
        scope: outer,
        begin: undefined,
        assign: outer.withHoisting(() => assignTo(names, current, outer)),
      };
  const body = blockOf(block, scope.open());
  const visit = (frame: Frame, key: Datum, value: Datum): Jump | undefined => {
    if (slots.length > 0) frame[slots[0]] = key;
    if (slots.length > 1) frame[slots[1]] = value;
    assign(frame);
    return body(frame);
  };
  const runAfter = repeating(label, ({ frame, cursor }: { frame: Frame; cursor: Cursor }) =>
    cursor.advance() ? visit(frame, cursor.key, cursor.value) : BREAK,
  );
  return inSequence(subject, (frame: Frame, datum) => {
    begin?.(frame);
    if (open) return runAfter({ frame, cursor: open(datum) }, undefined);
    let exit: Jump | undefined;
    const goesOn = (_: unknown, jump: Jump | undefined): boolean =>
      !(exit = isJumpFor(jump, 'continue', label) ? undefined : jump);
    const looped = rangeOverFunction(datum, ([key, value]) => {
      step();
      const jump = visit(frame, key, value);
      return jump === PAUSED ? pauseFor(goesOn, undefined) : goesOn(undefined, jump);
    });
    return andThen(looped, () => endingAtBreak(label, exit)) as Jump | undefined;
  });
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
