import type { SyntaxNode } from '../../go/source/syntax-tree';
import type { Integer } from '../../snapshot/values/values';
import { decline } from '../declined';
import { copyOf, zeroOf } from '../runtime/data';
import type { Aggregate, Datum, Slice } from '../runtime/data';
import type { GoMap } from '../runtime/maps';
import { rangeOverFunction } from '../runtime/range-functions';
import { step } from '../runtime/run';
import { lengthOf } from '../runtime/slices';
import { decodeRune } from '../runtime/text';
import { INT, RUNE } from '../types/types';
import type { Type } from '../types/types';
import { assignAll, declareVariables, destinationOf } from './assignments';
import type { DeclaredVariables } from './assignments';
import { operandOf, USES_CHANNEL } from './expressions';
import { throughPointer } from './indexing';
import { computed, copiedIfShared, asValue } from './operand';
import type { Operand } from './operand';
import type { Exec, Jump, Scope, Variable } from './scope';
import { blockOf, compileStatement, conditionOf } from './statements';

/** Calls `visit` for each iteration, until it returns false. */
type Iteration = (subject: Datum, visit: (key?: Datum, value?: Datum) => boolean) => void;

/** Tells whether a `break` or a `continue` is meant for the statement with this label. */
export function isJumpFor(
  jump: Jump | undefined,
  kind: Jump['kind'],
  label: string | undefined,
): boolean {
  return jump?.kind === kind && (jump.label === undefined || jump.label === label);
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
  return (frame) => {
    for (start(frame); condition(frame); update(frame)) {
      step();
      const jump = body(frame);
      if (jump && !isJumpFor(jump, 'continue', label))
        return isJumpFor(jump, 'break', label) ? undefined : jump;
      for (const variable of renewed) variable.declare(frame, copyOf(variable.run(frame)));
    }
    return undefined;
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
  });
  const { types, iterate } = iterationOf(ranged, wantsValue);
  const slots = names.map(() => outer.func.layout.newSlot());
  const current = slots.map((slot, index) => computed(types[index], (frame) => frame[slot], false));
  const declares =
    left !== undefined && /^(\s|\/\*[^]*?\*\/)*:=/.test(clause.source.slice(left.to, right.from));
  const { begin, assign, scope } = declares
    ? declareRangeVariables(names, current, outer)
    : {
        scope: outer,
        begin: undefined,
        assign: outer.withHoisting(() =>
          assignAll(
            names.map((name) => destinationOf(name, outer)),
            current,
            outer,
          ),
        ),
      };
  const body = blockOf(block, scope.open());
  return (frame) => {
    let exit: Jump | undefined;
    const datum = subject(frame);
    begin?.(frame);
    iterate(datum, (key, value) => {
      step();
      if (slots.length > 0) frame[slots[0]] = key;
      if (slots.length > 1) frame[slots[1]] = value;
      assign(frame);
      const jump = body(frame);
      exit = isJumpFor(jump, 'continue', label) ? undefined : jump;
      return !exit;
    });
    return isJumpFor(exit, 'break', label) ? undefined : exit;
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
    assign: assignAll(
      names.map((name) => destinationOf(name, scope)),
      current,
      scope,
    ),
  };
}

function iterationOf(type: Type, wantsValue: boolean): { types: Type[]; iterate: Iteration } {
  const over = (types: Type[], iterate: Iteration): ReturnType<typeof iterationOf> => ({
    types,
    iterate,
  });
  switch (type.kind) {
    case 'string':
      return over([INT, RUNE], (text, visit) => {
        for (let at = 0; at < lengthOf(text);) {
          const [rune, width] = decodeRune(text as string, at);
          if (!visit(at, rune)) return;
          at += width;
        }
      });
    case 'array':
      return over([INT, wantsValue ? type.elem : INT], (array, visit) => {
        for (
          let at = 0;
          at < type.length && visit(at, wantsValue && (array as Aggregate)[at]);
          at++
        );
      });
    case 'slice':
      return over([INT, wantsValue ? type.elem : INT], (datum, visit) => {
        const slice = datum as Slice;
        for (
          let at = 0;
          at < lengthOf(slice) && visit(at, wantsValue && slice.array[slice.offset + at]);
          at++
        );
      });
    case 'map':
      return over([type.key, wantsValue ? type.elem : INT], (map, visit) => {
        for (const entry of (map as GoMap | null)?.range() ?? [])
          if (!visit(entry[0], wantsValue && entry[1])) return;
      });
    case 'func':
      return over(type.params[0].params, rangeOverFunction);
    case 'chan':
      return decline(USES_CHANNEL);
    default:
      return over([type], (count, visit) => {
        for (let at = 0; at < (count as Integer) && visit(at); at++);
      });
  }
}
