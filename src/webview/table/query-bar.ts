import type { TableChange, TableHead } from '../../protocol/visuals';
import { button, element, icon, iconButton } from '../shell/dom';

/** The box for Go, what applies to the rows unseen, and what is wrong with any filter. */
export class QueryBar {
  private readonly input = element('input', {
    'aria-label': 'Go expression of the row',
    title:
      'Enter keeps the rows for which this is true. It may use the stopped function’s variables, and key for a map.',
    spellcheck: 'false',
  });
  private readonly addButton = button('Add as column', 'tool labelled', () => this.add());
  private readonly applied = element('div', { class: 'applied' });
  private readonly problems = element('div', { class: 'problems', role: 'status' });
  private readonly progress = element('span');
  readonly element: HTMLElement;
  /** This code has been sent as a column, and stays in the box until the column is there. */
  private adding?: string;
  private undo?: TableChange;

  constructor(private readonly change: (change: TableChange) => void) {
    const filterButton = button('Filter', 'tool labelled', () => this.filter());
    this.input.addEventListener('keydown', ({ key, shiftKey }) => {
      if (key === 'Enter') this[shiftKey ? 'add' : 'filter']();
    });
    const box = element(
      'div',
      { class: 'stage-bar query' },
      this.input,
      filterButton,
      this.addButton,
    );
    this.element = element('div', {}, box, this.applied, this.problems);
  }

  show({ where, unseen, problems, groupedBy, columns, progress }: TableHead): void {
    const field = groupedBy === undefined && columns.find(({ id }) => /^(\.\w+)+$/.test(id));
    this.input.placeholder = field ? `Go expression, as in row${field.id}` : 'Go expression of row';
    const typed = this.input.value.trim();
    if (typed === this.adding && columns.some(({ id }) => id === `=${typed}`))
      [this.input.value, this.adding] = ['', undefined];
    this.addButton.hidden = groupedBy !== undefined;
    const chips = [
      ...(groupedBy === undefined
        ? []
        : [{ text: `grouped by ${groupedBy}`, undo: { group: null } }]),
      ...(where ? [{ text: where, undo: { where: '' } }] : []),
      ...unseen,
    ];
    this.applied.replaceChildren(...chips.map(({ text, undo }) => this.chip(text, undo)));
    this.problems.replaceChildren(
      ...problems.map((text) => element('p', {}, icon('warning'), element('span', {}, text))),
    );
    if (!progress) return;
    const stop = button('Stop', 'tool labelled', () => this.undo && this.change(this.undo));
    this.problems.append(element('p', { class: 'scan', 'aria-live': 'off' }, this.progress, stop));
    this.showProgress(progress);
  }

  showProgress({ text, undo }: NonNullable<TableHead['progress']>): void {
    [this.progress.textContent, this.undo] = [text, undo];
  }

  private chip(text: string, undo: TableChange): HTMLElement {
    const remove = iconButton('close', `Remove ${text}`, () => {
      this.input.focus();
      this.change(undo);
    });
    return element('span', { class: 'chip', title: text }, element('span', {}, text), remove);
  }

  private run(change: TableChange): void {
    this.problems.replaceChildren(element('p', {}, 'Evaluating…'));
    this.change(change);
  }

  private filter(): void {
    this.run({ where: this.input.value });
  }

  private add(): void {
    this.adding = this.input.value.trim();
    if (this.adding && !this.addButton.hidden) this.run({ add: this.adding });
    else this.input.focus();
  }
}
