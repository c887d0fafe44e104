// The parts of `runtime` that only read the program.

import { toBytes } from '../../go/byte-text';
import { unsupported } from '../declined';
import { follow, Ref } from '../runtime/data';
import type { Datum } from '../runtime/data';
import { currentRun } from '../runtime/run';
import { fileAndLine, functionAt, innermostAt } from './function-table';
import type { TableEntry } from './function-table';
import type { Natives } from './native';
import { unreflected } from './reflect/type-handles';

/** This is what a `*runtime.Func` leads to. */
class FunctionHandle extends Ref {
  constructor(
    readonly entry: TableEntry,
    readonly pc: number,
  ) {
    super([]);
    // The runtime makes a new record each time for a function that was inlined.
    if (!innermostAt(entry, pc).isInlined) this.identity = () => entry.record;
  }

  override get holder(): never {
    return unsupported('the insides of a runtime.Func');
  }
}

function handleIn(pointer: Datum): FunctionHandle {
  const handle = follow(pointer);
  return handle instanceof FunctionHandle ? handle : unsupported('a runtime.Func of the program');
}

export const RUNTIME_NATIVES: Natives = {
  'runtime.KeepAlive': () => undefined,
  // The text of a failed type assertion is made from these. An `rtype` is a struct of one pointer.
  'runtime.toRType': ([descriptor]) => [descriptor],
  'runtime.rtype.string': ([type]) => toBytes(currentRun().program.typeText(unreflected(type))),
  'runtime.rtype.pkgpath': ([type]) =>
    toBytes(unreflected(type).name?.path ?? unsupported('the package of a type with no name')),
  'runtime.FuncForPC'([pc]) {
    const entry = functionAt(Number(pc));
    return entry ? new FunctionHandle(entry, Number(pc)) : null;
  },
  'runtime.Func.Entry': ([pointer]) => handleIn(pointer).entry.start,
  'runtime.Func.Name'([pointer]) {
    if (!pointer) return '';
    const { entry, pc } = handleIn(pointer);
    return innermostAt(entry, pc).name.replace(/\[.*\]/s, '[...]');
  },
  'runtime.Func.FileLine'([pointer, wanted]) {
    const { entry, pc } = handleIn(pointer);
    return fileAndLine(entry, innermostAt(entry, pc).isInlined ? pc : Number(wanted));
  },
};
