// Adds to the program's `RecordedBuild` what the debug session knows: when it was built, and where
// to look.

import { stat } from 'node:fs/promises';
import path from 'node:path';
import type { BuildFacts } from '../evaluate/source/build';
import type { RecordedBuild } from '../program/recorded-build';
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
  const builtAt = isBuiltHere(launch) ? launch.at : await linkedAt(launch, program);
  return {
    ...recorded,
    // A binary that is later than its process or its dump has been built or copied again since.
    builtAt: builtAt !== undefined && builtAt <= knownToExistAt ? builtAt : undefined,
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

/** Linux keeps the file that a process runs, even after another has taken its name. */
async function linkedAt({ args, pid }: Launch, program?: string): Promise<number | undefined> {
  // With a port, Delve may be on another machine, where paths and ids mean something else.
  if (args.port || args.mode === 'remote') return undefined;
  const id = args.mode === 'local' ? args.processId : args.mode === 'exec' && pid;
  const running = id ? await writtenAt(`/proc/${Number(id)}/exe`) : undefined;
  return running ?? (args.request === 'launch' ? writtenAt(program) : undefined);
}

async function writtenAt(file: string | undefined): Promise<number | undefined> {
  return file ? (await stat(file).catch(() => undefined))?.mtimeMs : undefined;
}
