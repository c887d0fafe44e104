import { addIfNew } from '../../../base/collections';
import { noteSlowStep, Pacer } from '../../../base/pacer';
import { Turns } from '../../../base/turns';
import { badAddress, isAddress, PAGE_BYTES } from '../../../program/memory/memory';
import type { Memory, Range } from '../../../program/memory/memory';
import { gapFor, Refusal } from '../../../session/adapter';
import { SORTED_KEY_BYTES } from '../../../snapshot/pages/page-source';
import type { GoType } from '../../../snapshot/values/types';
import type { MapValue } from '../../../snapshot/values/values';
import { SLOTS } from '../values/map-layouts';
import type { GroupLayout, GroupRun, MapLayout } from '../values/map-layouts';
import { takeGroups } from '../values/maps';
import type { KeptMemory } from './kept-memory';
import { KeySorter } from './key-sorter';

/** A larger map stays in the order of its memory, as sorting needs all of its keys at once. */
export const MAX_SORTED = 1_000_000;
/** This much of a map is scanned in one turn. */
const TURN_BYTES = 4 << 20;

export interface MapShape {
  layout: MapLayout;
  groupLayout: GroupLayout;
  runs: GroupRun[];
}

/** The addresses of one entry's key and element, and the group that holds them. */
interface Slot {
  key: number;
  elem: number;
  group: Range;
}

/** Finds the entries of a long map by their position. It scans the map only as far as it is asked. */
export class MapIndex {
  readonly isSorted: boolean;
  /** Each entry is its group's address times `SLOTS`, plus its slot. */
  private entries = new Float64Array();
  private count = 0;
  private readonly pending: GroupRun[];
  private readonly overflows = new Set<number>();
  private sorter?: KeySorter;
  private readonly turns = new Turns();

  constructor(
    private readonly memory: KeptMemory,
    private readonly map: MapValue,
    private readonly shape: MapShape,
  ) {
    this.isSorted = map.length <= MAX_SORTED;
    // A map's tables lie anywhere in memory, and each fetch reads on past its end.
    this.pending = shape.runs.toSorted((a, b) => b.address - a.address);
  }

  /** Finds the entries at a range of positions, for `slots`. */
  prepare(from: number, to: number): Promise<void> {
    return this.turns.take(async () => {
      await this.scanTo(this.isSorted ? Infinity : to);
      await this.sorter?.sort(from, to);
    });
  }

  slots(from: number, to: number): Slot[] {
    return this.slotsBy(this.sorter?.order, from, to);
  }

  /** Gives fewer slots than are asked for if the rest of the map cannot be read. */
  async inMemoryOrder(from: number, to: number): Promise<Slot[]> {
    await this.turns.take(() => this.scanTo(to)).catch(gapFor);
    return this.slotsBy(undefined, from, to);
  }

  private slotsBy(order: Uint32Array | undefined, from: number, to: number): Slot[] {
    const { keys, elems, size } = this.shape.groupLayout;
    return Array.from({ length: Math.min(to, this.count) - from }, (_, index) => {
      const entry = this.entries[order ? order[from + index] : from + index];
      const [address, slot] = [Math.floor(entry / SLOTS), entry % SLOTS];
      return {
        key: address + keys.offset + slot * keys.stride,
        elem: address + elems.offset + slot * elems.stride,
        group: { address, size },
      };
    });
  }

  private async scanTo(count: number): Promise<void> {
    const { pending, shape } = this;
    const { size } = shape.groupLayout;
    if (this.entries.length === 0) {
      this.entries = new Float64Array(this.map.length);
      if (this.isSorted) this.sorter = new KeySorter(this.map.length);
    }
    const pacer = new Pacer();
    while (this.count < Math.min(count, this.map.length) && pending.length > 0) {
      const turn = takeGroups(pending, Math.ceil(TURN_BYTES / size), size);
      try {
        await this.scan(turn);
      } catch (error) {
        pending.push(...turn.reverse());
        throw error;
      }
      noteSlowStep();
      if (pacer.due()) await pacer.rest();
    }
  }

