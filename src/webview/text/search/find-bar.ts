import { EditorSelection } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { element, iconButton, isOn, toggleButton } from '../../shell/dom';
import { MAX_FILTERED, setFilter } from './filter';
import { reveal } from '../folds/folding';
import { NO_MATCHES, setMatches } from './matches';
import type { Matches } from './matches';
import { firstFrom, pageFacet } from '../page';
import { MAX_MATCHES, Searcher } from './searcher';

const MAX_PREFILL_LENGTH = 200;

/** Finds in the whole text, whatever is folded or off screen. */
export class FindBar {
  readonly element: HTMLElement;
  private readonly searcher = new Searcher();
  private readonly input = element('input', {
    type: 'text',
    placeholder: 'Find',
    'aria-label': 'Find',
    spellcheck: 'false',
  });
  private readonly count = element('span', { class: 'match-count', role: 'status' });
  private readonly matchCase = toggleButton('case-sensitive', 'Match case', () => this.search());
  private readonly regex = toggleButton('regex', 'Use a regular expression', () => this.search());
  private readonly filter = toggleButton('list-filter', 'Show only matches', () => this.search());
  private matches: Matches = NO_MATCHES;

  constructor(private readonly view: EditorView) {
    this.element = element(
      'div',
      { class: 'find', role: 'search', hidden: '' },
      element('div', { class: 'field' }, this.input, this.matchCase, this.regex, this.filter),
      this.count,
      iconButton('arrow-up', 'Previous match', () => this.step(-1)),
      iconButton('arrow-down', 'Next match', () => this.step(1)),
      iconButton('close', 'Close the search', () => this.close()),
    );
    this.input.addEventListener('input', () => this.search());
    document.addEventListener('keydown', (event) => {
      if (!this.handle(event)) return;
      // VS Code would act on the key as well.
      event.preventDefault();
      event.stopPropagation();
    });
  }

  open(): void {
    const { from, to } = this.view.state.selection.main;
    const selected = to - from > MAX_PREFILL_LENGTH ? '' : this.view.state.sliceDoc(from, to);
    if (selected && !selected.includes('\n') && !isOn(this.regex)) this.input.value = selected;
    this.searcher.prepare(this.view.state.facet(pageFacet).text);
    this.element.hidden = false;
    this.input.focus();
    this.input.select();
    this.search();
  }

  /** Searches again in a new text, without moving the reader. */
  refresh(): void {
    this.matches = NO_MATCHES;
    this.search(false);
  }

  private close(): void {
    this.element.hidden = true;
    this.search();
    const { head } = this.view.state.selection.main;
    this.view.dispatch({ effects: EditorView.scrollIntoView(head) });
    this.view.focus();
  }

  private handle({ key, shiftKey, ctrlKey, metaKey, altKey, target }: KeyboardEvent): boolean {
    if (key === 'f' && (ctrlKey || metaKey) && !altKey) this.open();
    else if (this.element.hidden) return false;
    else if (key === 'F3' || (key === 'Enter' && target === this.input))
      this.step(shiftKey ? -1 : 1);
    else if (key === 'Escape') this.close();
    else return false;
    return true;
  }

  private search(moves = true): void {
    const query = this.element.hidden ? '' : this.input.value;
    const source = isOn(this.regex) ? query : query.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    const answer = (result: Int32Array | string): void => this.show(result, moves);
    try {
      const pattern = new RegExp(source, isOn(this.matchCase) ? 'gm' : 'gmi');
      if (query)
        return this.searcher.search(this.view.state.facet(pageFacet).text, pattern, answer);
      answer('');
    } catch (error) {
      answer((error as Error).message.replace(/^.*: /s, 'Wrong pattern: '));
    }
    this.searcher.cancel();
  }

  private show(result: Int32Array | string, moves: boolean): void {
    const ranges = typeof result === 'string' ? NO_MATCHES.ranges : result;
    const first = firstFrom(ranges, 2, this.view.state.selection.main.from);
    this.view.dispatch({
      effects: setFilter.of(isOn(this.filter) && result === ranges ? ranges : undefined),
    });
    this.matches = { ranges, current: -1 };
    this.goTo(first < this.reachable ? first : 0, moves);
    this.input.setAttribute('aria-invalid', String(typeof result === 'string' && result !== ''));
    if (typeof result === 'string') this.count.textContent = result;
  }

  private get reachable(): number {
    return Math.min(this.matches.ranges.length / 2, isOn(this.filter) ? MAX_FILTERED : Infinity);
  }

  private step(by: number): void {
    const { reachable } = this;
    if (reachable > 0) this.goTo((this.matches.current + by + reachable) % reachable, true);
  }

  private goTo(current: number, moves: boolean): void {
    const { view } = this;
    const { ranges } = this.matches;
    const total = ranges.length / 2;
    this.matches = { ranges, current };
    view.dispatch({ effects: setMatches.of(this.matches) });
    const all = `${total.toLocaleString()}${total >= MAX_MATCHES ? ' or more' : ''}`;
    const shown =
      this.reachable < total ? `, the first ${MAX_FILTERED.toLocaleString()} shown` : '';
    this.count.textContent = total
      ? `${(current + 1).toLocaleString()} of ${all}${shown}`
      : 'No matches';
    if (!moves || total === 0) return;
    const [anchor, head] = ranges.subarray(current * 2, current * 2 + 2);
    reveal(view, anchor);
    view.dispatch({
      selection: { anchor, head },
      effects: EditorView.scrollIntoView(EditorSelection.range(anchor, head), {
        yMargin: 60,
        xMargin: 20,
      }),
    });
  }
}
