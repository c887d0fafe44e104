// This file reads the names and addresses of the symbols in an executable: ELF, PE or Mach-O.

import { open, stat } from 'node:fs/promises';
import { Pacer } from '../../base/pacer';
import { elfTable, machOTable, peTable } from './executable-formats';
import type { ReadBytes } from './executable-formats';

/** A table that claims to be larger than this is taken to be corrupt. */
const LARGEST_TABLE = 1 << 28;

/**
 * Returns the address, as linked, of each wanted symbol. It returns undefined if the file is not there,
 * is no executable, or has no symbols.
 */
export async function readSymbols(
  file: string,
  isWanted: (name: string) => boolean,
): Promise<Map<string, number> | undefined> {
  const stats = await stat(file).catch(() => undefined);
  const handle = stats?.isFile() ? await open(file).catch(() => undefined) : undefined;
  if (!stats || !handle) return undefined;
  const read: ReadBytes = async (offset, size) => {
    if (size > LARGEST_TABLE || offset + size > stats.size) throw new RangeError('past the end');
    return (await handle.read(Buffer.alloc(size), 0, size, offset)).buffer;
  };
  try {
    const table = (await elfTable(read)) ?? (await peTable(read)) ?? (await machOTable(read));
    const symbols = new Map<string, number>();
    const pacer = new Pacer();
    for (const { name, address } of table ?? []) {
      if (pacer.due()) await pacer.rest();
      if (isWanted(name)) symbols.set(name, address);
    }
    return symbols.size > 0 ? symbols : undefined;
  } catch (error) {
    // A truncated or corrupt file has offsets that point outside itself or its tables.
    if (error instanceof RangeError) return undefined;
    throw error;
  } finally {
    await handle.close();
  }
}
