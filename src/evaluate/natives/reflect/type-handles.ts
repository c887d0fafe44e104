// A `reflect.Type` is a `*reflect.rtype`, as in the program, and also serves `internal/reflectlite`.
// Its pointer leads either to a handle on one of the evaluator's types or to a descriptor in the program.

import { decline } from '../../declined';
import { Boxed, follow, OpaqueRef } from '../../runtime/data';
import type { Datum, Ref } from '../../runtime/data';
import { currentRun } from '../../runtime/run';
import { pointerTo } from '../../types/types';
import type { Type } from '../../types/types';

export class TypeHandle extends OpaqueRef {
  constructor(readonly type: Type) {
    super('the insides of a reflect.Type');
    this.identity = () => typeIdentity(this);
  }
}

/** Gives the `reflect.Type` of a type. */
export function toReflectType(type: Type): Boxed {
  const rtype = currentRun().program.namedType('reflect', 'rtype');
  return new Boxed(pointerTo(rtype), new TypeHandle(type));
}

/** Gives the type that a `reflect.Type`, or the pointer in one, stands for. */
export function fromReflectType(datum: Datum): Type {
  const content = datum instanceof Boxed ? datum.value : datum;
  // `reflectlite` and `runtime` wrap their pointers in a struct.
  const pointer = follow(Array.isArray(content) ? content[0] : content);
  if (pointer instanceof TypeHandle) return pointer.type;
  const { address } = pointer;
  const { memory, program } = currentRun();
  const described = address ? memory.snapshotOf({ kind: 'type', address }) : undefined;
  return described
    ? program.types.sourceType(described.root.type)
    : decline('the debugger cannot tell which type a reflect.Type stands for');
}

/** A handle and a descriptor are equal if they stand for the same type. */
export function typeIdentity(pointer: Ref): string {
  return `type ${fromReflectType(pointer).id}`;
}

/** Declines a wrong use of `reflect`, since the text of its panic varies between Go releases. */
export function misuse(): never {
  return decline('it uses reflect in a way that panics');
}

export function requireKind(type: Type, kinds: RegExp): Type {
  return kinds.test(type.kind) ? type : misuse();
}

/** Gives the type in an argument of a function of `reflect`, which must not be nil. */
export function typeIn(datum: Datum, kinds = /^/): Type {
  return requireKind(fromReflectType(datum ?? misuse()), kinds);
}
