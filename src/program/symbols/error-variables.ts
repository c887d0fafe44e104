// This file finds the package variables that hold the errors in a value.
//
// Delve lists no variables of other packages, so their names come from the executable's symbols.
// The variables lie close together and are read in bulk. The file may be of another build than the
// process, so Delve confirms each name that matches.

import path from 'node:path';
import { appendTo, getOrMake } from '../../base/collections';
import { isSurelyStandard } from '../../go/code/imports';
import { splitSymbol } from '../../go/symbols';
import type { GlobalName } from '../../go/symbols';
import { isExported } from '../../go/type-syntax';
import { isSentinelName } from '../../libraries/errors/sentinels';
import { unlessRefused } from '../../session/adapter';
import type { Sentinel } from '../../snapshot/snapshot';
import type { GoType } from '../../snapshot/values/types';
import type { Integer } from '../../snapshot/values/values';
import type { PausedProgram } from '../paused-program';
import { delveName, globalExpression } from '../types/delve-names';
import { readSymbols } from './symbol-table';

/** This variable's address shows how far the executable was relocated when it was loaded. */
const ANCHOR = { path: 'runtime', name: 'buildVersion' };
const ANCHOR_SYMBOL = `${ANCHOR.path}.${ANCHOR.name}`;

interface Variable extends GlobalName {
  address: number;
}

/** Lists the variables with names like those of sentinel errors, if the executable can be read here. */
export function errorVariables(program: PausedProgram): Promise<Variable[] | undefined> {
  return program.fact('error variables', async () => {
    const file = await executablePath(program);
    const isWanted = (symbol: string): boolean =>
      symbol === ANCHOR_SYMBOL || isSentinelName(symbol.slice(symbol.lastIndexOf('.') + 1));
    const symbols = file ? await readSymbols(file, isWanted) : undefined;
    const linked = symbols?.get(ANCHOR_SYMBOL);
    const loaded = linked && (await program.delve.word(`&${globalExpression(ANCHOR)}`));
    if (!symbols || !linked || typeof loaded !== 'number') return undefined;
    return [...symbols]
      .map(([symbol, address]) => ({ ...splitSymbol(symbol), address: address + loaded - linked }))
      .filter(({ path, name }) => path !== '' && isSentinelName(name));
  });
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

/** Finds the variables that hold these errors. `errors` maps each interface's data word to its types. */
export async function findErrorVariables(
  program: PausedProgram,
  errors: ReadonlyMap<Integer, ReadonlySet<GoType>>,
  homePath: string,
): Promise<Map<GoType, Map<Integer, Sentinel[]>>> {
  const { memory, machine } = program;
  const size = 2 * machine.wordSize;
  const rank = ({ path }: Variable): number =>
    isSurelyStandard(path) ? 0 : path === homePath ? 1 : 1 + path.split('/').length;
  const variables = ((await errorVariables(program)) ?? [])
    .filter(({ path, name }) => isExported(name) || path === homePath)
    .sort((a, b) => rank(a) - rank(b));
  await memory.load(variables.map(({ address }) => ({ address, size })));

  const found = new Map<GoType, Map<Integer, Sentinel[]>>();
  for (const variable of variables) {
    const block = memory.block(variable.address, size);
    const words = block ? [0, 1].map((at) => block.word(variable.address - block.start, at)) : [];
    if (!words.some((word) => errors.has(word))) continue;
    const held = await unlessRefused(heldBy(program, variable, words));
    const type = held && [...(errors.get(held.word) ?? [])].find(held.hasType);
    if (!held || !type) continue;
    const ofType = getOrMake(found, type, () => new Map<Integer, Sentinel[]>());
    const sentinel = { path: variable.path, name: variable.name, declaredAs: held.declaredAs };
    appendTo(ofType, held.word, sentinel);
  }
  return found;
}

interface Held extends Pick<Sentinel, 'declaredAs'> {
  word: Integer;
  hasType(type: GoType): boolean;
}

async function heldBy(
  program: PausedProgram,
  variable: Variable,
  [first, second]: Integer[],
): Promise<Held | undefined> {
  const { delve, types } = program;
  const name = globalExpression(variable);
  const typeName = await program.fact(`type of ${name}`, async () =>
    (await delve.word(`&${name}`)) === variable.address ? delve.typeOf(name) : undefined,
  );
  if (!typeName) return undefined;
  if (typeName.startsWith('*')) {
    const hasType = (type: GoType): boolean => delveName(type.syntax) === typeName;
    return { declaredAs: 'pointer', word: first, hasType };
  }
  const declared = await types.named(typeName);
  if (declared.kind !== 'interface' || typeof first !== 'number') return undefined;
  const dynamic = await types.dynamic(declared, first, variable.address);
  const declaredAs = typeName === 'error' ? 'error' : 'interface';
  return { declaredAs, word: second, hasType: (type) => type === dynamic.type };
}
