// Keeps the keys of a column in typed arrays, and sorts by them. It makes no object for a row.

import { noteSlowStep, Pacer } from '../../base/pacer';
import { compareKeys, RANKS } from './order';
import type { SortKey } from './order';

/** This many keys are merged in one step. */
const STEP = 4096;

export class SortKeys {
  private count = 0;
  private readonly ranks: Uint8Array;
  private readonly approximates: Float64Array;
  private readonly exacts: Texts;
  private readonly texts: Texts;

  constructor(
    capacity: number,
    private readonly isDescending = false,
  ) {
    [this.ranks, this.approximates] = [new Uint8Array(capacity), new Float64Array(capacity)];
    [this.exacts, this.texts] = [new Texts(capacity), new Texts(capacity)];
  }

  /** `text` may be only a part of the key's own. */
  add({ rank, approximate, exact }: SortKey, text: string): void {
    const at = this.count++;
    this.ranks[at] = rank;
    this.approximates[at] = approximate;
    const isFloat = !exact || (exact.bottom === 1n && Number.isSafeInteger(approximate));
    this.exacts.set(at, isFloat ? '' : `${exact.top}/${exact.bottom}`);
    this.texts.set(at, text);
  }

  /** Compares two keys by the order in which they were added. Those that were not read come last either way. */
  compare(a: number, b: number): number {
    const { ranks, approximates, exacts } = this;
    let order = ranks[a] - ranks[b];
    if (order === 0 && approximates[a] !== approximates[b])
      order = approximates[a] < approximates[b] ? -1 : 1;
    order ||= exacts.compare(a, b) && compareKeys(this.numberAt(a), this.numberAt(b));
    order ||= this.texts.compare(a, b);
    const isReversed = this.isDescending && ranks[a] !== RANKS.unread && ranks[b] !== RANKS.unread;
    return isReversed ? -order : order;
  }

  /** Gives the numbers of the keys in their order. Equal ones stay as they were added. */
  async sorted(signal?: AbortSignal, onProgress?: (share: number) => void): Promise<Uint32Array> {
    const { count } = this;
    const pacer = new Pacer();
    let [order, merged] = [new Uint32Array(count), new Uint32Array(count)];
    for (let at = 0; at < count; at++) order[at] = at;
    for (let width = 1; width < count; width *= 2, [order, merged] = [merged, order]) {
      const merge: Merge = { order, merged, width, left: 0, middle: 0, right: 0, end: 0 };
      for (let from = 0; from < count; from += STEP) {
        this.mergeSome(merge, from, Math.min(count, from + STEP));
        noteSlowStep();
        if (!pacer.due()) continue;
        await pacer.rest();
        signal?.throwIfAborted();
        onProgress?.((Math.log2(width) + from / count) / Math.ceil(Math.log2(count)));
      }
    }
    return order;
  }

  private mergeSome(merge: Merge, from: number, to: number): void {
    const { order, merged, width } = merge;
    let { left, middle, right, end } = merge;
    for (let at = from; at < to; at++) {
      if (at === end) {
        left = at;
        right = middle = Math.min(this.count, at + width);
        end = Math.min(this.count, middle + width);
      }
      const takesLeft =
        right === end || (left < middle && this.compare(order[left], order[right]) <= 0);
      merged[at] = order[takesLeft ? left++ : right++];
    }
    Object.assign(merge, { left, middle, right, end });
  }

  private numberAt(at: number): SortKey {
    const [top, bottom] = this.exacts.asciiAt(at).split('/');
    const exact = bottom ? { top: BigInt(top), bottom: BigInt(bottom) } : undefined;
    return { rank: this.ranks[at], approximate: this.approximates[at], exact, text: '' };
  }
}

/** One pass, which merges each two runs of `width` keys, and how far it is in the two that it has come to. */
interface Merge {
  order: Uint32Array;
  merged: Uint32Array;
  width: number;
  left: number;
  middle: number;
  right: number;
  end: number;
}

/** Texts as bytes that sort as the texts do. They take no memory while all are empty. */
class Texts {
  private bytes = Buffer.alloc(0);
  /** Each text lies between its own start and the next one. */
  private starts?: Uint32Array;

  constructor(private readonly capacity: number) {}

  /** The texts are set in their order. */
  set(at: number, text: string): void {
    if (!this.starts && !text) return;
    const starts = (this.starts ??= new Uint32Array(this.capacity + 1));
    let end = starts[at];
    if (end + 3 * text.length > this.bytes.length)
      this.bytes = Buffer.concat([this.bytes], Math.ceil(1.5 * (end + 3 * text.length)));
    const { bytes } = this;
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      if (unit >= 0xff) {
        bytes[end++] = 0xff;
        bytes[end++] = unit >> 8;
      }
      bytes[end++] = unit & 0xff;
    }
    starts[at + 1] = end;
  }

  asciiAt(at: number): string {
    return this.starts ? this.bytes.toString('latin1', this.starts[at], this.starts[at + 1]) : '';
  }

  compare(a: number, b: number): number {
    const { bytes, starts } = this;
    if (!starts) return 0;
    const end = starts[a + 1];
    const otherEnd = starts[b + 1];
    let at = starts[a];
    let other = starts[b];
    for (; at < end && other < otherEnd; at++, other++)
      if (bytes[at] !== bytes[other]) return bytes[at] - bytes[other];
    return end - at - (otherEnd - other);
  }
}
