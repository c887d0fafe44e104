import { commentText } from '../../go/quote';
import type { Glance } from '../../meaning/glances';
import type { ChangedParts } from '../../render/changed-parts';
import { Columns, SAMPLE_ROWS } from '../../render/table/columns';
import type { Column } from '../../render/table/columns';
import type { Rows } from '../../render/table/rows';
import type {
  ColumnHead,
  Plot,
  TableCell,
  TableHead,
  TableRow,
} from '../../render/table/view-model';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { Comparison } from '../comparison';
import type { RowOrder } from './row-order';
import type { VisualSubject } from './subject';
import { addedColumnId } from './table-choices';
import type { TableChoices } from './table-choices';
import { TableData, TEXT_LIMITS } from './table-data';
import { groupsOf } from './table-groups';
import type { Groups } from './table-groups';
import { headOf, nameOf, unseenAmong } from './table-heads';
import { TableOrder } from './table-order';
import type { Arranged } from './table-order';
import { counted, TableScan } from './table-scan';
import type { Work } from './table-scan';
import { described, summarised } from './table-summaries';
import type { Description, Summarised, SummaryOptions } from './table-summaries';

/** A browser draws all columns of each row. */
const MAX_COLUMNS = 200;

let lastVersion = 0;

/** One value's table, with its rows in the order and under the filters that the user has chosen. */
export class TableView {
  readonly data: TableData;
  readonly rows: Rows;
  readonly scan: TableScan;
  version = 0;
  columns: Column[] = [];
  private arranged: Arranged = { rows: [], order: [], problems: new Map() };
  private readonly ordering: TableOrder;
  private lastSummary?: Summarised & { id: string; of: Arranged };
  private lastGroups?: Groups & { key: string; of: RowOrder };
  private changes?: ChangedParts;
  private groups?: { table: TableView; filters: string[] };

  constructor(
    readonly subject: VisualSubject,
    private readonly choices: TableChoices,
    private readonly comparison?: Comparison,
  ) {
    this.data = new TableData(subject);
    this.rows = this.data.rows;
    this.scan = new TableScan(this.data);
    this.ordering = new TableOrder(this.scan);
  }

  /** The index of each row that is shown, in order. */
  get order(): RowOrder {
    return this.arranged.order;
  }

  /** The table that is on screen: this one, or that of its groups. */
  get shown(): TableView {
    return this.groups?.table ?? this;
  }

  /** Applies the choices. While a long table is gone through, `onProgress` gets its head with no rows. */
  async arrange(signal?: AbortSignal, onProgress?: (head: TableHead) => void): Promise<TableHead> {
    const { subject, rows, choices, data } = this;
    this.changes ??= subject.changedCells(this.comparison);
    const mistakes: string[] = [];
    const all = [
      ...(await this.ownColumns(mistakes, signal)),
      ...(await this.addedColumns(mistakes, signal)),
    ];
    for (const column of all) choices.known.set(column.id, column);
    const unhidden = all.filter(({ id }) => !choices.hidden.has(id));
    const columns = unhidden.length > 0 ? unhidden : all;
    const heads: ColumnHead[] = [];
    for (const column of columns) heads.push(await headOf(column, data, choices));
    const empty: TableHead = {
      version: ++lastVersion,
      columns: heads,
      hidden: all.filter((column) => !columns.includes(column)).map(nameOf),
      count: 0,
      total: rows.count,
      where: choices.where,
      unseen: unseenAmong(columns, choices),
      problems: mistakes,
    };
    const work: Work = { signal, onProgress: (progress) => onProgress?.({ ...empty, progress }) };
    const arranged = await this.ordering.of(choices, work);
    const { order, problems } = arranged;
    const head: TableHead = {
      ...empty,
      version: ++lastVersion,
      columns: heads.map((each) => ({ ...each, hasProblem: problems.has(each.id) })),
      count: order.length,
      rest: rows.unread,
      problems: [...mistakes, ...problems.values()],
    };
    const grouped = await this.grouped(head, data.isLong ? arranged.rows : order, columns, work);
    [this.columns, this.arranged, this.groups] = [columns, arranged, grouped];
    this.version = head.version;
    return this.withLoss(grouped?.head ?? head);
  }

  window(from: number, to: number): Promise<TableRow[]> {
    return this.data.eachRow(this.order.slice(from, to), this.columns, (row, columns) => ({
      index: this.subject.numberOf(row),
      cells: columns.map((column) => this.cellAt(row, column)),
    }));
  }

  /** Returns the index in the value of the row at some position. */
  rowAt(position: number): number {
    return this.order.slice(position, position + 1)[0];
  }

  /** Returns the value of a cell, or that of its row if it has none of its own. */
  async pathAt(position: number, at: number): Promise<ValuePath> {
    const column = this.columns[at];
    const [path] = await this.data.eachRow(
      [this.rowAt(position)],
      [],
      (row) => (column && !column.results && this.rows.pathAt(row, column)) || this.rows.at(row),
    );
    return path;
  }

  /** Goes from the groups to the rows of one of them. */
  openGroup(row: number): void {
    const { groups, choices } = this;
    if (groups && choices.group)
      choices.filters.set(choices.group.id, groups.filters[groups.table.rowAt(row)]);
    choices.group = undefined;
  }

