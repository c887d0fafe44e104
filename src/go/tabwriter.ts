// The parts of Go's `text/tabwriter` that gofmt and kr/pretty rely on.

import { isAscii } from './strings';

/** The narrowest cell of kr/pretty. */
export const MIN_CELL = 4;

/** Characters are counted, whatever their width. */
export function columns(text: string): number {
  return isAscii(text) ? text.length : [...text].length;
}

/** For each cell but a row's last, the widest of its column: the neighbouring rows that have one. */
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

/** Text as it comes out of kr/pretty's tabwriter. A form feed ends every column. */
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
