import { commentText } from '../../go/quote';
import type { Glance, GlanceLimits } from '../../meaning/glances';
import type { ChangedParts } from '../../render/changed-parts';
import { Columns } from '../../render/table/columns';
import type { Column } from '../../render/table/columns';
import { parseFilter } from '../../render/table/filter';
import { compareKeys, RANKS, sortKeyOf } from '../../render/table/order';
import type { SortKey } from '../../render/table/order';
import { Rows } from '../../render/table/rows';
import type {
  ColumnHead,
  ColumnSummary,
  Plot,
  TableCell,
  TableChange,
  TableHead,
  TableRow,
} from '../../render/table/view-model';
import { plotOf, summarise } from '../../render/table/statistics';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { VisualSubject } from './subject';

/** A browser cannot scroll through many more rows, and draws all columns of each. */
export const [MAX_ROWS, MAX_COLUMNS] = [1_000_000, 200];
/** The widths of the columns are measured on this many rows. */
const MEASURED_ROWS = 100;
const TEXT_LIMITS: GlanceLimits = { characters: 60, levels: 2 };

let lastVersion = 0;

/** What the user has done to a table. It holds from stop to stop, as it refers to columns by their ids. */
export class TableChoices {
  readonly isOpen = new Map<string, boolean>();
  readonly hidden = new Set<string>();
  readonly filters = new Map<string, string>();
  sort?: { id: string; isDescending: boolean };

  apply(change: TableChange): void {
    if ('open' in change) this.isOpen.set(change.open, change.isOpen);
    else if ('hide' in change) this.hidden[change.isHidden ? 'add' : 'delete'](change.hide);
    else if ('filter' in change) this.filters.set(change.filter, change.text);
    // A column is sorted up, then down, and then not at all.
    else if (this.sort?.id !== change.sort) this.sort = { id: change.sort, isDescending: false };
    else this.sort = this.sort.isDescending ? undefined : { id: change.sort, isDescending: true };
  }
}

interface ColumnCells {
  cells: (Glance | undefined)[];
  keys: SortKey[];
}

/** One value's table, with its rows in the order and under the filters that the user has chosen. */
export class TableView {
  readonly rows: Rows;
  version = 0;
  columns: Column[] = [];
  /** The index of each row that is shown, in order. */
  order: number[] = [];
  private changes?: ChangedParts;
  /** All cells of the columns that are sorted, filtered or summarised, by column id. */
  private readonly cachedColumns = new Map<string, Promise<ColumnCells>>();

  constructor(
    readonly subject: VisualSubject,
    private readonly choices: TableChoices,
  ) {
    this.rows = new Rows(subject.glances, subject.path);
  }

  /** Applies the choices. Those of a column that is not shown have no effect. */
  async arrange(): Promise<TableHead> {
    const { subject, rows, choices } = this;
    this.changes ??= await subject.changedParts();
    const found = await subject.built(
      () => new Columns(rows, MAX_COLUMNS, choices.isOpen),
      (columns) => columns.find(),
    );
    if (found.hasMore)
      subject.context.out.markIncomplete(`Only the first ${MAX_COLUMNS} columns are shown.`);
    const unhidden = found.all.filter(({ id }) => !choices.hidden.has(id));
    const columns = unhidden.length > 0 ? unhidden : found.all;
    const order = await this.sorted(await this.filtered(columns), columns);
    const heads: ColumnHead[] = [];
    for (const column of columns) heads.push(await this.headOf(column));
    [this.columns, this.order, this.version] = [columns, order, ++lastVersion];
    const tooMany =
      rows.count > MAX_ROWS
        ? `<${rows.count - MAX_ROWS} more rows: a table has at most ${MAX_ROWS}>`
        : '';
    return {
      version: this.version,
      columns: heads,
      hidden: found.all.filter((column) => !columns.includes(column)).map(nameOf),
      count: order.length,
      total: rows.count,
      rest: [tooMany, rows.unread].filter(Boolean).join(' ') || undefined,
    };
  }

  window(from: number, to: number): Promise<TableRow[]> {
    const { columns } = this;
    const indexes = this.order.slice(from, to);
    return this.subject.each(indexes.length, (at) => ({
      index: this.subject.numberOf(indexes[at]),
      cells: columns.map((column) => this.cellAt(indexes[at], column)),
    }));
  }

  /** Returns the value of a cell, or that of its row if it has none. */
  pathAt(row: number, column: number): ValuePath {
    const own = this.columns[column] && this.rows.pathAt(this.order[row], this.columns[column]);
    return own ?? this.rows.at(this.order[row]);
  }

