import { decodeGoString } from '../../go/strings';
import { splitSymbol } from '../../go/symbols';
import { unlessRefused } from '../../session/adapter';
import type { SourceLine } from '../../snapshot/values/values';
import type { Block } from '../memory/block';
import type { PausedProgram } from '../paused-program';
import { FUNCTION_FIELDS, stretchesIn, TABLE_FORMATS } from './table';

const NAME_STEP = 256;
/** These are the places of the offsets in the header of the runtime's table, counted in words. */
const HEADER = { count: 0, names: 3, units: 4, files: 5, steps: 6, records: 7 };
/** A function's tables of inlined calls have these numbers. */
const [INLINE_INDEXES, INLINED_CALLS] = [2, 3];
const NO_DATA = 0xffffffff;

export interface CodePosition extends SourceLine {
  name: string;
}

/** Gives the linker's name of the function that holds an address, as `runtime.FuncForPC` does. */
export function functionName(program: PausedProgram, pc: number): Promise<string | undefined> {
  return program.fact(`function ${pc}`, () =>
    unlessRefused(FunctionRecord.at(program, pc).then((record) => record?.name())),
  );
}

export function knowsFunctionName(program: PausedProgram, pc: number): boolean {
  return program.knowsFact(`function ${pc}`);
}

/** Gives the function and the line that an address has code of. That may be an inlined function. */
export function positionAt(program: PausedProgram, pc: number): Promise<CodePosition | undefined> {
  return program.fact(`position ${pc}`, () =>
    unlessRefused(FunctionRecord.at(program, pc).then((record) => record?.position())),
  );
}

/** Lists the import paths of the packages that have a function in the binary. */
export function packagesWithCode(program: PausedProgram): Promise<string[]> {
  return program.fact('packages with code', async () => {
    const { constants, machine, delve } = program;
    // The names take up megabytes, which is too much to list as numbers.
    if (!delve.canReadMemory) return [];
    const start = await program.moduleField('pcHeader');
    const header = await constants.read(start, 8 + 8 * machine.wordSize);
    if (!TABLE_FORMATS.has(Number(header.unsigned(0, 4)))) return [];
    const [from, to] = [HEADER.names, HEADER.units].map((index) => Number(header.word(8, index)));
    const { bytes } = await program.memory.read(start + from, to - from);
    const symbols = decodeGoString(bytes).split('\0');
    return [...new Set(symbols.map((symbol) => splitSymbol(symbol).path))].filter(Boolean);
  });
}

/** The runtime's record of the function that holds an address, read piece by piece. */
class FunctionRecord {
  private address = 0;
  /** The address lies so many bytes into the function's code. */
  private codeOffset = 0;

  private constructor(
    private readonly program: PausedProgram,
    private readonly header: Block,
  ) {}

  static async at(program: PausedProgram, pc: number): Promise<FunctionRecord | undefined> {
    const [start, text] = await Promise.all(
      ['pcHeader', 'text'].map((f) => program.moduleField(f)),
    );
    const header = await program.constants.read(start, 8 + 8 * program.machine.wordSize);
    const record = new FunctionRecord(program, header);
    return record.format && (await record.find(pc - text)) ? record : undefined;
  }

  async name(): Promise<string> {
    return this.textAt(this.table('names') + (await this.field('name')));
  }

  async position(): Promise<CodePosition | undefined> {
    const file = await this.valueHere(await this.field('files'));
    const line = await this.valueHere(await this.field('lines'));
    if (file < 0 || line < 0) return undefined;
    const fileName = await this.uint32(
      this.table('units') + ((await this.field('unit')) + file) * 4,
    );
    const name = (await this.inlinedName()) ?? (await this.name());
    return { name, file: await this.textAt(this.table('files') + fileName), line };
  }

  private get format(): { hasStartLines: boolean } | undefined {
    return TABLE_FORMATS.get(Number(this.header.unsigned(0, 4)));
  }

  /**
   * The table is sorted, so it is searched by halves. Each row holds a function's offset in the
   * code and the offset of its record. One more row marks the end.
   */
  private async find(offset: number): Promise<boolean> {
    const [rows, count] = [this.table('records'), Number(this.header.word(8, HEADER.count))];
    if (offset < 0 || offset >= (await this.uint32(rows + count * 8))) return false;
    let low = 0;
    for (let high = count; high - low > 1;) {
      const middle = Math.floor((low + high) / 2);
      if ((await this.uint32(rows + middle * 8)) <= offset) low = middle;
      else high = middle;
    }
    this.codeOffset = offset - (await this.uint32(rows + low * 8));
    this.address = rows + (await this.uint32(rows + low * 8 + 4));
    return true;
  }

  /** The record ends in the offsets of its tables of values, and then those of its other data. */
  private async inlinedName(): Promise<string | undefined> {
    const { size, callSize, callName } = this.format?.hasStartLines
      ? { size: 44, callSize: 16, callName: 4 }
      : { size: 40, callSize: 20, callName: 12 };
    const tableCount = await this.field('tableCount');
    const after = (index: number): Promise<number> => this.uint32(this.address + size + index * 4);
    const index =
      tableCount > INLINE_INDEXES ? await this.valueHere(await after(INLINE_INDEXES)) : -1;
    const calls = index < 0 ? NO_DATA : await after(tableCount + INLINED_CALLS);
    if (calls === NO_DATA) return undefined;
    const call = (await this.program.moduleField('gofunc')) + calls + index * callSize;
    return this.textAt(this.table('names') + (await this.uint32(call + callName)));
  }

  /** Gives what one of the function's tables has for the address, or -1. */
  private async valueHere(table: number): Promise<number> {
    if (table === 0) return -1;
    // No step takes more than ten bytes, nor covers less than one instruction.
    const [start, size] = [this.table('steps') + table, 10 * (this.codeOffset + 2)];
    const { bytes } = await this.program.constants.read(
      start,
      Math.min(size, this.table('records') - start),
    );
    const instructionSize = this.header.bytes[6];
    return (
      stretchesIn(bytes).find(({ end }) => this.codeOffset < end * instructionSize)?.value ?? -1
    );
  }

  private table(name: keyof typeof HEADER): number {
    return (this.header.start ?? 0) + Number(this.header.word(8, HEADER[name]));
  }

  private field(name: keyof typeof FUNCTION_FIELDS): Promise<number> {
    return this.uint32(this.address + FUNCTION_FIELDS[name]);
  }

  private async uint32(address: number): Promise<number> {
    return Number((await this.program.constants.read(address, 4)).unsigned(0, 4));
  }

  private async textAt(address: number): Promise<string> {
    for (let size = NAME_STEP; ; size *= 2) {
      const { bytes } = await this.program.constants.read(address, size);
      if (bytes.includes(0)) return decodeGoString(bytes.subarray(0, bytes.indexOf(0)));
    }
  }
}
