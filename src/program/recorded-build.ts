import { unlessRefused } from '../session/adapter';
import { FILE_LIST_PATH } from '../snapshot/evaluation';
import type { FunctionTable, RecordedBuild } from '../snapshot/evaluation';
import { RuntimeFunctionTable, TABLE_FORMATS } from './functions/table';
import type { PausedProgram } from './paused-program';

/** The go command puts this many bytes of a marker on each side of the build's description. */
const MARKER_BYTES = 16;
/** Without `readMemory`, bytes are listed as numbers, which is far slower. */
const MAX_TABLE_BYTES = { byReading: 128 << 20, byListing: 1 << 20 };

/** Every program has these. The linker sorts literals by length, so the others lie around them. */
const RUNTIME_LITERALS = ['GOMAXPROCS', 'invalid memory address or nil pointer dereference'];

interface Extent {
  address: number;
  length: number;
}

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
      bytesAt(program, await extentOf(program, name)),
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
    functions: needsFunctions ? await unlessRefused(functionTable(program, files)) : undefined,
    literals: wantsFunctions ? await unlessRefused(literals(program)) : undefined,
  };
}

async function functionTable(
  program: PausedProgram,
  fileNames: Buffer,
): Promise<FunctionTable | undefined> {
  const header = await program.constants.read(await program.moduleField('pcHeader'), 16);
  const format = TABLE_FORMATS.get(Number(header.unsigned(0, 4)));
  if (!format) return undefined;
  const extents = await Promise.all(
    ['funcnametab', 'cutab', 'pctab', 'pclntable'].map((name) =>
      extentOf(program, `firstmoduledata.${name}`),
    ),
  );
  // The linker gives the length of `cutab` in bytes or in entries. It ends before `pctab` anyway.
  extents[1].length = Math.min(4 * extents[1].length, extents[2].address - extents[1].address);
  const size = extents.reduce((sum, { length }) => sum + length, 0);
  if (size > limitFor(program) || extents.some(({ length }) => length <= 0)) return undefined;
  const [names, unitFiles, steps, records] = await Promise.all(
    extents.map((extent) => bytesAt(program, extent)),
  );
  return new RuntimeFunctionTable({
    ...format,
    count: Number(header.word(8)),
    littleEndian: program.machine.littleEndian,
    names,
    unitFiles,
    fileNames,
    steps,
    records,
  });
}

/** Gives the read-only data up to the end of the types, if this linker has put the literals there. */
async function literals(program: PausedProgram): Promise<Buffer | undefined> {
  const [address, end] = await Promise.all(['rodata', 'etypes'].map((f) => program.moduleField(f)));
  if (end <= address || end - address > limitFor(program)) return undefined;
  const bytes = await bytesAt(program, { address, length: end - address });
  return RUNTIME_LITERALS.every((text) => bytes.includes(text)) ? bytes : undefined;
}

function limitFor({ delve }: PausedProgram): number {
  return delve.canReadMemory ? MAX_TABLE_BYTES.byReading : MAX_TABLE_BYTES.byListing;
}

/** Gives the extent of a string or a slice of the runtime, which is empty if there is no such variable. */
async function extentOf({ delve, memory, machine }: PausedProgram, name: string): Promise<Extent> {
  const address = await delve.word(`&"runtime".${name}`);
  if (typeof address !== 'number') return { address: 0, length: 0 };
  const header = await memory.read(address, 2 * machine.wordSize);
  return { address: Number(header.word(0)), length: Number(header.word(0, 1)) };
}

async function bytesAt({ memory }: PausedProgram, { address, length }: Extent): Promise<Buffer> {
  return (await memory.read(address, Math.min(length, MAX_TABLE_BYTES.byReading))).bytes;
}
