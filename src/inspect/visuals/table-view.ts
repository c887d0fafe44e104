import { commentText } from '../../go/quote';
import type { Glance } from '../../meaning/glances';
import type { ChangedParts } from '../../render/changed-parts';
import { Columns } from '../../render/table/columns';
import type { Column } from '../../render/table/columns';
import { plotOf } from '../../render/table/plots';
import type { Rows } from '../../render/table/rows';
import { summarise } from '../../render/table/statistics';
import type {
  ColumnHead,
  ColumnSummary,
  Plot,
  TableCell,
  TableChange,
  TableHead,
  TableRow,
} from '../../render/table/view-model';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { VisualSubject } from './subject';
import { addedColumnId } from './table-choices';
import type { TableChoices } from './table-choices';
import { MAX_ROWS, TableData, TEXT_LIMITS } from './table-data';
import { filteredRows } from './table-filters';
import { groupsOf } from './table-groups';

/** A browser draws all columns of each row. */
const MAX_COLUMNS = 200;

let lastVersion = 0;

/** One value's table, with its rows in the order and under the filters that the user has chosen. */
export class TableView {
  readonly data: TableData;
  readonly rows: Rows;
  version = 0;
  columns: Column[] = [];
  /** The index of each row that is shown, in order. */
  order: number[] = [];
  private changes?: ChangedParts;
  private groups?: { table: TableView; filters: string[] };

  constructor(
    readonly subject: VisualSubject,
    private readonly choices: TableChoices,
  ) {
    this.data = new TableData(subject);
    this.rows = this.data.rows;
  }

  /** The table that is on screen: this one, or that of its groups. */
  get shown(): TableView {
    return this.groups?.table ?? this;
  }

  /** Applies the choices. The signal ends Go code that is still running. */
  async arrange(signal?: AbortSignal): Promise<TableHead> {
    const { subject, rows, choices, data } = this;
    this.changes ??= await subject.changedParts();
    const mistakes: string[] = [];
    const all = [...(await this.ownColumns()), ...(await this.addedColumns(mistakes, signal))];
    for (const column of all) choices.known.set(column.id, column);
    const unhidden = all.filter(({ id }) => !choices.hidden.has(id));
    const columns = unhidden.length > 0 ? unhidden : all;
    const { rows: passing, problems } = await filteredRows(data, choices, signal);
    const sorter = choices.sort && choices.known.get(choices.sort.id);
    const order = sorter
      ? (await data.cellsOf(sorter)).sorted(passing, choices.sort?.isDescending)
      : passing;
    const heads: ColumnHead[] = [];
    for (const column of columns) heads.push(await this.headOf(column, problems.has(column.id)));
    const tooMany =
      rows.count > MAX_ROWS
        ? `<${rows.count - MAX_ROWS} more rows: a table has at most ${MAX_ROWS}>`
        : '';
    const head: TableHead = {
      version: ++lastVersion,
      columns: heads,
      hidden: all.filter((column) => !columns.includes(column)).map(nameOf),
      count: order.length,
      total: rows.count,
      rest: [tooMany, rows.unread].filter(Boolean).join(' ') || undefined,
      where: choices.where,
      unseen: this.unseenAmong(columns),
      problems: [...mistakes, ...problems.values()],
    };
    const grouped = await this.grouped(head, order, columns);
    [this.columns, this.order, this.version, this.groups] = [columns, order, head.version, grouped];
    return grouped?.head ?? head;
  }

  window(from: number, to: number): Promise<TableRow[]> {
    const { columns } = this;
    const indexes = this.order.slice(from, to);
    return this.subject.each(indexes.length, (at) => ({
      index: this.subject.numberOf(indexes[at]),
      cells: columns.map((column) => this.cellAt(indexes[at], column)),
    }));
  }

  /** Returns the value of a cell, or that of its row if it has none of its own. */
  pathAt(row: number, at: number): ValuePath {
    const column = this.columns[at];
    const own = column && !column.results && this.rows.pathAt(this.order[row], column);
    return own || this.rows.at(this.order[row]);
  }

