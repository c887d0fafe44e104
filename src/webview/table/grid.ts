// The rows have one height, so those on screen follow from the scroll position. Only they are drawn,
// and only those near them are asked of the host.

import type {
  ColumnHead,
  RowWindow,
  TableChange,
  TableHead,
  TableRow,
} from '../../protocol/visuals';
import { element } from '../shell/dom';
import type { Ask } from '../shell/visual-module';
import { GridHead } from './grid-head';
import { FILTERS_ROW, movesFrom, NAMES_ROW } from './grid-moves';
import { ROW_PIXELS, RowScroll } from './row-scroll';
import { RowSelection } from './selection';

/** How many rows are drawn, and how many are fetched, beyond each edge of the screen. */
const [SPARE_DRAWN, SPARE_FETCHED] = [4, 40];
const [MIN_WIDTH, MAX_WIDTH] = [4, 36];

type GridContent = Pick<TableHead, 'version' | 'columns' | 'count' | 'total' | 'rest'>;

interface Listener {
  onMove(column: ColumnHead): void;
  onCopy(): void;
}

export class Grid {
  readonly selection = new RowSelection();
  private readonly top = new GridHead((change) => this.change(change));
  private readonly body = element('div', { class: 'grid-body', role: 'rowgroup' });
  readonly element = element(
    'div',
    {
      class: 'grid',
      role: 'grid',
      tabindex: '0',
      'aria-label': 'Rows',
      'aria-multiselectable': 'true',
    },
    this.top.element,
    this.body,
  );
  private readonly scroll = new RowScroll(this.element, this.body, () => this.draw());
  private head: GridContent = { version: 0, columns: [], count: 0, total: 0 };
  private window: RowWindow = { from: 0, rows: [] };
  private isFetching = false;
  private readonly drawn = new Map<number, { row?: TableRow; element: HTMLElement }>();
  private cursor = { row: NAMES_ROW, column: 0 };
  /** The rows are about to be in another order. */
  private isRearranging = false;
  /** A column is about to be added, and is then to be scrolled into sight. */
  private isAdding = false;

  constructor(
    private readonly ask: Ask,
    private readonly listener: Listener,
  ) {
    this.element.addEventListener('click', (event) => this.onClick(event));
    this.element.addEventListener('dblclick', () => this.cursor.row >= 0 && this.activate());
    this.element.addEventListener('keydown', (event) => this.onKeyDown(event));
    new ResizeObserver(() => this.draw()).observe(this.element);
  }

  show(head: GridContent, window: RowWindow): void {
    const { columns, count, total, rest } = head;
    const { id } = this.head.columns[this.cursor.column] ?? {};
    const isNew = (column: ColumnHead): boolean =>
      this.head.columns.every(({ id }) => id !== column.id);
    const added = this.isAdding ? columns.findLastIndex((each) => each.isAdded && isNew(each)) : -1;
    const indexesIn = ({ rows }: RowWindow): string => rows.map(({ index }) => index).join();
    // The selection is by position, so it holds only while the same rows are at those positions.
    if (
      this.isRearranging ||
      count !== this.head.count ||
      indexesIn(window) !== indexesIn(this.window)
    )
      this.selection.clear();
    if (this.isRearranging) this.scroll.top = 0;
    [this.head, this.window, this.isFetching, this.isRearranging] = [head, window, false, false];
    const widths = columns.map(({ label, width, canOpen, parent, filter }) =>
      Math.max(
        MIN_WIDTH,
        Math.min(
          MAX_WIDTH,
          Math.max(width, filter.length + 1, label.length + (canOpen || parent ? 4.5 : 2)),
        ),
      ),
    );
    const tracks = [String(total).length, ...widths].map((width) => `calc(${width}ch + 17px)`);
    this.element.style.setProperty('--columns', tracks.join(' '));
    this.element.ariaRowCount = String(count + 2 + Number(!!rest));
    this.scroll.resize(count + Number(!!rest));
    this.top.show(columns);
    this.drawn.clear();
    this.body.replaceChildren();
    const same = columns.findIndex((column) => column.id === id);
    this.cursor = {
      row: Math.min(this.cursor.row, count > 0 ? count - 1 : NAMES_ROW),
      column: same < 0 ? Math.min(this.cursor.column, columns.length - 1) : same,
    };
    this.isAdding = false;
    if (added < 0) this.draw();
    else this.moveTo(NAMES_ROW, added);
  }

