import type { Integer } from '../../snapshot/values/values';
import { decline } from '../declined';
import { areEqual } from '../runtime/equality';
import { arithmeticOf } from '../runtime/integers';
import { allocateText, chargeScan } from '../runtime/run';
import { joined } from '../runtime/text';
import { ANY, basicType, BOOL, INT, RUNE } from '../types/types';
import type { Type } from '../types/types';
import { checkAssignable } from './checks';
import {
  compareConstants,
  convertConstant,
  defaultTypeOf,
  foldConstants,
  integerConstant,
  shiftConstant,
} from './constants';
import type { Constant } from './constants';
import { floatArithmetic, negatedFloat } from './floats';
import { coerce, computed, integerOf, asValue } from './operand';
import type { ConstantOperand, Eval, Operand, ValueOperand } from './operand';
import type { Scope } from './scope';
import { movedPointer } from './unsafe-pointers';

type Ordered = number | bigint | string;

const COMPARISONS: Record<string, (a: Ordered, b: Ordered) => boolean> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

export function constantOperand(
  constant: Constant,
  type: Type | undefined,
  scope: Scope,
): ConstantOperand {
  return {
    mode: 'constant',
    type,
    constant: type ? convertConstant(constant, type, scope.wordSize) : constant,
  };
}

/** Gives an operand's type, or nothing if it is untyped or is not a value. */
export function ownType(operand: Operand): Type | undefined {
  return operand.mode === 'value' || operand.mode === 'constant' ? operand.type : undefined;
}

export function binary(operator: string, left: Operand, right: Operand, scope: Scope): Operand {
  if (operator === '<<' || operator === '>>') return shift(operator, left, right, scope);
  const isComparison = Object.hasOwn(COMPARISONS, operator);
  const type = commonType(left, right);
  if (left.mode === 'constant' && right.mode === 'constant') {
    if (scope.isUserInput && type)
      for (const side of [left, right]) checkAssignable(side, type, scope);
    const [a, b] = [left, right].map(
      ({ constant }) => constantOperand(constant, type, scope).constant,
    );
    if (!isComparison) return constantOperand(foldConstants(operator, a, b), type, scope);
    return {
      mode: 'constant',
      constant: { kind: 'bool', value: COMPARISONS[operator](compareConstants(a, b), 0) },
    };
  }
  const as = (common: Type): ValueOperand => {
    const [a, b] = [coerce(left, common, scope), coerce(right, common, scope)];
    if (!isComparison) return arithmetic(operator, a, b, scope);
    return comparison(operator, a, b, left.mode === 'nil' || right.mode === 'nil');
  };
  if (type) return as(type);
  const defaultType = [left, right]
    .map((side) => defaultTypeFor(side, scope))
    .reduce((a, b) => (a === INT ? b : a));
  return isComparison ? as(defaultType) : { mode: 'flexible', defaultType, as };
}

/** A constant need not fit its default type, as the operation may take another from where it is used. */
function defaultTypeFor(operand: Operand, scope: Scope): Type {
  if (operand.mode === 'flexible') return operand.defaultType;
  return operand.mode === 'constant'
    ? defaultTypeOf(operand.constant)
    : asValue(operand, scope).type;
}

/**
 * Gives the type in which an operation is done. An interface goes before a concrete type, and a
 * named type before an unnamed one.
 */
function commonType(left: Operand, right: Operand): Type | undefined {
  const [a, b] = [ownType(left), ownType(right)];
  if (!a || !b || a === b) return a ?? b;
  if (a.kind === 'interface' && b.kind === 'interface') return ANY;
  return b.kind === 'interface' || (a.kind !== 'interface' && (!a.name || a === BOOL)) ? b : a;
}

function comparison(
  operator: string,
  { type, run: a }: ValueOperand,
  { run: b }: ValueOperand,
  isWithNil: boolean,
): ValueOperand {
  const isOrdered = type.isInteger || type.isFloat || type.kind === 'string';
  const isEquality = operator === '==' || operator === '!=';
  if (!isOrdered && (!isEquality || (!isWithNil && /^(slice|map|func)$/.test(type.kind))))
    decline(`${operator} does not work on a ${type.kind}`);
  const compare = COMPARISONS[operator];
  if (type.kind === 'string')
    return computed(BOOL, (frame) => {
      const [x, y] = [a(frame) as string, b(frame) as string];
      chargeScan(Math.min(x.length, y.length) / 16);
      return compare(x, y);
    });
  if (isOrdered || isWithNil)
    return computed(BOOL, (frame) => compare(a(frame) as Ordered, b(frame) as Ordered));
  const wanted = operator === '==';
  return computed(BOOL, (frame) => areEqual(a(frame), b(frame)) === wanted);
}

