// `sync.OnceValue` and its kin are generic, so their closures cannot be run from source. One in a package
// variable can still be called.

import type { GlobalName } from '../../go/symbols';
import type { FuncValue } from '../../snapshot/values/values';
import { decline, once } from '../declined';
import { copyOf, follow } from '../runtime/data';
import type { Func } from '../runtime/data';
import { importedFunctions } from '../runtime/importer';
import { currentRun } from '../runtime/run';
import { syntaxOf } from '../types/spelling';
import type { Type } from '../types/types';

const MADE_BY_ONCE = /\.Once(Func|Values?)(\[.*\])?\.func\d+$/;

/** Gives a function that does what the variable's closure does, or nothing if it is no such closure. */
export function onceClosureIn(name: GlobalName, type: Type, value: FuncValue): Func | undefined {
  if (!MADE_BY_ONCE.test(value.name ?? '')) return undefined;
  const made = once(() => onceFunction(name, type));
  const func: Func = (args) => made()(args);
  importedFunctions.set(func, value);
  return func;
}

/** Once the function has run, it returns its first result, so Delve is asked what the closure captured. */
function onceFunction(name: GlobalName, type: Type): Func {
  const { memory } = currentRun();
  const captured = (part: string): ReturnType<typeof memory.snapshotOf> =>
    memory.snapshotOf({ kind: 'variable', name, captured: part });
  const unknown = (): never =>
    decline(`the debugger cannot read the result that ${name.name} has cached`);
  // From Go 1.25 on, the closure keeps all its variables in one struct.
  const [inStruct, functionPath] = captured('d.valid') ? ['d.', 'd.f'] : ['', 'g.f'];
  const valid = captured(`${inStruct}valid`)?.root;
  if (valid?.kind !== 'bool') return unknown();
  if (valid.value) {
    const results = type.results.map((result, index) => {
      const part = type.results.length === 1 ? 'result' : `r${index + 1}`;
      const address = captured(inStruct + part)?.address ?? unknown();
      return follow(memory.refTo({ kind: 'address', address, type: syntaxOf(result) })).get();
    });
    return () => copyOf(results.length === 1 ? results[0] : results);
  }
  const inner = memory.refTo({ kind: 'variable', name, captured: functionPath })?.get();
  if (typeof inner !== 'function') return unknown();
  const result = once(() => (inner as Func)([]));
  return () => copyOf(result());
}
