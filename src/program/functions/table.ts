// Decodes the runtime's table of functions, which says from which lines each one has code.

import { appendTo } from '../../base/collections';
import { splitSymbol } from '../../go/symbols';
import type { FunctionTable, LinkedFunction } from '../../snapshot/evaluation';

/** The key marks the tables of Go 1.18, and of Go 1.20 on. */
export const TABLE_FORMATS = new Map([
  [0xfffffff0, { hasStartLines: false }],
  [0xfffffff1, { hasStartLines: true }],
]);

/** These are the offsets of the fields of `runtime._func`. */
export const FUNCTION_FIELDS = {
  name: 4,
  files: 20,
  lines: 24,
  tableCount: 28,
  unit: 32,
  startLine: 36,
};

interface Tables {
  count: number;
  hasStartLines: boolean;
  littleEndian: boolean;
  names: Buffer;
  /** For each package in turn, this has the offsets of its files' names. */
  unitFiles: Buffer;
  fileNames: Buffer;
  /** This has the changes of file and of line along each function's code. */
  steps: Buffer;
  records: Buffer;
}

/** A value holds up to an offset in a function's code. */
interface Stretch {
  value: number;
  end: number;
}

export class RuntimeFunctionTable implements FunctionTable {
  private index?: Map<string, { name: string; record: number }[]>;
  private readonly decoded = new Map<string, LinkedFunction[]>();

  constructor(private readonly tables: Tables) {}

  packagePaths(): Iterable<string> {
    return this.byPackage().keys();
  }

  inPackage(path: string): LinkedFunction[] {
    let functions = this.decoded.get(path);
    if (functions) return functions;
    functions = (this.byPackage().get(path) ?? []).map(({ name, record }) => ({
      name,
      startLine: this.tables.hasStartLines ? this.field(record, 'startLine') : undefined,
      lines: this.linesOf(record),
    }));
    this.decoded.set(path, functions);
    return functions;
  }

  private byPackage(): NonNullable<typeof this.index> {
    if (this.index) return this.index;
    const { count, names, records } = this.tables;
    this.index = new Map();
    for (let row = 0; row < count; row++) {
      const record = this.uint32(records, row * 8 + 4);
      const { path, name } = splitSymbol(textAt(names, this.field(record, 'name')));
      appendTo(this.index, path, { name, record });
    }
    return this.index;
  }

  private linesOf(record: number): Map<string, number[]> {
    const { unitFiles, fileNames } = this.tables;
    const lines = this.stretches(this.field(record, 'lines'));
    const found = new Map<number, Set<number>>();
    let at = 0;
    for (const { value: file, end } of this.stretches(this.field(record, 'files'))) {
      const numbers = found.get(file) ?? new Set();
      found.set(file, numbers);
      for (; at < lines.length && lines[at].end < end; at++) numbers.add(lines[at].value);
      // One number may go on as a line of the next file.
      if (at < lines.length) numbers.add(lines[at].value);
      if (lines[at]?.end === end) at++;
    }
    const unit = this.field(record, 'unit');
    return new Map(
      Array.from(found, ([file, numbers]) => [
        textAt(fileNames, this.uint32(unitFiles, (unit + file) * 4)),
        [...numbers],
      ]),
    );
  }

  private stretches(offset: number): Stretch[] {
    return offset > 0 ? stretchesIn(this.tables.steps.subarray(offset)) : [];
  }

  private field(record: number, name: keyof typeof FUNCTION_FIELDS): number {
    return this.uint32(this.tables.records, record + FUNCTION_FIELDS[name]);
  }

  private uint32(bytes: Buffer, offset: number): number {
    if (offset < 0 || offset + 4 > bytes.length) return 0xffffffff;
    return this.tables.littleEndian ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset);
  }
}

/** Each step is two varints: the change of the value, in zigzag form, and the length of code. */
export function stretchesIn(steps: Uint8Array): Stretch[] {
  let offset = 0;
  const varint = (): number => {
    let number = 0;
    for (let weight = 1; ; weight *= 128) {
      const byte = steps[offset++] ?? 0;
      number += (byte & 127) * weight;
      if (byte < 128) return number;
    }
  };
  const stretches: Stretch[] = [];
  for (let value = -1, end = 0; ;) {
    const change = varint();
    if (change === 0 && stretches.length > 0) return stretches;
    value += change % 2 ? -(change + 1) / 2 : change / 2;
    stretches.push({ value, end: (end += varint()) });
  }
}

function textAt(bytes: Buffer, offset: number): string {
  return offset < bytes.length ? bytes.toString('utf8', offset, bytes.indexOf(0, offset)) : '';
}
