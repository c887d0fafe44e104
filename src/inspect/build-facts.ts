import { stat } from 'node:fs/promises';
import path from 'node:path';
import type { BuildFacts, RecordedBuild } from '../snapshot/evaluation';
import type { Target } from './inspection';

/** Adds to the program's own record what the debug session knows: when it was built, and where to look. */
export async function buildFacts(
  recorded: RecordedBuild,
  { session, subject }: Target,
): Promise<BuildFacts> {
  const { args, at } = session.state.launch;
  const frameFile = subject.stop.frame(subject.frameId).source?.path ?? '';
  const program = args.program && path.resolve(args.dlvCwd ?? '', args.program);
  const substituted = Array.isArray(args.substitutePath)
    ? args.substitutePath.map(({ from }) => from)
    : [];
  const folders = [
    path.dirname(frameFile),
    args.dlvCwd,
    args.cwd,
    ...substituted,
    ...(session.folders ?? []),
    program && path.dirname(program),
  ];
  const binary =
    args.mode === 'local'
      ? `/proc/${Number(args.processId)}/exe`
      : args.mode === 'remote'
        ? undefined
        : program;
  // In these modes Delve builds the program when it is launched.
  const isBuiltByDelve =
    args.request === 'launch' && /^(debug|test|auto)$/.test(args.mode ?? 'debug');
  const modified =
    binary && !isBuiltByDelve
      ? await stat(binary).then(
          ({ mtimeMs }) => mtimeMs,
          () => undefined,
        )
      : undefined;
  return {
    ...recorded,
    // A file that has been built again since the launch is no longer the program that runs.
    builtAt: isBuiltByDelve ? at : modified !== undefined && modified <= at ? modified : undefined,
    knownToExistAt: at,
    folders: [...new Set(folders)].filter(
      (folder): folder is string => typeof folder === 'string' && path.isAbsolute(folder),
    ),
  };
}
