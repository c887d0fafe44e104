import { commentText } from '../../go/quote';
import type { Column } from '../../render/table/columns';
import { orderOfKeys } from '../../render/table/order';
import type { SortKey } from '../../render/table/order';
import { pacedSort } from '../../render/table/paced-sort';
import type { RowOrder } from './row-order';
import type { TableChoices } from './table-choices';
import { filteredRows } from './table-filters';
import type { Filtered } from './table-filters';
import { MAX_HELD_ROWS } from './table-scan';
import type { TableScan, Work } from './table-scan';

export interface Arranged extends Filtered {
  /** These are shown. In a long table that is sorted, they are only the first of `rows`. */
  order: RowOrder;
}

/** Filters and sorts a table's rows, and does neither again while the choices for it stay the same. */
export class TableOrder {
  private filtered?: { key: string; result: Filtered };
  private sorted?: { key: string; result: Arranged };

  constructor(private readonly scan: TableScan) {}

  async of(choices: TableChoices, work: Work): Promise<Arranged> {
    const { where, filters, sort, known } = choices;
    const applied = [...filters].filter(([id, text]) => known.has(id) && text.trim());
    const column = sort && known.get(sort.id);
    const [filterKey, key] = [[], [column && sort]].map((more) =>
      JSON.stringify([where, applied, ...more]),
    );
    if (this.sorted?.key === key) return this.sorted.result;
    if (this.filtered?.key !== filterKey)
      this.filtered = { key: filterKey, result: await filteredRows(this.scan, choices, work) };
    const { rows, problems } = this.filtered.result;
    const order = column ? await this.sort(rows, column, sort.isDescending, work) : rows;
    return (this.sorted = { key, result: { rows, problems, order } }).result;
  }

  private async sort(
    rows: RowOrder,
    column: Column,
    isDescending: boolean,
    work: Work,
  ): Promise<number[]> {
    const [{ scan }, { signal }] = [this, work];
    if (!scan.data.isLong)
      return (await scan.data.cellsOf(column, false, signal)).sorted(
        rows.slice(),
        isDescending,
        signal,
      );
    const purpose = { doing: `Sorting by ${commentText(column.label)}`, undo: { sort: null } };
    await scan.meaningOf(column, work, purpose);
    const order = orderOfKeys(isDescending);
    let best: { row: number; key: SortKey }[] = [];
    let worst: SortKey | undefined;
    const cut = async (): Promise<void> => {
      best = (await pacedSort(best, (a, b) => order(a.key, b.key), signal)).slice(0, MAX_HELD_ROWS);
      worst = best[MAX_HELD_ROWS - 1]?.key;
    };
    for (const batch of scan.batches(rows, work, purpose)) {
      const [{ keys }] = await scan.cellsAt(batch, [column], false, signal);
      for (const [at, key] of keys.entries())
        if (!worst || order(key, worst) < 0) best.push({ row: batch[at], key });
      if (best.length >= 2 * MAX_HELD_ROWS) await cut();
    }
    await cut();
    return best.map(({ row }) => row);
  }
}
