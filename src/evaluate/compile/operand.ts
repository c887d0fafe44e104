// The compiler turns each expression into a JavaScript closure over a frame, and works out its type
// on the way. It never makes JavaScript source. The program has been built, so it is taken to be
// well typed; only what the user types is checked.

import { decline } from '../declined';
import { copyOf } from '../runtime/data';
import type { Datum, Func, AssignTarget, Ref } from '../runtime/data';
import { INT } from '../types/types';
import type { Type } from '../types/types';
import { boxed } from './boxing';
import { checkAssignable } from './checks';
import { convertConstant, datumOf, defaultTypeOf } from './constants';
import type { Constant } from './constants';
import { instantiateAs } from './inference';
import type { HoistPoint, Scope } from './scope';

/** The variables of one call, by slot. */
export type Frame = Datum[];
export type Eval = (frame: Frame) => Datum;

export interface ValueOperand {
  mode: 'value';
  type: Type;
  run: Eval;
  /** Nothing else refers to the struct or array that `run` gives, so it needs no copy. */
  isFresh?: boolean;
  address?: (frame: Frame) => Ref;
  /** Locates what can be assigned to but has no address, such as a map's element. */
  locate?: (frame: Frame) => AssignTarget;
  /** The operand is a variable that is stored directly in this slot of the frame. */
  slot?: number;
  /** Gives the two results of the form `v, ok = …`. */
  withOk?: Eval;
  /** The operand is a method value. A call uses these parts, and so needs no closure that binds them. */
  method?: { receiver: Eval; invoke: Func; isDynamic?: boolean };
  /** For a product of floats, this gives it rounded for certain, with no fused multiply-add. */
  rounded?: Eval;
  /** The operand is a pointer to an element of an array or a slice, so it has neighbours of its type. */
  isElementPointer?: boolean;
  /** The operand is a `uintptr` made from a pointer, and this gives it as an `unsafe.Pointer` again. */
  asPointer?: Eval;
  /** Where the operand comes among the hoisted calls of its statement. */
  hoistPoint?: HoistPoint;
}

export interface ConstantOperand {
  mode: 'constant';
  /** An untyped constant has no type. */
  type?: Type;
  constant: Constant;
}

/** An expression such as `1 << n`, which takes its type from where it is used. */
interface FlexibleOperand {
  mode: 'flexible';
  defaultType: Type;
  as(type: Type): ValueOperand;
}

/** A generic function or type, with the type arguments that have been given so far. */
export interface GenericOperand {
  mode: 'generic';
  given: Type[];
  parameterCount: number;
  instantiate(args: Type[]): Operand;
  /** Gives a function's signature and constraints, with a placeholder for each type parameter. */
  pattern?(): { placeholders: Type[]; constraints: Type[]; signature: Type };
}

export type Operand =
  | ValueOperand
  | ConstantOperand
  | FlexibleOperand
  | GenericOperand
  | { mode: 'type'; type: Type; isParameter?: boolean }
  | { mode: 'tuple'; types: Type[]; run: Eval }
  | { mode: 'package'; path: string }
  | { mode: 'builtin'; name: string }
  | { mode: 'nil' };

/** Makes an operand that has no address. */
export function computed(type: Type, run: Eval, isFresh = true): ValueOperand {
  return { mode: 'value', type, run, isFresh };
}

/** Makes an addressable operand. */
export function stored(
  type: Type,
  address: (frame: Frame) => Ref,
  run: Eval = (frame) => address(frame).get(),
): ValueOperand {
  return { mode: 'value', type, run, address };
}

export function typeOperand(type: Type): Operand {
  return { mode: 'type', type };
}

/** Makes an operand a value. An untyped one gets its default type. */
export function asValue(operand: Operand, scope: Scope): ValueOperand {
  if (operand.mode === 'value') return operand;
  if (operand.mode === 'flexible') return operand.as(operand.defaultType);
  if (operand.mode === 'generic' && operand.given.length > 0)
    return asValue(instantiateAs(operand), scope);
  if (operand.mode !== 'constant')
    return decline(
      `a ${operand.mode === 'tuple' ? 'call' : operand.mode} stands where one value is needed`,
    );
  return coerce(operand, operand.type ?? defaultTypeOf(operand.constant), scope);
}

/** Makes an operand a value of a type that it can be assigned to. */
export function coerce(operand: Operand, type: Type, scope: Scope): ValueOperand {
  if (operand.mode === 'value' && operand.type === type) return operand;
  if (scope.isUserInput) checkAssignable(operand, type, scope);
  if (operand.mode === 'nil') return computed(type, () => null);
  if (operand.mode === 'generic') return asValue(instantiateAs(operand, type), scope);
  if (type.kind === 'interface') return boxed(operand, type, scope);
  if (operand.mode === 'flexible') return operand.as(type);
  if (operand.mode !== 'constant') return { ...asValue(operand, scope), type };
  const datum = datumOf(convertConstant(operand.constant, type, scope.wordSize), type);
  return computed(type, () => datum);
}

/** Gives the value for storing: a struct or an array is copied, unless nothing else refers to it. */
export function copiedIfShared({ type, run, isFresh }: ValueOperand): Eval {
  return isFresh || !type.isAggregate ? run : (frame) => copyOf(run(frame));
}

/** Gives what an assignment of the operand to a variable of the type stores. */
export function assigned(operand: Operand, type: Type, scope: Scope): Eval {
  return copiedIfShared(coerce(operand, type, scope));
}

/** Compiles an index, a length or a count. One that needs a bigint is out of range anyway. */
export function integerOf(operand: Operand, scope: Scope): (frame: Frame) => number {
  const { run, type } =
    operand.mode === 'value'
      ? operand
      : coerce(operand, (operand.mode === 'constant' && operand.type) || INT, scope);
  if (!type.isInteger)
    decline(`a ${scope.program.typeText(type)} stands where an integer is needed`);
  return run as (frame: Frame) => number;
}

/** Makes an argument of a built-in function a value. */
export function valueOfKind(operand: Operand, kinds: RegExp, scope: Scope): ValueOperand {
  const value = asValue(operand, scope);
  return kinds.test(value.type.kind)
    ? value
    : decline(`a built-in function does not take a ${value.type.kind}`);
}
