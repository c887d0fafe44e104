// A `reflect.Value`. The real one is a struct of a type, a pointer and flags, and so is this one. So
// the zero value is the same, and evaluated code copies it like any struct.

import { isAssignableTo } from '../../compile/checks';
import { decline, unsupported } from '../../declined';
import { Boxed, copyOf, refTo } from '../../runtime/data';
import type { Aggregate, Datum, Func, Ref, UnsafePointer } from '../../runtime/data';
import { currentRun } from '../../runtime/run';
import { sliceOver } from '../../runtime/slices';
import { syntaxOf } from '../../types/spelling';
import { basicType, Type } from '../../types/types';
import { fromReflectType, misuse, requireKind } from './type-handles';

/** The flags of the real package, so that a `reflect.Value` from the program's memory reads the same. */
export const [IN_PRIVATE_FIELD, IS_PRIVATE_EMBEDDED, IS_INDIRECT, IS_ADDRESSABLE, IS_METHOD] = [
  5, 6, 7, 8, 9,
].map((bit) => 1 << bit);
export const IS_PRIVATE = IN_PRIVATE_FIELD | IS_PRIVATE_EMBEDDED;

export interface UnpackedValue {
  type: Type;
  readonly ref: Ref;
  flags: number;
}

export function makeValue(type: Type, ref: Ref, flags: number): Aggregate {
  return [type, ref, flags | IS_INDIRECT];
}

export function invalidValue(): Aggregate {
  return [null, null, 0];
}

export function isValid(value: Datum): boolean {
  return (value as Aggregate)[2] !== 0;
}

export function unpackValue(value: Datum, kinds = /^/): UnpackedValue {
  if (!isValid(value)) misuse();
  const [type, pointer, flags] = value as [Datum, Datum, number];
  if (type instanceof Type) return { type: requireKind(type, kinds), ref: pointer as Ref, flags };
  if (flags & IS_METHOD) unsupported('a method as a reflect.Value');
  const described = requireKind(fromReflectType(type), kinds);
  return {
    type: described,
    flags,
    get ref() {
      return inProgram(described, pointer as UnsafePointer | null, flags);
    },
  };
}

/** Reads what a `reflect.Value` in the program's memory holds: its pointer's target, or the pointer itself. */
function inProgram(type: Type, pointer: UnsafePointer | null, flags: number): Ref {
  const { address, keptAt } = pointer ?? {};
  const read = (target: Type, address = pointer?.address): Ref =>
    (address && currentRun().memory.refTo({ kind: 'address', address, type: syntaxOf(target) })) ||
    decline('the debugger cannot read what a reflect.Value holds');
  if (flags & IS_INDIRECT) return read(type);
  if (keptAt && /^(func|map|chan)$/.test(type.kind)) return read(type, keptAt);
  if (type.kind === 'func') return refTo(address ? functionIn(read(basicType('uintptr'))) : null);
  return type.kind === 'pointer'
    ? refTo(address ? read(type.elem) : null)
    : unsupported(`a reflect.Value of the program that holds a ${type.kind}`);
}

/** A function value points to the address of its code. */
function functionIn(code: Ref): Func {
  const { memory, program } = currentRun();
  return (args) => program.functionCalled(memory.functionAt(Number(code.get()))?.name ?? '')(args);
}

/** A value that is reached through an unexported field is read-only too. */
export function inheritedFlags({ flags }: UnpackedValue): number {
  return flags & IS_PRIVATE ? IN_PRIVATE_FIELD : 0;
}

export function valueIn(box: Datum, flags = 0): Aggregate {
  return box instanceof Boxed ? makeValue(box.type, refTo(box.value), flags) : invalidValue();
}

export function requireExported(value: UnpackedValue): UnpackedValue {
  return value.flags & IS_PRIVATE ? misuse() : value;
}

export function asInterface({ type, ref }: UnpackedValue): Datum {
  return type.kind === 'interface' ? ref.get() : new Boxed(type, copyOf(ref.get()));
}

/** Gives what assigning the value to a variable of a type stores. */
export function assignable(source: UnpackedValue, target: Type): Datum {
  if (!isAssignableTo(source.type, target)) misuse();
  return target.kind === 'interface' ? asInterface(source) : copyOf(source.ref.get());
}

/** Works like `assignable`, for a `reflect.Value` that must not be of a private field. */
export function valueToAssign(value: Datum, target: Type): Datum {
  return assignable(requireExported(unpackValue(value)), target);
}

export function asSlice({ type, ref }: UnpackedValue): Datum {
  return type.kind === 'array' ? sliceOver(ref.get() as Aggregate) : ref.get();
}
