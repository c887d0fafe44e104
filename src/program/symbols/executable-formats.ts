// Each of these functions returns a file's symbols, or undefined if the file is of another format.

export type ReadBytes = (offset: number, size: number) => Promise<Buffer>;
type Symbols = Iterable<{ name: string; address: number }>;

export const ELF_MAGIC = 0x7f454c46;
const ELF_SYMBOL_TABLE = 2;
const ELF_OBJECT = 1;
const PE_SYMBOL_SIZE = 18;
const PE_SECTION_SIZE = 40;
export const MACH_O_64_MAGIC = 0xfeedfacf;
const MACH_O_SYMBOL_TABLE = 2;
const MACH_O_SYMBOL_SIZE = 16;
const MACH_O_IN_SECTION = 0x0e;

export function nameAt(strings: Buffer, start: number): string {
  const end = strings.indexOf(0, start);
  return strings.toString('utf8', start, end < 0 ? undefined : end);
}

/** Gives the word size of an ELF file, and a reader of numbers in its byte order. */
export function elfNumbers(header: Buffer): {
  wordSize: number;
  number: (bytes: Buffer, at: number, size?: number) => number;
} {
  const wordSize = header[4] === 2 ? 8 : 4;
  const isLittle = header[5] === 1;
  const number = (bytes: Buffer, at: number, size = wordSize): number => {
    if (size === 8) return Number(isLittle ? bytes.readBigUInt64LE(at) : bytes.readBigUInt64BE(at));
    return isLittle ? bytes.readUIntLE(at, size) : bytes.readUIntBE(at, size);
  };
  return { wordSize, number };
}

export async function elfTable(read: ReadBytes): Promise<Symbols | undefined> {
  const header = await read(0, 64);
  if (header.readUInt32BE(0) !== ELF_MAGIC) return undefined;
  const { wordSize, number } = elfNumbers(header);
  const [entrySize, count] = [34, 36].map((at) => number(header, at + 3 * wordSize, 2));
  const sections = await read(number(header, 24 + 2 * wordSize), entrySize * count);
  const contents = (index: number): Promise<Buffer> => {
    const at = index * entrySize + 8 + 2 * wordSize;
    return read(number(sections, at), number(sections, at + wordSize));
  };
  let index = 0;
  while (index < count && number(sections, index * entrySize + 4, 4) !== ELF_SYMBOL_TABLE) index++;
  if (index === count) return [];
  const symbols = await contents(index);
  const strings = await contents(number(sections, index * entrySize + 8 + 4 * wordSize, 4));
  const [size, infoAt] = wordSize === 8 ? [24, 4] : [16, 12];
  return (function* () {
    for (let at = 0; at + size <= symbols.length; at += size) {
      if ((symbols[at + infoAt] & 0xf) !== ELF_OBJECT) continue;
      yield {
        name: nameAt(strings, number(symbols, at, 4)),
        address: number(symbols, at + wordSize),
      };
    }
  })();
}

/** The addresses count from the image's base. */
export async function peTable(read: ReadBytes): Promise<Symbols | undefined> {
  const stub = await read(0, 64);
  if (stub.toString('latin1', 0, 2) !== 'MZ') return undefined;
  const start = stub.readUInt32LE(60);
  const header = await read(start, 24);
  const sectionsAt = start + 24 + header.readUInt16LE(20);
  const sections = await read(sectionsAt, header.readUInt16LE(6) * PE_SECTION_SIZE);
  const symbols = await read(header.readUInt32LE(12), header.readUInt32LE(16) * PE_SYMBOL_SIZE);
  if (symbols.length === 0) return [];
  const stringsAt = header.readUInt32LE(12) + symbols.length;
  const strings = await read(stringsAt, (await read(stringsAt, 4)).readUInt32LE(0));
  return (function* () {
    // A symbol's last byte counts the further records that belong to it.
    for (let at = 0; at < symbols.length; at += (1 + symbols[at + 17]) * PE_SYMBOL_SIZE) {
      const section = symbols.readInt16LE(at + 12);
      if (section <= 0) continue;
      const name =
        symbols.readUInt32LE(at) === 0
          ? nameAt(strings, symbols.readUInt32LE(at + 4))
          : nameAt(symbols.subarray(at, at + 8), 0);
      const base = sections.readUInt32LE((section - 1) * PE_SECTION_SIZE + 12);
      yield { name, address: base + symbols.readUInt32LE(at + 8) };
    }
  })();
}

export async function machOTable(read: ReadBytes): Promise<Symbols | undefined> {
  const header = await read(0, 32);
  if (header.readUInt32LE(0) !== MACH_O_64_MAGIC) return undefined;
  const commands = await read(32, header.readUInt32LE(20));
  let command = 0;
  while (commands.readUInt32LE(command) !== MACH_O_SYMBOL_TABLE)
    command += Math.max(8, commands.readUInt32LE(command + 4));
  const [symbolsAt, count, stringsAt, size] = [8, 12, 16, 20].map((at) =>
    commands.readUInt32LE(command + at),
  );
  const symbols = await read(symbolsAt, count * MACH_O_SYMBOL_SIZE);
  const strings = await read(stringsAt, size);
  return (function* () {
    for (let at = 0; at < symbols.length; at += MACH_O_SYMBOL_SIZE) {
      if ((symbols[at + 4] & 0xee) !== MACH_O_IN_SECTION) continue;
      const name = nameAt(strings, symbols.readUInt32LE(at)).replace(/^_/, '');
      yield { name, address: Number(symbols.readBigUInt64LE(at + 8)) };
    }
  })();
}
