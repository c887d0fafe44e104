import type { DebugProtocol } from '@vscode/debugprotocol';
import type { HomePackage } from '../../snapshot/snapshot';
import { guessPackageNames } from '../../snapshot/type-syntax';
import { functionName } from './function-names';
import type { Program } from './program';
import { splitSymbol } from './type-names';

/** Delve names a frame by the last element of its package's path only. */
export async function homePackage(
  program: Program,
  frame: DebugProtocol.StackFrame,
): Promise<HomePackage> {
  const short = splitSymbol(frame.name).path;
  const pc = Number(frame.instructionPointerReference);
  const symbol = short !== 'main' && pc ? await functionName(program, pc) : undefined;
  const full = splitSymbol(symbol ?? '').path;
  // In an inlined frame the address belongs to the caller.
  const path = full.endsWith(`/${short}`) ? full : short;
  return { path, name: program.types.packageNames.get(path) ?? guessPackageNames(path)[0] };
}
