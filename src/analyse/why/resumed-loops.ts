// Compiles the turns that a loop has left, after the one that is under way.

import { declareVariables } from '../../evaluate/compile/assignments';
import { datumOf } from '../../evaluate/compile/constants';
import { operandOf, operandsOf } from '../../evaluate/compile/expressions';
import { throughPointer } from '../../evaluate/compile/indexing';
import {
  countedTurns,
  isDeclaring,
  mayBePointedAt,
  rangesOverValues,
  rangeTurns,
} from '../../evaluate/compile/loops';
import { asValue, computed } from '../../evaluate/compile/operand';
import type { ValueOperand } from '../../evaluate/compile/operand';
import type { Exec, Scope } from '../../evaluate/compile/scope';
import { decline, once } from '../../evaluate/declined';
import { follow, Slice } from '../../evaluate/runtime/data';
import type { Datum } from '../../evaluate/runtime/data';
import { DEPENDS_ON_MAP_ORDER } from '../../evaluate/runtime/maps';
import { currentRun } from '../../evaluate/runtime/run';
import { extentOf } from '../../evaluate/types/spelling';
import { INT } from '../../evaluate/types/types';
import type { Type } from '../../evaluate/types/types';
import { hasCall } from '../../go/source/expression-forms';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import type { MemoryPart } from '../../program/memory/parts';
import { READS_SECRET } from '../../snapshot/redact';
import type { ResumedFrame } from './resumed-scope';
import { headerOf, linesOf, statementsOf } from './statement-lines';
import { isWithin } from './machine-code';
import type { LoopSlots } from './machine-code';

const UNKNOWN_TURN = 'Spew cannot tell how far this loop has come';

/** The function that such a loop ranges over is in the middle of a call, and gets its turn before anything else. */
export function rangesOverFunction(loop: SyntaxNode, scope: Scope): boolean {
  const right = loop.items.find(({ kind }) => kind === 'range_clause')?.part('right');
  const subject = right && scope.unevaluated(() => asValue(operandOf(right, scope), scope));
  return subject?.type.kind === 'func';
}

/** `outer` is the scope around the loop, and `inner` has the variables that the loop declares too. */
export function laterTurns(
  loop: SyntaxNode,
  frame: ResumedFrame,
  outer: Scope,
  inner: Scope,
  label: string | undefined,
): Exec {
  const [clause] = loop.items as (SyntaxNode | undefined)[];
  if (clause?.kind === 'range_clause') return laterRangeTurns(loop, frame, outer, inner, label);
  const initializer = clause?.kind === 'for_clause' ? clause.optional('initializer') : undefined;
  const names =
    initializer?.kind === 'short_var_declaration' ? initializer.part('left').children : [];
  const isListed = frame.when !== 'between turns' || frame.statement !== loop;
  const counters = once(() => unlistedCounters(loop, frame, outer));
  const present = names.map(({ text: name }, at) => ({
    ...(isListed ? asValue(inner.lookup(name), inner) : counters()[at]),
    name,
  }));
  const { action, scope, variables } = declareVariables(names, present, outer.open());
  if (variables.some(mayBePointedAt) && !isListed) decline(UNKNOWN_TURN);
  // Before Go 1.22, what points at a variable sees the later turns too.
  if (variables.some(mayBePointedAt) && !outer.outer.hasFreshLoopVariables) {
    const { runAfter } = countedTurns(loop, inner, [], label, present);
    return (slots) => runAfter(slots, undefined);
  }
  const { runAfter } = countedTurns(loop, scope, variables, label);
  const copy = withoutStep(action);
  return (slots) => (copy(slots), runAfter(slots, undefined));
}

/** The copies of a loop's variables are no results of the loop. */
function withoutStep(action: (slots: Datum[]) => void): typeof action {
  return (slots) => {
    action(slots);
    const { recorder } = currentRun();
    if (recorder) recorder.top.pending = undefined;
  };
}

