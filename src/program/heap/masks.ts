// Reads the collector's own masks, which say which words of a type are pointers.

import { Refusal } from '../../session/adapter';
import type { GoType } from '../../snapshot/values/types';
import type { Memory } from '../memory/memory';
import type { PausedProgram } from '../paused-program';
import { WORD } from './graph';

/** The runtime builds the mask of a large type only when it first needs it. */
const MASK_ON_DEMAND = 1 << 4;
const [POINTER_BYTES_AT, FLAGS_AT, MASK_AT] = [8, 20, 32];

/** A type repeats every `size` words, and has pointers at these indexes. */
export interface Mask {
  size: number;
  pointers: number[];
}

/** Lists the indexes of the bits that are set among the first `count` at an address. */
export async function bitsAt(memory: Memory, address: number, count: number): Promise<number[]> {
  const { bytes } = await memory.read(address, Math.ceil(count / 8));
  const found: number[] = [];
  for (let at = 0; at < count; at++) if ((bytes[at >> 3] >> (at & 7)) & 1) found.push(at);
  return found;
}

export async function maskOf(program: PausedProgram, descriptor: number): Promise<Mask> {
  const header = await program.memory.read(descriptor, MASK_AT + WORD);
  const [size, count] = [0, POINTER_BYTES_AT].map((at) => Number(header.word(at)) / WORD);
  if (!(count <= size && size >= 1)) throw new Refusal('an object has a type that makes no sense');
  if (!(header.bytes[FLAGS_AT] & MASK_ON_DEMAND))
    return { size, pointers: await bitsAt(program.memory, Number(header.word(MASK_AT)), count) };
  let type = await program.types.atDescriptor(descriptor);
  while (type?.kind === 'array') type = type.elem;
  if (!type) throw new Refusal('the type of a large object cannot be read');
  return { size: type.size / WORD, pointers: pointersOf(type) };
}

const POINTER_AT: Record<string, number> = {
  pointer: 0,
  map: 0,
  chan: 0,
  func: 0,
  'unsafe.Pointer': 0,
  string: 0,
  slice: 0,
  interface: 1,
};

/** It recurses as deep as the type's arrays and structs are nested. */
function pointersOf({ kind, fields, elem, length = 0 }: GoType): number[] {
  if (kind === 'struct')
    return fields.flatMap(({ type, offset }) => pointersOf(type).map((at) => at + offset / WORD));
  if (kind !== 'array' || !elem) return kind in POINTER_AT ? [POINTER_AT[kind]] : [];
  const own = length > 0 ? pointersOf(elem) : [];
  return Array.from(
    { length: length * own.length },
    (_, at) => own[at % own.length] + (Math.floor(at / own.length) * elem.size) / WORD,
  );
}
