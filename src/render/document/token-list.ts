// A text has several tokens for each value, so each is packed into one number. From the top, that has
// 14 bits for the characters since the token before, 15 for its length, and 3 for its kind. If all
// bits of the gap or the length are set, the next number has it instead.

import { IntList } from '../../base/int-list';

const [MAX_GAP, MAX_LENGTH] = [2 ** 14 - 1, 2 ** 15 - 1];

export class TokenList {
  private readonly packed = new IntList();
  private end = 0;

  /** Tokens are added in the order of the text. */
  add(from: number, to: number, kind: number): void {
    const gap = from - this.end;
    const length = to - from;
    this.packed.push((Math.min(gap, MAX_GAP) << 18) | (Math.min(length, MAX_LENGTH) << 3) | kind);
    if (gap >= MAX_GAP) this.packed.push(gap);
    if (length >= MAX_LENGTH) this.packed.push(length);
    this.end = to;
  }

  toArray(): Int32Array {
    return this.packed.toArray();
  }
}

export function* tokensIn(packed: Int32Array): Generator<[from: number, to: number, kind: number]> {
  for (let [index, end] = [0, 0]; index < packed.length; index++) {
    const token = packed[index];
    const [gap, length] = [token >>> 18, (token >>> 3) & MAX_LENGTH];
    const from = end + (gap === MAX_GAP ? packed[++index] : gap);
    end = from + (length === MAX_LENGTH ? packed[++index] : length);
    yield [from, end, token & 7];
  }
}