  /** Goes from the groups to the rows of one of them. */
  openGroup(row: number): void {
    const { groups, choices } = this;
    if (groups && choices.group)
      choices.filters.set(choices.group.id, groups.filters[groups.table.order[row]]);
    choices.group = undefined;
  }

  /** Summarises a column over the rows that pass the filters. */
  async describe(
    id: string,
    plot?: Plot['kind'],
  ): Promise<{ summary: ColumnSummary; plot?: Plot } | undefined> {
    const { order, data } = this;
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
    const cells = await data.cellsOf(column);
    const summary = summarise(cells, order);
    return { summary, plot: plot && summary.canPlot ? plotOf(plot, cells, order) : undefined };
  }

  private async ownColumns(): Promise<Column[]> {
    const { subject, rows, choices } = this;
    const found = await subject.built(
      () => new Columns(rows, MAX_COLUMNS, choices.isOpen),
      (columns) => columns.find(),
    );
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
      const results = typeof found === 'string' ? new Array<string>(data.count).fill(found) : found;
      columns.push({ id: addedColumnId(code), label: code, steps: [], results });
    }
    return columns;
  }

  private async grouped(
    head: TableHead,
    order: number[],
    columns: Column[],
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
    const { subject, filters, problem } = await groupsOf(
      this.subject,
      this.data,
      order,
      by,
      summed,
    );
    if (!group.choices.isOpen.has(`.${by.label}`)) group.choices.isOpen.set(`.${by.label}`, false);
    const table = new TableView(subject, group.choices);
    const own = await table.arrange();
    const beneath = this.unseenAmong([]).filter(({ undo }) => 'filter' in undo);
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
        problems: [...head.problems, ...(problem ? [problem] : []), ...own.problems],
        groupedBy: nameOf(by).label,
      },
    };
  }

  /** Lists the filters and the order of columns other than these. */
  private unseenAmong(columns: Column[]): TableHead['unseen'] {
    const { filters, sort, known } = this.choices;
    const entry = (id: string, words: string, undo: TableChange): TableHead['unseen'] => {
      const column = known.get(id);
      const isUnseen = column && !columns.some((each) => each.id === id);
      return isUnseen ? [{ text: `${nameOf(column).label}: ${words}`, undo }] : [];
    };
    return [
      ...[...filters].flatMap(([id, text]) =>
        text.trim() ? entry(id, text, { filter: id, text: '' }) : [],
      ),
      ...(sort
        ? entry(sort.id, sort.isDescending ? 'descending' : 'ascending', { sort: null })
        : []),
    ];
  }

  private cellAt(row: number, column: Column): TableCell {
    const glance = this.rows.cellAt(row, column, TEXT_LIMITS);
    if (!glance) return { text: '' };
    const path = this.rows.pathAt(row, column);
    return {
      text: cellText(glance, path),
      token: glance.token,
      isCompound: glance.kind === 'compound' || undefined,
      isChanged: (path && this.changes?.has(path, this.rows.container?.value)) || undefined,
    };
  }

  private async headOf(column: Column, hasProblem: boolean): Promise<ColumnHead> {
    const { choices } = this;
    const { width, isNumeric } = await this.data.sampleOf(column);
    const sort = choices.sort?.id === column.id ? choices.sort : undefined;
    return {
      ...nameOf(column),
      width,
      isNumeric,
      canOpen: column.canOpen === true,
      parent: column.parent && nameOf(column.parent),
      sorted: sort && (sort.isDescending ? 'descending' : 'ascending'),
      filter: choices.filters.get(column.id) ?? '',
      hasProblem,
      isAdded: column.results !== undefined,
    };
  }
}

function nameOf({ id, label }: Column): Pick<ColumnHead, 'id' | 'label'> {
  return { id, label: commentText(label) || '""' };
}

/** A column of strings is easier to scan without quotes, so they stay only where the text needs them. */
function cellText({ kind, text, whole, value }: Glance, path: ValuePath | undefined): string {
  const isPlain = kind === 'scalar' && value.kind === 'string' && path?.value.kind !== 'interface';
  return isPlain && text === `"${whole}"` && /^(?!nil$)[^\s<[{&](.*\S)?$/.test(whole)
    ? whole
    : text;
}