  /** A turn that fails changes nothing. */
  private async scan(turn: GroupRun[]): Promise<void> {
    const { size } = this.shape.groupLayout;
    const found = await this.memory.read(async ({ memory }) => {
      await memory.load(turn.map(({ address, count }) => ({ address, size: count * size })));
      const { end, overflows } = this.findEntries(memory, turn);
      const texts = this.sorter && this.keyType.kind === 'string' && this.keyTexts(memory, end);
      if (texts) await memory.load(pagesOf(texts));
      return { memory, end, overflows, texts };
    });
    if (found.texts) this.addTexts(found.memory, found.texts);
    else if (this.sorter) this.addIntegers(found.memory, found.end);
    this.count = found.end;
    for (const address of found.overflows)
      if (addIfNew(this.overflows, address)) this.pending.push({ address, count: 1 });
  }

  private get keyType(): GoType {
    return this.map.type.key as GoType;
  }

  private findEntries(memory: Memory, turn: GroupRun[]): { end: number; overflows: number[] } {
    const { entries } = this;
    const { layout, groupLayout } = this.shape;
    const { size } = groupLayout;
    const overflows: number[] = [];
    let end = this.count;
    for (const { address, count } of turn) {
      const block = memory.block(address, count * size);
      if (!block) throw new Refusal(badAddress(address));
      for (let group = address; group < address + count * size; group += size) {
        for (let slot = 0; slot < SLOTS && end < entries.length; slot++)
          if (layout.isFull(block.bytes, group - block.start, slot))
            entries[end++] = group * SLOTS + slot;
        const overflow = layout.overflow(memory, group, groupLayout);
        if (overflow) overflows.push(overflow);
      }
    }
    return { end, overflows };
  }

  private keyAddress(index: number): number {
    const { offset, stride } = this.shape.groupLayout.keys;
    const entry = this.entries[index];
    return Math.floor(entry / SLOTS) + offset + (entry % SLOTS) * stride;
  }

  /** Gives the address and the length of each new key's text, in pairs. */
  private keyTexts(memory: Memory, end: number): Float64Array {
    const texts = new Float64Array(2 * (end - this.count));
    for (let index = this.count, at = 0; index < end; index++, at += 2) {
      const address = this.keyAddress(index);
      const block = memory.block(address, this.keyType.size);
      const start = block?.word(address - block.start) ?? 0;
      if (!block || !isAddress(start)) continue;
      texts[at] = start;
      texts[at + 1] = Math.min(Number(block.word(address - block.start, 1)), SORTED_KEY_BYTES);
    }
    return texts;
  }

  private addTexts(memory: Memory, texts: Float64Array): void {
    for (let at = 0; at < texts.length; at += 2) {
      const block = memory.block(texts[at], texts[at + 1]);
      if (block) this.sorter?.addText(block.bytes, texts[at] - block.start, texts[at + 1]);
      else this.sorter?.addText(NO_BYTES, 0, 0);
    }
  }

  private addIntegers(memory: Memory, end: number): void {
    const { keyType, sorter } = this;
    for (let index = this.count; index < end; index++) {
      const address = this.keyAddress(index);
      const { bytes = NO_BYTES, start = 0 } = memory.block(address, keyType.size) ?? {};
      sorter?.addInteger(bytes, address - start, keyType, memory.machine.littleEndian);
    }
  }
}

const NO_BYTES = new Uint8Array();

/** Gives one range for each page of memory that some texts lie in. */
function pagesOf(texts: Float64Array): Range[] {
  const pages = new Set<number>();
  for (let at = 0; at < texts.length; at += 2) {
    if (texts[at + 1] === 0) continue;
    pages.add(Math.floor(texts[at] / PAGE_BYTES));
    pages.add(Math.floor((texts[at] + texts[at + 1] - 1) / PAGE_BYTES));
  }
  return Array.from(pages, (page) => ({ address: page * PAGE_BYTES, size: PAGE_BYTES }));
}
