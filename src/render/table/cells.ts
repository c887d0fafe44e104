import type { Glance } from '../../meaning/glances';
import type { ColumnMeaning } from './column-meaning';
import { compareKeys, RANKS } from './order';
import type { SortKey } from './order';

/** All cells of one column, by row, with what they stand for. */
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

  /** Equal cells keep their order, and those that were not read come last either way. */
  sorted(rows: number[], isDescending = false): number[] {
    const { keys } = this;
    const sign = (a: SortKey, b: SortKey): number =>
      isDescending && a.rank !== RANKS.unread && b.rank !== RANKS.unread ? -1 : 1;
    return rows.toSorted((a, b) => sign(keys[a], keys[b]) * compareKeys(keys[a], keys[b]));
  }

  /** Puts the rows with equal cells together, in the order of those cells. Nil and absent are one group. */
  groups(rows: number[]): number[][] {
    const { keys } = this;
    const groups: number[][] = [];
    for (const row of this.sorted(rows)) {
      const last = groups.at(-1);
      const isSame =
        last && (keys[row].rank <= RANKS.nil || compareKeys(keys[last[0]], keys[row]) === 0);
      if (isSame) last.push(row);
      else groups.push([row]);
    }
    return groups;
  }
}
