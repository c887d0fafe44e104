// Tells which members of two long collections are equal, and decodes none of them. Two members are equal
// if they have the same bytes, and all that those point to has the same bytes at both stops. It follows
// pointers a wave at a time. Where only a reader could tell, as with a map, it does not call them equal.

import { getOrMake } from '../../../base/collections';
import type { Block } from '../../../program/memory/block';
import { isAddress } from '../../../program/memory/memory';
import type { Range } from '../../../program/memory/memory';
import type { PausedProgram } from '../../../program/paused-program';
import { gapFor } from '../../../session/adapter';
import type { ComparableBytes } from '../../../snapshot/pages/page-source';
import { namedType } from '../../../snapshot/values/assembled';
import type { GoType } from '../../../snapshot/values/types';
import type { Collection, Integer } from '../../../snapshot/values/values';
import { LARGEST_INLINE } from '../values/maps';
import { addRange } from './fetching';
import type { KeptMemory } from './kept-memory';
import type { MapIndex } from './map-index';
import { needsEntry } from './references';

/** One call looks at about this much on each side, and at this many places. */
const [MAX_BYTES, MAX_PLACES] = [4 << 20, 50_000];
/** A loop compares this many bytes sooner than a call of Node's does. */
const SHORT_RANGE = 64;
/** A string is taken as values of this type. */
const BYTE: GoType = { ...namedType('uint8', '', 'uint8'), size: 1 };

/** Some values of one type, with their address on each side. */
interface Place {
  addresses: [number, number];
  type: GoType;
  count: number;
  /** This member leads here. Without it, the values are the members themselves. */
  member?: number;
}

export class MemberBytes implements ComparableBytes {
  constructor(
    private readonly memory: KeptMemory,
    private readonly collection: Collection,
    private readonly index?: MapIndex,
  ) {}

  async countEqual(
    from: number,
    other: ComparableBytes,
    otherFrom: number,
    most: number,
  ): Promise<number> {
    const { type } = this.collection;
    // A type of another process is another object, and its addresses mean other things.
    if (!(other instanceof MemberBytes) || other.collection.type !== type) return 0;
    const size = (type.key?.size ?? 0) + (type.elem?.size ?? 0);
    const count = Math.min(most, Math.floor(MAX_BYTES / 4 / size));
    const walk = new Walk([this.memory, other.memory], count);
    try {
      await this.addMembers(walk, from, other, otherFrom);
      await walk.run();
      return walk.equal;
    } catch (error) {
      // The pages will have this gap.
      gapFor(error);
      return 0;
    }
  }

  private async addMembers(
    walk: Walk,
    from: number,
    other: MemberBytes,
    otherFrom: number,
  ): Promise<void> {
    const { type, address = 0 } = this.collection;
    const [key, elem, count] = [type.key as GoType, type.elem as GoType, walk.equal];
    if (!this.index || !other.index) {
      const start = (other.collection.address ?? 0) + otherFrom * elem.size;
      return walk.add({ addresses: [address + from * elem.size, start], type: elem, count });
    }
    await this.index.prepare(from, from + count);
    await other.index.prepare(otherFrom, otherFrom + count);
    const own = this.index.slots(from, from + count);
    const others = other.index.slots(otherFrom, otherFrom + count);
    walk.equal = Math.min(own.length, others.length);
    if (key.size > LARGEST_INLINE || elem.size > LARGEST_INLINE) walk.equal = 0;
    for (let member = 0; member < walk.equal; member++) {
      const [a, b] = [own[member], others[member]];
      walk.add({ addresses: [a.key, b.key], type: key, count: 1, member });
      walk.add({ addresses: [a.elem, b.elem], type: elem, count: 1, member });
    }
  }
}

class Walk {
  private places: Place[] = [];
  private placeCount = 0;
  private byteCount = 0;
  /** This has the first member that leads to each place that refers to others. */
  private readonly seen = new Map<GoType, Map<string, number>>();

  constructor(
    private readonly memories: KeptMemory[],
    /** None of the members before this one has been found to differ. */
    public equal: number,
  ) {}

