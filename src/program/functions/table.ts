// Decodes the runtime's table of functions (the pclntab), which maps code addresses to function
// names and source lines. `lookup.ts` searches it by address, and `by-package.ts` by package.

import { getOrMake } from '../../base/collections';
import type { SourceLine } from '../../snapshot/values/values';
import type { Block } from '../memory/block';
import type { PausedProgram } from '../paused-program';

/** The table's first four bytes tell its format: that of Go 1.18, or that of Go 1.20 on. */
const FORMATS = new Map([
  [
    0xfffffff0,
    { hasStartLines: false, recordSize: 40, call: { size: 20, id: 2, name: 12, parent: 16 } },
  ],
  [
    0xfffffff1,
    { hasStartLines: true, recordSize: 44, call: { size: 16, id: 0, name: 4, parent: 8 } },
  ],
]);
/** These are the indexes of the header's words. All but the first hold the offset of a part. */
const HEADER = { count: 0, names: 3, units: 4, files: 5, steps: 6, records: 7 };
/** These are the offsets of the fields of `runtime._func`. */
const FIELDS = {
  name: 4,
  argumentBytes: 8,
  deferReturn: 12,
  frameSizes: 16,
  files: 20,
  lines: 24,
  tableCount: 28,
  unit: 32,
  startLine: 36,
};
/** These are the runtime's `PCDATA_InlTreeIndex`, `FUNCDATA_InlTree` and `FUNCDATA_OpenCodedDeferInfo`. */
const [INLINE_INDEXES, INLINED_CALLS, OPEN_DEFERS] = [2, 3, 4];
/** The `funcID` is this many bytes before the end of a `runtime._func`. */
const ID_BEFORE_END = 4;
/** The flags follow the `funcID`. This one marks a function that has no caller. */
const TOP_FRAME = 1;
const NO_DATA = 0xffffffff;
const INSTRUCTION_SIZE_AT = 6;
const TEXT_STEP = 256;

/** Gives a block that holds the range. It throws if that has not been loaded. */
export type TableBytes = (address: number, size: number) => Block & { start: number };

/** A file's or a line's number holds up to this many bytes into a function's code. */
interface CodeRange {
  value: number;
  end: number;
}

/** A call that the compiler has replaced with the function's body. */
interface InlinedCall {
  name: string;
  isSpecial: boolean;
  /** The instruction this many bytes into the outer function has the line of the call. */
  callOffset: number;
}

/** A `record` is the address of a function's `runtime._func`. */
export class FunctionTable {
  readonly count: number;

  private constructor(
    private readonly header: Block,
    private readonly format: NonNullable<ReturnType<typeof FORMATS.get>>,
    private readonly bytes: TableBytes,
  ) {
    this.count = Number(header.word(8, HEADER.count));
  }

  /** Gives nothing for a table of an unknown format. */
  static from(header: Block, bytes: TableBytes): FunctionTable | undefined {
    const format = FORMATS.get(Number(header.unsigned(0, 4)));
    return format && new FunctionTable(header, format, bytes);
  }

  /** Finds by binary search the function that holds an offset into the program's code. */
  find(offset: number): { record: number; entry: number } | undefined {
    // One more row marks the end of the code.
    if (offset < 0 || offset >= this.entryOf(this.count)) return undefined;
    let low = 0;
    for (let high = this.count; high - low > 1;) {
      const middle = Math.floor((low + high) / 2);
      if (this.entryOf(middle) <= offset) low = middle;
      else high = middle;
    }
    return { record: this.recordOf(low), entry: this.entryOf(low) };
  }

  recordOf(row: number): number {
    return this.part('records') + this.uint32(this.part('records') + row * 8 + 4);
  }

  nameOf(record: number): string {
    return this.textAt(this.part('names') + this.nameOffsetOf(record));
  }

  nameOffsetOf(record: number): number {
    return this.field(record, 'name');
  }

  /** Gives the names of all functions, inlined ones too. Each ends in a zero byte. */
  allNames(): Buffer {
    const [from, to] = [this.part('names'), this.part('units')];
    const { bytes, start } = this.bytes(from, to - from);
    return bytes.subarray(from - start, to - start);
  }

  /** The runtime takes a name at offset 0 for no name. */
  runtimeNameOf(record: number): string {
    return this.field(record, 'name') === 0 ? '' : this.nameOf(record);
  }

  startLineOf(record: number): number | undefined {
    return this.format.hasStartLines ? this.field(record, 'startLine') : undefined;
  }

  /** Tells whether a function has a `funcID`, as the compiler's wrappers and some of the runtime's do. */
  isSpecial(record: number): boolean {
    return this.byte(record + this.format.recordSize - ID_BEFORE_END) !== 0;
  }

  /** Tells whether a function is the outermost of any stack that it is on, as `runtime.goexit` is. */
  isOutermost(record: number): boolean {
    return (this.byte(record + this.format.recordSize - ID_BEFORE_END + 1) & TOP_FRAME) !== 0;
  }

  hasDefer(record: number): boolean {
    return this.field(record, 'deferReturn') !== 0;
  }

  /** Gives how far a function has moved the stack pointer by `offset` bytes into its code, or -1. */
  frameSizeAt(record: number, offset: number): number {
    return this.valueAt(this.field(record, 'frameSizes'), offset);
  }

  /** Only x86 has instructions of one byte, and only there does a call push its return address. */
  get hasLinkRegister(): boolean {
    return this.header.bytes[INSTRUCTION_SIZE_AT] > 1;
  }

  /** Gives the source line of the instruction that is `offset` bytes into a function. */
  lineAt(record: number, offset: number): SourceLine | undefined {
    const file = this.valueAt(this.field(record, 'files'), offset);
    const line = this.valueAt(this.field(record, 'lines'), offset);
    return file < 0 || line < 0 ? undefined : { file: this.fileName(record, file), line };
  }

