// The parts of `runtime` that only read the program.

import { toBytes } from '../../go/byte-text';
import type { FoundFunction } from '../../program/functions/lookup';
import { unsupported } from '../declined';
import { follow, OpaqueRef } from '../runtime/data';
import type { Datum } from '../runtime/data';
import { currentRun } from '../runtime/run';
import type { Natives } from './native';
import { fromReflectType } from './reflect/type-handles';

/** This is what a `*runtime.Func` leads to. */
export class FunctionHandle extends OpaqueRef {
  constructor(
    readonly found: FoundFunction,
    readonly pc: number,
  ) {
    super('the insides of a runtime.Func');
    // The runtime makes a new record each time for a function that was inlined.
    if (!found.isInlined) this.identity = () => found.record;
  }
}

/** The runtime leaves the type arguments out of a function's name. */
export function printedName({ name }: FoundFunction): string {
  return toBytes(name.replace(/\[.*\]/s, '[...]'));
}

function handleIn(pointer: Datum): FunctionHandle {
  const handle = follow(pointer);
  return handle instanceof FunctionHandle ? handle : unsupported('a runtime.Func of the program');
}

export const RUNTIME_NATIVES: Natives = {
  'runtime.KeepAlive': () => undefined,
  'runtime.Breakpoint': () => undefined,
  // The text of a failed type assertion is made from these. An `rtype` is a struct of one pointer.
  'runtime.toRType': ([descriptor]) => [descriptor],
  'runtime.rtype.string': ([type]) => toBytes(currentRun().program.typeText(fromReflectType(type))),
  'runtime.rtype.pkgpath': ([type]) =>
    toBytes(fromReflectType(type).name?.path ?? unsupported('the package of a type with no name')),
  'runtime.FuncForPC'([pc]) {
    const found = currentRun().memory.functionAt(Number(pc));
    return found ? new FunctionHandle(found, Number(pc)) : null;
  },
  'runtime.Func.Entry': ([pointer]) => handleIn(pointer).found.entry,
  'runtime.Func.Name': ([pointer]) => (pointer ? printedName(handleIn(pointer).found) : ''),
  'runtime.Func.FileLine'([pointer, linePc]) {
    const { source } = currentRun().memory.functionAt(handleIn(pointer).pc, Number(linePc)) ?? {};
    return [toBytes(source?.file || '?'), source?.line ?? 0];
  },
};