function unlistedCounters(loop: SyntaxNode, frame: ResumedFrame, scope: Scope): ValueOperand[] {
  const [clause] = loop.items;
  const [initializer, update] = [clause.part('initializer'), clause.optional('update')];
  const names = initializer.part('left').children.map(({ text }) => text);
  const types = scope
    .unevaluated(() => operandsOf(initializer.part('right').children, scope, names.length))
    .map((operand) => asValue(operand, scope).type);
  const updated = (update?.optional('left') ?? update)?.children.map(({ text }) => text) ?? [];
  const takesOneStore = (type: Type): boolean =>
    (type.isInteger || type.kind === 'pointer') &&
    extentOf(type, scope.wordSize).size <= scope.wordSize;
  const areUpdated = names.map((name) => updated.includes(name));
  const isPlain = types.every(takesOneStore) && !names.includes('_');
  const addresses =
    (isPlain && frame.loops?.countersOf(slotsOf(loop, frame), areUpdated)) || decline(UNKNOWN_TURN);
  if (names.some((name) => frame.isSecret(name))) decline(READS_SECRET);
  return types.map((type, at) =>
    computed(type, () =>
      valueIn({ type: scope.program.types.runtimeType(type), address: addresses[at] }),
    ),
  );
}

function laterRangeTurns(
  loop: SyntaxNode,
  frame: ResumedFrame,
  scope: Scope,
  inner: Scope,
  label: string | undefined,
): Exec {
  const [left, right] = [loop.items[0].optional('left'), loop.items[0].part('right')];
  const operand = scope.unevaluated(() => operandOf(right, scope));
  const given = asValue(operand, scope);
  const { type } = throughPointer(given);
  const { wordSize, types } = scope.program;
  const [isText, wantsValue] = [type.kind === 'string', rangesOverValues(loop)];
  if (type.kind === 'map') decline(DEPENDS_ON_MAP_ORDER.replace('its result', 'the next turn'));
  if (type.kind === 'func') decline(UNKNOWN_TURN);
  if (type.kind === 'chan') decline('the next turn needs a value from another goroutine');
  const names = isDeclaring(left, right) ? (left?.children ?? []) : [];
  const mayBeShared = names.some(({ text }) =>
    mayBePointedAt(scope.func.layout.newVariable(text, INT)),
  );
  // Before Go 1.22, what points at a variable sees the later turns too.
  const isShared =
    (mayBeShared || (wantsValue && !isText && type.elem.isAggregate)) &&
    !scope.outer.hasFreshLoopVariables;
  if (isShared && frame.statement === loop) decline(UNKNOWN_TURN);
  const isCount = operand.mode === 'constant' && !isText;
  const constant = isCount ? Number(datumOf(operand.constant, type)) : undefined;
  const place = frame.loops?.rangeAt(slotsOf(loop, frame), {
    kind: type.isInteger
      ? 'integer'
      : (given.type.kind as 'string' | 'slice' | 'array' | 'pointer'),
    counterSize: type.isInteger ? extentOf(type, wordSize).size : wordSize,
    length: type.kind === 'array' ? type.length : constant,
    elementSize: wantsValue && !isText ? extentOf(type.elem, wordSize).size : undefined,
  });
  const { next, length, address } = place ?? decline(UNKNOWN_TURN);
  if (next === length) return () => undefined;
  // What is read by its address has no name for `redact` to go by.
  const { hasSecrets, readsParts } = currentRun().memory.limits;
  if (address && hasSecrets && (!readsParts || hasCall(right) || frame.isSecret(right.text)))
    decline(READS_SECRET);
  const turns = rangeTurns(loop, type, isShared ? inner : scope.open(), label, isShared);
  const words = isText ? [address ?? 0, length] : [address ?? 0, length, length];
  const subject = (): Datum => {
    const where = type.kind === 'array' ? { address: address ?? 0 } : { words };
    if (address) return valueIn({ type: types.runtimeType(type), ...where });
    return type.isInteger ? length : new Slice([], 0, length, length);
  };
  return (slots) => turns(slots, subject(), next);
}

function valueIn(part: MemoryPart): Datum {
  return follow(
    currentRun().memory.refTo({ kind: 'parts', parts: [part] }) ?? decline(UNKNOWN_TURN),
  ).get();
}

/** A loop's instructions are told by their lines, so no other statement may be on those. */
function slotsOf(loop: SyntaxNode, { source, func, code }: ResumedFrame): LoopSlots {
  const header = headerOf(loop, source);
  const isShared = statementsOf(func).some(
    (each) => each !== loop && isWithin(source.lineOf(each.from), header),
  );
  return isShared || !code ? decline(UNKNOWN_TURN) : code.loopSlots(header, linesOf(loop, source));
}
