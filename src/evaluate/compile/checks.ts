// Type errors in an expression that the user has typed.

import { decline } from '../declined';
import { missingMethod } from '../types/members';
import { BOOL, PREDECLARED_TYPES, unnamed, UNSAFE_POINTER } from '../types/types';
import type { Type } from '../types/types';
import { asValue } from './operand';
import type { Operand } from './operand';
import type { Scope } from './scope';

/** Gives the underlying type, as the Go specification defines it. */
export function underlyingOf(type: Type): Type {
  if (type.kind === 'unsafe.Pointer') return UNSAFE_POINTER;
  return PREDECLARED_TYPES.get(type.kind) ?? unnamed(type.shape);
}

function isNilable({ kind }: Type): boolean {
  return /^(pointer|slice|map|chan|func|interface|unsafe\.Pointer)$/.test(kind);
}

export function checkAssignable(operand: Operand, target: Type, scope: Scope): void {
  if (isAssignable(operand, target, scope)) return;
  const { program } = scope;
  const what =
    operand.mode === 'nil' ? 'nil' : `a ${program.typeText(asValue(operand, scope).type)}`;
  decline(`${what} cannot be used as a ${program.typeText(target)}`);
}

function isAssignable(operand: Operand, target: Type, scope: Scope): boolean {
  if (operand.mode === 'nil') return isNilable(target);
  if (operand.mode === 'generic') return target.kind === 'func';
  if (target.kind === 'interface') return !missingMethod(asValue(operand, scope).type, target);
  if (operand.mode === 'flexible') return target.isInteger;
  if (operand.mode === 'constant') {
    if (operand.type) return operand.type === target;
    const { kind } = operand.constant;
    return kind === 'bool' || kind === 'string'
      ? kind === target.kind
      : target.isInteger || target.isFloat || target.isComplex;
  }
  const { type } = asValue(operand, scope);
  // The result of a comparison is an untyped boolean.
  return type === BOOL ? target.kind === 'bool' : isAssignableTo(type, target);
}

export function isAssignableTo(type: Type, target: Type): boolean {
  if (type === target) return true;
  if (target.kind === 'interface') return !missingMethod(type, target);
  if (type.name && target.name) return false;
  if (type.shape.direction === 'chan' && target.kind === 'chan') return type.elem === target.elem;
  return underlyingOf(type) === underlyingOf(target);
}
