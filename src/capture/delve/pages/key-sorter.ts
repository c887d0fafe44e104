// Sorts the keys of a long map by their bytes, with no object for a key. It is a quicksort that goes
// on only where it is asked, so the first page costs about two passes over the keys.

import { Pacer, noteSlowStep } from '../../../base/pacer';
import type { GoType } from '../../../snapshot/values/types';

export class KeySorter {
  /** These are the numbers of the keys, counted in the order in which they were added. */
  readonly order: Uint32Array;
  private bytes = new Uint8Array(1 << 16);
  /** Each key's bytes lie between its own start and the next one. */
  private readonly starts: Uint32Array;
  /** A position is marked once it has its final key. */
  private readonly settled: Uint8Array;
  private count = 0;

  constructor(capacity: number) {
    this.order = new Uint32Array(capacity).map((_, index) => index);
    this.starts = new Uint32Array(capacity + 1);
    this.settled = new Uint8Array(capacity);
  }

  addText(source: Uint8Array, offset: number, length: number): void {
    const start = this.reserve(length);
    const { bytes } = this;
    for (let at = 0; at < length; at++) bytes[start + at] = source[offset + at];
  }

  addInteger(source: Uint8Array, offset: number, type: GoType, isLittleEndian: boolean): void {
    const { size } = type;
    const start = this.reserve(size);
    for (let at = 0; at < size; at++)
      this.bytes[start + at] = source[offset + (isLittleEndian ? size - 1 - at : at)];
    if (type.kind[0] === 'i') this.bytes[start] ^= 0x80;
  }

  /** Puts the right keys at the positions in a range. */
  async sort(from: number, to: number): Promise<void> {
    const { settled, count } = this;
    const pacer = new Pacer();
    for (let position = from; position < Math.min(to, count); position++) {
      while (!settled[position]) {
        const [low, next] = [settled.lastIndexOf(1, position) + 1, settled.indexOf(1, position)];
        const high = next < 0 ? count : next;
        settled[this.partition(low, high)] = 1;
        if (high - low > 10_000) noteSlowStep();
        if (pacer.due()) await pacer.rest();
      }
    }
  }

  private reserve(length: number): number {
    const start = this.starts[this.count];
    this.starts[++this.count] = start + length;
    if (start + length > this.bytes.length) {
      const { bytes } = this;
      (this.bytes = new Uint8Array(2 * (start + length))).set(bytes);
    }
    return start;
  }

  /** Returns where the pivot has gone. A map's memory has its keys in a random order, so any will do. */
  private partition(low: number, high: number): number {
    const { order } = this;
    const pivot = order[high - 1];
    let smaller = low;
    for (let at = low; at < high - 1; at++) {
      const key = order[at];
      if (!this.isBefore(key, pivot)) continue;
      order[at] = order[smaller];
      order[smaller++] = key;
    }
    order[high - 1] = order[smaller];
    order[smaller] = pivot;
    return smaller;
  }

  private isBefore(key: number, other: number): boolean {
    const { bytes, starts } = this;
    const [end, otherEnd] = [starts[key + 1], starts[other + 1]];
    let [at, otherAt] = [starts[key], starts[other]];
    while (at < end && otherAt < otherEnd && bytes[at] === bytes[otherAt]) {
      at++;
      otherAt++;
    }
    if (at < end && otherAt < otherEnd) return bytes[at] < bytes[otherAt];
    // Two keys look the same only if they were cut or unreadable.
    return otherAt < otherEnd || (at === end && key < other);
  }
}
