import type { RowOrder } from './row-order';
import type { TableChoices } from './table-choices';
import { filteredRows } from './table-filters';
import type { Filtered } from './table-filters';
import type { TableScan, Work } from './table-scan';
import { TableSort } from './table-sort';

export interface Arranged extends Filtered {
  /** These are `rows` in the order in which they are shown. */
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
    const order = column
      ? await new TableSort(this.scan, column, sort.isDescending, work).of(rows)
      : rows;
    return (this.sorted = { key, result: { rows, problems, order } }).result;
  }
}