  /** Gives the length of a function's code, without the padding after it. */
  sizeOf(record: number): number {
    return [...this.ranges(this.field(record, 'lines'))].at(-1)?.end ?? 0;
  }

  /** Gives the lines that a function has code from, by file. */
  linesOf(record: number): Map<string, number[]> {
    const lines = [...this.ranges(this.field(record, 'lines'))];
    const found = new Map<number, Set<number>>();
    let at = 0;
    for (const { value: file, end } of this.ranges(this.field(record, 'files'))) {
      const numbers = getOrMake(found, file, () => new Set());
      for (; at < lines.length && lines[at].end < end; at++) numbers.add(lines[at].value);
      // The same line number may go on as a line of the next file.
      if (at < lines.length) numbers.add(lines[at].value);
      if (lines[at]?.end === end) at++;
    }
    return new Map(Array.from(found, ([file, all]) => [this.fileName(record, file), [...all]]));
  }

  /**
   * Gives the innermost call that was inlined `offset` bytes into another, if one was. `funcData` is the
   * module's `gofunc`.
   */
  inlinedCallAt(record: number, offset: number, funcData: number): InlinedCall | undefined {
    const { call } = this.format;
    const index = this.indexAt(record, INLINE_INDEXES, offset);
    const calls = index < 0 ? NO_DATA : this.dataOffset(record, INLINED_CALLS);
    if (calls === NO_DATA) return undefined;
    const at = funcData + calls + index * call.size;
    return {
      name: this.textAt(this.part('names') + this.uint32(at + call.name)),
      isSpecial: this.byte(at + call.id) !== 0,
      callOffset: this.uint32(at + call.parent),
    };
  }

  /** Gives what one of a function's pcdata tables has for an instruction, or -1. */
  indexAt(record: number, table: number, offset: number): number {
    if (this.field(record, 'tableCount') <= table) return -1;
    return this.valueAt(this.uint32(record + this.format.recordSize + table * 4), offset);
  }

  /** Gives the address of one of a function's funcdata, if it has that. */
  dataAddress(record: number, index: number, funcData: number): number | undefined {
    const offset = this.dataOffset(record, index);
    return offset === NO_DATA ? undefined : funcData + offset;
  }

  /** It is negative for a function whose arguments vary. */
  argumentBytesOf(record: number): number {
    return this.field(record, 'argumentBytes') | 0;
  }

  /** Gives a reader of the numbers that describe a function's open-coded defers, if it has such. */
  openDefersOf(record: number, funcData: number): (() => number) | undefined {
    const address = this.dataAddress(record, OPEN_DEFERS, funcData);
    return address === undefined ? undefined : this.varintsAt(address);
  }

  /** Gives the address of one of the table's parts. */
  part(name: Exclude<keyof typeof HEADER, 'count'>): number {
    return (this.header.start ?? 0) + Number(this.header.word(8, HEADER[name]));
  }

  private entryOf(row: number): number {
    return this.uint32(this.part('records') + row * 8);
  }

  private fileName(record: number, file: number): string {
    if (file < 0) return '';
    const offset = this.uint32(this.part('units') + (this.field(record, 'unit') + file) * 4);
    return offset === NO_DATA ? '' : this.textAt(this.part('files') + offset);
  }

  /** Gives -1 if the list has no value for the offset. */
  private valueAt(list: number, offset: number): number {
    for (const { value, end } of this.ranges(list)) if (offset < end) return value;
    return -1;
  }

  /** Each step of a list is two varints: the value's change in zigzag form, and a count of instructions. */
  private *ranges(list: number): Generator<CodeRange> {
    if (list === 0) return;
    const varint = this.varintsAt(this.part('steps') + list);
    for (let value = -1, end = 0, isFirst = true; ; isFirst = false) {
      const change = varint();
      if (change === 0 && !isFirst) return;
      value += change % 2 ? -(change + 1) / 2 : change / 2;
      end += varint() * this.header.bytes[INSTRUCTION_SIZE_AT];
      yield { value, end };
    }
  }

  private varintsAt(address: number): () => number {
    return () => {
      for (let number = 0, weight = 1; ; weight *= 128) {
        const byte = this.byte(address++);
        number += (byte & 127) * weight;
        if (byte < 128) return number;
      }
    };
  }

  /** A record ends in the count of its funcdata, the offsets of its pcdata, and those of its funcdata. */
  private dataOffset(record: number, index: number): number {
    const end = record + this.format.recordSize;
    if (index >= this.byte(end - 1)) return NO_DATA;
    return this.uint32(end + (this.field(record, 'tableCount') + index) * 4);
  }

  private field(record: number, name: keyof typeof FIELDS): number {
    return this.uint32(record + FIELDS[name]);
  }

  private byte(address: number): number {
    const block = this.bytes(address, 1);
    return block.bytes[address - block.start] ?? 0;
  }

  private uint32(address: number): number {
    const block = this.bytes(address, 4);
    return Number(block.unsigned(address - block.start, 4));
  }

  /** A text ends in a zero byte, which may lie in a later block. */
  private textAt(address: number): string {
    for (let size = 1; ;) {
      const block = this.bytes(address, size);
      const from = address - block.start;
      const end = block.bytes.indexOf(0, from);
      if (end >= 0) return block.text(from, end - from);
      if (block.bytes.length - from < size) return '';
      size = block.bytes.length - from + TEXT_STEP;
    }
  }
}

export async function readTableHeader(program: PausedProgram): Promise<Block> {
  const size = 8 + 8 * program.machine.wordSize;
  return program.constants.read(await program.moduleField('pcHeader'), size);
}
