import type { DebugProtocol } from '@vscode/debugprotocol';
import { splitSymbol } from '../../go/symbols';
import { guessPackageNames } from '../../go/type-syntax';
import { SourcePackage } from '../../go/workspace/source-package';
import { functionName } from '../../program/functions/lookup';
import type { PausedProgram } from '../../program/paused-program';
import type { HomePackage, Names } from '../../snapshot/snapshot';

/** Returns the import path of a frame's package. Delve's name for a frame has only the last element. */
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

/** Describes the frame's package without asking the debugger. It has no importers yet. */
export async function homePackage(
  program: PausedProgram,
  path: string,
  file = '',
): Promise<HomePackage> {
  const source = await sourceOf(program, path, file);
  return {
    path,
    name: program.types.packageNames.get(path) ?? guessPackageNames(path)[0],
    declared: new Set(),
    ...source?.facts,
    importers: new Set(),
  };
}

/** Adds which of the packages that a value uses import the home package. */
export async function withImporters(
  program: PausedProgram,
  home: HomePackage,
  { paths = new Set() }: Names,
  file = '',
): Promise<HomePackage> {
  const source = await sourceOf(program, home.path, file);
  return source ? { ...home, importers: await source.importersAmong(paths) } : home;
}

function sourceOf(
  program: PausedProgram,
  path: string,
  file: string,
): Promise<SourcePackage | undefined> {
  return program.fact(`source of ${path}`, async () => SourcePackage.of(file));
}
