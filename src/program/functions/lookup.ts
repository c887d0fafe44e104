// Looks code addresses up in the table of functions, and loads only the pages that a search touches.

import { decodeGoString } from '../../go/strings';
import { splitSymbol } from '../../go/symbols';
import { unlessRefused } from '../../session/adapter';
import type { SourceLine } from '../../snapshot/values/values';
import type { Range } from '../memory/memory';
import type { PausedProgram } from '../paused-program';
import { FunctionTable, readTableHeader } from './table';
import type { TableBytes } from './table';

export interface CodePosition extends SourceLine {
  name: string;
}

/** What `runtime.FuncForPC` and the methods of its result give. */
export interface FoundFunction {
  /** This is the address of the function's `runtime._func`. */
  record: number;
  /** The function's code starts at this address. */
  entry: number;
  /** If the address is in code that was inlined, this names the inlined function. */
  name: string;
  isInlined: boolean;
  /** The function is a wrapper that the compiler has made, or a special one of the runtime's. */
  isGenerated: boolean;
  source?: SourceLine;
  /** The keyword `func` is on this line. Go records it from 1.20 on. */
  startLine?: number;
}

/** Gives the linker's name of the function whose code holds an address. */
export function functionName(program: PausedProgram, pc: number): Promise<string | undefined> {
  return program.fact(`function ${pc}`, async () => {
    const fields = Promise.all(['text', 'pcHeader'].map((name) => program.moduleField(name)));
    const [text] = (await unlessRefused(fields)) ?? [];
    return decoded(program, (table) => {
      const found = text === undefined ? undefined : table.find(pc - text);
      return found && table.nameOf(found.record);
    });
  });
}

export function knowsFunctionName(program: PausedProgram, pc: number): boolean {
  return program.knowsFact(`function ${pc}`);
}

/** Gives the function and the line that an address has code of. That may be an inlined function. */
export async function positionAt(
  program: PausedProgram,
  pc: number,
): Promise<CodePosition | undefined> {
  const found = await functionAt(program, pc, pc);
  return found?.source && { name: found.name, ...found.source };
}

/** Works like `runtime.FuncForPC(pc)`, with the result of its `FileLine(linePc)`. */
export async function functionForPC(
  program: PausedProgram,
  pc: number,
  linePc: number,
): Promise<FoundFunction | 'none' | 'unreadable'> {
  const { delve } = program;
  const module = '"runtime".firstmoduledata';
  // The offsets of a binary whose code is in several sections do not count from its start.
  const sections = await program.fact('text sections', () =>
    delve.word(`len(${module}.textsectmap)`),
  );
  const found = await functionAt(program, pc, linePc);
  if (found) return Number(sections) > 1 ? 'unreadable' : found;
  // Each plugin is a further module, with a table of its own.
  return found === null && (await delve.word(`${module}.next`)) === 0 ? 'none' : 'unreadable';
}

/** Gives `null` if no function holds the address, and nothing if the table cannot be read. */
function functionAt(
  program: PausedProgram,
  pc: number,
  linePc: number,
): Promise<FoundFunction | null | undefined> {
  return program.fact(`position ${pc} ${linePc}`, () =>
    decodedFunction(program, pc, (table, { record, entry, funcData }) => {
      const inlined = table.inlinedCallAt(record, pc - entry, funcData)?.name;
      const isInlined = inlined !== undefined;
      const source = table.lineAt(record, (isInlined ? pc : linePc) - entry);
      const name = inlined ?? table.runtimeNameOf(record);
      const [startLine, isGenerated] = [table.startLineOf(record), table.isSpecial(record)];
      return { record, entry, name, isInlined, isGenerated, source, startLine };
    }),
  );
}

/** Works like `decoded`, for the function whose code holds an address. It gives `null` if there is none. */
export async function decodedFunction<T>(
  program: PausedProgram,
  pc: number,
  decode: (table: FunctionTable, found: { record: number; entry: number; funcData: number }) => T,
): Promise<T | null | undefined> {
  const fields = Promise.all(['text', 'gofunc'].map((name) => program.moduleField(name)));
  const [text, funcData] = (await unlessRefused(fields)) ?? [];
  if (text === undefined) return undefined;
  return decoded(program, (table) => {
    const found = table.find(pc - text);
    return found
      ? decode(table, { record: found.record, entry: text + found.entry, funcData })
      : null;
  });
}

/** Lists the import paths of the packages that have a function in the binary. */
export function packagesWithCode(program: PausedProgram): Promise<string[]> {
  return program.fact('packages with code', async () => {
    // The names take up megabytes, which is too much to list as numbers.
    if (!program.delve.canReadMemory) return [];
    const ends = await decoded(program, (table) => [table.part('names'), table.part('units')]);
    if (!ends) return [];
    const [from, to] = ends;
    const { bytes } = await program.memory.read(from, to - from);
    const symbols = decodeGoString(bytes).split('\0');
    return [...new Set(symbols.map((symbol) => splitSymbol(symbol).path))].filter(Boolean);
  });
}

/** The decoder has come to bytes that have not been fetched yet. */
class NotLoaded {
  constructor(readonly range: Range) {}
}

/** Runs a decoder, and runs it again after each fetch that it needs. It gives nothing if one fails. */
function decoded<T>(
  program: PausedProgram,
  decode: (table: FunctionTable) => T,
): Promise<T | undefined> {
  const { constants } = program;
  const loaded: TableBytes = (address, size) => {
    const block = constants.block(address, size);
    if (block) return block;
    throw new NotLoaded({ address, size });
  };
  const run = async (): Promise<T | undefined> => {
    const table = FunctionTable.from(await readTableHeader(program), loaded);
    while (table) {
      try {
        return decode(table);
      } catch (error) {
        if (!(error instanceof NotLoaded)) throw error;
        await constants.fetchBlock(error.range.address, error.range.size);
      }
    }
    return undefined;
  };
  return unlessRefused(run());
}