  /** Summarises a column over the rows that pass the filters. */
  async describe(
    id: string,
    plot?: Plot['kind'],
  ): Promise<{ summary: ColumnSummary; plot?: Plot } | undefined> {
    const { order } = this;
    const column = this.columns.find((each) => each.id === id);
    if (!column) return undefined;
    for (const other of this.cachedColumns.keys())
      if (other !== id && other !== this.choices.sort?.id && !this.choices.filters.get(other))
        this.cachedColumns.delete(other);
    const { cells, keys: all } = await this.cellsOf(column);
    const keys = order.map((row) => all[row]);
    const summary = summarise(keys, (index) => cells[order[index]]?.text ?? '');
    return { summary, plot: plot && summary.canPlot ? plotOf(plot, keys) : undefined };
  }

  private async filtered(columns: Column[]): Promise<number[]> {
    let order = Array.from({ length: Math.min(this.rows.count, MAX_ROWS) }, (_, row) => row);
    for (const column of columns) {
      const source = this.choices.filters.get(column.id);
      if (!source?.trim()) continue;
      const [passes, { cells, keys }] = [parseFilter(source), await this.cellsOf(column)];
      order = order.filter((row) => passes(cells[row], keys[row]));
    }
    return order;
  }

  /** Equal cells keep their order, and those that were not read come last either way. */
  private async sorted(order: number[], columns: Column[]): Promise<number[]> {
    const { sort } = this.choices;
    const column = columns.find(({ id }) => id === sort?.id);
    if (!column) return order;
    const { keys } = await this.cellsOf(column);
    const sign = (a: SortKey, b: SortKey): number =>
      sort?.isDescending && a.rank !== RANKS.unread && b.rank !== RANKS.unread ? -1 : 1;
    return order.sort((a, b) => sign(keys[a], keys[b]) * compareKeys(keys[a], keys[b]));
  }

  private cellsOf(column: Column): Promise<ColumnCells> {
    const key = column.id;
    const work = async (): Promise<ColumnCells> => {
      const count = Math.min(this.rows.count, MAX_ROWS);
      const cells = await this.subject.each(count, (row) =>
        this.rows.cellAt(row, column, TEXT_LIMITS),
      );
      return { cells, keys: await this.subject.each(count, (row) => sortKeyOf(cells[row])) };
    };
    // A column that was closed or opened has other cells under the same id.
    if (
      !this.cachedColumns.has(key) ||
      this.columns.find(({ id }) => id === key)?.isRemainder !== column.isRemainder
    )
      this.cachedColumns.set(key, work());
    return this.cachedColumns.get(key) as Promise<ColumnCells>;
  }

  private cellAt(row: number, column: Column): TableCell {
    const path = this.rows.pathAt(row, column);
    if (!path) return { text: '' };
    const glance = this.subject.glances.of(path, TEXT_LIMITS);
    return {
      text: cellText(glance, path),
      token: glance.token,
      isCompound: glance.kind === 'compound' || undefined,
      isChanged: this.changes?.has(path, this.rows.container?.value) || undefined,
    };
  }

  private async headOf(column: Column): Promise<ColumnHead> {
    const { rows, choices } = this;
    // The last row has the longest of numbers that count up.
    const count = Math.min(rows.count, MEASURED_ROWS);
    const cells = await this.subject.each(count, (at) =>
      this.cellAt(at === count - 1 ? rows.count - 1 : at, column),
    );
    const set = cells.filter(({ text, token }) => text && text !== 'nil' && token !== 'gap');
    const sort = choices.sort?.id === column.id ? choices.sort : undefined;
    return {
      ...nameOf(column),
      width: Math.max(0, ...cells.map(({ text }) => text.length)),
      isNumeric:
        set.length > 0 &&
        set.every(({ text }) => /^([-+]?(\d[\d.e+-]*|Inf)|NaN)( \p{L}+)?$/u.test(text)),
      canOpen: column.canOpen === true,
      parent:
        column.isRemainder && column.steps.length > 0
          ? nameOf(column)
          : column.parent && nameOf(column.parent),
      sorted: sort && (sort.isDescending ? 'descending' : 'ascending'),
      filter: choices.filters.get(column.id) ?? '',
    };
  }
}

function nameOf({ id, label }: Column): Pick<ColumnHead, 'id' | 'label'> {
  return { id, label: commentText(label) || '""' };
}

/** A column of strings is easier to scan without quotes, so they stay only where the text needs them. */
function cellText({ kind, text, whole, value }: Glance, path: ValuePath): string {
  const isPlain = kind === 'scalar' && value.kind === 'string' && path.value.kind !== 'interface';
  return isPlain && text === `"${whole}"` && /^(?!nil$)[^\s<[{&](.*\S)?$/.test(whole)
    ? whole
    : text;
}
