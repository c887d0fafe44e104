import { EditorSelection } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { SearchReport, SearchScope, ToPanel } from '../../../protocol/messages';
import { button, element, iconButton, isOn, toggleButton } from '../../shell/dom';
import { host } from '../../shell/host';
import { countOf, countOfPart, countOfReport } from './counts';
import { MAX_FILTERED, setFilter } from './filter';
import { reveal } from '../folds/folding';
import { NO_MATCHES, setMatches } from './matches';
import type { Matches } from './matches';
import { firstFrom, pageFacet } from '../page';
import { MAX_MATCHES, Searcher } from './searcher';

const MAX_PREFILL_LENGTH = 200;

/** The host starts a search only once no key has come for this long. */
const TYPING_MS = 120;
/** Each offer has a label and a tooltip. */
const OFFERS = {
  rest: ['Search the rest', 'Go on to the end of the value'],
  pause: ['Stop', 'Stop the search here'],
} as const;

/** Finds in the whole value, whatever is folded, off screen or not written yet. */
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
  private readonly more = button('', 'link', () => this.takeOffer());
  private readonly status = element('span', { class: 'find-status' }, this.count, this.more);
  private offered?: keyof typeof OFFERS;
  private matches: Matches = NO_MATCHES;
  private scope: SearchScope = 'text';
  /** The present query has this scope. */
  private searched: SearchScope = 'text';
  private isMatching = false;
  /** The present query is to take the reader to a match. */
  private moves = false;
  private queryId = 0;
  /** This is set from the time that the host is to search. */
  private typing?: number;
  private report?: SearchReport;
  /** The match at this offset is to be selected. */
  private wanted?: number;

  constructor(private readonly view: EditorView) {
    this.element = element(
      'div',
      { class: 'find', role: 'search', hidden: '' },
      element('div', { class: 'field' }, this.input, this.matchCase, this.regex, this.filter),
      this.status,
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
  refresh({ searchScope, keepsSearch }: ToPanel & { type: 'show' }): void {
    [this.matches, this.scope, this.wanted] = [NO_MATCHES, searchScope, undefined];
    if (keepsSearch && this.searched !== 'text') this.highlight(false);
    else this.search(false);
  }

  showReport(report: SearchReport): void {
    if (report.queryId !== this.queryId) return;
    const { state, failure } = (this.report = report);
    if (this.isInHost) this.showCount();
    else this.highlight(this.moves);
    this.offer(state === 'running' ? 'pause' : state === 'paused' && !failure ? 'rest' : undefined);
  }

  /**
   * The host counts the matches and steps through them, and the page only marks those in its text. If
   * no name or value has a match, the page still goes to those in the style's own spelling.
   */
  private get isInHost(): boolean {
    const { searched, report } = this;
    const hasNone = report?.total === 0 && report.state !== 'running';
    return searched === 'value' || (searched === 'part' && !hasNone);
  }

  /** Selects the match that the host has found at an offset, once the page has its own matches. */
  selectAt(offset: number): void {
    const { ranges } = this.matches;
    this.wanted = this.isMatching ? offset : undefined;
    const index = Math.min(firstFrom(ranges, 2, offset), ranges.length / 2 - 1);
    if (!this.isMatching && this.isInHost) this.goTo(index, true);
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
    const pattern = this.highlight(moves);
    const queryId = ++this.queryId;
    clearTimeout(this.typing);
    if (this.typing) host.postMessage({ type: 'search', ask: 'end' });
    [this.searched, this.moves] = [pattern ? this.scope : 'text', moves];
    this.typing = this.wanted = this.report = undefined;
    this.offer(undefined);
    if (!pattern || this.scope === 'text') return;
    const { source, flags } = pattern;
    const query = { queryId, source, flags, moves, filters: isOn(this.filter) };
    this.count.textContent = 'Searching…';
    this.typing = setTimeout(
      () => host.postMessage({ type: 'search', ask: 'start', ...query }),
      TYPING_MS,
    );
  }

  /** Starts to find the matches in the page's own text, and gives the pattern if there is a valid one. */
  private highlight(moves: boolean): RegExp | undefined {
    const query = this.element.hidden ? '' : this.input.value;
    const source = isOn(this.regex) ? query : patternFor(query);
    const answer = (result: Int32Array | string): void => this.show(result, moves);
    try {
      const pattern = new RegExp(source, isOn(this.matchCase) ? 'gm' : 'gmi');
      this.isMatching = query !== '';
      if (query) {
        this.searcher.search(this.view.state.facet(pageFacet).text, pattern, answer);
        return pattern;
      }
      answer('');
    } catch (error) {
      answer((error as Error).message.replace(/^.*: /s, 'Wrong pattern: '));
    }
    this.searcher.cancel();
    return undefined;
  }

  private show(result: Int32Array | string, moves: boolean): void {
    const ranges = typeof result === 'string' ? NO_MATCHES.ranges : result;
    const { from } = this.view.state.selection.main;
    // A text with other windows keeps the cursor on the line of the current match.
    const [first, line] = [firstFrom(ranges, 2, from), this.view.state.doc.lineAt(from)];
    this.view.dispatch({
      effects: setFilter.of(isOn(this.filter) && result === ranges ? ranges : undefined),
    });
    [this.matches, this.isMatching] = [{ ranges, current: -1 }, false];
    if (!this.isInHost) this.goTo(first < this.reachable ? first : 0, moves);
    else if (this.wanted !== undefined) this.selectAt(this.wanted);
    else
      this.goTo(
        ranges[first * 2] <= line.to && (this.report?.current ?? -1) >= 0 ? first : -1,
        false,
      );
    this.input.setAttribute('aria-invalid', String(typeof result === 'string' && result !== ''));
    if (typeof result === 'string') this.count.textContent = result;
  }

  private get reachable(): number {
    return Math.min(this.matches.ranges.length / 2, isOn(this.filter) ? MAX_FILTERED : Infinity);
  }

  private step(by: number): void {
    const { reachable } = this;
    if (this.isInHost) host.postMessage({ type: 'search', ask: 'step', by });
    else if (reachable > 0) this.goTo((this.matches.current + by + reachable) % reachable, true);
  }

  private goTo(current: number, moves: boolean): void {
    const { view } = this;
    const { ranges } = this.matches;
    const total = ranges.length / 2;
    this.matches = { ranges, current };
    view.dispatch({ effects: setMatches.of(this.matches) });
    this.showCount();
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

  private showCount(): void {
    const { count, report, matches } = this;
    const total = matches.ranges.length / 2;
    const shown = this.reachable < total ? MAX_FILTERED : undefined;
    const own = countOf(matches.current, total, total >= MAX_MATCHES, shown);
    if (report)
      count.textContent = this.isInHost ? countOfReport(report) : countOfPart(own, report);
    else if (!this.isInHost) count.textContent = own;
  }

  private offer(kind: keyof typeof OFFERS | undefined): void {
    this.offered = kind;
    this.more.hidden = !kind;
    this.status.classList.toggle('is-long', !!kind || (!!this.report && !this.isInHost));
    if (kind) [this.more.textContent, this.more.title] = OFFERS[kind];
  }

  private takeOffer(): void {
    const { offered } = this;
    if (offered) host.postMessage({ type: 'search', ask: offered });
    this.input.focus();
  }
}

/** A folded line reads `ID: 7` where the text has `ID: (int) 7`, so a plain query finds that too. */
function patternFor(query: string): string {
  return query
    .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    .replace(/: (?=\S)/g, ': +(?:\\([^()\\n]*\\) +)*');
}
