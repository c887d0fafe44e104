import { getOrMake } from '../../base/collections';
import type { Glance, GlanceLimits } from '../../meaning/glances';
import { ColumnCells } from '../../render/table/cells';
import { ColumnMeaning } from '../../render/table/column-meaning';
import type { Column, RowResult } from '../../render/table/columns';
import { Rows } from '../../render/table/rows';
import { NeedsWholeValue, PAGE_MEMBERS, READS_PAGES } from '../../snapshot/pages/page-source';
import { compileRowCode } from './row-code';
import type { RowCode } from './row-code';
import { range } from './row-order';
import type { VisualSubject } from './subject';
import { isLong } from './table-size';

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

/** The results of some work, by key. Work that fails or is abandoned is not kept. */
class Kept<T> extends Map<string, Promise<T>> {
  async of(key: string, work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    for (;;) {
      const result = getOrMake(this, key, work);
      try {
        return await result;
      } catch (error) {
        if (this.get(key) === result) this.delete(key);
        // Another caller may have started the work, and given it up.
        if (signal?.aborted || (error as Error).name !== 'AbortError') throw error;
      }
    }
  }
}

/** Works out the cells of one value's table. Unless that is long, it keeps whole columns. */
export class TableData {
  readonly rows: Rows;
  readonly count: number;
  readonly isLong: boolean;
  /** Some rows that were gone through could not be read, for this reason. */
  loss?: string;
  private readonly columns = new Kept<ColumnCells>();
  /** These columns have their compound cells whole. */
  private readonly wholeColumns = new Set<string>();
  private readonly samples = new Kept<Sample>();
  private readonly results = new Kept<RowResult[] | string>();
  private readonly compiled = new Kept<RowCode>();

  constructor(readonly subject: VisualSubject) {
    this.rows = new Rows(subject.glances, subject.path);
    this.count = this.rows.count;
    this.isLong = isLong(this.rows, subject.context.settings.maxNodes);
  }

  /** The rows are a map's, and to find a late one takes all of those before it. */
  get isSlowToSeek(): boolean {
    const { value } = this.rows.container ?? {};
    return value?.kind === 'map' && value.pages?.isSorted === false;
  }

  /** The last row is in the sample too, as it has the longest of numbers that count up. */
  sampleOf(column: Column): Promise<Sample> {
    return this.samples.of(column.id, async () => {
      const indexes = range(0, Math.min(this.count, SAMPLE_ROWS));
      if (this.count > 0 && !this.isSlowToSeek) indexes[indexes.length - 1] = this.count - 1;
      const cells = await this.eachRow(indexes, [column], (row, [own]) =>
        this.rows.cellAt(row, own, TEXT_LIMITS),
      );
      return {
        width: Math.max(0, ...cells.map((cell) => cell?.text.length ?? 0)),
        isNumeric: new ColumnMeaning(cells).hasSums,
        isEmpty: cells.every((cell) => !cell || cell.kind === 'nil'),
      };
    });
  }

  /**
   * Calls `compute` for some rows, with the columns as they are for those. It takes the rows in their own
   * order, so that no page is decoded twice.
   */
  async eachRow<T>(
    indexes: number[],
    columns: Column[],
    compute: (row: number, columns: Column[], at: number) => T,
    signal?: AbortSignal,
    subject = this.subject,
  ): Promise<T[]> {
    const places = range(0, indexes.length);
    if (this.rows.arePaged) places.sort((a, b) => indexes[a] - indexes[b]);
    const ascending = places.map((at) => indexes[at]);
    const filled: Column[] = [];
    for (const column of columns) filled.push(await this.withResults(column, ascending, signal));
    const needsRows = columns.some((column) => !column.results);
    const pageAt = (at: number): number => Math.floor(ascending[at] / PAGE_MEMBERS);
    const results = new Array<T>(indexes.length);
    await subject.each(
      places.length,
      (at) => void (results[places[at]] = compute(ascending[at], filled, places[at])),
      signal,
      (at) =>
        needsRows && pageAt(at) !== pageAt(at - 1) ? this.rows.load(ascending[at]) : undefined,
    );
    return results;
  }

