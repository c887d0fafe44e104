// Puts a value into an interface.

import { decline } from '../declined';
import { Boxed } from '../runtime/data';
import type { Datum } from '../runtime/data';
import { contentOf } from '../runtime/imported-memory';
import { allocate, HEADER_CELLS } from '../runtime/run';
import { holdsPointers } from '../types/members';
import { extentOf } from '../types/spelling';
import type { Type } from '../types/types';
import { computed, copiedIfShared, asValue } from './operand';
import type { Eval, Operand, ValueOperand } from './operand';
import { isHoisted } from './scope';
import type { Scope } from './scope';

export function boxed(operand: Operand, type: Type, scope: Scope): ValueOperand {
  const value = asValue(operand, scope);
  if (value.type.kind === 'interface') return computed(type, value.run);
  const needsNoTemporary =
    operand.mode === 'constant' ||
    value.address ||
    value.slot !== undefined ||
    isHoisted(value.run);
  // Go's compiler copies such a value to a temporary before it makes the statement's later calls.
  const content =
    !needsNoTemporary && isBoxedByAddress(value.type, scope.wordSize)
      ? scope.hoist(copiedIfShared(value), value.hoistPoint)
      : mayBeCopiedEarly(value, scope)
        ? unchangedByLaterCalls(value, scope)
        : copiedIfShared(value);
  return computed(type, (frame) => {
    allocate(HEADER_CELLS);
    return new Boxed(value.type, content(frame));
  });
}

/** Once the calls are inlined, the optimiser may keep a variable in registers, and copy it as well. */
function mayBeCopiedEarly(value: ValueOperand, scope: Scope): boolean {
  return (
    scope.program.build.isOptimised &&
    'declare' in value &&
    isBoxedByAddress(value.type, scope.wordSize)
  );
}

function unchangedByLaterCalls(value: ValueOperand, scope: Scope): Eval {
  const early = scope.hoist(copiedIfShared(value), value.hoistPoint);
  return (frame) =>
    areIdentical(early(frame), value.run(frame))
      ? early(frame)
      : decline('its result depends on the order in which the optimiser reads a variable');
}

function areIdentical(a: Datum, b: Datum): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return Object.is(a, b);
  return Array.from(a.keys()).every((at) => areIdentical(contentOf(a, at), contentOf(b, at)));
}

/** Go's runtime boxes a string, a slice, or a number of 2, 4 or 8 bytes by value, and the rest by address. */
function isBoxedByAddress(type: Type, wordSize: number): boolean {
  const { size, align } = extentOf(type, wordSize);
  if ([2, 4, 8].includes(size) && align === Math.min(size, wordSize) && !holdsPointers(type))
    return false;
  if (type.fields.length === 1) return isBoxedByAddress(type.fields[0].type, wordSize);
  if (type.kind === 'array' && type.length === 1) return isBoxedByAddress(type.elem, wordSize);
  return type.kind !== 'string' && type.kind !== 'slice';
}
