// This file finds the package variables that hold the errors in a value.
//
// Delve lists no variables of other packages, so their names come from the executable's symbols.
// The variables lie close together and are read in bulk. The file may be of another build than the
// process, so Delve confirms each name that matches.

import { appendTo, getOrMake } from '../../base/collections';
import { isSurelyStandard } from '../../go/code/imports';
import { isExported } from '../../go/type-syntax';
import { isSentinelName } from '../../libraries/errors/sentinels';
import { unlessRefused } from '../../session/adapter';
import type { Sentinel } from '../../snapshot/snapshot';
import type { GoType } from '../../snapshot/values/types';
import type { Integer } from '../../snapshot/values/values';
import type { PausedProgram } from '../paused-program';
import { delveName, globalExpression } from '../types/delve-names';
import { loadedVariables } from './variables';
import type { LoadedVariable } from './variables';

/** Lists the variables with names like those of sentinel errors, if the executable can be read here. */
export function errorVariables(program: PausedProgram): Promise<LoadedVariable[] | undefined> {
  return program.fact('error variables', async () => {
    const isWanted = (symbol: string): boolean =>
      isSentinelName(symbol.slice(symbol.lastIndexOf('.') + 1));
    const variables = await loadedVariables(program, undefined, isWanted);
    return variables?.filter(({ path, name }) => path !== '' && isSentinelName(name));
  });
}

/** Finds the variables that hold these errors. `errors` maps each interface's data word to its types. */
export async function findErrorVariables(
  program: PausedProgram,
  errors: ReadonlyMap<Integer, ReadonlySet<GoType>>,
  homePath: string,
): Promise<Map<GoType, Map<Integer, Sentinel[]>>> {
  const { memory, machine } = program;
  const size = 2 * machine.wordSize;
  const rank = ({ path }: LoadedVariable): number =>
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
  variable: LoadedVariable,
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
