import { isBefore, MAX_MATCHES, ValueSearch } from '../../inspect/search/value-search';
import type { Match } from '../../inspect/search/value-search';
import type { SearchReport, SearchRequest } from '../../protocol/messages';
import { reportingFailure } from '../notices';
import type { Drawing } from './drawing';
import type { Revealing } from './revealing';
import type { PanelView } from './view';

/** A search pauses after this many values, and goes on only if the user asks for the rest. */
const FIRST_VALUES = 2_000_000;
/** The filter has at most this many matches written, as each may need a page of its own. */
const MAX_PINNED = 200;
const REPORT_EVERY_MS = 300;

interface Query {
  request: SearchRequest & { ask: 'start' };
  search: ValueSearch;
  /** The reader is to be taken to the first match from this place on. */
  cursor?: Pick<Match, 'route'>;
  /** This many matches have been found to lie before that place. */
  passed: number;
  /** The text cannot open the way to a match. */
  needsExcerpts: boolean;
  current: number;
  running?: AbortController;
  failure?: string;
}

/** The host's side of the find bar, for a text that leaves some of its value out. */
export class PanelSearch {
  private query?: Query;

  constructor(
    private readonly view: PanelView,
    private readonly drawing: Drawing,
    private readonly revealing: Revealing,
  ) {}

  async receive(request: SearchRequest): Promise<void> {
    const { query } = this;
    if (request.ask === 'start') return this.start(request);
    if (!query) return;
    if (request.ask === 'step') return this.step(query, request.by);
    if (request.ask === 'rest') return query.running ? undefined : this.run(query, Infinity);
    if (request.ask === 'pause') return query.running?.abort();
    this.dispose();
    return this.revealing.pin([]);
  }

  dispose(): void {
    this.query?.running?.abort();
    this.query = undefined;
  }

  private async start(request: Query['request']): Promise<void> {
    this.dispose();
    const { shown, cursor } = this.drawing;
    if (!shown) return;
    const pattern = new RegExp(request.source, request.flags);
    const { whole, settings, snapshot } = shown;
    const needsExcerpts = !!whole || !shown.hasWindows;
    const needsWhole = !needsExcerpts && !snapshot.pages;
    const search = new ValueSearch((whole ?? shown).value, settings, pattern, needsWhole);
    const route =
      cursor?.pageId === shown.id && !whole ? shown.view.routeAt(cursor.offset) : undefined;
    return this.run(
      (this.query = {
        request,
        search,
        cursor: request.moves ? { route } : undefined,
        passed: 0,
        needsExcerpts,
        current: -1,
      }),
      FIRST_VALUES,
    );
  }

  private async run(query: Query, maxValues: number): Promise<void> {
    const { signal } = (query.running = new AbortController());
    let reported = performance.now();
    const onProgress = (): void => {
      this.moveToFirst(query, false);
      if (performance.now() - reported < REPORT_EVERY_MS) return;
      reported = performance.now();
      this.report(query);
    };
    await query.search.run({ signal, maxValues, onProgress }).catch((error: Error) => {
      if (!signal.aborted) query.failure = error.message;
    });
    query.running = undefined;
    const { request, search, needsExcerpts } = query;
    if (query === this.query && request.moves && search.matches.length === 0)
      await this.revealing.leaveExcerpt();
    if (query !== this.query) return;
    const pinned = request.filters && !needsExcerpts ? search.matches.slice(0, MAX_PINNED) : [];
    this.report(query);
    await this.revealing.pin(pinned.map(({ route }) => route));
    this.moveToFirst(query, true);
  }

  /** With `wraps`, the very first match will do if none follows the cursor. */
  private moveToFirst(query: Query, wraps: boolean): void {
    const { cursor, search } = query;
    const { length } = search.matches;
    if (!cursor || length === 0 || query !== this.query) return;
    while (query.passed < length && isBefore(search.matches[query.passed], cursor)) query.passed++;
    if (query.passed < length || wraps)
      void reportingFailure(() => this.goTo(query, query.passed % length));
  }

  private async step(query: Query, by: number): Promise<void> {
    const { length } = query.search.matches;
    const from = query.current < 0 && by < 0 ? 0 : query.current;
    if (length > 0) await this.goTo(query, (from + by + length) % length);
  }

  private goTo(query: Query, index: number): Promise<void> {
    const { route, distance } = query.search.matches[index];
    [query.current, query.cursor] = [index, undefined];
    this.report(query);
    return query.needsExcerpts
      ? this.revealing.excerpt(query.search, index, () => query === this.query)
      : this.revealing.member(route, distance, 'match');
  }

  private report({ request, search, current, running, failure, needsExcerpts }: Query): void {
    const { matches, values, hasGaps, isDone } = search;
    const total = matches.length;
    const stopped: SearchReport['state'] = isDone
      ? 'done'
      : total < MAX_MATCHES
        ? 'paused'
        : 'full';
    const filtered =
      request.filters && !needsExcerpts && total > MAX_PINNED ? MAX_PINNED : undefined;
    const report = { queryId: request.queryId, total, current, values, hasGaps, filtered, failure };
    this.view.post({ type: 'found', report: { ...report, state: running ? 'running' : stopped } });
  }
}
