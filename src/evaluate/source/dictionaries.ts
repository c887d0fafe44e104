// Generic code gets its type arguments in a dictionary. Only the executable's symbol for that says which
// they are, as in `slices..dict.Values[main.IDs,main.ID]`.

import path from 'node:path';
import { readSymbols } from '../../program/symbols/symbol-table';
import type { FuncValue } from '../../snapshot/values/values';
import { Waiting } from '../declined';
import { currentRun } from '../runtime/run';
import { basicType, unnamed } from '../types/types';
import type { Build } from './build';

/** A closure's record is searched this far for the dictionary, which follows its variables. */
const MAX_RECORD_WORDS = 64;
/** This variable's address shows how far the executable was relocated when it was loaded. */
const ANCHOR = { path: 'runtime', name: 'buildVersion' };

const known = new WeakMap<Build, Map<number, string>>();

/** Finds a closure's dictionary in its record. Each generic closure has one, unless it was inlined. */
export function dictionaryOf({
  captures,
}: FuncValue): { symbol: string; offset: number } | undefined {
  const { memory, program } = currentRun();
  if (!captures) return undefined;
  const symbols = dictionariesByAddress(program.build);
  const words = unnamed({ kind: 'array', elem: basicType('uintptr'), length: MAX_RECORD_WORDS });
  const parts = [{ type: program.types.runtimeType(words), address: captures }];
  const record = memory.snapshotOf({ kind: 'parts', parts }, 2 * MAX_RECORD_WORDS)?.root;
  for (const [index, word] of (record?.kind === 'list' ? record.items : []).entries()) {
    if (word.kind !== 'int') break;
    const symbol = symbols.get(Number(word.value));
    // The linker may write the `·1` of a type from inside a function as `.1`.
    if (symbol)
      return /[.·]\d+[^\w/.]/.test(symbol)
        ? undefined
        : { symbol, offset: index * program.wordSize };
  }
  return undefined;
}

function dictionariesByAddress(build: Build): Map<number, string> {
  const found = known.get(build);
  if (found) return found;
  const file = build.facts.executable ?? (build.facts.isBuiltHere ? firstArgument() : undefined);
  const loaded = currentRun().memory.snapshotOf({ kind: 'variable', name: ANCHOR })?.address;
  throw new Waiting(async () => {
    const anchor = `${ANCHOR.path}.${ANCHOR.name}`;
    const isWanted = (name: string): boolean => name === anchor || name.includes('..dict.');
    const symbols = file ? await readSymbols(file, isWanted) : undefined;
    const linked = symbols?.get(anchor);
    symbols?.delete(anchor);
    const pairs =
      symbols && linked && loaded
        ? Array.from(symbols, ([name, at]) => [at + loaded - linked, name] as const)
        : [];
    known.set(build, new Map(pairs));
  });
}

/** Delve starts what it has built by its full path. The runtime keeps no arguments on Windows. */
function firstArgument(): string | undefined {
  const { memory, program } = currentRun();
  const name = program.build.tags.has('windows')
    ? { path: 'os', name: 'Args' }
    : { path: 'runtime', name: 'argslice' };
  const list = memory.snapshotOf({ kind: 'variable', name })?.root;
  const first = list?.kind === 'list' ? list.items[0] : undefined;
  return first?.kind === 'string' && path.isAbsolute(first.text) ? first.text : undefined;
}
