import { appendTo } from '../../base/collections';
import { guessPackageNames } from '../../go/type-syntax';
import type { NamedSyntax } from '../../go/type-syntax';
import { unlessRefused } from '../../session/adapter';
import type { Block } from '../memory/block';
import type { PausedProgram } from '../paused-program';
import { delveName, heldTypeName } from './delve-names';
import { headerSize, kindAt } from './descriptor';
import type { DescriptorReader } from './descriptor-reader';
import type { TypesSection } from './type-cache';
import { LINK_SIZE, linkedTypesCalled, typeLinks } from './type-links';

/** This many bytes of `*pkg.Name[…` are enough to hold the name. */
const NAME_PREFIX = 200;
/** One search by name costs about as much as a scan of this many bytes. */
const BYTES_PER_SEARCH = 512 << 10;

/**
 * Finds a named type's descriptor. Delve cannot give its address, but the linker keeps the
 * descriptor of `*T` for every `T` that it keeps.
 *
 * The first few types of a large binary are searched for by name. After that, the types section is
 * scanned once for headers with a pointer's size and kind, and those are indexed by the bare name of
 * `T`. A lookup follows each pointer of that name to its element, and takes the one whose import path
 * and full name match.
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
  const firstAmong = async (pointers: number[] = []): Promise<number | undefined> => {
    for (const pointer of pointers) {
      const found = await unlessRefused(elemIfWanted(pointer));
      if (found) return found;
    }
    return undefined;
  };
  if (await takesSearch(program)) {
    const known = syntax.path === 'main' ? 'main' : program.types.packageNames.get(syntax.path);
    const text = `*${known ?? guessPackageNames(syntax.path)[0]}.${syntax.linkName}`;
    const pointers = await unlessRefused(linkedTypesCalled(program, reader, text));
    const found = await firstAmong(pointers);
    // A guess at the package's name may be wrong.
    if (found || (known && pointers)) return found;
  }
  return firstAmong((await pointersByName(program, reader.section)).get(syntax.name));
}

/** Counts one more search, unless the searches would then have cost more than the scan. */
async function takesSearch(program: PausedProgram): Promise<boolean> {
  const { types } = program.process;
  if (types.pointerDescriptors || (await recordedAreaSize(program))) return false;
  const size = await pointerAreaSize(program);
  return ++types.searches * BYTES_PER_SEARCH <= size;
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
  const found = pointerHeadersIn(block)
    .map((at) => ({
      pointer: start + at,
      address: start + Number(block.unsigned(at + 4 * wordSize + 8, 4)),
      size: NAME_PREFIX,
    }))
    .filter(({ address }) => address < end);
  await constants.load(found);

  const pointers = new Map<string, number[]>();
  for (const { pointer, address } of found) {
    const available = constants.available(address, NAME_PREFIX);
    const names = available > 0 && constants.block(address, available);
    const name = names && bareNameAt(names.bytes, address - names.start, available);
    if (name) appendTo(pointers, name, pointer);
  }
  return pointers;
}

/** Gives the offsets of the headers that have a pointer's size and kind. */
function pointerHeadersIn(block: Block): number[] {
  const { bytes, machine } = block;
  const { wordSize } = machine;
  const [lowest, last] = [
    machine.littleEndian ? 0 : wordSize - 1,
    bytes.length - headerSize(wordSize),
  ];
  const offsets: number[] = [];
  for (let at = 0; at <= last; at += wordSize) {
    // Two bytes rule out nearly every place, and cost far less to read than words do.
    if (bytes[at + lowest] !== wordSize || bytes[at + wordSize + lowest] !== wordSize) continue;
    const isPointer = kindAt(block, at) === 'pointer';
    if (isPointer && block.word(at) === wordSize && block.word(at, 1) === wordSize)
      offsets.push(at);
  }
  return offsets;
}

/** Gives the `Name` of an encoded `*pkg.Name[…`, which starts with its flags and its length. */
function bareNameAt(bytes: Buffer, at: number, available: number): string | undefined {
  const [from, to] = bytes[at + 1] < 0x80 ? [2, 2 + bytes[at + 1]] : [3, available];
  const text = bytes.toString('utf8', at + from, at + Math.min(to, available));
  return /^\*[^.[*]+\.([^[]+)/.exec(text)?.[1];
}

/**
 * Returns the size of the part of the section that holds pointer descriptors. Go 1.27 records it,
 * and earlier versions list the offset of each descriptor.
 */
export function pointerAreaSize(program: PausedProgram): Promise<number> {
  return program.fact('size of pointer descriptors', () => askPointerAreaSize(program));
}

async function askPointerAreaSize(program: PausedProgram): Promise<number> {
  const size = await recordedAreaSize(program);
  if (size) return size;
  const links = await typeLinks(program);
  let last = 0;
  for (let at = 0; at < links.bytes.length; at += LINK_SIZE)
    last = Math.max(last, Number(links.unsigned(at, LINK_SIZE)));
  return last + headerSize(program.machine.wordSize);
}

function recordedAreaSize(program: PausedProgram): Promise<number | undefined> {
  return program.fact('recorded size of descriptors', () =>
    unlessRefused(program.moduleField('typedesclen')),
  );
}
