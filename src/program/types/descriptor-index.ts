import { appendTo } from '../../base/collections';
import type { NamedSyntax } from '../../go/type-syntax';
import { unlessRefused } from '../../session/adapter';
import type { PausedProgram } from '../paused-program';
import { delveName, heldTypeName } from './delve-names';
import { headerSize, kindAt } from './descriptor';
import type { DescriptorReader } from './descriptor-reader';
import type { TypesSection } from './type-cache';

/** This many bytes of `*pkg.Name[…` are enough to hold the name. */
const NAME_PREFIX = 200;

/**
 * Finds a named type's descriptor. Delve cannot give its address, but the linker keeps the
 * descriptor of `*T` for every `T` that it keeps.
 *
 * The types section is scanned once for headers with a pointer's size and kind, and those are
 * indexed by the bare name of `T`. A lookup follows each pointer of that name to its element, and
 * takes the one whose import path and full name match.
 *
 * It returns undefined if the linker dropped the descriptor, as it does when the program never needs it.
 */
export async function findDescriptor(
  program: PausedProgram,
  reader: DescriptorReader,
  syntax: NamedSyntax,
): Promise<number | undefined> {
  const { delve, machine } = program;
  const elemIfWanted = async (pointer: number): Promise<number | undefined> => {
    const address = await reader.word(pointer, 0);
    const header = await reader.header(address);
    if (!header.named) return undefined;
    const { path, name } = await reader.identify(address, header);
    if (path !== syntax.path || !name.endsWith(`.${syntax.linkName}`)) return undefined;
    // The pointer's `Elem` word can be taken for the start of an empty interface.
    const held = await program.fact(`element of ${pointer}`, () =>
      heldTypeName(delve, pointer + headerSize(machine.wordSize)),
    );
    return held === delveName(syntax) ? address : undefined;
  };
  for (const pointer of (await pointersByName(program, reader.section)).get(syntax.name) ?? []) {
    const found = await unlessRefused(elemIfWanted(pointer));
    if (found) return found;
  }
  return undefined;
}

export async function pointersByName(
  program: PausedProgram,
  section: TypesSection,
): Promise<Map<string, number[]>> {
  return (program.process.types.pointerDescriptors ??= await scan(program, section));
}

async function scan(
  program: PausedProgram,
  { start, end }: TypesSection,
): Promise<Map<string, number[]>> {
  const { constants, machine } = program;
  const { wordSize } = machine;
  const size = Math.min(await pointerAreaSize(program), end - start);
  const block = await constants.read(start, size);
  const found: { pointer: number; address: number; size: number }[] = [];
  for (let at = 0; at + headerSize(wordSize) <= size; at += wordSize) {
    if (block.word(at) !== wordSize || block.word(at, 1) !== wordSize) continue;
    if (kindAt(block, at) !== 'pointer') continue;
    const address = start + Number(block.unsigned(at + 4 * wordSize + 8, 4));
    if (address < end) found.push({ pointer: start + at, address, size: NAME_PREFIX });
  }
  await constants.load(found);

  const pointers = new Map<string, number[]>();
  for (const { pointer, address } of found) {
    const bytes = constants.copy(address, constants.available(address, NAME_PREFIX));
    const text = bytes[1] < 0x80 ? bytes.subarray(2, 2 + bytes[1]) : bytes.subarray(3);
    const name = /^\*[^.[*]+\.([^[]+)/.exec(text.toString())?.[1];
    if (name) appendTo(pointers, name, pointer);
  }
  return pointers;
}

/**
 * Returns the size of the part of the section that holds pointer descriptors. Go 1.27 records it,
 * and earlier versions list the offset of each descriptor.
 */
export function pointerAreaSize(program: PausedProgram): Promise<number> {
  return program.fact('size of pointer descriptors', () => askPointerAreaSize(program));
}

async function askPointerAreaSize(program: PausedProgram): Promise<number> {
  const { delve, memory, constants, machine } = program;
  const size = await unlessRefused(program.moduleField('typedesclen'));
  if (size) return size;
  const slice = await delve.number('&"runtime".firstmoduledata.typelinks');
  await memory.read(slice, 2 * machine.wordSize);
  const [address, count] = [0, machine.wordSize].map((at) => memory.number(slice + at));
  const offsets = await constants.read(address, count * 4);
  let last = 0;
  for (let at = 0; at < count * 4; at += 4) last = Math.max(last, Number(offsets.unsigned(at, 4)));
  return last + headerSize(machine.wordSize);
}
