// Goes through the rows of a long table in batches, and keeps none of them.

import type { Glance } from '../../meaning/glances';
import type { ColumnCells } from '../../render/table/cells';
import { ColumnMeaning } from '../../render/table/column-meaning';
import type { Column } from '../../render/table/columns';
import type { SortKey } from '../../render/table/order';
import type { TableChange, TableProgress } from '../../render/table/view-model';
import { PAGE_MEMBERS } from '../../snapshot/pages/page-source';
import { allRows, range } from './row-order';
import type { RowOrder } from './row-order';
import type { TableData } from './table-data';

/** A long table keeps something of at most this many rows, such as their cells for a plot. */
export const MAX_HELD_ROWS = 100_000;
const BATCH_ROWS = 16 * PAGE_MEMBERS;
/** A column's meaning is decided from this many runs of rows, which are spread over the table. */
const [SAMPLE_RUNS, SAMPLE_RUN] = [16, 128];
const PROGRESS_MS = 400;

export interface Work {
  signal?: AbortSignal;
  onProgress?(progress: TableProgress): void;
}

/** What a scan is for, as in `Sorting by ID`, and the change that takes that back. */
export interface Purpose {
  doing: string;
  undo: TableChange;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Gives a function that is told what share of some rows is done, and passes that on now and then. */
export function reporterOf(
  { onProgress }: Work,
  { doing, undo }: Purpose,
  rows: number,
): (share: number) => void {
  let reported = performance.now();
  return (share) => {
    if (performance.now() < reported + PROGRESS_MS) return;
    onProgress?.({
      text: `${doing}: ${Math.floor(100 * share)}% of ${counted(rows, 'row')}`,
      undo,
    });
    reported = performance.now();
  };
}

export class TableScan {
  private readonly meanings = new Map<string, ColumnMeaning>();

  constructor(readonly data: TableData) {}

  *batches(rows: RowOrder, work: Work, purpose: Purpose): Generator<number[]> {
    const report = reporterOf(work, purpose, rows.length);
    for (let from = 0; from < rows.length; from += BATCH_ROWS) {
      work.signal?.throwIfAborted();
      report(from / rows.length);
      yield rows.slice(from, from + BATCH_ROWS);
    }
  }

  /** Gives what some rows are sorted by, also in a table that is not long. */
  async keysAt(indexes: number[], column: Column, signal?: AbortSignal): Promise<SortKey[]> {
    if (this.data.isLong) return (await this.cellsAt(indexes, [column], false, signal))[0].keys;
    const { keys } = await this.data.cellsOf(column, false, signal);
    return this.data.subject.paced(indexes.length, (at) => keys[indexes[at]], signal);
  }

  /** Gives some columns' cells, by their places in `indexes`. */
  async cellsAt(
    indexes: number[],
    columns: Column[],
    isWhole: boolean,
    signal?: AbortSignal,
  ): Promise<ColumnCells[]> {
    const { data } = this;
    const glances = await data.glancesAt(indexes, columns, isWhole, signal);
    const cells: ColumnCells[] = [];
    for (const [at, column] of columns.entries())
      cells.push(await data.keyed(glances[at], await this.meaningOf(column, { signal }), signal));
    return cells;
  }

  /** With a purpose, a sample that has no value is followed by a search for the first rows that have one. */
  async meaningOf(column: Column, work: Work, purpose?: Purpose): Promise<ColumnMeaning> {
    const { data } = this;
    const known = this.meanings.get(column.id);
    if (known && !(purpose && known.isEmpty)) return known;
    const cellsAt = async (indexes: number[]): Promise<(Glance | undefined)[]> =>
      (await data.glancesAt(indexes, [column], false, work.signal))[0];
    let meaning = known ?? new ColumnMeaning(await cellsAt(this.sampleRows()), true);
    for (const batch of purpose ? this.batches(allRows(data.count), work, purpose) : []) {
      if (!meaning.isEmpty) break;
      meaning = new ColumnMeaning(await cellsAt(batch), true);
    }
    this.meanings.set(column.id, meaning);
    return meaning;
  }

  private sampleRows(): number[] {
    const { count, isSlowToSeek } = this.data;
    const size = SAMPLE_RUNS * SAMPLE_RUN;
    if (isSlowToSeek || count <= size) return range(0, Math.min(count, size));
    return range(0, SAMPLE_RUNS).flatMap((run) => {
      const from = Math.floor((run * (count - SAMPLE_RUN)) / (SAMPLE_RUNS - 1));
      return range(from, from + SAMPLE_RUN);
    });
  }
}
