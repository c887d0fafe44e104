// Lists package variables by the executable's symbols, as Delve lists none of other packages.

import path from 'node:path';
import { splitSymbol } from '../../go/symbols';
import type { GlobalName } from '../../go/symbols';
import type { PausedProgram } from '../paused-program';
import { globalExpression } from '../types/delve-names';
import { readSymbols } from './symbol-table';

/** This variable's address shows how far the executable was relocated when it was loaded. */
const ANCHOR = { path: 'runtime', name: 'buildVersion' };
const ANCHOR_SYMBOL = `${ANCHOR.path}.${ANCHOR.name}`;

export interface LoadedVariable extends GlobalName {
  address: number;
}

/**
 * Gives the symbols that pass a test, if the executable can be read here. `file` is
 * the one that the debugger was given, if it was given one. It may be of another build than the process.
 */
export async function loadedVariables(
  program: PausedProgram,
  file?: string,
  isWanted: (symbol: string) => boolean = () => true,
): Promise<LoadedVariable[] | undefined> {
  const executable = file ?? (await executablePath(program));
  const symbols = executable
    ? await readSymbols(executable, (name) => name === ANCHOR_SYMBOL || isWanted(name))
    : undefined;
  const linked = symbols?.get(ANCHOR_SYMBOL);
  const loaded = linked && (await program.delve.word(`&${globalExpression(ANCHOR)}`));
  if (!symbols || !linked || typeof loaded !== 'number') return undefined;
  return Array.from(symbols, ([symbol, address]) => ({
    ...splitSymbol(symbol),
    address: address + loaded - linked,
  }));
}

async function executablePath({ delve }: PausedProgram): Promise<string | undefined> {
  // The runtime keeps no arguments on Windows.
  const row = (await delve.probe('"runtime".argslice[0]')) ?? (await delve.probe('"os".Args[0]'));
  const started = row && (await delve.stringIn(row));
  if (started && !started.cut && path.isAbsolute(started.text)) return started.text;
  // On Linux the first thread's id is the process id.
  const id = process.platform === 'linux' && (await delve.word('"runtime".m0.procid'));
  return id ? `/proc/${id}/exe` : undefined;
}
