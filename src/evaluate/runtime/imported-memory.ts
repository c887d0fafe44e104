// The private layer over the program's memory. Evaluated code works on copies of the snapshot's
// values, made when it first touches them, so its writes reach neither the snapshot nor the program.
// A struct or an array is copied once, however it is reached. A number or a string may have two
// copies, as a field and a pointer to that field do. That is harmless while both are only read, so
// the writes are noted, and are checked once, at the end. If one has missed a copy, the code is run again,
// and the copies at that address are then twins: a write to one goes to all.

import { getOrMake } from '../../base/collections';
import type { GoType } from '../../snapshot/values/types';
import { decline, Waiting } from '../declined';
import type { ChannelState } from './channels';
import type { Aggregate, Datum } from './data';
import { allocate } from './run';

/** Where an aggregate is in the program. `layout` is a struct's fields, or the size of an array's element. */
interface Origin {
  address: number;
  layout: GoType['fields'] | number;
}

/** The bytes of the program that one slot stands for. */
interface AddressRange {
  start: number;
  end: number;
}

/** The slots that stand for one address, and their type. */
interface Twins {
  type: GoType;
  slots: [holder: Aggregate, index: number][];
}

/** Types of these kinds hold the same datum whatever their names are. */
const BASIC_KIND = /^(bool|string|u?int|float|complex)/;

export class ImportedMemory {
  /** The copies made so far, by the snapshot's object or by address and type. */
  readonly copies = new Map<unknown, Datum>();
  hasChangedMap = false;
  /** The channels that the code has used, and those that it has changed, by address. */
  readonly channels = new Map<number, ChannelState>();
  readonly changedChannels = new Set<number>();
  private readonly origins = new Map<Aggregate, Origin>();
  /** The original value of each slot that has been changed. */
  private readonly originals = new Map<Aggregate, Map<number, Datum>>();

  private readonly twins = new Map<number, Twins>();

  /** `twinAddresses` is what the earlier runs of the same code have found. */
  constructor(private readonly twinAddresses: Set<number>) {}

  /** Must be called once a slot has been filled from the program. It takes any change to its twins. */
  joinTwins(holder: Aggregate, index: number, address: number | undefined, type: GoType): void {
    if (this.twinAddresses.size === 0 || !address || !this.twinAddresses.has(address)) return;
    if (Array.isArray(holder[index])) return;
    const { type: first, slots } = getOrMake(this.twins, address, () => ({ type, slots: [] }));
    if (first !== type && !(first.kind === type.kind && BASIC_KIND.test(type.kind))) return;
    if (slots.length > 0) holder[index] = slots[0][0][slots[0][1]];
    slots.push([holder, index]);
  }

  private twinsOf(holder: Aggregate, index: number): Twins['slots'] {
    const slots = this.twins.get(this.addressOf(holder, index) ?? 0)?.slots ?? [];
    return slots.some(([each, at]) => each === holder && at === index) ? slots : [];
  }

  addressOf(holder: Aggregate, index: number): number | undefined {
    const origin = this.origins.get(holder);
    return origin && spanOf(origin, index).start;
  }

  /** Gives the address of a struct of the program, unless it has been copied or converted. */
  addressOfStruct(struct: Aggregate, { fields }: GoType): number | undefined {
    const origin = this.origins.get(struct);
    return origin?.layout === fields ? origin.address : undefined;
  }

  noteOrigin(holder: Aggregate, address: number | undefined, layout: Origin['layout']): void {
    if (address) this.origins.set(holder, { address, layout });
  }

  /** Must be called before anything but a struct or an array is written to a slot. */
  noteWrite(holder: Aggregate, index: number, value: Datum): void {
    if (!this.origins.has(holder)) return;
    if (this.twins.size > 0)
      for (const [twin, at] of this.twinsOf(holder, index)) if (twin !== holder) twin[at] = value;
    let originals = this.originals.get(holder);
    if (originals?.has(index)) return;
    const old = contentOf(holder, index);
    if (Object.is(old, value)) return;
    if (!originals) this.originals.set(holder, (originals = new Map()));
    allocate(16);
    originals.set(index, old);
  }

  /** Unlike `isPristine`, this takes no time, and counts a write that has been undone. */
  get hasWrites(): boolean {
    return this.hasChangedMap || this.changedChannels.size > 0 || this.originals.size > 0;
  }

  /** Tells whether all that was copied is as the snapshot has it. */
  isPristine(): boolean {
    return (
      !this.hasChangedMap &&
      this.changedChannels.size === 0 &&
      [...this.originals].every(([holder, originals]) =>
        [...originals].every(([index, old]) => Object.is(holder[index], old)),
      )
    );
  }

  /** Declines if one copy of some bytes was changed, even for a while, and another was in use. It
   * throws `Waiting` if another run may do better. */
  checkAliases(): void {
    if (this.originals.size === 0) return;
    const writes = [...this.originals]
      .flatMap(([holder, originals]) =>
        Array.from(originals.keys(), (index) => ({
          holder,
          index,
          ...spanOf(this.origins.get(holder) as Origin, index),
        })),
      )
      .filter(({ start, end }) => end > start)
      .sort((a, b) => a.start - b.start);
    const missed = new Set<number>();
    for (const [holder, origin] of this.origins) {
      let at = firstEndingAfter(writes, origin.address);
      for (let index = 0; index < holder.length && at < writes.length; index++) {
        const { start, end } = spanOf(origin, index);
        while (at < writes.length && writes[at].end <= start) at++;
        if (!(writes[at]?.start < end) || Array.isArray(contentOf(holder, index))) continue;
        for (let next = at; next < writes.length && writes[next].start < end; next++) {
          const write = writes[next];
          const isTwin = this.twinsOf(write.holder, write.index).some(([each]) => each === holder);
          if (write.holder === holder || isTwin) continue;
          if (write.start !== start || write.end !== end || this.twinAddresses.has(start))
            decline('it writes to memory that it also reaches by another way');
          missed.add(start);
        }
      }
    }
    if (missed.size === 0) return;
    throw new Waiting(async () => missed.forEach((address) => this.twinAddresses.add(address)));
  }
}

function spanOf({ address, layout }: Origin, index: number): AddressRange {
  const isArray = typeof layout === 'number';
  const start = address + (isArray ? index * layout : layout[index].offset);
  return { start, end: start + (isArray ? layout : layout[index].type.size) };
}

function firstEndingAfter(spans: AddressRange[], address: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (spans[middle].end > address) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Gives what a slot holds, or the getter of one that cannot be read. */
export function contentOf(holder: Aggregate, index: number): Datum {
  const slot = Object.getOwnPropertyDescriptor(holder, index);
  return slot?.get ?? slot?.value;
}
