import { Refusal } from '../../session/adapter';
import { KINDS } from '../../snapshot/values/types';
import type { Kind } from '../../snapshot/values/types';
import { hexAddress } from '../../snapshot/values/values';
import type { Integer } from '../../snapshot/values/values';
import type { Block } from '../memory/block';
import type { Memory } from '../memory/memory';

// This is the layout of `internal/abi.Type`, which is the same from Go 1.17 on:
//   size, ptrBytes (words); hash (4 bytes); flags, align, fieldAlign, kind (1 each);
//   equal, gcData (words); name, pointerToThis (4-byte offsets from the start of the types).
// What is particular to the kind follows, and after that the package path of a named type.

const FLAG_UNCOMMON = 1;
const FLAG_EXTRA_STAR = 2;
const FLAG_NAMED = 4;
/** This bit is among the flags from Go 1.26 on, and in the kind byte before that. */
const DIRECT_IN_INTERFACE = 32;
const KIND_MASK = 31;
const NAME_HAS_TAG = 2;
const NAME_HAS_PACKAGE = 4;
const NAME_EMBEDDED = 8;
const LONGEST_NAME = 1 << 20;

export interface Header {
  kind: Kind;
  size: number;
  align: number;
  named: boolean;
  /** The descriptor has a package path and a list of methods. */
  uncommon: boolean;
  /** An interface holds such a value in its data word. */
  direct: boolean;
  nameOffset: number;
  /** The name is stored with a `*` in front, to share it with the pointer type. */
  extraStar: boolean;
  pointerOffset: number;
}

export function noTypeAt(address: Integer): Refusal {
  return new Refusal(`no type at ${hexAddress(address)}`);
}

export function headerSize(wordSize: number): number {
  return 4 * wordSize + 16;
}

export function kindAt(block: Block, offset: number): Kind | undefined {
  return KINDS[block.bytes[offset + 2 * block.machine.wordSize + 7] & KIND_MASK];
}

export function parseHeader(block: Block, offset: number): Header {
  const { wordSize } = block.machine;
  const flagsAt = offset + 2 * wordSize + 4;
  const flags = block.bytes[flagsAt];
  const align = block.bytes[flagsAt + 1];
  const kindByte = block.bytes[flagsAt + 3];
  const kind = kindAt(block, offset);
  const size = block.word(offset);
  if (!kind || kind === 'invalid' || typeof size !== 'number' || ![1, 2, 4, 8].includes(align)) {
    throw noTypeAt((block.start ?? 0) + offset);
  }
  return {
    kind,
    size,
    align,
    uncommon: (flags & FLAG_UNCOMMON) !== 0,
    named: (flags & FLAG_NAMED) !== 0,
    direct: ((flags | kindByte) & DIRECT_IN_INTERFACE) !== 0,
    nameOffset: Number(block.signed(offset + 4 * wordSize + 8, 4)),
    extraStar: (flags & FLAG_EXTRA_STAR) !== 0,
    pointerOffset: Number(block.signed(offset + 4 * wordSize + 12, 4)),
  };
}

interface Name {
  text: string;
  tag: string;
  embedded: boolean;
  /** The offset of the package's path, if that differs from the enclosing type's. */
  pathOffset?: number;
}

/** Reads a name: a byte of flags, then the text and perhaps a tag, each after its varint length. */
export function readName(memory: Memory, address: number): Name | Promise<Name> {
  const parsed = parseName(memory, address);
  if (typeof parsed !== 'number') return parsed;
  return memory.fetchBlock(address, parsed).then(() => readName(memory, address));
}

/** Returns the name, or else the number of its bytes that have to be loaded to get any further. */
function parseName(memory: Memory, address: number): Name | number {
  const start = memory.block(address, 1);
  if (!start) return 1;
  const flags = start.bytes[address - start.start];
  const texts: string[] = [];
  let at = address + 1;
  while (texts.length < (flags & NAME_HAS_TAG ? 2 : 1)) {
    let length = 0;
    for (let scale = 1, byte = 0x80; byte & 0x80; scale *= 0x80) {
      const block = memory.block(at, 1);
      if (!block) return at + 1 - address;
      byte = block.bytes[at++ - block.start];
      length += (byte & 0x7f) * scale;
      if (length + scale > LONGEST_NAME) throw new Refusal(`no name at ${hexAddress(address)}`);
    }
    const block = memory.block(at, length);
    if (!block) return at + length - address;
    texts.push(block.text(at - block.start, length));
    at += length;
  }
  const path = flags & NAME_HAS_PACKAGE ? memory.block(at, 4) : undefined;
  if (flags & NAME_HAS_PACKAGE && !path) return at + 4 - address;
  return {
    text: texts[0],
    tag: texts[1] ?? '',
    embedded: (flags & NAME_EMBEDDED) !== 0,
    pathOffset: path && Number(path.signed(at - path.start, 4)),
  };
}