  /** Gives some rows' cells, by column. With `isWhole`, a compound cell's `whole` has more than is on screen. */
  async glancesAt(
    indexes: number[],
    columns: Column[],
    isWhole: boolean,
    signal?: AbortSignal,
  ): Promise<(Glance | undefined)[][]> {
    const subject = this.isLong ? this.subject.withOwnEvaluator() : this.subject;
    const rows = this.isLong ? new Rows(subject.glances, subject.path) : this.rows;
    const cells = columns.map(() => new Array<Glance | undefined>(indexes.length));
    const fill = (row: number, own: Column[], at: number): void => {
      for (let index = 0; index < own.length; index++) {
        const cell = rows.cellAt(row, own[index], TEXT_LIMITS);
        const more = isWhole && cell?.isCut && rows.cellAt(row, own[index], SEARCH_LIMITS);
        cells[index][at] = more ? { ...more, text: cell.text } : cell;
        if (cell?.kind === 'unread' && !own[index].results) this.loss ??= rows.gapAt(row)?.detail;
      }
    };
    await this.eachRow(indexes, columns, fill, signal, subject);
    return cells;
  }

  async keyed(
    cells: (Glance | undefined)[],
    meaning: ColumnMeaning,
    signal?: AbortSignal,
  ): Promise<ColumnCells> {
    const keys = await this.subject.paced(cells.length, (at) => meaning.keyOf(cells[at]), signal);
    return new ColumnCells(cells, meaning, keys);
  }

  /** Gives a whole column of a table that is not long. */
  cellsOf(column: Column, isWhole = false, signal?: AbortSignal): Promise<ColumnCells> {
    const { id } = column;
    if (isWhole && !this.wholeColumns.has(id)) this.columns.delete(id);
    const workOut = async (): Promise<ColumnCells> => {
      this.wholeColumns[isWhole ? 'add' : 'delete'](id);
      const [cells] = await this.glancesAt(range(0, this.count), [column], isWhole, signal);
      return this.keyed(cells, new ColumnMeaning(cells), signal);
    };
    return this.columns.of(id, workOut, signal);
  }

  /** Gives what some Go code gives for each row, or for the first of a long table, or else why it gives nothing. */
  resultsOf(code: string, signal?: AbortSignal): Promise<RowResult[] | string> {
    const count = this.isLong ? SAMPLE_ROWS : this.count;
    return this.results.of(code, () => this.resultsAt(code, range(0, count), signal), signal);
  }

  async resultsAt(
    code: string,
    indexes: number[],
    signal?: AbortSignal,
  ): Promise<RowResult[] | string> {
    const { context } = this.subject;
    const compile = (): Promise<RowCode> => compileRowCode(code, this.rows, context);
    const run = await (this.isLong ? this.compiled.of(code, compile) : compile());
    const results = await run(indexes, signal);
    if (!this.isLong && context.snapshot.pages && [results].flat().includes(READS_PAGES))
      throw new NeedsWholeValue();
    return results;
  }

  /** Frees all but the columns with these ids, and the results of this code. */
  keepOnly(keys: (string | undefined)[]): void {
    for (const cache of [this.columns, this.results, this.compiled])
      for (const key of cache.keys()) if (!keys.includes(key)) cache.delete(key);
  }

  /** An added column of a long table has results only for the rows that are asked for. */
  private async withResults(
    column: Column,
    indexes: number[],
    signal?: AbortSignal,
  ): Promise<Column> {
    if (!this.isLong || !column.results) return column;
    const found = await this.resultsAt(column.label, indexes, signal);
    const results: Column['results'] = {};
    indexes.forEach((row, at) => (results[row] = typeof found === 'string' ? found : found[at]));
    return { ...column, results };
  }
}
