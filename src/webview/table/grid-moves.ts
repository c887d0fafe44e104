/** The cursor's row numbers for the two header rows: the column names and the filters. */
export const [NAMES_ROW, FILTERS_ROW] = [-2, -1];

interface Situation {
  count: number;
  lastColumn: number;
  /** This many rows are on screen. */
  page: number;
  /** Ctrl or Cmd is held. */
  isCommand: boolean;
  isInFilter: boolean;
}

/** Gives the row and the column that each key moves the cursor to. */
export function movesFrom(
  row: number,
  column: number,
  { count, lastColumn, page, isCommand, isInFilter }: Situation,
): Record<string, [number, number]> {
  return {
    ArrowUp: [row - 1, column],
    ArrowDown: [row + 1, column],
    ArrowLeft: [row, column - 1],
    ArrowRight: [row, column + 1],
    PageUp: [Math.max(0, row - page), column],
    PageDown: [row + page, column],
    Home: [isCommand ? 0 : row, 0],
    End: isCommand ? [count - 1, column] : [row, lastColumn],
    ...(isInFilter && {
      Enter: [count > 0 ? 0 : NAMES_ROW, column],
      Escape: [NAMES_ROW, column],
    }),
    ...(isCommand && { f: [FILTERS_ROW, column] }),
  };
}