function arithmetic(
  operator: string,
  left: ValueOperand,
  right: ValueOperand,
  scope: Scope,
): ValueOperand {
  const [{ type, run: a }, { run: b }] = [left, right];
  if (type.isFloat || type.isComplex) return floatArithmetic(operator, left, right, scope);
  if (type.kind === 'string' && operator === '+')
    return computed(type, (frame) => {
      const [x, y] = [a(frame) as string, b(frame) as string];
      allocateText(x.length + y.length);
      return joined(x, y);
    });
  const operate =
    (type.isInteger && arithmeticOf(type, scope.wordSize).operations[operator]) ||
    decline(`${operator} does not work on a ${type.kind}`);
  const result = computed(type, (frame) => operate(a(frame) as Integer, b(frame) as Integer));
  return left.asPointer
    ? { ...result, asPointer: movedPointer(operator, left.asPointer, b) }
    : result;
}

function shift(operator: string, left: Operand, right: Operand, scope: Scope): Operand {
  if (left.mode === 'constant' && right.mode === 'constant')
    return constantOperand(
      shiftConstant(operator, left.constant, right.constant),
      left.type,
      scope,
    );
  const count = integerOf(ownType(right) ? right : coerce(right, basicType('uint'), scope), scope);
  const as = (type: Type): ValueOperand => {
    if (!type.isInteger) decline(`${operator} does not work on a ${type.kind}`);
    const { run } = coerce(left, type, scope);
    const operate = arithmeticOf(type, scope.wordSize).operations[operator];
    return computed(type, (frame) => operate(run(frame) as Integer, count(frame)));
  };
  const type = ownType(left);
  if (type) return as(type);
  return {
    mode: 'flexible',
    as,
    defaultType: left.mode === 'constant' && left.constant.kind === 'rune' ? RUNE : INT,
  };
}

/** Compiles `&&` and `||`, whose right side is evaluated only if it matters. */
export function logical(
  operator: string,
  left: Operand,
  compileRight: () => Operand,
  scope: Scope,
): Operand {
  let right = left;
  const condition = (operand: Operand): Eval => {
    const { type, run } = asValue(operand, scope);
    return type.kind === 'bool' ? run : decline(`${operator} does not work on a ${type.kind}`);
  };
  const b = scope.withHoisting(() => condition((right = compileRight())), true);
  if (left.mode === 'constant' && right.mode === 'constant')
    return binary(operator, left, right, scope);
  const a = condition(left);
  const run: Eval =
    operator === '&&' ? (frame) => a(frame) && b(frame) : (frame) => a(frame) || b(frame);
  return computed(commonType(left, right) ?? BOOL, scope.hoist(run));
}

/** Compiles `+x`, `-x`, `^x` and `!x`. */
export function unary(operator: string, operand: Operand, scope: Scope): Operand {
  const type = ownType(operand);
  const number = (value: Integer): Operand => ({
    mode: 'constant',
    constant: integerConstant(value),
  });
  if (operator === '+') return operand;
  if (operator === '^') {
    const allOnes = type?.isInteger ? arithmeticOf(type, scope.wordSize).wrap(-1) : -1;
    if (operand.mode !== 'flexible') return binary('^', number(allOnes), operand, scope);
    return {
      ...operand,
      as: (wanted) => asValue(unary(operator, operand.as(wanted), scope), scope),
    };
  }
  if (operator === '-') {
    if (operand.mode !== 'value' || operand.type.isInteger)
      return binary('-', number(0), operand, scope);
    return negatedFloat(operand);
  }
  if (operand.mode === 'constant' && operand.constant.kind === 'bool')
    return { ...operand, constant: { kind: 'bool', value: !operand.constant.value } };
  const value = asValue(operand, scope);
  if (value.type.kind !== 'bool') decline(`! does not work on a ${value.type.kind}`);
  return computed(value.type, (frame) => !value.run(frame));
}
