// Cells are sorted by what they stand for. A number is compared as a float first, and exactly where two
// floats are equal, so no digit of an integer, a decimal or a time is lost.

import { toBytes } from '../../go/byte-text';
import { exactly, rational } from '../../go/rational';
import type { Rational } from '../../go/rational';

/** Cells of different kinds come in this order. */
export const RANKS = {
  absent: 0,
  nil: 1,
  nan: 2,
  number: 3,
  time: 4,
  text: 5,
  compound: 6,
  unread: 7,
};

export interface SortKey {
  rank: number;
  /** The float nearest to a number, or to a time's nanoseconds. For a list or a map, its length. */
  approximate: number;
  exact?: Rational;
  /** A text in a form that sorts in byte order, or a number's unit, such as a currency. */
  text: string;
}

/** Digits within a method's text are padded to this length, so that 10.0.0.9 comes before 10.0.0.10. */
const PADDED_DIGITS = 20;

export function keyOfRank(rank: number, text = '', approximate = 0): SortKey {
  return { rank, approximate, exact: undefined, text };
}

export function integerKey(rank: number, value: bigint): SortKey {
  return { rank, approximate: Number(value), exact: { top: value, bottom: 1n }, text: '' };
}

export function textKey(text: string, countsDigits: boolean): SortKey {
  const padded = countsDigits
    ? text.replace(/\d+/g, (digits) => digits.padStart(PADDED_DIGITS, '0'))
    : text;
  // `07` and `7` are two texts all the same.
  return keyOfRank(RANKS.text, toBytes(countsDigits ? `${padded}\0${text}` : text));
}

/** Two keys have the same identity just if they compare as equal. */
export function identityOf({ rank, approximate, exact, text }: SortKey): string | number {
  const isFloat = !exact || (exact.bottom === 1n && Number.isSafeInteger(approximate));
  const spelled = ({ top, bottom }: Rational): string => `${top}/${bottom}`;
  const own = isFloat ? '' : spelled(rational(exact.top, exact.bottom));
  const digits =
    own && Number.isFinite(approximate) && own === spelled(exactly(approximate)) ? '' : own;
  if (rank === RANKS.number && !digits && !text) return approximate;
  return `${rank} ${approximate} ${digits} ${text}`;
}

export function compareKeys(a: SortKey, b: SortKey): number {
  if (a.rank !== b.rank) return a.rank - b.rank;
  if (a.approximate !== b.approximate) return a.approximate < b.approximate ? -1 : 1;
  if (a.exact && a.exact.bottom === b.exact?.bottom) {
    if (a.exact.top !== b.exact.top) return a.exact.top < b.exact.top ? -1 : 1;
  } else if (a.exact ?? b.exact) {
    const [x, y] = [a, b].map(
      ({ exact, approximate }) =>
        exact ?? (Number.isFinite(approximate) ? exactly(approximate) : undefined),
    );
    // An infinite float lies beyond any exact number.
    if (!x || !y) return Math.sign(a.approximate) * (x ? -1 : 1);
    const [left, right] = [x.top * y.bottom, y.top * x.bottom];
    if (left !== right) return left < right ? -1 : 1;
  }
  return a.text < b.text ? -1 : a.text > b.text ? 1 : 0;
}