  add(place: Place): void {
    const size = place.count * place.type.size;
    if (size === 0) return;
    const fits = ++this.placeCount <= MAX_PLACES && (this.byteCount += size) <= MAX_BYTES;
    if (fits) this.places.push(place);
    else this.doubt(place.member ?? 0);
  }

  async run(): Promise<void> {
    while (this.places.length > 0 && this.equal > 0) {
      const wave = this.places.splice(0);
      const [a, b] = [await this.loaded(wave, 0), await this.loaded(wave, 1)];
      for (const place of wave) if ((place.member ?? 0) < this.equal) this.compare(place, a, b);
    }
  }

  private doubt(member: number): void {
    this.equal = Math.min(this.equal, member);
  }

  private loaded(wave: Place[], side: number): Promise<PausedProgram> {
    const ranges: Range[] = [];
    for (const { addresses, type, count } of wave)
      addRange(ranges, addresses[side], count * type.size);
    return this.memories[side].read(async (program) => {
      await program.memory.load(ranges);
      return program;
    });
  }

  private compare(place: Place, program: PausedProgram, other: PausedProgram): void {
    const { addresses, type, count, member } = place;
    const a = program.memory.block(addresses[0], count * type.size);
    const b = other.memory.block(addresses[1], count * type.size);
    if (!a || !b) return this.doubt(member ?? 0);
    const start = addresses[0] - a.start;
    const same = commonBytes(a.bytes, start, b.bytes, addresses[1] - b.start, count * type.size);
    if (same < count * type.size) this.doubt(member ?? Math.floor(same / type.size));
    const references = this.memories[0].references.of(type);
    for (let at = 0; references.length > 0 && at < count && (member ?? at) < this.equal; at++) {
      for (const reference of references) {
        const offset = start + at * type.size + reference.offset;
        if (!this.follow(program, a, offset, reference.type, member ?? at))
          this.doubt(member ?? at);
      }
    }
  }

  /**
   * Adds what a reference leads to, and tells whether bytes can settle that. Both sides have the same
   * words. The recursion goes no deeper than the type does.
   */
  private follow(
    program: PausedProgram,
    block: Block,
    offset: number,
    type: GoType,
    member: number,
  ): boolean {
    const { kind, elem, size, length = 0 } = type;
    const isZero = (): boolean =>
      block.bytes.subarray(offset, offset + size).every((byte) => !byte);
    if (needsEntry(type)) return isZero();
    if (kind === 'array' && elem) {
      const references = this.memories[0].references.of(elem);
      for (let at = offset; at < offset + length * elem.size; at += elem.size)
        for (const part of references)
          if (!this.follow(program, block, at + part.offset, part.type, member)) return false;
      return true;
    }
    if (kind === 'pointer' && block.word(offset) !== 0)
      return this.addTarget(block.word(offset), elem, 1, member);
    if (kind === 'string' || kind === 'slice') {
      const target = kind === 'slice' ? elem : BYTE;
      return this.addTarget(block.word(offset), target, block.word(offset, 1), member);
    }
    const word = kind === 'interface' ? block.word(offset) : 0;
    const held = isAddress(word) ? program.types.knownDynamic(word) : undefined;
    if (!held) return kind !== 'invalid' && isZero();
    return held.direct
      ? this.follow(program, block, offset + program.machine.wordSize, held.type, member)
      : this.addTarget(block.word(offset, 1), held.type, 1, member);
  }

  private addTarget(
    address: Integer,
    type: GoType | undefined,
    count: Integer,
    member: number,
  ): boolean {
    if (count === 0) return true;
    if (!type || !isAddress(address) || typeof count !== 'number') return false;
    if (this.memories[0].references.of(type).length > 0) {
      const [seen, key] = [getOrMake(this.seen, type, () => new Map()), `${address} ${count}`];
      if (seen.get(key) <= member) return true;
      seen.set(key, member);
    }
    this.add({ addresses: [address, address], type, count, member });
    return true;
  }
}

/** Counts the bytes that two ranges start with alike. */
function commonBytes(a: Buffer, from: number, b: Buffer, otherFrom: number, size: number): number {
  if (size > SHORT_RANGE && a.compare(b, otherFrom, otherFrom + size, from, from + size) === 0)
    return size;
  let same = 0;
  while (same < size && a[from + same] === b[otherFrom + same]) same++;
  return same;
}
