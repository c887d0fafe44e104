import type { HitList, HitRow } from '../../protocol/messages';
import { element, icon } from './dom';
import { host } from './host';

const ROWS_PER_PAGE = 10;

/** The timeline of a Spew point: a row for each hit, of which the chosen one is in the text below. */
export class HitListView {
  private readonly summary = element('h2');
  private readonly losses = element('p', { class: 'losses', role: 'status' });
  private readonly list = element('div', { role: 'listbox', 'aria-label': 'Hits', tabindex: '0' });
  readonly element = element(
    'section',
    { class: 'hits', 'aria-label': 'Timeline', hidden: '' },
    element('div', { class: 'bar-row' }, this.summary, this.losses),
    this.list,
  );
  private rows = new Map<number, { element: HTMLElement; shows: string }>();
  private chosen?: number;

  constructor() {
    this.list.addEventListener('keydown', (event) => this.move(event));
  }

  show(hits: HitList | undefined): void {
    this.summary.textContent = hits?.summary ?? '';
    const losses = hits?.losses.join(' ');
    this.losses.replaceChildren(...(losses ? [icon('warning'), losses] : []));
    const [old, rows] = [this.rows, (this.rows = new Map())];
    // An unchanged row keeps its element, so that a click on it is not lost while hits come in.
    for (const row of hits?.rows ?? []) {
      const [shows, known] = [JSON.stringify(row), old.get(row.number)];
      rows.set(row.number, known?.shows === shows ? known : { element: this.rowOf(row), shows });
    }
    for (const [number, row] of old) if (rows.get(number) !== row) row.element.remove();
    let next: HTMLElement | null = null;
    for (const { element: row } of [...this.rows.values()].reverse()) {
      if (!row.isConnected) this.list.insertBefore(row, next);
      next = row;
    }
    this.mark(this.chosen, !old.has(this.chosen ?? 0));
  }

  /** Without a number, the panel shows no hit, and the timeline is hidden. */
  choose(number: number | undefined): void {
    this.element.hidden = number === undefined;
    if (number !== this.chosen) this.mark(number, true);
  }

  private mark(number: number | undefined, scrolls: boolean): void {
    this.list.querySelector('[aria-selected="true"]')?.setAttribute('aria-selected', 'false');
    this.chosen = number;
    const row = this.rows.get(number ?? 0)?.element;
    if (!row) return this.list.removeAttribute('aria-activedescendant');
    row.ariaSelected = 'true';
    this.list.setAttribute('aria-activedescendant', row.id);
    if (scrolls) row.scrollIntoView({ block: 'nearest' });
  }

  private rowOf({ number, time, gap, goroutine, changes, isChanged }: HitRow): HTMLElement {
    const row = element(
      'div',
      { role: 'option', id: `hit-${number}`, 'aria-selected': 'false' },
      element('span', { class: 'count' }, String(number)),
      element('span', {}, time),
      element('span', { class: 'count' }, gap),
      element('span', {}, `goroutine ${goroutine}`),
      element('span', { class: isChanged ? 'changed' : '' }, changes),
    );
    row.addEventListener('click', () => this.ask(number));
    return row;
  }

  private move(event: KeyboardEvent): void {
    const numbers = [...this.rows.keys()];
    const steps = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -ROWS_PER_PAGE,
      PageDown: ROWS_PER_PAGE,
      Home: -Infinity,
      End: Infinity,
    }[event.key];
    if (!steps) return;
    event.preventDefault();
    const index = numbers.indexOf(this.chosen ?? 0) + steps;
    this.ask(numbers[Math.max(0, Math.min(numbers.length - 1, index))]);
  }

  private ask(number: number): void {
    this.mark(number, true);
    host.postMessage({ type: 'hit', number });
  }
}
