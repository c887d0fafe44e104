// The compiler turns each expression into a JavaScript closure over a frame, and works out its type
// on the way. It never makes JavaScript source. The program has been built, so it is taken to be
// well typed; only what the user types is checked.

import { decline } from '../declined';
import { copyOf } from '../runtime/data';
import type { Datum, Func, Location, Ref } from '../runtime/data';
import { INT } from '../types/types';
import type { Type } from '../types/types';
import { boxed } from './boxing';
import { checkAssignable } from './checks';
import { convertConstant, datumOf, defaultTypeOf } from './constants';
import type { Constant } from './constants';
import { instantiateAs } from './inference';
import type { Moment, Scope } from './scope';

/** The variables of one call, by slot. */
export type Frame = Datum[];
export type Eval = (frame: Frame) => Datum;

export interface ValueOperand {
  mode: 'value';
  type: Type;
  run: Eval;
  /** Nothing else refers to the aggregate that it gives, so that needs no copy. */
  isFresh?: boolean;
  address?: (frame: Frame) => Ref;
  /** It is set for what can be assigned to but has no address, such as a map's element. */
  locate?: (frame: Frame) => Location;
  /** It is a variable that lives directly in this slot of the frame. */
  slot?: number;
  /** Gives the two results of the form `v, ok = …`. */
  withOk?: Eval;
  /** It is a method with its receiver, which a call can use without binding the two. */
  method?: { receiver: Eval; invoke: Func; isDynamic?: boolean };
  /** For a product of floats, this gives one that the processor is sure to round before it adds to it. */
  rounded?: Eval;
  /** The calls before it in its statement end here. */
  moment?: Moment;
}

export interface ConstantOperand {
  mode: 'constant';
  /** An untyped constant has none. */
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
  /** For a function, it gives the signature and the constraints in terms of placeholders. */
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

export function computed(type: Type, run: Eval, isFresh = true): ValueOperand {
  return { mode: 'value', type, run, isFresh };
}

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

/** Gives an operand the type that it has where nothing asks for another. */
export function valueOf(operand: Operand, scope: Scope): ValueOperand {
  if (operand.mode === 'value') return operand;
  if (operand.mode === 'flexible') return operand.as(operand.defaultType);
  if (operand.mode === 'generic' && operand.given.length > 0)
    return valueOf(instantiateAs(operand), scope);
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
  if (operand.mode === 'generic') return valueOf(instantiateAs(operand, type), scope);
  if (type.kind === 'interface') return boxed(operand, type, scope);
  if (operand.mode === 'flexible') return operand.as(type);
  if (operand.mode !== 'constant') return { ...valueOf(operand, scope), type };
  const datum = datumOf(convertConstant(operand.constant, type, scope.wordSize), type);
  return computed(type, () => datum);
}

/** Gives the value in a form that may be kept. */
export function owned({ type, run, isFresh }: ValueOperand): Eval {
  return isFresh || !type.isAggregate ? run : (frame) => copyOf(run(frame));
}

/** Gives what an assignment of the operand to a variable of the type stores. */
export function assigned(operand: Operand, type: Type, scope: Scope): Eval {
  return owned(coerce(operand, type, scope));
}

/** Gives an index, a length or a count. One too large to be exact is out of range anyway. */
export function integerOf(operand: Operand, scope: Scope): (frame: Frame) => number {
  const { run, type } =
    operand.mode === 'value'
      ? operand
      : coerce(operand, (operand.mode === 'constant' && operand.type) || INT, scope);
  if (!type.isInteger)
    decline(`a ${scope.program.typeText(type)} stands where an integer is needed`);
  return run as (frame: Frame) => number;
}
