import '../../../media/table.css';
import type {
  ColumnHead,
  CopyFormat,
  TableHead,
  Visual,
  VisualToPanel,
} from '../../protocol/visuals';
import { button, element, icon } from '../shell/dom';
import { provideView } from '../shell/visual-module';
import type { Ask, VisualView } from '../shell/visual-module';
import { ColumnBar } from './column-bar';
import { Grid } from './grid';
import { QueryBar } from './query-bar';

const COPIES: [CopyFormat, string, string][] = [
  ['go', 'Go', 'as a Go literal'],
  ['markdown', 'Markdown', 'as Markdown'],
  ['spreadsheet', 'Spreadsheet', 'for a spreadsheet'],
];

/** A table, with its tools above and its current column's summary below. */
class Table implements VisualView {
  readonly element: HTMLElement;
  private readonly title = element('span', { class: 'stage-title' });
  private readonly count = element('span', { class: 'row-count', role: 'status' });
  private readonly hidden = element('select', { 'aria-label': 'Show a hidden column' });
  private readonly grid: Grid;
  private readonly bar: ColumnBar;
  private readonly query = new QueryBar((change) => this.grid.change(change));
  private readonly copies: HTMLElement[];
  private head?: TableHead;

  constructor(private readonly ask: Ask) {
    this.bar = new ColumnBar(ask, (change) => this.grid.change(change));
    this.grid = new Grid(ask, {
      onMove: (column) => this.showPosition(column),
      onCopy: () => this.copy('spreadsheet'),
    });
    this.hidden.addEventListener('change', () => {
      const column = this.head?.hidden[this.hidden.selectedIndex - 1];
      if (column) ask({ ask: 'change', change: { hide: column.id, isHidden: false } });
      this.focus();
    });
    this.copies = COPIES.map(([format, label, words]) => {
      const made = button(label, 'tool labelled', () => this.copy(format));
      made.ariaLabel = made.title = `Copy rows ${words}`;
      return made;
    });
    const tools = element('div', { class: 'tools' }, this.hidden, icon('copy'), ...this.copies);
    const top = element('div', { class: 'stage-bar' }, this.title, this.count, tools);
    this.element = element(
      'div',
      { class: 'table-view' },
      top,
      this.query.element,
      this.grid.element,
      this.bar.element,
    );
  }

  show({ expression, content }: Visual): void {
    if (content.kind !== 'table') return;
    const { progress, version } = content.head;
    if (progress && version === this.head?.version) return this.query.showProgress(progress);
    const { hidden, groupedBy } = (this.head = content.head);
    this.query.show(content.head);
    // No Go type stands for a group.
    this.copies[0].hidden = groupedBy !== undefined;
    this.title.textContent = expression;
    this.hidden.hidden = hidden.length === 0;
    this.hidden.replaceChildren(
      ...[`${hidden.length} hidden`, ...hidden.map(({ label }) => label)].map((text) =>
        element('option', {}, text),
      ),
    );
    this.grid.show(content.head, content.window);
  }

  receive(message: VisualToPanel): void {
    if (message.type === 'rows' && message.version === this.head?.version)
      this.grid.addRows(message.window);
    if (message.type === 'summary') this.bar.receive(message);
  }

  focus(): void {
    this.grid.element.focus();
  }

  /** With no row selected, it copies all that pass the filters. */
  private copy(format: CopyFormat): void {
    if (!this.head || this.head.progress) return;
    const { ranges } = this.grid.selection;
    this.ask({
      ask: 'copy',
      version: this.head.version,
      format,
      ranges: ranges.length > 0 ? ranges : [[0, this.head.count]],
    });
  }

  private showPosition(column: ColumnHead): void {
    if (!this.head) return;
    const { count, total, groupedBy, progress } = this.head;
    const [shown, all, selected] = [count, total, this.grid.selection.count].map((number) =>
      number.toLocaleString('en'),
    );
    const noun = (groupedBy === undefined ? 'row' : 'group') + (total === 1 ? '' : 's');
    const rows = `${count === total || progress ? '' : `${shown} of `}${all} ${noun}`;
    const text = rows + (selected === '0' ? '' : `, ${selected} selected`);
    if (text !== this.count.textContent) this.count.textContent = text;
    this.bar.show(column, this.head);
  }
}

provideView((ask) => new Table(ask));
