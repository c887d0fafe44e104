// Computes the points of a column's plot.

import { axisFor, stepFor } from './axes';
import type { ColumnCells } from './cells';
import type { ColumnMeaning } from './column-meaning';
import { RANKS } from './order';
import type { SortKey } from './order';
import type { Plot, Tick } from './view-model';

/** A longer line plot is split into this many buckets, and shows the minimum and maximum of each. */
const MAX_LINE_BUCKETS = 2000;
const MAX_BINS = 40;
const LINE_TICKS = 4;

export function isPlottable({ rank, approximate }: SortKey, { scale }: ColumnMeaning): boolean {
  return rank === (scale === 'time' ? RANKS.time : RANKS.number) && Number.isFinite(approximate);
}

export async function plotOf(
  kind: Plot['kind'],
  column: ColumnCells,
  rows: number[],
): Promise<Plot> {
  const { keys, meaning } = column;
  const plotted = rows.filter((row) => isPlottable(keys[row], meaning));
  const leftOut = rows.length - plotted.length;
  const groups = meaning.scale === 'named' ? await column.groups(plotted) : [];
  if (groups.length > 0 && groups.length <= MAX_BINS)
    return { kind, leftOut, ...namedPoints(kind, column, rows, groups) };
  const numbers = plotted.map((row) => keys[row].approximate);
  if (kind === 'histogram') return { kind, leftOut, ...histogramPoints(numbers, meaning) };
  const [least, greatest] = rangeOf(numbers);
  const step = stepFor(meaning, numbers, (greatest - least) / LINE_TICKS);
  const heights = rows.map((row) =>
    isPlottable(keys[row], meaning) ? keys[row].approximate : null,
  );
  return {
    kind,
    leftOut,
    ...linePoints(heights),
    ticks: axisFor(meaning, step, least, greatest).ticks,
  };
}

type Points = Omit<Plot, 'kind' | 'leftOut'>;

/** Names are spaced evenly, whatever numbers are behind them. */
function namedPoints(
  kind: Plot['kind'],
  { cells }: ColumnCells,
  rows: number[],
  groups: number[][],
): Points {
  const ticks = groups.map(([row], at): Tick => ({ at, label: cells[row]?.text ?? '' }));
  if (kind === 'histogram')
    return {
      ticks,
      x: ticks.map(({ at }) => at - 0.5),
      y: groups.map(({ length }) => length),
      binWidth: 1,
    };
  const places = new Map(groups.flatMap((group, at) => group.map((row) => [row, at])));
  return { ticks, ...linePoints(rows.map((row) => places.get(row) ?? null)) };
}

function linePoints(heights: (number | null)[]): Pick<Plot, 'x' | 'y'> {
  const stride = Math.ceil(heights.length / MAX_LINE_BUCKETS);
  const x: number[] = [];
  for (let from = 0; from < heights.length; from += stride) {
    let [least, greatest] = [from, from];
    for (let at = from; at < Math.min(heights.length, from + stride); at++) {
      const height = heights[at];
      if (height === null) continue;
      if (height < (heights[least] ?? Infinity)) least = at;
      if (height > (heights[greatest] ?? -Infinity)) greatest = at;
    }
    x.push(...new Set([Math.min(least, greatest), Math.max(least, greatest)]));
  }
  return { x, y: x.map((at) => heights[at]) };
}

/** Each bin starts at its `x`. */
function histogramPoints(numbers: number[], meaning: ColumnMeaning): Points {
  const [least, greatest] = rangeOf(numbers);
  const bins = Math.min(MAX_BINS, Math.max(5, Math.ceil(Math.sqrt(numbers.length) * 1.5)));
  const binWidth = stepFor(meaning, numbers, greatest / bins - least / bins);
  const { ticks, binOf, stepText } = axisFor(meaning, binWidth, least, greatest);
  const y = new Array<number>(binOf(greatest) + 1).fill(0);
  for (const number of numbers) y[binOf(number)]++;
  return { x: y.map((_, bin) => ticks[bin].at), y, ticks, binWidth, binText: stepText };
}

function rangeOf(numbers: number[]): number[] {
  return [Math.min, Math.max].map((pick) => numbers.reduce((a, b) => pick(a, b)));
}