  /** Summarises a column over the rows that pass the filters. */
  async describe(
    id: string,
    plot?: Plot['kind'],
    options: SummaryOptions = {},
  ): Promise<Description | undefined> {
    const { arranged: of, data } = this;
    const { sort, filters, where, added } = this.choices;
    const column = this.columns.find((each) => each.id === id);
    if (!column) return undefined;
    data.keepOnly([
      id,
      sort?.id,
      where,
      ...added.keys(),
      ...[...filters].filter(([, text]) => text).flat(),
    ]);
    let last = this.lastSummary;
    if (last?.id !== id || last.of !== of || (options.isOfAll && last.summary.outOf))
      this.lastSummary = last = { ...(await summarised(this.scan, column, of, options)), id, of };
    return described(last, plot);
  }

  private withLoss(head: TableHead): TableHead {
    const { loss } = this.data;
    const problem = `Some rows were not read, as ${loss}. Filters, the order and sums know nothing of their cells.`;
    return loss ? { ...head, problems: [...head.problems, problem] } : head;
  }

  private async ownColumns(problems: string[], signal?: AbortSignal): Promise<Column[]> {
    const { subject, rows, choices, data } = this;
    const found = await subject.built(
      () => new Columns(rows, MAX_COLUMNS, choices.isOpen, data.isLong ? SAMPLE_ROWS : Infinity),
      (columns) => columns.find(),
      signal,
    );
    if (found.isOfSomeRows)
      problems.push(`The columns are those of the first ${counted(SAMPLE_ROWS, 'row')}.`);
    if (found.hasMore)
      subject.context.out.markIncomplete(`Only the first ${MAX_COLUMNS} columns are shown.`);
    return found.all;
  }

  /** Code that has never had a value is not added, and a sentence in `mistakes` says why. */
  private async addedColumns(mistakes: string[], signal?: AbortSignal): Promise<Column[]> {
    const { choices, data } = this;
    const columns: Column[] = [];
    for (const [code, hasWorked] of choices.added) {
      const found = await data.resultsOf(code, signal);
      if (typeof found === 'string' && !hasWorked) {
        mistakes.push(`${commentText(code)} is not added: ${found}.`);
        choices.remove(code);
        continue;
      }
      choices.added.set(code, true);
      const count = data.isLong ? 0 : data.count;
      const results = typeof found === 'string' ? new Array<string>(count).fill(found) : found;
      columns.push({ id: addedColumnId(code), label: code, steps: [], results });
    }
    return columns;
  }

  private async grouped(
    head: TableHead,
    rows: RowOrder,
    columns: Column[],
    work: Work,
  ): Promise<(NonNullable<TableView['groups']> & { head: TableHead }) | undefined> {
    const { group, known } = this.choices;
    const by = group && known.get(group.id);
    if (!by) return undefined;
    const summed: Column[] = [];
    for (const column of columns.filter((each) => each !== by && !each.isKey)) {
      // A column whose first cells are all nil may still have numbers further down.
      const { isNumeric, isEmpty } = await this.data.sampleOf(column);
      if (isNumeric || isEmpty) summed.push(column);
    }
    const key = JSON.stringify([by, ...summed].map(({ id }) => id));
    if (this.lastGroups?.key !== key || this.lastGroups.of !== rows)
      this.lastGroups = { ...(await groupsOf(this.scan, rows, by, summed, work)), key, of: rows };
    const { subject, filters, problems } = this.lastGroups;
    if (!group.choices.isOpen.has(`.${by.label}`)) group.choices.isOpen.set(`.${by.label}`, false);
    const table = new TableView(subject, group.choices);
    const own = await table.arrange(work.signal);
    const beneath = unseenAmong([], this.choices).filter(({ undo }) => 'filter' in undo);
    return {
      table,
      filters,
      head: {
        ...own,
        rest: head.rest,
        where: head.where,
        unseen: [
          ...beneath.map(({ text, undo }) => ({ text, undo: { beneath: undo } })),
          ...own.unseen,
        ],
        problems: [...head.problems, ...problems, ...own.problems],
        groupedBy: nameOf(by).label,
      },
    };
  }

  private cellAt(row: number, column: Column): TableCell {
    const glance = this.rows.cellAt(row, column, TEXT_LIMITS);
    if (!glance) return { text: '' };
    const path = this.rows.pathAt(row, column);
    const page = this.rows.container && this.rows.at(row).parent?.value;
    return {
      text: cellText(glance, path),
      token: glance.token,
      isCompound: glance.kind === 'compound' || undefined,
      isChanged: (path && this.changes?.has(path, page)) || undefined,
    };
  }
}

/** A column of strings is easier to scan without quotes, so they stay only where the text needs them. */
function cellText({ kind, text, whole, value }: Glance, path: ValuePath | undefined): string {
  const isPlain = kind === 'scalar' && value.kind === 'string' && path?.value.kind !== 'interface';
  return isPlain && text === `"${whole}"` && /^(?!nil$)[^\s<[{&](.*\S)?$/.test(whole)
    ? whole
    : text;
}
