// The parts of Go's `text/tabwriter` that gofmt and kr/pretty rely on.

import { isAscii } from './strings';

/** No cell of kr/pretty is narrower than this. */
export const MIN_CELL = 4;

/** Counts the characters of a text, whatever their width on screen. */
export function columns(text: string): number {
  return isAscii(text) ? text.length : [...text].length;
}

/**
 * Gives the width of the column for each cell but a row's last. A column spans the neighbouring
 * rows that have such a cell, so one pass down and one pass up spread its widest cell over it.
 */
export function columnWidths(rows: number[][]): number[][] {
  const widths = rows.map((row) => row.slice(0, -1));
  for (const order of [widths, widths.toReversed()]) {
    order.forEach((row, index) => {
      for (const [column, above] of (order[index - 1] ?? []).slice(0, row.length).entries()) {
        row[column] = Math.max(row[column], above);
      }
    });
  }
  return widths;
}

/** Lays out a text as kr/pretty's tabwriter does. A form feed ends every column. */
export function expandTabs(text: string): string {
  const sections = text.split('\f').map((section) => {
    const rows = section.split('\n').map((line) => line.split(/[\t\v]/));
    const widths = columnWidths(rows.map((cells) => cells.map(columns)));
    const padded = (cell: string, width: number | undefined): string =>
      width === undefined ? cell : cell + ' '.repeat(Math.max(width + 1, MIN_CELL) - columns(cell));
    return rows
      .map((cells, row) => cells.map((cell, column) => padded(cell, widths[row][column])).join(''))
      .join('\n');
  });
  return sections.join('\n');
}
