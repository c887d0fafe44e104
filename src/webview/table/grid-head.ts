import type { ColumnHead, TableChange } from '../../protocol/visuals';
import { element, icon, iconButton, onTypingPause } from '../shell/dom';

const FILTER_DELAY_MS = 150;
const FILTER_HELP =
  'Filter by a part of the text, by nil, or as in > 10 or != paid. A ! in front negates it.';

/** The two rows that stay at the top of a table: the columns' names, and their filters. */
export class GridHead {
  private readonly names = element('div', { role: 'row', 'aria-rowindex': '1' });
  private readonly filters = element('div', {
    role: 'row',
    'aria-rowindex': '2',
    class: 'filters',
  });
  readonly element = element(
    'div',
    { class: 'grid-head', role: 'rowgroup' },
    this.names,
    this.filters,
  );
  private ids = '';

  constructor(private readonly change: (change: TableChange) => void) {}

  show(columns: ColumnHead[]): void {
    this.names.replaceChildren(
      element('div', { role: 'columnheader', class: 'index' }, '#'),
      ...columns.map((column, index) => this.name(column, index, columns)),
    );
    // The filters are rebuilt only if the columns have changed, as the user may be typing in one.
    const ids = JSON.stringify(columns.map(({ id }) => id));
    if (ids !== this.ids)
      this.filters.replaceChildren(
        element('div', { role: 'gridcell', class: 'index' }, icon('filter')),
        ...columns.map((column) => this.filter(column)),
      );
    this.ids = ids;
    this.filters.querySelectorAll('input').forEach((input, at) => {
      input.ariaInvalid = String(columns[at].hasProblem);
    });
  }

  cellAt(column: number): Element | undefined {
    return this.names.children[column + 1];
  }

  focusFilter(column: number): void {
    this.filters.children[column + 1]?.querySelector('input')?.focus();
  }

  /** Empties a filter that has been taken back from elsewhere. */
  clearFilter(column: number): void {
    const input = this.filters.children[column + 1]?.querySelector('input');
    if (input) input.value = '';
  }

  private name(
    { id, label, sorted, isNumeric, canOpen, parent }: ColumnHead,
    index: number,
    all: ColumnHead[],
  ): HTMLElement {
    const cell = element('div', {
      role: 'columnheader',
      id: `column-${index}`,
      'data-column': String(index),
      title: label,
    });
    cell.classList.toggle('numeric', isNumeric);
    cell.ariaSort = sorted ?? 'none';
    const opener = (name: string, words: string, open: string, isOpen: boolean): HTMLElement => {
      const made = iconButton(name, words, () => this.change({ open, isOpen }));
      made.tabIndex = -1;
      return made;
    };
    if (parent && parent.id !== all[index - 1]?.parent?.id)
      cell.append(opener('chevron-left', `Close ${parent.label}`, parent.id, false));
    cell.append(element('span', { class: 'label' }, label));
    if (sorted) cell.append(icon(sorted === 'ascending' ? 'arrow-up' : 'arrow-down'));
    if (canOpen) cell.append(opener('chevron-right', `Open ${label}`, id, true));
    return cell;
  }

  private filter({ id, label, filter }: ColumnHead): HTMLElement {
    const input = element('input', {
      'aria-label': `Filter ${label}`,
      title: FILTER_HELP,
      tabindex: '-1',
      spellcheck: 'false',
    });
    input.value = filter;
    onTypingPause(input, FILTER_DELAY_MS, () => this.change({ filter: id, text: input.value }));
    return element('div', { role: 'gridcell' }, input);
  }
}
