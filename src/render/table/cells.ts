import type { Glance } from '../../meaning/glances';
import type { ColumnMeaning } from './column-meaning';
import { compareKeys, RANKS } from './order';
import type { SortKey } from './order';
import { SortKeys } from './sort-keys';

/** The cells of one column, by row, with what they stand for. A long table has them for some rows at a time. */
export class ColumnCells {
  constructor(
    readonly cells: (Glance | undefined)[],
    readonly meaning: ColumnMeaning,
    readonly keys: SortKey[],
  ) {}

  /** Tells whether a row's cell has just this text, on screen or whole. */
  shows(row: number, text: string): boolean {
    const cell = this.cells[row];
    return cell?.text === text || cell?.whole === text;
  }

  rowShowing(text: string): number | undefined {
    const row = this.cells.findIndex((_, each) => this.shows(each, text));
    return row < 0 ? undefined : row;
  }

  /** Puts the rows with equal cells together, in the order of those cells. Nil and absent are one group. */
  async groups(rows: number[], signal?: AbortSignal): Promise<number[][]> {
    const { keys } = this;
    const groups: number[][] = [];
    const sortKeys = new SortKeys(rows.length);
    for (const row of rows) sortKeys.add(keys[row], keys[row].text);
    for (const at of await sortKeys.sorted(signal)) {
      const [row, last] = [rows[at], groups.at(-1)];
      const isSame =
        last && (keys[row].rank <= RANKS.nil || compareKeys(keys[last[0]], keys[row]) === 0);
      if (isSame) last.push(row);
      else groups.push([row]);
    }
    return groups;
  }
}
