// A column's filter is the text of a cell, a part of such a text, `nil`, or a comparison such as `>= 10`.
// A `!` negates any but the last.

import { commentText } from '../../go/quote';
import type { Glance } from '../../meaning/glances';
import type { ColumnCells } from './cells';
import { isBareNumber } from './column-meaning';
import type { Operand, Scale } from './column-meaning';
import { compareKeys, keyOfRank, RANKS } from './order';
import type { SortKey } from './order';

/** Tells whether a row passes. */
type Test = (row: number) => boolean;

/** A filter that is not understood has no test. Its problem says why. */
export type Filter = { passes: Test; problem?: string } | { passes?: undefined; problem: string };

const COMPARISONS: Record<string, (order: number) => boolean> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
  '=': (order) => order === 0,
};
const OPERATORS: Record<string, string> = {
  '==': '=',
  '!=': '=',
  '<>': '=',
  '≠': '=',
  '≤': '<=',
  '≥': '>=',
  '!': '',
};
const FILTER = /^(<=|>=|==|!=|<>|[<>=!≠≤≥])?\s*(.*)$/s;
const WANTED: Record<Scale, string> = {
  number: "a number in this column's unit",
  duration: 'a duration such as 1.5s',
  time: 'a time such as 2025-03-01 12:00',
  named: 'a number, or a name in this column',
  text: 'a value that these cells can be compared with',
};

/** A cell that was not read passes no filter but its own text. */
export function parseFilter(source: string, column: ColumnCells): Filter {
  const whole = source.trim();
  const { cells, keys } = column;
  const isShown = column.rowShowing(whole) !== undefined;
  const [, sign = '', rest] = FILTER.exec(whole) ?? [];
  // A cell's own text may start like a comparison.
  if (sign && isShown) return { passes: (row) => column.shows(row, whole) };
  if (!rest) return { problem: `${sign} needs a value after it.` };
  const filter = filterFor(OPERATORS[sign] ?? sign, rest, column);
  const { passes } = filter;
  if (!passes) return filter;
  const isNegated = /^(!|<>|≠)/.test(sign);
  const isRead = (row: number): boolean =>
    keys[row].rank !== RANKS.unread || cells[row]?.text === rest;
  return { ...filter, passes: (row) => isRead(row) && passes(row) !== isNegated };
}

/**
 * A filter may depend on a cell that shows its text, as `> paid` does. This finds such a cell, unless one
 * of `known` shows the same.
 */
export function rowThatDecides(
  source: string,
  column: ColumnCells,
  known: ColumnCells,
): number | undefined {
  const whole = source.trim();
  const [, sign, rest = ''] = FILTER.exec(whole) ?? [];
  const isComparison = !!sign && sign !== '!';
  const own = isComparison ? column.meaning.operandOf(unquoted(rest)) : undefined;
  const needsCell = isComparison || !parseFilter(source, known).passes;
  for (const text of [...(sign ? [whole] : []), ...(needsCell ? [rest, unquoted(rest)] : [])]) {
    const row = known.rowShowing(text) === undefined ? column.rowShowing(text) : undefined;
    if (row === undefined) continue;
    if (text === whole || !own || own.end || compareKeys(own.key, column.keys[row])) return row;
  }
  return undefined;
}

function unquoted(operand: string): string {
  return /^"(.*)"$/s.exec(operand)?.[1] ?? operand;
}

function filterFor(operator: string, operand: string, column: ColumnCells): Filter {
  const { cells, keys, meaning } = column;
  const holds = COMPARISONS[operator];
  if (operand === 'nil') {
    if (/[<>]/.test(operator)) return { problem: 'nil has no order. Use nil or !nil.' };
    return { passes: (row) => keys[row].rank <= RANKS.nil };
  }
  const text = unquoted(operand);
  const shownAt = column.rowShowing(operand) ?? column.rowShowing(text);
  const shows: Test = (row) => column.shows(row, operand) || column.shows(row, text);
  if (!holds) {
    const part = text.toLowerCase();
    const contains: Test = (row) => shows(row) || !!cells[row]?.whole.toLowerCase().includes(part);
    const looksLikeRange = meaning.scale !== 'text' && /\d\s*(\.\.|[<>]|&&|\|\|| - )/.test(text);
    return looksLikeRange && shownAt === undefined
      ? { problem: 'A filter has one comparison. For more, use Go, as in row.N > 1 && row.N < 9.' }
      : { passes: contains };
  }
  const isOrdered =
    shownAt !== undefined && keys[shownAt].rank >= RANKS.number && keys[shownAt].rank <= RANKS.text;
  const other = isOrdered ? { key: keys[shownAt] } : meaning.operandOf(text);
  if (other) return { passes: (row) => holds(orderOf(cells[row], keys[row], other)) };
  if (operator === '=' && shownAt !== undefined) return { passes: shows };
  const problem = `${commentText(operand)} is not ${WANTED[meaning.scale]}.`;
  return operator === '=' && /^(named|text)$/.test(meaning.scale)
    ? { passes: () => false, problem }
    : { problem };
}

/** Gives NaN if the two cannot be compared, as when they are of different kinds or currencies. */
function orderOf(cell: Glance | undefined, key: SortKey, { key: other, end }: Operand): number {
  if (!cell || key.rank !== other.rank) return NaN;
  if (end) return compareKeys(key, other) < 0 ? -1 : Number(compareKeys(key, end) >= 0);
  if (key.rank !== RANKS.number) return compareKeys(key, other);
  if (other.text && other.text !== key.text) return NaN;
  if (cell.value.kind !== 'float' || !isBareNumber(cell))
    return compareKeys(key, { ...other, text: key.text });
  // As in Go, a constant is rounded to the float's type.
  const rounded = cell.value.type.size === 4 ? Math.fround(other.approximate) : other.approximate;
  return compareKeys(key, keyOfRank(RANKS.number, '', rounded));
}
