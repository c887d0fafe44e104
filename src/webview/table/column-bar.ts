import type {
  ColumnHead,
  ColumnSummary,
  Plot,
  TableChange,
  TableHead,
  VisualToPanel,
} from '../../protocol/visuals';
import { button, element, iconButton, isOn, toggleButton } from '../shell/dom';
import type { Ask } from '../shell/visual-module';
import { PlotBox } from './plot';

/**
 * A summary is asked for after this delay, so that none is computed for a column that the cursor
 * only passes.
 */
const SUMMARY_DELAY_MS = 120;

/** The summary, the tools and the plot of the column that the cursor is in. */
export class ColumnBar {
  readonly element: HTMLElement;
  private readonly name = element('span', { class: 'stage-title' });
  private readonly summary = element('span', { class: 'summary', role: 'status' });
  private readonly plot = new PlotBox();
  private readonly plots = {
    line: toggleButton('graph-line', 'Plot as a line', () => this.choosePlot('line')),
    histogram: toggleButton('graph', 'Plot as a histogram', () => this.choosePlot('histogram')),
  };
  private readonly open = iconButton('chevron-right', 'Open this column', () =>
    this.setOpen(this.column, true),
  );
  private readonly close = iconButton('chevron-left', 'Close this column', () =>
    this.setOpen(this.column?.parent, false),
  );
  private readonly group = iconButton('group-by-ref-type', 'Group by this column', () => {
    if (this.column && this.group.ariaDisabled !== 'true') this.change({ group: this.column.id });
  });
  private readonly hide = iconButton('eye-closed', 'Hide this column', () => {
    if (this.column) this.change({ hide: this.column.id, isHidden: true });
  });
  private readonly all = button('', 'tool labelled', () => this.askSummary(!this.isOfAll));
  /** The user has asked for the summary of all rows of a long table. */
  private isOfAll = false;
  private column?: ColumnHead;
  private version = 0;
  private timer?: number;

  constructor(
    private readonly ask: Ask,
    private readonly change: (change: TableChange) => void,
  ) {
    const tools = element(
      'div',
      { class: 'tools' },
      this.plots.line,
      this.plots.histogram,
      this.group,
      this.close,
      this.open,
      this.hide,
    );
    const bar = element('div', { class: 'stage-bar' }, this.name, this.summary, this.all, tools);
    this.element = element('div', { class: 'column-bar' }, bar, this.plot.element);
  }

  show(column: ColumnHead, { version, columns, groupedBy, progress }: TableHead): void {
    if (column.id === this.column?.id && version === this.version) return;
    if (column.id !== this.column?.id) this.plot.show(undefined, '');
    [this.column, this.version] = [column, version];
    this.name.textContent = column.label;
    this.summary.textContent = '…';
    [this.all.hidden, this.isOfAll] = [true, false];
    // These use `aria-disabled`, as a hidden or disabled button would lose the keyboard's focus.
    this.open.ariaDisabled = String(!column.canOpen);
    this.close.ariaDisabled = String(!column.parent);
    this.group.ariaDisabled = String(groupedBy !== undefined);
    this.hide.ariaDisabled = String(columns.length < 2);
    this.hide.title = this.hide.ariaLabel = `${column.isAdded ? 'Remove' : 'Hide'} this column`;
    clearTimeout(this.timer);
    if (!progress) this.timer = setTimeout(() => this.askSummary(), SUMMARY_DELAY_MS);
  }

  receive({ version, column, summary, plot }: VisualToPanel & { type: 'summary' }): void {
    if (version !== this.version || column !== this.column?.id) return;
    this.summary.textContent = this.summary.title = summaryText(summary);
    this.all.hidden = !summary.outOf;
    this.all.textContent = this.isOfAll ? 'Stop' : 'Summarise all';
    for (const toggle of Object.values(this.plots)) toggle.ariaDisabled = String(!summary.canPlot);
    this.plot.show(plot, this.column.label);
  }

  private setOpen(column: Pick<ColumnHead, 'id'> | undefined, isOpen: boolean): void {
    if (column && (!isOpen || this.column?.canOpen)) this.change({ open: column.id, isOpen });
  }

  private choosePlot(kind: Plot['kind']): void {
    this.plots[kind === 'line' ? 'histogram' : 'line'].ariaPressed = 'false';
    this.askSummary();
  }

  private askSummary(isOfAll = this.isOfAll): void {
    this.isOfAll = isOfAll;
    const plot = (['line', 'histogram'] as const).find((kind) => isOn(this.plots[kind]));
    if (this.column) this.ask({ ask: 'summary', column: this.column.id, plot, isOfAll });
  }
}

function summaryText(summary: ColumnSummary): string {
  const { count, distinct, nil, nan, unread, least, greatest, sum, order, outOf } = summary;
  const facts = {
    count: outOf ? undefined : count,
    distinct,
    nil,
    NaN: nan || undefined,
    'not read': unread || undefined,
    least,
    greatest,
    sum,
  };
  const texts = Object.entries(facts).flatMap(([name, fact]) =>
    fact === undefined ? [] : `${name} ${fact.toLocaleString('en')}`,
  );
  const [some, all] = [count, outOf].map((number) => number?.toLocaleString('en'));
  const scope = outOf ? `only the first ${some} of ${all} rows: ` : '';
  return scope + [...(order ? [order] : []), ...texts].join(' · ');
}
