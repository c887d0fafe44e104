// Reads how far a loop has come from the slots of its frame.

import type { Block } from '../../program/memory/block';
import { LOWEST_ADDRESS } from '../../snapshot/values/values';
import type { Lines, MachineCode } from './machine-code';

/** What is left of a `range` loop. `address` is that of a slice's or a string's first element. */
interface RangePlace {
  next: number;
  length: number;
  address?: number;
}

interface RangeForm {
  /** A string's counter has the next index, and any other the present one. */
  isText: boolean;
  counterSize: number;
  /** The source says how many turns there are. */
  length?: number;
  /** If this is set, the loop reads its elements. */
  elementSize?: number;
}

export class LoopPlaces {
  /** `frame` has the bytes from the stack pointer, which is at `base`, to the end of the frame. */
  constructor(
    private readonly code: MachineCode,
    private readonly frame: Block,
    private readonly base: number,
    private readonly wordSize: number,
  ) {}

  /** Gives the address of the only variable of a loop with three clauses, which Delve does not list on its first line. */
  counterOf(header: Lines): number | undefined {
    const { setUp = [], updated = [] } = this.code.loopSlots(header) ?? {};
    const slot = setUp.at(-1);
    return slot !== undefined && slot === updated.at(-1) ? this.base + slot : undefined;
  }

  /** Gives nothing unless the instructions have the form that is expected, and the numbers agree. */
  rangeAt(header: Lines, form: RangeForm): RangePlace | undefined {
    const slots = this.code.loopSlots(header);
    if (!slots || slots.tested.length !== (form.length === undefined ? 2 : 1)) return undefined;
    const { isText, counterSize, elementSize } = form;
    const [counter, other] = isText
      ? slots.tested.filter((slot) => slot === slots.setUp.at(-1))
      : slots.tested.filter((slot) => slots.updated.includes(slot));
    if (counter === undefined || other !== undefined) return undefined;
    const limit = slots.tested.find((slot) => slot !== counter);
    const length = form.length ?? this.number(limit, counterSize);
    const index = this.number(counter, counterSize);
    const next = isText ? index : index + 1;
    if (!(next > 0 && next <= length)) return undefined;
    if (isText) return { next, length, address: this.number((limit ?? NaN) - this.wordSize) };
    if (elementSize === undefined || next === length) return { next, length };
    // The loop's copy of the slice is no longer in use, so it counts only if a slot that is agrees with it.
    const live = new Set(slots.live.map((slot) => this.number(slot)));
    const addresses = new Set(
      slots.setUp
        .filter((slot) => this.number(slot + this.wordSize) === length)
        .map((slot) => this.number(slot))
        .filter((start) => start >= LOWEST_ADDRESS && live.has(start + index * elementSize)),
    );
    const whole = slots.setUp.filter(
      (slot) => slots.live.includes(slot) && slots.live.includes(slot + this.wordSize),
    );
    if (addresses.size === 0)
      for (const slot of whole)
        if (this.number(slot + this.wordSize) === length) addresses.add(this.number(slot));
    return addresses.size === 1 ? { next, length, address: [...addresses][0] } : undefined;
  }

  private number(slot = NaN, size = this.wordSize): number {
    return slot >= 0 && slot + size <= this.frame.bytes.length
      ? Number(this.frame.unsigned(slot, size))
      : NaN;
  }
}
