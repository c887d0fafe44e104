// Fetches all the bytes that a long collection's members lead to, and decodes none of them. It follows
// pointers by the offsets in each type, a wave of places at a time, so its requests are bulk reads.

import { addIfNew, getOrMake } from '../../../base/collections';
import { Pacer } from '../../../base/pacer';
import type { Block } from '../../../program/memory/block';
import { isAddress, PAGE_BYTES } from '../../../program/memory/memory';
import type { Range } from '../../../program/memory/memory';
import type { PausedProgram } from '../../../program/paused-program';
import { unlessRefused } from '../../../session/adapter';
import type { GoType } from '../../../snapshot/values/types';
import type { Collection, Integer } from '../../../snapshot/values/values';
import { Budget } from '../../budget';
import { isPossibleSize } from '../values/lists';
import { LARGEST_INLINE } from '../values/maps';
import { ValueReader } from '../values/reader';
import type { KeptMemory } from './kept-memory';
import type { MapIndex } from './map-index';
import { needsEntry } from './references';

/** This many members are fetched in one turn, after which a page that the user waits for may have one. */
const MEMBERS_PER_TURN = 8192;
/** No more than this is taken as one place, or asked for at once. */
const BATCH_BYTES = 2 << 20;
/** One slice or string is fetched up to this many batches, which is as much as is ever kept. */
const MAX_BATCHES = 32;
const FOLLOWED_KINDS = new Set(['string', 'pointer', 'slice', 'interface']);

/** Fetches until all is there, the kept memory is full, or the program resumes. */
export async function fetchMembers(
  memory: KeptMemory,
  collections: { collection: Collection; index?: MapIndex }[],
  outer: ValueReader,
): Promise<void> {
  const [fetcher, pacer] = [new Fetcher(memory, outer), new Pacer()];
  for (const { collection, index } of collections) {
    const { type, length, address = 0 } = collection;
    const [key, elem] = [type.key as GoType, type.elem as GoType];
    // The index of a larger map is itself large, so only a comparison is worth it.
    if (index && !index.isSorted && !memory.isCompared) continue;
    for (
      let from = 0;
      from < length && !memory.isFull && memory.isAtStop;
      from += MEMBERS_PER_TURN
    ) {
      const count = Math.min(MEMBERS_PER_TURN, length - from);
      if (!index) fetcher.add(address + from * elem.size, elem, count);
      for (const slot of (await index?.inMemoryOrder(from, from + count)) ?? []) {
        fetcher.addSlot(slot.key, key);
        fetcher.addSlot(slot.elem, elem);
      }
      await memory.atStop((program) => fetcher.drain(program));
      // What was fetched before takes no request, so nothing else would let the event loop turn.
      await pacer.rest();
    }
  }
}

class Fetcher {
  /** For each type, these are pairs of an address and a count of values there. */
  private places = new Map<GoType, number[]>();
  private texts: Range[] = [];
  private boxes: { type: GoType; word: number; data: Integer; address: number }[] = [];
  /** Only a reader knows what these lead to, as with a map, a closure or a `sync.Map`. */
  private forReader: { type: GoType; address: number }[] = [];
  private readonly seen = new Map<GoType, Set<number | string>>();
  private readonly pointers = new Map<GoType, GoType>();

  constructor(
    private readonly memory: KeptMemory,
    private readonly outer: ValueReader,
  ) {}

  add(address: number, type: GoType, count = 1): void {
    const places = getOrMake(this.places, type, () => []);
    const step = Math.max(1, Math.floor(BATCH_BYTES / type.size));
    for (let done = 0; done < count && done / step < MAX_BATCHES && type.size > 0; done += step)
      places.push(address + done * type.size, Math.min(step, count - done));
  }

  /** A map keeps a large key or element behind a pointer. */
  addSlot(address: number, type: GoType): void {
    const pointer = (): GoType => ({ ...type, kind: 'pointer', elem: type, size: this.wordSize });
    this.add(address, type.size > LARGEST_INLINE ? getOrMake(this.pointers, type, pointer) : type);
  }