  addRows(window: RowWindow): void {
    [this.window, this.isFetching] = [window, false];
    this.draw();
  }

  change(change: TableChange): void {
    this.isRearranging ||= !('open' in change || 'hide' in change || 'add' in change);
    this.isAdding = 'add' in change;
    if ('filter' in change && !change.text)
      this.top.clearFilter(this.head.columns.findIndex(({ id }) => id === change.filter));
    this.ask({ ask: 'change', change });
  }

  private get rowsOnScreen(): number {
    return Math.max(
      1,
      Math.floor((this.element.clientHeight - this.top.element.offsetHeight) / ROW_PIXELS),
    );
  }

  private draw(): void {
    const { head, window, drawn } = this;
    const { top, places } = this.scroll;
    const first = Math.floor(top / ROW_PIXELS);
    const from = Math.max(0, first - SPARE_DRAWN);
    const to = Math.min(head.count + Number(!!head.rest), first + this.rowsOnScreen + SPARE_DRAWN);
    for (const [at, { row, element: old }] of drawn) {
      if (at >= from && at < to && (row || !window.rows[at - window.from])) continue;
      old.remove();
      drawn.delete(at);
    }
    let previous: HTMLElement | undefined;
    for (let at = from; at < to; at++) {
      let entry = drawn.get(at);
      if (!entry) {
        const row = window.rows[at - window.from];
        drawn.set(at, (entry = { row, element: this.rowElement(at, row) }));
        if (previous) previous.after(entry.element);
        else this.body.prepend(entry.element);
      }
      previous = entry.element;
      previous.style.top = places(at);
      previous.ariaSelected = String(this.selection.has(at));
    }
    const isCovered =
      from >= window.from && Math.min(to, head.count) <= window.from + window.rows.length;
    if (!isCovered && !this.isFetching && from < head.count) {
      this.isFetching = true;
      this.ask({ ask: 'rows', from: Math.max(0, from - SPARE_FETCHED), to: to + SPARE_FETCHED });
    }
    this.markCursor();
  }

  private rowElement(at: number, row: TableRow | undefined): HTMLElement {
    const made = element('div', {
      role: 'row',
      'aria-rowindex': String(at + 3),
      'data-row': String(at),
    });
    if (at === this.head.count) {
      delete made.dataset.row;
      made.append(
        element('div', { role: 'gridcell', class: 'rest token-gap' }, this.head.rest ?? ''),
      );
      return made;
    }
    made.append(element('div', { role: 'rowheader', class: 'index' }, String(row?.index ?? '…')));
    row?.cells.forEach(({ text, token, isCompound, isChanged }, column) => {
      const kinds = [
        token && `token-${token}`,
        isCompound && 'compound',
        isChanged && 'changed',
        this.head.columns[column].isNumeric && 'numeric',
      ];
      const cell = element(
        'div',
        {
          role: 'gridcell',
          id: `cell-${at}-${column}`,
          'data-column': String(column),
          class: kinds.filter(Boolean).join(' '),
        },
        text,
      );
      if (text.length > MIN_WIDTH) cell.title = text;
      if (isChanged) cell.ariaDescription = 'changed';
      made.append(cell);
    });
    return made;
  }

  private markCursor(): void {
    const { row, column } = this.cursor;
    const cell =
      row === NAMES_ROW
        ? this.top.cellAt(column)
        : this.drawn.get(row)?.element.children[column + 1];
    for (const old of this.element.querySelectorAll('.cursor, .current'))
      old.classList.remove('cursor', 'current');
    cell?.classList.add('cursor');
    this.top.cellAt(column)?.classList.add('current');
    if (cell) this.element.setAttribute('aria-activedescendant', cell.id);
    else this.element.removeAttribute('aria-activedescendant');
    if (this.head.columns[column]) this.listener.onMove(this.head.columns[column]);
  }

