import { linkedCode, MAX_TABLE_BYTES } from './functions/linked-code';
import type { LinkedCode } from './functions/linked-code';
import type { Block } from './memory/block';
import type { Range } from './memory/memory';
import type { PausedProgram } from './paused-program';
import type { Executable } from './symbols/executable-file';

/** What a Go program holds about its own build. */
export interface RecordedBuild extends LinkedCode {
  /** What `runtime.Version` returns. */
  goVersion: string;
  /** The text that `go version -m` prints. It may be empty. */
  buildInfo: string;
  /** The program's source files, by the paths that the compiler saw. */
  sourceFiles: string[];
  wordSize: number;
}

/** The go command gives this import path to a package that it builds from a list of files. */
export const FILE_LIST_PATH = 'command-line-arguments';

/** The go command puts this many bytes of a marker on each side of the build's description. */
const MARKER_BYTES = 16;

/**
 * Reads what the program holds about its build. The table of functions is opened only if it is wanted,
 * or if nothing else says where the package `main` is.
 */
export async function recordedBuild(
  program: PausedProgram,
  wantsFunctions: boolean,
  executable: Executable | undefined,
): Promise<RecordedBuild> {
  const [version, info, fileNames] = await Promise.all([
    contentsOf(program, 'buildVersion'),
    contentsOf(program, 'modinfo'),
    contentsOf(program, 'firstmoduledata.filetab'),
  ]);
  const buildInfo = info.bytes.subarray(MARKER_BYTES, -MARKER_BYTES).toString();
  const needsFunctions =
    wantsFunctions || !/^mod\t/m.test(buildInfo) || buildInfo.includes(`\t${FILE_LIST_PATH}`);
  const records = (): Promise<Range> => rangeOf(program, 'firstmoduledata.pclntable');
  const wanted = { executable, withLiterals: wantsFunctions, fileNames, records };
  return {
    goVersion: version.bytes.toString(),
    buildInfo,
    sourceFiles: fileNames.bytes.toString().split('\0'),
    wordSize: program.machine.wordSize,
    ...(needsFunctions && (await linkedCode(program, wanted))),
  };
}

/** Returns the range of a string or a slice of the runtime, which is empty if there is no such variable. */
async function rangeOf({ delve, memory, machine }: PausedProgram, name: string): Promise<Range> {
  const address = await delve.word(`&"runtime".${name}`);
  if (typeof address !== 'number') return { address: 0, size: 0 };
  const header = await memory.read(address, 2 * machine.wordSize);
  return { address: Number(header.word(0)), size: Number(header.word(0, 1)) };
}

async function contentsOf(program: PausedProgram, name: string): Promise<Block> {
  const { address, size } = await rangeOf(program, name);
  return program.memory.read(address, Math.min(size, MAX_TABLE_BYTES.byReading));
}