  async drain(program: PausedProgram): Promise<void> {
    const pacer = new Pacer();
    while (this.places.size > 0 && !this.memory.isFull) {
      const wave = this.places;
      this.places = new Map();
      for (const [type, places] of wave) {
        for (let from = 0; from < places.length && !this.memory.isFull;) {
          const end = await this.load(program, type, places, from);
          for (; from < end; from += 2) {
            this.scan(program, type, places[from], places[from + 1]);
            if (pacer.due()) await pacer.rest();
          }
          await program.memory.load(this.texts.splice(0));
        }
      }
      await this.openBoxes(program);
      await this.readTheRest(program);
    }
  }

  private get wordSize(): number {
    return this.outer.program.machine.wordSize;
  }

  /** Loads some of the places, and returns the index of the first one left out. */
  private async load(
    { memory }: PausedProgram,
    { size }: GoType,
    places: number[],
    from: number,
  ): Promise<number> {
    const ranges: Range[] = [];
    for (let bytes = 0; from < places.length && bytes < BATCH_BYTES; from += 2) {
      bytes += places[from + 1] * size;
      addRange(ranges, places[from], places[from + 1] * size);
    }
    await memory.load(ranges);
    return from;
  }

  private scan({ memory }: PausedProgram, type: GoType, address: number, count: number): void {
    const references = this.memory.references.of(type);
    const block = references.length > 0 && memory.block(address, count * type.size);
    for (let index = 0; block && index < count; index++) {
      const at = address - block.start + index * type.size;
      for (const reference of references) this.follow(block, at + reference.offset, reference.type);
    }
  }

  private follow(block: Block & { start: number }, offset: number, type: GoType): void {
    const address = block.start + offset;
    const { kind, elem } = type;
    if (kind === 'array' && elem && !needsEntry(type)) return this.add(address, elem, type.length);
    if (kind === 'unsafe.Pointer') return;
    if (!FOLLOWED_KINDS.has(kind)) return void this.forReader.push({ type, address });
    const word = block.word(offset);
    if (!isAddress(word)) return;
    if (kind === 'pointer')
      return elem && this.isNew(elem, word) ? this.add(word, elem) : undefined;
    const second = block.word(offset, 1);
    if (kind === 'interface') this.boxes.push({ type, word, data: second, address });
    else if (!isPossibleSize(second, elem?.size)) return;
    else if (kind === 'string' || !elem)
      addRange(this.texts, word, Math.min(second, MAX_BATCHES * BATCH_BYTES));
    else if (this.isNew(elem, `${word} ${second}`)) this.add(word, elem, second);
  }

  /** What refers to nothing can be in no cycle, and costs less to look at again than to remember. */
  private isNew(type: GoType, key: number | string): boolean {
    if (this.memory.references.of(type).length === 0) return true;
    return addIfNew(
      getOrMake(this.seen, type, () => new Set()),
      key,
    );
  }

  private async openBoxes({ types }: PausedProgram): Promise<void> {
    for (const { type, word, data, address } of this.boxes.splice(0)) {
      const held =
        types.knownDynamic(word) ?? (await unlessRefused(types.dynamic(type, word, address)));
      if (held?.direct) this.add(address + this.wordSize, held.type);
      else if (held && isAddress(data) && this.isNew(held.type, data)) this.add(data, held.type);
    }
  }

  private async readTheRest(program: PausedProgram): Promise<void> {
    if (this.forReader.length === 0) return;
    const { outer } = this;
    const budget = new Budget(outer.budget.limit);
    const reader = new ValueReader(program, budget, outer.hidden.areWanted, outer);
    for (const { type, address } of this.forReader.splice(0)) reader.at(address, type, () => {});
    await reader.schedule.drain();
  }
}

/** Most ranges lie in the page of the one before. */
export function addRange(ranges: Range[], address: number, size: number): void {
  const last = ranges[ranges.length - 1];
  const end = last && last.address + last.size;
  if (last && address >= last.address && address - end < PAGE_BYTES)
    last.size = Math.max(last.size, address + size - last.address);
  else ranges.push({ address, size });
}
