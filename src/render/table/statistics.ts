// Summarises one column's cells, and computes the points of its plot.

import { compareKeys, RANKS } from './order';
import type { SortKey } from './order';
import type { ColumnSummary, Plot } from './view-model';

/** A longer line plot is split into this many buckets, and shows the minimum and maximum of each. */
const MAX_LINE_BUCKETS = 2000;
const MAX_BINS = 40;

/** `textAt` gives the text of the cell with an index. */
export function summarise(keys: SortKey[], textAt: (index: number) => string): ColumnSummary {
  const count = (...ranks: number[]): number =>
    keys.filter(({ rank }) => ranks.includes(rank)).length;
  const isScalar = ({ rank }: SortKey): boolean => rank >= RANKS.number && rank <= RANKS.text;
  const sorted = [...keys.keys()]
    .filter((index) => isScalar(keys[index]))
    .sort((a, b) => compareKeys(keys[a], keys[b]));
  const distinct = sorted.filter(
    (index, at) => at === 0 || compareKeys(keys[sorted[at - 1]], keys[index]) !== 0,
  );
  return {
    count: keys.length,
    // The text of a compound value may be cut, and so cannot tell it from another.
    distinct: count(RANKS.compound) > 0 ? undefined : distinct.length,
    nil: count(RANKS.nil, RANKS.absent),
    nan: count(RANKS.nan),
    unread: count(RANKS.unread),
    least: sorted.length > 0 ? textAt(sorted[0]) : undefined,
    greatest: sorted.length > 0 ? textAt(sorted[sorted.length - 1]) : undefined,
    canPlot: keys.some(isPlottable),
  };
}

function isPlottable({ rank, approximate }: SortKey): boolean {
  return rank === RANKS.number && Number.isFinite(approximate);
}

export function plotOf(kind: Plot['kind'], keys: SortKey[]): Plot {
  const numbers = keys.filter(isPlottable).map(({ approximate }) => approximate);
  const points = kind === 'line' ? linePoints(keys) : histogramPoints(numbers);
  return { kind, ...points, leftOut: keys.length - numbers.length };
}

function linePoints(keys: SortKey[]): Pick<Plot, 'x' | 'y'> {
  const stride = Math.ceil(keys.length / MAX_LINE_BUCKETS);
  const x: number[] = [];
  for (let from = 0; from < keys.length; from += stride) {
    let [least, greatest] = [from, from];
    for (let at = from; at < Math.min(keys.length, from + stride); at++) {
      if (!isPlottable(keys[at])) continue;
      if (!isPlottable(keys[least]) || keys[at].approximate < keys[least].approximate) least = at;
      if (!isPlottable(keys[greatest]) || keys[at].approximate > keys[greatest].approximate)
        greatest = at;
    }
    x.push(...new Set([Math.min(least, greatest), Math.max(least, greatest)]));
  }
  return { x, y: x.map((at) => (isPlottable(keys[at]) ? keys[at].approximate : null)) };
}

/** Each bin starts at its `x`, and is 1, 2 or 5 times a power of ten wide. */
function histogramPoints(numbers: number[]): Pick<Plot, 'x' | 'y' | 'binWidth'> {
  if (numbers.length === 0) return { x: [], y: [] };
  const [least, greatest] = [Math.min, Math.max].map((pick) =>
    numbers.reduce((a, b) => pick(a, b)),
  );
  const bins = Math.min(MAX_BINS, Math.max(5, Math.ceil(Math.sqrt(numbers.length) * 1.5)));
  // A bin cannot be narrower than the floats around it are apart.
  const finest = Math.max(numbers.every(Number.isInteger) ? 1 : 1e-300, Math.abs(greatest) * 1e-14);
  const wanted = Math.max(finest, greatest / bins - least / bins || 1);
  const power = 10 ** Math.floor(Math.log10(wanted));
  const binWidth = power * ([1, 2, 5].find((factor) => factor * power >= wanted) ?? 10);
  const binOf = (number: number): number => Math.floor(number / binWidth + 1e-9);
  const y = new Array<number>(binOf(greatest) - binOf(least) + 1).fill(0);
  for (const number of numbers) y[binOf(number) - binOf(least)]++;
  return { x: y.map((_, bin) => (binOf(least) + bin) * binWidth), y, binWidth };
}
