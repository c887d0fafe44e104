// Adds to the program's `RecordedBuild` what the debug session knows: when it was built, and where
// to look.

import { readlink, stat } from 'node:fs/promises';
import path from 'node:path';
import { decline } from '../evaluate/declined';
import type { BuildFacts } from '../evaluate/source/build';
import type { RecordedBuild } from '../program/recorded-build';
import type { Executable } from '../program/symbols/executable-file';
import type { Launch } from '../session/launch-arguments';
import type { Target } from './inspection';

/** Tells whether Delve built the program on this machine, when it was launched. */
export function isBuiltHere({ args }: Launch): boolean {
  return (
    args.request === 'launch' && !args.port && /^(debug|test|auto)$/.test(args.mode ?? 'debug')
  );
}

export async function buildFacts(
  recorded: RecordedBuild,
  { session, subject }: Target,
): Promise<BuildFacts> {
  const { launch } = session.state;
  const { args } = launch;
  const rules = Array.isArray(args.substitutePath) ? args.substitutePath : [];
  const substitutions = rules.flatMap(({ from, to = '' }) => (from ? [{ from, to }] : []));
  const program = args.program && path.resolve(args.dlvCwd ?? '', args.program);
  const frameFile = subject.stop.frame(subject.frameId).source?.path ?? '';
  const isFolder = program && (await stat(program).catch(() => undefined))?.isDirectory();
  const programFolder = program && (isFolder ? program : path.dirname(program));
  const nearby = [
    isBuiltHere(launch) ? [programFolder] : [],
    substitutions.map(({ from }) => from),
    [path.dirname(frameFile)],
    [args.dlvCwd, args.cwd, programFolder],
    session.folders ?? [],
  ];
  const dumpedAt = args.port ? undefined : await writtenAt(args.coreFilePath);
  const knownToExistAt = Math.min(launch.at, dumpedAt ?? Infinity);
  const executable = await executableOf(launch, program);
  const builtAt = isBuiltHere(launch) ? launch.at : await writtenAt(executable);
  // A binary that is later than its process or its dump has been built or copied again since.
  const isDated = builtAt !== undefined && builtAt <= knownToExistAt;
  return {
    ...recorded,
    builtAt: isDated ? builtAt : undefined,
    executable: isDated ? executable : undefined,
    sharesFiles: await sharesFiles(launch, recorded),
    knownToExistAt,
    startedAt: launch.at,
    isBuiltHere: isBuiltHere(launch),
    hasOverlay: args.hasOverlay,
    substitutions,
    folders: nearby.map((folders) =>
      folders.filter((folder): folder is string => !!folder && path.isAbsolute(folder)),
    ),
  };
}

/** With a port, Delve may be on another machine, where paths and ids mean something else. */
function isLocal({ args }: Launch): boolean {
  return !args.port && args.mode !== 'remote';
}

/** Gives the folder in which Linux describes the process. */
function processFolder({ args, pid }: Launch): string | undefined {
  const id = args.mode === 'local' ? args.processId : pid;
  return id ? `/proc/${Number(id)}` : undefined;
}

/** Linux keeps the file that a process runs, even after another has taken its name. */
async function executableOf(launch: Launch, program?: string): Promise<string | undefined> {
  if (!isLocal(launch) || isBuiltHere(launch)) return undefined;
  const folder = /^(local|exec)$/.test(launch.args.mode ?? '') && processFolder(launch);
  if (folder && (await writtenAt(`${folder}/exe`)) !== undefined) return `${folder}/exe`;
  return launch.args.request === 'launch' ? program : undefined;
}

/** Gives the process's own executable, unless another file may have taken its place. */
export async function unchangedExecutable(launch: Launch): Promise<Executable | undefined> {
  const { args, at } = launch;
  if (!isLocal(launch)) return undefined;
  const folder = isLive(launch) && processFolder(launch);
  if (folder && (await writtenAt(`${folder}/exe`)) !== undefined)
    return { path: `${folder}/exe`, onOverwritten };
  if (args.request !== 'launch' || !args.program || isBuiltHere(launch)) return undefined;
  const program = path.resolve(args.dlvCwd ?? '', args.program);
  const placedAt = (await stat(program).catch(() => undefined))?.ctimeMs ?? Infinity;
  return placedAt <= at ? { path: program, onOverwritten } : undefined;
}

function onOverwritten(): never {
  return decline('the executable has been overwritten, so the source cannot be checked against it');
}

function isLive(launch: Launch): boolean {
  return isBuiltHere(launch) || /^(local|exec)$/.test(launch.args.mode ?? '');
}

/** On Linux, a process of this machine may be in a container or have another root. */
async function sharesFiles(launch: Launch, { sourceFiles }: RecordedBuild): Promise<boolean> {
  const isOfThisSystem = sourceFiles.some((file) => file.includes(`/rt0_${process.platform}_`));
  if (!isLocal(launch) || !isLive(launch) || !isOfThisSystem) return false;
  if (process.platform !== 'linux') return true;
  const folder = processFolder(launch);
  if (!folder) return launch.args.request === 'launch';
  const viewOf = (each: string): Promise<string[]> =>
    Promise.all(['root', 'ns/mnt'].map((link) => readlink(`${each}/${link}`)));
  return Promise.all([folder, '/proc/self'].map(viewOf)).then(
    ([its, own]) => its.join() === own.join(),
    () => false,
  );
}

async function writtenAt(file: string | undefined): Promise<number | undefined> {
  return file ? (await stat(file).catch(() => undefined))?.mtimeMs : undefined;
}
