// Up to Go 1.26, the runtime lists the descriptors of unnamed types, sorted by their text.

import type { Block } from '../memory/block';
import { PAGE_BYTES } from '../memory/memory';
import type { PausedProgram } from '../paused-program';
import { readName } from './descriptor';
import type { DescriptorReader } from './descriptor-reader';

export const LINK_SIZE = 4;

/** Reads the list. Each entry is a descriptor's offset in the types section. */
export function typeLinks(program: PausedProgram): Promise<Block> {
  const { delve, memory, constants, machine } = program;
  return program.fact('type links', async () => {
    const slice = await delve.number('&"runtime".firstmoduledata.typelinks');
    await memory.read(slice, 2 * machine.wordSize);
    const [address, count] = [0, machine.wordSize].map((at) => memory.number(slice + at));
    return constants.read(address, count * LINK_SIZE);
  });
}

/** Finds the descriptors with a text such as `*main.Order`, and fetches only the pages that it looks at. */
export async function linkedTypesCalled(
  program: PausedProgram,
  reader: DescriptorReader,
  text: string,
): Promise<number[]> {
  const { constants } = program;
  const { start } = reader.section;
  const links = await typeLinks(program);
  const count = links.bytes.length / LINK_SIZE;
  const addressOf = (index: number): number =>
    start + Number(links.unsigned(index * LINK_SIZE, LINK_SIZE));
  const fetched = async (address: number): Promise<number> => {
    await constants.prefetch([Math.floor(address / PAGE_BYTES)]);
    return address;
  };
  const orderOf = async (index: number): Promise<number> => {
    const { nameOffset, extraStar } = await reader.header(await fetched(addressOf(index)));
    const name = await readName(constants, await fetched(start + nameOffset));
    return Buffer.compare(Buffer.from(name.text.slice(Number(extraStar))), Buffer.from(text));
  };
  let low = 0;
  for (let high = count; low < high;) {
    const middle = Math.floor((low + high) / 2);
    if ((await orderOf(middle)) < 0) low = middle + 1;
    else high = middle;
  }
  const found: number[] = [];
  while (low < count && (await orderOf(low)) === 0) found.push(addressOf(low++));
  return found;
}
