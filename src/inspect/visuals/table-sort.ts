// Sorts a table's rows by a column. Of many long texts, only the starts are kept. The rows that agree on
// those are gone through again, for the next part of their texts.

import { IntList } from '../../base/int-list';
import { Pacer } from '../../base/pacer';
import { commentText } from '../../go/quote';
import type { Column } from '../../render/table/columns';
import { keyOfRank, RANKS } from '../../render/table/order';
import { SortKeys } from '../../render/table/sort-keys';
import { listedRows, RowList } from './row-order';
import type { RowOrder } from './row-order';
import { reporterOf } from './table-scan';
import type { Purpose, TableScan, Work } from './table-scan';

/** The texts of one pass have at most this many characters together. */
const MAX_CHARACTERS = 256 << 20;

/** The rows that one pass puts in order. They come in their own order, so that no page is decoded twice. */
interface Pass {
  rows: RowOrder;
  /** The rows' texts have been compared up to here. */
  offset: number;
  /** After the first pass, the rows that agree so far have the same number here, which rises with their place. */
  runs?: Int32Array;
  /** They are to fill these places of the result. */
  places?: Int32Array;
}

export class TableSort {
  private result: Uint32Array = new Uint32Array();
  private readonly purpose: Purpose;

  constructor(
    private readonly scan: TableScan,
    private readonly column: Column,
    private readonly isDescending: boolean,
    private readonly work: Work,
    private readonly maxCharacters = MAX_CHARACTERS,
  ) {
    this.purpose = { doing: `Sorting by ${commentText(column.label)}`, undo: { sort: null } };
  }

  async of(rows: RowOrder): Promise<RowOrder> {
    if (this.scan.data.isLong) await this.scan.meaningOf(this.column, this.work, this.purpose);
    for (let pass: Pass = { rows, offset: 0 }; pass.rows.length > 0;) pass = await this.run(pass);
    return listedRows(this.result);
  }

  /** Gives the next pass. */
  private async run({ rows, offset, runs, places }: Pass): Promise<Pass> {
    const { scan, column, isDescending, work, purpose } = this;
    const end = offset + Math.ceil(this.maxCharacters / rows.length);
    const keys = new SortKeys(rows.length, isDescending);
    const [indexes, mayGoOn] = [new Uint32Array(rows.length), new Uint8Array(rows.length)];
    let count = 0;
    for (const batch of scan.batches(rows, work, purpose)) {
      indexes.set(batch, count);
      for (const key of await scan.keysAt(batch, column, work.signal)) {
        const text = key.text.slice(offset, end);
        const run = runs && runs[count] * (isDescending ? -1 : 1);
        keys.add(run ? keyOfRank(RANKS.text, text, run) : key, text);
        mayGoOn[count++] = Number(key.text.length >= end);
      }
    }
    const ordering = { ...purpose, doing: `Ordering by ${commentText(column.label)}` };
    const order = await keys.sorted(work.signal, reporterOf(work, ordering, count));

    if (!places) this.result = new Uint32Array(count);
    const [runOf, nextPlaces, pacer] = [new Int32Array(count), new IntList(), new Pacer()];
    for (let at = 0, run = 1, tiesBefore = false; at < count; at++) {
      const [own, place] = [order[at], places?.[at] ?? at];
      this.result[place] = indexes[own];
      const tiesAfter = !!mayGoOn[own] && at + 1 < count && keys.compare(own, order[at + 1]) === 0;
      if (tiesBefore || tiesAfter) {
        runOf[own] = tiesAfter ? run : run++;
        nextPlaces.push(place);
      }
      tiesBefore = tiesAfter;
      if (pacer.due()) await pacer.rest();
    }
    const [nextRows, nextRuns] = [new RowList(), new IntList()];
    for (let at = 0; nextRows.length < nextPlaces.length; at++) {
      if (runOf[at] === 0) continue;
      nextRows.push(indexes[at]);
      nextRuns.push(runOf[at]);
    }
    return { rows: nextRows, offset: end, runs: nextRuns.toArray(), places: nextPlaces.toArray() };
  }
}
