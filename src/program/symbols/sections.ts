// Lists the sections that an ELF or a Mach-O file has loaded into memory.

import { ELF_MAGIC, elfNumbers, MACH_O_64_MAGIC, nameAt } from './executable-formats';

export interface Section {
  name: string;
  /** The linker gave the section this address. A loader may move all sections by the same amount. */
  address: number;
  size: number;
  /** The section's bytes start here in the file. */
  offset: number;
}

type ReadNow = (offset: number, size: number) => Buffer;

const ELF_NO_BITS = 8;
const MACH_O_SEGMENT = 0x19;
const [MACH_O_SEGMENT_SIZE, MACH_O_SECTION_SIZE] = [72, 80];

/** Gives no sections for a file of another format. */
export function loadedSections(read: ReadNow): Section[] {
  const header = read(0, 64);
  if (header.readUInt32BE(0) === ELF_MAGIC) return elfSections(header, read);
  return header.readUInt32LE(0) === MACH_O_64_MAGIC ? machOSections(header, read) : [];
}

function elfSections(header: Buffer, read: ReadNow): Section[] {
  const { wordSize, number } = elfNumbers(header);
  const [entrySize, count, namesIndex] = [34, 36, 38].map((at) =>
    number(header, at + 3 * wordSize, 2),
  );
  const table = read(number(header, 24 + 2 * wordSize), entrySize * count);
  const rangeOf = (index: number): Omit<Section, 'name'> => {
    const [address, offset, size] = [1, 2, 3].map((word) =>
      number(table, index * entrySize + 8 + word * wordSize),
    );
    return { address, offset, size };
  };
  const names = read(rangeOf(namesIndex).offset, rangeOf(namesIndex).size);
  return Array.from({ length: count }, (_, index) => index)
    .filter((index) => number(table, index * entrySize + 4, 4) !== ELF_NO_BITS)
    .map((index) => ({
      name: nameAt(names, number(table, index * entrySize, 4)),
      ...rangeOf(index),
    }))
    .filter(({ address }) => address !== 0);
}

function machOSections(header: Buffer, read: ReadNow): Section[] {
  const commands = read(32, header.readUInt32LE(20));
  const sections: Section[] = [];
  for (let start = 0, end = 0; end < commands.length; start = end) {
    end += Math.max(8, commands.readUInt32LE(start + 4));
    if (commands.readUInt32LE(start) !== MACH_O_SEGMENT) continue;
    if (nameAt(commands, start + 8) === '__DWARF') continue;
    for (let at = start + MACH_O_SEGMENT_SIZE; at < end; at += MACH_O_SECTION_SIZE) {
      const [address, size] = [32, 40].map((field) => Number(commands.readBigUInt64LE(at + field)));
      const name = nameAt(commands.subarray(at, at + 16), 0);
      sections.push({ name, address, size, offset: commands.readUInt32LE(at + 48) });
    }
  }
  return sections.filter(({ offset }) => offset !== 0);
}
