// Reads a process's constant memory from its executable, a piece at a time. The file stays open, so
// that needs no stop, and still works after the program has ended or has been built again.

import { close, closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { getOrMake } from '../../base/collections';
import type { TableBytes } from '../functions/table';
import { Block } from '../memory/block';
import type { Machine } from '../memory/block';
import { loadedSections } from './sections';
import type { Section } from './sections';

/** The file that a process was started from. */
export interface Executable {
  path: string;
  /** This is called in place of a read, once other bytes have been written into the file. */
  onOverwritten(): never;
}

/** A file's first piece holds its build id. */
const PIECE_BYTES = 64 << 10;

const openFiles = new FinalizationRegistry<number>((descriptor) => close(descriptor, () => {}));

export class ExecutableFile {
  private readonly pieces = new Map<number, ReturnType<TableBytes>>();
  private readonly size: number;
  private readonly firstPiece: Buffer;
  private readonly sections: Section[];
  private writtenAt: number;

  private constructor(
    private readonly descriptor: number,
    private readonly executable: Executable,
    private readonly machine: Machine,
    tableAddress: number,
  ) {
    ({ size: this.size, mtimeMs: this.writtenAt } = fstatSync(descriptor));
    this.firstPiece = this.atOffset(0, PIECE_BYTES);
    const linked = loadedSections((offset, size) => this.atOffset(offset, size));
    const table = linked.find(({ name }) => name.endsWith('gopclntab'));
    if (!table) throw new RangeError('no section for the table of functions');
    const shift = tableAddress - table.address;
    this.sections = linked.map((each) => ({ ...each, address: each.address + shift }));
  }

  /**
   * `tableAddress` is where the process has its table of functions. It gives nothing if the file cannot
   * be read, or has no section for that table.
   */
  static open(
    executable: Executable,
    machine: Machine,
    tableAddress: number,
  ): ExecutableFile | undefined {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(executable.path, 'r');
      const file = new ExecutableFile(descriptor, executable, machine, tableAddress);
      openFiles.register(file, descriptor);
      return file;
    } catch {
      if (descriptor !== undefined) closeSync(descriptor);
      return undefined;
    }
  }

  /** Keeps each piece that it reads. A range that spans pieces is read anew. */
  readonly bytes: TableBytes = (address, size) => {
    const start = address - (address % PIECE_BYTES);
    return address + size > start + PIECE_BYTES
      ? this.read(address, size)
      : getOrMake(this.pieces, start, () => this.read(start, PIECE_BYTES));
  };

  /** What lies between the sections reads as zeros. */
  read(start: number, size: number): ReturnType<TableBytes> {
    const bytes = Buffer.alloc(size);
    for (const { address, offset, size: length } of this.sections) {
      const [from, to] = [Math.max(start, address), Math.min(start + size, address + length)];
      if (from < to)
        readSync(this.descriptor, bytes, from - start, to - from, offset + from - address);
    }
    if (!this.isUnchanged()) this.executable.onOverwritten();
    return Object.assign(new Block(start, bytes, this.machine), { start });
  }

  /** The go command touches an executable that is up to date, so a new time alone is no change. */
  private isUnchanged(): boolean {
    const { size, mtimeMs } = fstatSync(this.descriptor);
    if (size !== this.size) return false;
    if (mtimeMs !== this.writtenAt && this.atOffset(0, PIECE_BYTES).equals(this.firstPiece))
      this.writtenAt = mtimeMs;
    return mtimeMs === this.writtenAt;
  }

  private atOffset(offset: number, size: number): Buffer {
    if (offset + size > this.size) throw new RangeError('past the end');
    const bytes = Buffer.alloc(size);
    readSync(this.descriptor, bytes, 0, size, offset);
    return bytes;
  }
}
