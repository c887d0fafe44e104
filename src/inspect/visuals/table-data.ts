import { getOrMake } from '../../base/collections';
import type { Glance, GlanceLimits } from '../../meaning/glances';
import { ColumnCells } from '../../render/table/cells';
import { ColumnMeaning } from '../../render/table/column-meaning';
import type { Column, RowResult } from '../../render/table/columns';
import { Rows } from '../../render/table/rows';
import { resultsForRows } from './row-code';
import type { VisualSubject } from './subject';

/** A browser cannot scroll through many more rows. */
export const MAX_ROWS = 1_000_000;
export const TEXT_LIMITS: GlanceLimits = { characters: 60, levels: 2 };
/** A filter or a grouping looks this far into a compound cell. */
const SEARCH_LIMITS: GlanceLimits = { characters: 2000, levels: 5 };

const SAMPLE_ROWS = 100;

/** What a column's first cells are like. */
interface Sample {
  /** The length of the longest text. */
  width: number;
  isNumeric: boolean;
  isEmpty: boolean;
}

/** Works out the whole columns of one value's table, each when it is first needed. */
export class TableData {
  readonly rows: Rows;
  readonly count: number;
  private readonly columns = new Map<string, { isWhole: boolean; cells: Promise<ColumnCells> }>();
  private readonly samples = new Map<string, Promise<Sample>>();
  private readonly results = new Map<string, Promise<RowResult[] | string>>();

  constructor(private readonly subject: VisualSubject) {
    this.rows = new Rows(subject.glances, subject.path);
    this.count = Math.min(this.rows.count, MAX_ROWS);
  }

  /** The last row is in the sample too, as it has the longest of numbers that count up. */
  sampleOf(column: Column): Promise<Sample> {
    return getOrMake(this.samples, column.id, async () => {
      const count = Math.min(this.count, SAMPLE_ROWS);
      const cells = await this.subject.each(count, (at) =>
        this.rows.cellAt(at === count - 1 ? this.count - 1 : at, column, TEXT_LIMITS),
      );
      return {
        width: Math.max(0, ...cells.map((cell) => cell?.text.length ?? 0)),
        isNumeric: new ColumnMeaning(cells).hasSums,
        isEmpty: cells.every((cell) => !cell || cell.kind === 'nil'),
      };
    });
  }

  /** With `isWhole`, a compound cell's `whole` has more than is on screen. */
  cellsOf(column: Column, isWhole = false): Promise<ColumnCells> {
    let known = this.columns.get(column.id);
    if (!known || (isWhole && !known.isWhole))
      this.columns.set(column.id, (known = { isWhole, cells: this.workOut(column, isWhole) }));
    return known.cells;
  }

  /** Gives what some Go code gives for each row, or else the cause why it gives nothing. */
  resultsOf(code: string, signal?: AbortSignal): Promise<RowResult[] | string> {
    return getOrMake(this.results, code, () =>
      resultsForRows(code, this.rows, this.count, this.subject.context, signal).catch((error) => {
        this.results.delete(code);
        throw error;
      }),
    );
  }

  /** Frees all but the columns with these ids, and the results of this code. */
  keepOnly(keys: (string | undefined)[]): void {
    for (const cache of [this.columns, this.results])
      for (const key of cache.keys()) if (!keys.includes(key)) cache.delete(key);
  }

  private async workOut(column: Column, isWhole: boolean): Promise<ColumnCells> {
    const { subject, rows, count } = this;
    const cells = await subject.each(count, (row): Glance | undefined => {
      const cell = rows.cellAt(row, column, TEXT_LIMITS);
      const more = isWhole && cell?.isCut && rows.cellAt(row, column, SEARCH_LIMITS);
      return more ? { ...more, text: cell.text } : cell;
    });
    const meaning = new ColumnMeaning(cells);
    return new ColumnCells(
      cells,
      meaning,
      await subject.each(count, (row) => meaning.keyOf(cells[row])),
    );
  }
}
