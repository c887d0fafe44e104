// Opens what a binary records of its source: the table of functions and the string literals. Both
// take megabytes, and a package may be checked against them after the program has moved on. So they
// come from the executable as they are needed, or else from the debugger, whole and at once.

import { unlessRefused } from '../../session/adapter';
import type { Block } from '../memory/block';
import type { Range } from '../memory/memory';
import type { PausedProgram } from '../paused-program';
import { ExecutableFile } from '../symbols/executable-file';
import type { Executable } from '../symbols/executable-file';
import { FunctionsByPackage } from './by-package';
import { FunctionTable, readTableHeader } from './table';

export interface LinkedCode {
  /** The function table. It is absent if it was not needed, is too large, or has an unknown format. */
  functions?: FunctionsByPackage;
  /** Tells whether the binary may have a string literal. It is absent unless lines are to be checked. */
  mayHaveLiteral?: (text: string) => boolean;
}

interface Wanted {
  executable: Executable | undefined;
  withLiterals: boolean;
  /** The process lists its source files in these bytes of the table. */
  fileNames: Block;
  /** Finds the records of the functions, which are the last part of the table. */
  records(): Promise<Range>;
}

/** Without `readMemory`, bytes are listed as numbers, which is far slower. */
export const MAX_TABLE_BYTES = { byReading: 128 << 20, byListing: 1 << 20 };
/** Every program has these. The linker sorts literals by length, so the others lie around them. */
const RUNTIME_LITERALS = ['GOMAXPROCS', 'invalid memory address or nil pointer dereference'];
const FIRST_SEARCHED_BYTES = 256 << 10;

export async function linkedCode(program: PausedProgram, wanted: Wanted): Promise<LinkedCode> {
  const [header, data] = await Promise.all([
    unlessRefused(readTableHeader(program)),
    wanted.withLiterals ? unlessRefused(readOnlyData(program)) : undefined,
  ]);
  const file = header && matchingFile(header, wanted);
  const table = file
    ? FunctionTable.from(header, file.bytes)
    : header && (await unlessRefused(tableFromDebugger(program, header, wanted)));
  const functions = table && new FunctionsByPackage(table);
  if (!data) return { functions };
  if (file) {
    const lastBytes = (size: number): Buffer =>
      file.read(data.address + data.size - size, size).bytes;
    return { functions, mayHaveLiteral: literalSearch(data.size, lastBytes) };
  }
  const whole = await fromDebugger(program, data);
  return { functions, mayHaveLiteral: whole && literalSearch(data.size, () => whole.bytes) };
}

/** Opens the executable, if its table has the size of each part and the files that the process's has. */
function matchingFile(
  header: Block,
  { executable, fileNames }: Wanted,
): ExecutableFile | undefined {
  const { start = 0, machine } = header;
  const file = executable && ExecutableFile.open(executable, machine, start);
  const agrees = ({ start = 0, bytes }: Block, from = 0): boolean =>
    !!file?.read(start + from, bytes.length - from).bytes.equals(bytes.subarray(from));
  // The offsets of the parts follow an address, which the loader may have changed.
  return agrees(header, 8 + 3 * machine.wordSize) && agrees(fileNames) ? file : undefined;
}

async function tableFromDebugger(
  program: PausedProgram,
  header: Block,
  wanted: Wanted,
): Promise<FunctionTable | undefined> {
  const records = await wanted.records();
  const start = header.start ?? 0;
  const size = records.address + records.size - start;
  const read = await fromDebugger(program, { address: start, size });
  const whole = read && Object.assign(read, { start });
  return whole && FunctionTable.from(header, () => whole);
}

async function fromDebugger(
  { delve, memory }: PausedProgram,
  { address, size }: Range,
): Promise<Block | undefined> {
  const limit = delve.canReadMemory ? MAX_TABLE_BYTES.byReading : MAX_TABLE_BYTES.byListing;
  return size > 0 && size <= limit ? unlessRefused(memory.read(address, size)) : undefined;
}

/** Returns the range of the read-only data, up to the end of the types. */
async function readOnlyData(program: PausedProgram): Promise<Range | undefined> {
  const [address, end] = await Promise.all(['rodata', 'etypes'].map((f) => program.moduleField(f)));
  const size = end - address;
  return size > 0 && size <= MAX_TABLE_BYTES.byReading ? { address, size } : undefined;
}

/**
 * The literals follow the types, so the data is searched from its end. `lastBytes` gives at least as many
 * as it is asked for. If this linker has put the literals elsewhere, the binary may have any.
 */
function literalSearch(
  size: number,
  lastBytes: (size: number) => Buffer,
): (text: string) => boolean {
  let searched: Buffer = Buffer.alloc(0);
  const has = (text: string): boolean => {
    while (!searched.includes(text)) {
      if (searched.length >= size) return false;
      searched = lastBytes(Math.min(size, Math.max(FIRST_SEARCHED_BYTES, 2 * searched.length)));
    }
    return true;
  };
  return (text) => has(text) || !RUNTIME_LITERALS.every(has);
}
