import { decodeGoString } from '../../go/strings';
import { splitSymbol } from '../../go/symbols';
import { unlessRefused } from '../session/adapter';
import { TABLE_FORMATS } from './function-table';
import type { PausedProgram } from './paused-program';

const NAME_STEP = 256;

/** Gives the linker's name of the function that holds an address, as `runtime.FuncForPC` does. */
export function functionName(program: PausedProgram, pc: number): Promise<string | undefined> {
  return program.fact(`function ${pc}`, () => unlessRefused(lookUp(program, pc)));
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
    const [from, to] = [3, 4].map((index) => Number(header.word(8, index)));
    const { bytes } = await program.memory.read(start + from, to - from);
    const symbols = decodeGoString(bytes).split('\0');
    return [...new Set(symbols.map((symbol) => splitSymbol(symbol).path))].filter(Boolean);
  });
}

async function lookUp(program: PausedProgram, pc: number): Promise<string | undefined> {
  const { constants, machine } = program;
  const uint32 = async (address: number): Promise<number> =>
    Number((await constants.read(address, 4)).unsigned(0, 4));
  const [start, text] = await Promise.all(['pcHeader', 'text'].map((f) => program.moduleField(f)));
  const header = await constants.read(start, 8 + 8 * machine.wordSize);
  if (!TABLE_FORMATS.has(Number(header.unsigned(0, 4)))) return undefined;
  const [count, namesOffset, tableOffset] = [0, 3, 7].map((index) => Number(header.word(8, index)));

  // The table is sorted, so it is searched by halves. Each row holds a function's offset in the
  // code and the offset of its record. One more row marks the end.
  const table = start + tableOffset;
  if (pc < text || pc >= text + (await uint32(table + count * 8))) return undefined;
  let low = 0;
  for (let high = count; high - low > 1;) {
    const middle = Math.floor((low + high) / 2);
    if (text + (await uint32(table + middle * 8)) <= pc) low = middle;
    else high = middle;
  }
  const record = table + (await uint32(table + low * 8 + 4));
  const name = start + namesOffset + (await uint32(record + 4));
  for (let size = NAME_STEP; ; size *= 2) {
    const { bytes } = await constants.read(name, size);
    if (bytes.includes(0)) return decodeGoString(bytes.subarray(0, bytes.indexOf(0)));
  }
}
