// Reads how far a loop has come from the slots of its frame.

import type { Block } from '../../program/memory/block';
import { LOWEST_ADDRESS } from '../../snapshot/values/values';
import type { SlotUse } from './instructions';
import type { LoopSlots } from './machine-code';

/** What is left of a `range` loop. `address` is that of the first element. */
interface RangePlace {
  next: number;
  length: number;
  address?: number;
}

interface RangeForm {
  /** A `pointer` is one to an array. */
  kind: 'string' | 'slice' | 'array' | 'pointer' | 'integer';
  counterSize: number;
  /** The source says how many turns there are. */
  length?: number;
  /** If this is set, the loop reads its elements. */
  elementSize?: number;
}

/** The compiler may keep the copy of a larger array on the heap. */
const MAX_ARRAY_IN_FRAME = 64 * 1024;

export class LoopPlaces {
  /** `frame` has the bytes from the stack pointer, which is at `base`, to the end of the frame. */
  constructor(
    private readonly frame: Block,
    private readonly base: number,
    private readonly wordSize: number,
  ) {}

  /**
   * Gives the addresses of the variables of a loop with three clauses, which Delve does not list on its first
   * line. Each takes one store, and `areUpdated` says which of them the last clause assigns.
   */
  countersOf(
    { setUp, updating, beginning }: LoopSlots,
    areUpdated: boolean[],
  ): number[] | undefined {
    const slots = slotsOf(setUp, 'written').slice(-areUpdated.length);
    const updated = slotsOf(updating, 'written');
    const tested = slotsOf(beginning, 'read');
    const isCertain =
      new Set(slots).size === areUpdated.length &&
      (areUpdated.includes(true) || slots.every((slot) => tested.includes(slot))) &&
      slots.every((slot, at) => updated.includes(slot) === areUpdated[at]);
    return isCertain ? slots.map((slot) => this.base + slot) : undefined;
  }

  /** Gives nothing unless the instructions have the form that is expected, and the numbers agree. */
  rangeAt(slots: LoopSlots, form: RangeForm): RangePlace | undefined {
    const { kind, counterSize, elementSize } = form;
    const written = slotsOf([...slots.updating, ...slots.beginning], 'written');
    const counter = only(slots.tested.filter((slot) => written.includes(slot)));
    const limits = slots.tested.filter((slot) => slot !== counter);
    if (counter === undefined || counterSize > this.wordSize) return undefined;
    const length = limits.length === 0 ? form.length : this.number(only(limits), counterSize);
    const index = this.number(counter, counterSize);
    // A string's counter has the next index, and any other the present one.
    const next = kind === 'string' ? index : index + 1;
    if (length === undefined || length !== (form.length ?? length)) return undefined;
    if (!(next <= length)) return undefined;
    if (next === length || (kind !== 'string' && elementSize === undefined))
      return { next, length };
    const address =
      elementSize === undefined
        ? this.number(limits[0] - this.wordSize)
        : this.firstElement(slots, kind, { index, length, elementSize });
    return address >= LOWEST_ADDRESS ? { next, length, address } : undefined;
  }

  /** Only a slot that the loop still reads is kept up to date when the stack moves. */
  private firstElement(
    { setUp, updating, beginning, tested }: LoopSlots,
    kind: RangeForm['kind'],
    { index, length, elementSize }: { index: number; length: number; elementSize: number },
  ): number {
    const isFree = (slot: number): boolean => !tested.includes(slot);
    // A loop either moves a pointer from element to element, or adds the index to the first one's address.
    const moved = slotsOf(updating, 'read').filter(isFree);
    if (moved.length > 0) return this.number(only(moved)) - index * elementSize;
    const bases = slotsOf(beginning, kind === 'array' ? 'addressed' : 'read').filter(
      (slot) =>
        isFree(slot) &&
        setUp.some((use) => use.slot === slot) &&
        (kind !== 'slice' || this.number(slot + this.wordSize) === length),
    );
    if (kind !== 'array') return this.number(only(bases));
    return length * elementSize <= MAX_ARRAY_IN_FRAME ? this.base + (only(bases) ?? NaN) : NaN;
  }

  private number(slot = NaN, size = this.wordSize): number {
    return slot >= 0 && slot + size <= this.frame.bytes.length
      ? Number(this.frame.unsigned(slot, size))
      : NaN;
  }
}

function slotsOf(uses: SlotUse[], how: SlotUse['how']): number[] {
  return uses.filter((use) => use.how === how).map(({ slot }) => slot);
}

function only(slots: number[]): number | undefined {
  return new Set(slots).size === 1 ? slots[0] : undefined;
}