  private moveTo(wantedRow: number, wantedColumn: number): void {
    const { element: box, head } = this;
    const row = Math.max(NAMES_ROW, Math.min(Math.max(head.count - 1, FILTERS_ROW), wantedRow));
    const column = Math.max(0, Math.min(head.columns.length - 1, wantedColumn));
    this.cursor = { row, column };
    if (row === FILTERS_ROW) this.top.focusFilter(column);
    else box.focus();
    // The last row brings the remark after it into sight.
    const lowest = row + (row === head.count - 1 && head.rest ? 2 : 1);
    if (row >= 0)
      this.scroll.top = Math.min(
        row * ROW_PIXELS,
        Math.max(this.scroll.top, (lowest - this.rowsOnScreen) * ROW_PIXELS),
      );
    const name = this.top.cellAt(column) as HTMLElement;
    const indexWidth = (this.top.cellAt(-1) as HTMLElement).offsetWidth;
    box.scrollLeft = Math.min(
      name.offsetLeft - indexWidth,
      Math.max(box.scrollLeft, name.offsetLeft + name.offsetWidth - box.clientWidth),
    );
    this.draw();
  }

  /** Activates the cursor's cell: a column's name sorts by it, and any other cell is shown in the text view. */
  private activate(): void {
    const { row, column } = this.cursor;
    if (row === NAMES_ROW) this.change({ sort: this.head.columns[column].id });
    else if (row >= 0) this.ask({ ask: 'cell', version: this.head.version, row, column });
  }

  private onClick({ target, shiftKey, ctrlKey, metaKey }: MouseEvent): void {
    if (!(target instanceof Element) || target.closest('button')) return;
    if (target instanceof HTMLInputElement)
      return this.moveTo(FILTERS_ROW, this.columnOfFilter(target));
    const column = target.closest<HTMLElement>('[data-column]')?.dataset.column;
    const row = target.closest<HTMLElement>('[data-row]')?.dataset.row;
    if (row === undefined && column === undefined) return;
    const at = Number(row ?? NAMES_ROW);
    if (at >= 0)
      this.selection[shiftKey ? 'extendTo' : ctrlKey || metaKey ? 'toggle' : 'select'](at);
    this.moveTo(at, Number(column ?? this.cursor.column));
    if (at === NAMES_ROW || (target.closest('.compound') && !shiftKey && !ctrlKey && !metaKey))
      this.activate();
  }

  private columnOfFilter(input: HTMLInputElement): number {
    return [...this.element.querySelectorAll('input')].indexOf(input);
  }

  private onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey, target } = event;
    const isCommand = event.ctrlKey || event.metaKey;
    const isInFilter = target instanceof HTMLInputElement;
    if (isInFilter && !/^(ArrowUp|ArrowDown|Enter|Escape)$/.test(key)) return;
    const { row, column } = isInFilter
      ? { row: FILTERS_ROW, column: this.columnOfFilter(target) }
      : this.cursor;
    const { count, columns } = this.head;
    const moves = movesFrom(row, column, {
      count,
      lastColumn: columns.length - 1,
      page: this.rowsOnScreen,
      isCommand,
      isInFilter,
    });
    if (Object.hasOwn(moves, key)) {
      const [toRow, toColumn] = moves[key];
      if (shiftKey && this.selection.count === 0) this.selection.clear(row);
      if (shiftKey && toRow >= 0 && count > 0) this.selection.extendTo(Math.min(toRow, count - 1));
      this.moveTo(toRow, toColumn);
    } else if (key === 'Enter' || (key === ' ' && row === NAMES_ROW)) this.activate();
    else if (key === ' ') this.selection.toggle(row);
    else if (key === 'a' && isCommand) this.selection.select(0, count);
    else if (key === 'c' && isCommand) this.listener.onCopy();
    else if (key === 'Escape' && this.selection.count > 0) this.selection.clear();
    else return;
    // VS Code would act on the key as well.
    event.preventDefault();
    event.stopPropagation();
    this.draw();
  }
}
