import { unlessRefused } from '../session/adapter';
import { FunctionsByPackage } from './functions/by-package';
import { FunctionTable, readTableHeader } from './functions/table';
import type { Range } from './memory/memory';
import type { PausedProgram } from './paused-program';

/** What a Go program holds about its own build. */
export interface RecordedBuild {
  /** What `runtime.Version` returns. */
  goVersion: string;
  /** The text that `go version -m` prints. It may be empty. */
  buildInfo: string;
  /** The program's source files, by the paths that the compiler saw. */
  sourceFiles: string[];
  wordSize: number;
  /** The function table. It is absent if it was not needed, is too large, or has an unknown format. */
  functions?: FunctionsByPackage;
  /** The read-only data that holds the program's string literals. It is read only if functions are wanted. */
  literals?: Buffer;
}

/** The go command gives this import path to a package that it builds from a list of files. */
export const FILE_LIST_PATH = 'command-line-arguments';

/** The go command puts this many bytes of a marker on each side of the build's description. */
const MARKER_BYTES = 16;
/** Without `readMemory`, bytes are listed as numbers, which is far slower. */
const MAX_TABLE_BYTES = { byReading: 128 << 20, byListing: 1 << 20 };

/** Every program has these. The linker sorts literals by length, so the others lie around them. */
const RUNTIME_LITERALS = ['GOMAXPROCS', 'invalid memory address or nil pointer dereference'];

/**
 * Reads what the program holds about its build. The table of functions may take megabytes, so it is
 * read only if it is wanted, or if nothing else says where the package `main` is.
 */
export async function recordedBuild(
  program: PausedProgram,
  wantsFunctions: boolean,
): Promise<RecordedBuild> {
  const [version, info, files] = await Promise.all(
    ['buildVersion', 'modinfo', 'firstmoduledata.filetab'].map(async (name) =>
      bytesAt(program, await rangeOf(program, name)),
    ),
  );
  const buildInfo = info.subarray(MARKER_BYTES, -MARKER_BYTES).toString();
  const needsFunctions =
    wantsFunctions || !/^mod\t/m.test(buildInfo) || buildInfo.includes(`\t${FILE_LIST_PATH}`);
  return {
    goVersion: version.toString(),
    buildInfo,
    sourceFiles: files.toString().split('\0'),
    wordSize: program.machine.wordSize,
    functions: needsFunctions ? await unlessRefused(allFunctions(program)) : undefined,
    literals: wantsFunctions ? await unlessRefused(literals(program)) : undefined,
  };
}

async function allFunctions(program: PausedProgram): Promise<FunctionsByPackage | undefined> {
  const header = await readTableHeader(program);
  // The records of the functions are the last part of the table.
  const records = await rangeOf(program, 'firstmoduledata.pclntable');
  const start = header.start ?? 0;
  const size = records.address + records.size - start;
  if (size <= 0 || size > limitFor(program)) return undefined;
  const whole = Object.assign(await program.memory.read(start, size), { start });
  const table = FunctionTable.from(header, () => whole);
  return table && new FunctionsByPackage(table);
}

/** Returns the read-only data up to the end of the types, if this linker has put the literals there. */
async function literals(program: PausedProgram): Promise<Buffer | undefined> {
  const [address, end] = await Promise.all(['rodata', 'etypes'].map((f) => program.moduleField(f)));
  if (end <= address || end - address > limitFor(program)) return undefined;
  const bytes = await bytesAt(program, { address, size: end - address });
  return RUNTIME_LITERALS.every((text) => bytes.includes(text)) ? bytes : undefined;
}

function limitFor({ delve }: PausedProgram): number {
  return delve.canReadMemory ? MAX_TABLE_BYTES.byReading : MAX_TABLE_BYTES.byListing;
}

/** Returns the range of a string or a slice of the runtime, which is empty if there is no such variable. */
async function rangeOf({ delve, memory, machine }: PausedProgram, name: string): Promise<Range> {
  const address = await delve.word(`&"runtime".${name}`);
  if (typeof address !== 'number') return { address: 0, size: 0 };
  const header = await memory.read(address, 2 * machine.wordSize);
  return { address: Number(header.word(0)), size: Number(header.word(0, 1)) };
}

async function bytesAt({ memory }: PausedProgram, { address, size }: Range): Promise<Buffer> {
  return (await memory.read(address, Math.min(size, MAX_TABLE_BYTES.byReading))).bytes;
}
