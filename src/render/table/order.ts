// Cells are sorted by what they stand for. A number is compared as a float first, and exactly where two
// floats are equal, so no digit of an integer, a decimal or a time is lost.

import { exactly, nearestFloat } from '../../go/rational';
import type { Rational } from '../../go/rational';
import { toBytes } from '../../go/byte-text';
import { libraryType } from '../../libraries/registry';
import { attempt } from '../../libraries/toolkit/fields';
import type { Glance } from '../../meaning/glances';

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

const NUMBER = /^([-+]?\d+)(?:\.(\d+))?(?:e([-+]?\d+)|\/(\d*[1-9]\d*))?( \p{L}+|%)?$/iu;
/** A number with a larger exponent is only compared as a float. */
const MAX_EXPONENT = 5000;
/** Digits within a method's text are padded to this length, so that 10.0.0.9 comes before 10.0.0.10. */
const PADDED_DIGITS = 20;

export function keyOfRank(rank: number, text = '', approximate = 0): SortKey {
  return { rank, approximate, exact: undefined, text };
}

export function integerKey(rank: number, value: bigint): SortKey {
  return { rank, approximate: Number(value), exact: { top: value, bottom: 1n }, text: '' };
}

/** Returns the key of a text that is a decimal or a fraction, perhaps with a unit. */
export function numberKey(text: string): SortKey | undefined {
  const [, whole, decimals = '', exponent = '0', divisor, unit = ''] = NUMBER.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const key = keyOfRank(RANKS.number, unit, Number(`${whole}.${decimals}0e${exponent}`));
  const tens = Number(exponent) - decimals.length;
  if (Math.abs(tens) > MAX_EXPONENT) return key;
  const scale = 10n ** BigInt(Math.abs(tens));
  const [top, bottom] = [BigInt(whole + decimals), BigInt(divisor ?? 1)];
  key.exact = tens < 0 ? { top, bottom: bottom * scale } : { top: top * scale, bottom };
  if (divisor) key.approximate = nearestFloat(key.exact, 64);
  return key;
}

export function textKey(text: string, isOfMethod: boolean): SortKey {
  const padded = isOfMethod
    ? text.replace(/\d+/g, (digits) => digits.padStart(PADDED_DIGITS, '0'))
    : text;
  return keyOfRank(RANKS.text, toBytes(padded));
}

export function sortKeyOf(cell: Glance | undefined): SortKey {
  if (!cell) return keyOfRank(RANKS.absent);
  const { kind, value, whole } = cell;
  if (kind === 'compound')
    return keyOfRank(RANKS.compound, whole, 'length' in value ? value.length : 0);
  if (kind !== 'scalar') return keyOfRank(RANKS[kind]);
  if (value.kind === 'int' || value.kind === 'float') {
    if (typeof value.value === 'bigint') return integerKey(RANKS.number, value.value);
    return Number.isNaN(value.value)
      ? keyOfRank(RANKS.nan)
      : keyOfRank(RANKS.number, '', value.value);
  }
  const instant = attempt(() => libraryType(value.type)?.instant?.(value));
  if (instant !== undefined) return integerKey(RANKS.time, instant);
  if (value.kind === 'string' && value.type.name !== 'json.Number') return textKey(whole, false);
  return (
    (value.kind === 'bytes' ? undefined : numberKey(whole)) ?? textKey(whole, hasMethodText(cell))
  );
}

/** Tells whether a cell's text comes from a method, and has numbers that are not of one width. */
export function hasMethodText({ value }: Glance): boolean {
  return value.kind === 'struct' || value.type.name === 'net.IP';
}

export function compareKeys(a: SortKey, b: SortKey): number {
  if (a.rank !== b.rank) return a.rank - b.rank;
  if (a.approximate !== b.approximate) return a.approximate < b.approximate ? -1 : 1;
  if (a.exact ?? b.exact) {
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
