import type { DebugProtocol } from '@vscode/debugprotocol';
import type { HomePackage } from '../../snapshot/snapshot';
import { splitSymbol } from '../../go/symbols';
import { guessPackageNames } from '../../go/type-syntax';
import { SourcePackage } from '../source-package';
import { functionName } from './function-names';
import type { PausedProgram } from './paused-program';

/**
 * Gives the import path of a frame's package. Delve's name for a frame has only the last element.
 */
export async function homePath(
  program: PausedProgram,
  frame: DebugProtocol.StackFrame,
): Promise<string> {
  const short = splitSymbol(frame.name).path;
  const pc = Number(frame.instructionPointerReference);
  const symbol = short !== 'main' && pc ? await functionName(program, pc) : undefined;
  const full = splitSymbol(symbol ?? '').path;
  // In an inlined frame the address belongs to the caller.
  return full.endsWith(`/${short}`) ? full : short;
}

/**
 * Describes the frame's package without asking the debugger. Call it last, when the packages that a
 * value draws on are known.
 */
export async function homePackage(
  program: PausedProgram,
  path: string,
  file = '',
): Promise<HomePackage> {
  const { packageNames } = program.types;
  const source = await program.fact(`source of ${path}`, () => SourcePackage.of(file));
  return {
    path,
    name: packageNames.get(path) ?? guessPackageNames(path)[0],
    declared: new Set(),
    ...source?.facts,
    importers: (await source?.importersAmong(packageNames.keys())) ?? new Set(),
  };
}
