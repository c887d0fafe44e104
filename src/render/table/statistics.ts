// Summarises and adds up some of a column's cells.

import { appendTo } from '../../base/collections';
import { formatFloat, PLAIN_DIGITS } from '../../go/format-float';
import { exactly, rational, sum } from '../../go/rational';
import type { Rational } from '../../go/rational';
import { nanosecondsText } from '../../libraries/time/format';
import type { ColumnCells } from './cells';
import { RANKS } from './order';
import type { SortKey } from './order';
import { isPlottable } from './plots';
import type { ColumnSummary } from './view-model';

/** A float's last digits are those of its rounding, and so are left out of a sum. */
const FLOAT_DIGITS = { 4: 7, 8: 15 };

export function summarise(column: ColumnCells, rows: number[]): ColumnSummary {
  const { keys, cells, meaning } = column;
  const count = (...ranks: number[]): number =>
    rows.filter((row) => ranks.includes(keys[row].rank)).length;
  const groups = column.groups(
    rows.filter((row) => keys[row].rank >= RANKS.number && keys[row].rank <= RANKS.text),
  );
  const [least, greatest] = [groups[0], groups.at(-1)].map(
    (group) => group && cells[group[0]]?.text,
  );
  return {
    count: rows.length,
    // The text of a compound value may be cut, and so cannot tell it from another.
    distinct: count(RANKS.compound) > 0 ? undefined : groups.length,
    nil: count(RANKS.nil, RANKS.absent),
    nan: count(RANKS.nan),
    unread: count(RANKS.unread),
    least,
    greatest,
    sum: sumOf(column, rows),
    order: meaning.remark,
    canPlot: rows.some((row) => isPlottable(keys[row], meaning)),
  };
}

/** Each unit has a sum of its own. Nil counts for nothing, and the text counts any other cell that is no number. */
export function sumOf(column: ColumnCells, rows: number[]): string | undefined {
  const { keys, cells, meaning } = column;
  if (!meaning.hasSums) return undefined;
  const byUnit = new Map<string, SortKey[]>();
  let [others, floatSize] = [0, Infinity];
  for (const row of rows) {
    const { rank, text, exact } = keys[row];
    const value = cells[row]?.value;
    if (rank === RANKS.nan) return 'NaN';
    if (rank === RANKS.number) appendTo(byUnit, text, keys[row]);
    else if (rank > RANKS.nil) others++;
    if (rank === RANKS.number && !exact && value?.kind !== 'int')
      floatSize = Math.min(floatSize, value?.type.size === 4 ? 4 : 8);
  }
  const terms = [...byUnit].sort().map(([unit, numbers]) => {
    if (floatSize === 4 || floatSize === 8)
      return floatSum(numbers, FLOAT_DIGITS[floatSize]) + (unit && ` ${unit}`);
    const total = exactSum(numbers);
    return meaning.scale === 'duration'
      ? nanosecondsText(total.top)
      : meaning.amounts.textOf(total, unit);
  });
  if (others > 0) terms.push(`${others} ${others === 1 ? 'cell' : 'cells'} with no number`);
  return terms.join(' + ') || undefined;
}

/** Most numbers share a few denominators, so few fractions have to be reduced. */
function exactSum(numbers: SortKey[]): Rational {
  const tops = new Map<bigint, bigint>();
  for (const { exact, approximate } of numbers) {
    const { top, bottom } = exact ?? exactly(approximate);
    tops.set(bottom, (tops.get(bottom) ?? 0n) + top);
  }
  return [...tops].reduce((total, [bottom, top]) => sum(total, { top, bottom }), rational(0n));
}

/** This is Neumaier's summation, which keeps what each addition rounds away. */
function floatSum(numbers: SortKey[], digits: number): string {
  let [total, lost] = [0, 0];
  for (const { approximate: term } of numbers) {
    const next = total + term;
    lost += Math.abs(total) >= Math.abs(term) ? total - next + term : term - next + total;
    total = next;
  }
  const value = Number((Number.isFinite(total) ? total + lost : total).toPrecision(digits));
  return formatFloat({ value, type: { size: 8 } }, PLAIN_DIGITS);
}
