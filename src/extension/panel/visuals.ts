import { getOrMake } from '../../base/collections';
import { Turns } from '../../base/turns';
import { HitsSubject } from '../../inspect/hits/table';
import type { Timeline } from '../../inspect/hits/timeline';
import type { Inspection } from '../../inspect/inspection';
import { Offers } from '../../inspect/visuals/offers';
import { asksForWhole, VisualSubject } from '../../inspect/visuals/subject';
import type { VisualContext } from '../../inspect/visuals/subject';
import type { Description } from '../../inspect/visuals/table-summaries';
import type { TableView } from '../../inspect/visuals/table-view';
import type { ToPanel } from '../../protocol/messages';
import type { VisualContent, VisualRequest } from '../../protocol/visuals';
import { VISUAL_KINDS } from '../../settings/names';
import type { VisualKind } from '../../settings/names';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { copyRows, saveSvg } from '../commands/visual-actions';
import { reportingFailure } from '../notices';
import { OpenVisual } from './open-visual';
import type { RenderedPage } from './rendered-page';
import type { Revealing } from './revealing';
import type { PanelSettings } from './settings';
import type { PanelView } from './view';

const WHAT_FITS: Record<VisualKind, string> = {
  table: 'a slice, an array, a map or a list',
  graph: 'a value that holds pointers, slices or maps',
  picture: 'an image of the standard library, or the bytes of a PNG, JPEG or GIF',
};

/** The host's side of a panel's table, graph and picture. They follow the text, which stays beneath them. */
export class PanelVisuals {
  /** Set if the value is a Spew point's hit, so that a table of all hits can be shown. */
  hits?: { timeline: Timeline; onPick(hit: Inspection): Promise<void> };
  private source?: { page: RenderedPage; context: VisualContext; offers: Offers };
  private open?: OpenVisual;
  /** Each view that has been opened on this value, by its kind and its part. */
  private readonly opened = new Map<string, OpenVisual>();
  private cursor = 0;
  /** Each drawing waits for the one before, so that the page ends up with the latest. */
  private readonly turns = new Turns();

  constructor(
    private readonly view: PanelView,
    private readonly settings: PanelSettings,
    private readonly revealing: Revealing,
  ) {}

  get isOpen(): boolean {
    return this.open !== undefined;
  }

  dispose(): void {
    this.open?.abort();
    this.source = this.open = this.hits = undefined;
    this.opened.clear();
  }

  /** Updates the open view for a new page. A different value starts as text, unless it is a picture. */
  follow(
    page: RenderedPage,
    { keepsPosition: isSameValue, isScrolled }: ToPanel & { type: 'show' },
  ): Promise<void> {
    if (isScrolled) return this.turns.take(() => this.scrolledTo(page));
    if (!isSameValue) {
      this.cursor = 0;
      this.close();
      this.opened.clear();
    }
    this.open?.abort();
    return this.turns.take(async () => {
      const context = await page.value.contextFor(this.settings.choices, page.snapshot);
      this.source = { page, context, offers: new Offers(context) };
      const picture = isSameValue ? undefined : this.near('picture');
      if (picture) this.open = new OpenVisual('picture', new VisualSubject(context, picture));
      this.noteCursor(this.cursor);
      await this.draw(true);
    });
  }

  /** The page is of the same value as the last, but may have the changes that were still being looked for. */
  private async scrolledTo(page: RenderedPage): Promise<void> {
    const { source, open } = this;
    const hasNewChanges = source?.page.isComparing && !page.isComparing;
    if (source) source.page = page;
    if (hasNewChanges && open?.table) await this.draw(false);
  }

  noteCursor(offset: number): void {
    this.cursor = offset;
    const { atCursor } = this;
    this.view.post({
      type: 'offers',
      kinds: VISUAL_KINDS.filter((kind) => this.near(kind, atCursor)),
    });
  }

  /** Opens a view of `path`, or else of the nearest part to the cursor that suits this kind of view. */
  show(kind: VisualKind, path = this.near(kind)): Promise<void> {
    if (!path || !this.source?.offers.fits(kind, path))
      throw new Error(`This value has no ${kind}. That takes ${WHAT_FITS[kind]}.`);
    const open = this.reopen(kind, new VisualSubject(this.source.context, path));
    return this.turns.take(() => this.draw(open.drawnFrom !== this.source));
  }

  /** Opens a view of a value that has only just been drawn. */
  async showWhenReady(kind: VisualKind): Promise<void> {
    await this.turns.take(async () => {});
    return this.show(kind);
  }

  /** Opens a view as the user has left it, if it has been open before. */
  private reopen(kind: VisualKind, subject: VisualSubject): OpenVisual {
    const key = `${kind} of ${subject instanceof HitsSubject ? 'hits' : `the part ${subject.expression}`}`;
    const open = getOrMake(this.opened, key, () => new OpenVisual(kind, subject));
    // Two parts have one label if no expression leads to them.
    if (open.lastSeen.path.value !== subject.path.value)
      [open.lastSeen, open.drawnFrom] = [subject, undefined];
    open.scrollToTop();
    this.open?.abort();
    return (this.open = open);
  }

  refreshHits(): Promise<void> {
    return this.turns.take(async () => (this.open?.isOfHits ? this.draw(true) : undefined));
  }

  private showHits(): Promise<void> {
    return this.turns.take(async () => {
      const subject = await this.subjectOfHits();
      if (subject) Object.assign(this.reopen('table', subject), { subject, table: undefined });
      await this.draw(false);
    });
  }

  private async subjectOfHits(): Promise<HitsSubject | undefined> {
    return this.hits && HitsSubject.of(this.hits.timeline, this.settings.choices);
  }

  /** Goes from a cell of the table of hits to the text of its hit. */
  private async pickHit(table: TableView, row: number): Promise<void> {
    const hit = (table.subject as HitsSubject).hitAt(table.rowAt(row));
    this.close();
    if (hit) await this.hits?.onPick(hit);
  }

  /** Goes back to the text, and there to a part if one is given. */
  close(path?: ValuePath): void {
    this.open?.abort();
    this.open = undefined;
    this.view.post({ type: 'visual' });
    if (path) void reportingFailure(() => this.revealing.part(path));
  }

  async receive(request: VisualRequest): Promise<void> {
    const { open } = this;
    try {
      await this.answer(request);
    } catch (error) {
      if (!asksForWhole(error) || !open || open.needsWhole) throw error;
      open.needsWhole = true;
      await this.turns.take(() => this.draw(true));
      const version = open.table?.shown.version ?? 0;
      if (request.ask === 'copy' && open === this.open) await this.answer({ ...request, version });
    }
  }

  private async answer(request: VisualRequest): Promise<void> {
    if (request.ask === 'hits') return this.showHits();
    if (request.ask === 'open') return request.kind ? this.show(request.kind) : this.close();
    const { open } = this;
    const table = open?.table?.shown;
    if (!open) return;
    if ('version' in request && request.version !== table?.version)
      throw new Error('The table changed meanwhile. Try again.');
    switch (request.ask) {
      case 'change':
        open.choices.apply(request.change);
        if (!('open' in request.change || 'hide' in request.change || 'add' in request.change))
          open.scrollToTop();
        open.abort();
        return this.turns.take(() => this.draw(false));
      case 'rows': {
        const { from, to } = (open.rows = request);
        const [version, rows] = [table?.version, await table?.window(from, to)];
        return version && rows
          ? this.view.post({ type: 'rows', version, window: { from, rows } })
          : undefined;
      }
      case 'summary':
        return table && this.summarise(open, table, request);
      case 'cell':
        if (table !== open.table) {
          open.table?.openGroup(request.row);
          open.scrollToTop();
          return this.turns.take(() => this.draw(false));
        }
        if (table && open.isOfHits) return this.pickHit(table, request.row);
        return this.close(await table?.pathAt(request.row, request.column));
      case 'copy':
        return table && copyRows(table, request.ranges, request.format, this.settings.current);
      case 'box':
        return this.close(open.graph.pathOf(request.id));
      case 'more':
        return this.turns.take(() => this.draw(false, open.graph.open(request.id)));
      case 'tidy':
        open.graph.tidy();
        return this.turns.take(() => this.draw(false));
      case 'saveSvg':
        return saveSvg(request.svg, open.lastSeen.expression);
    }
  }

  private async summarise(
    open: OpenVisual,
    table: TableView,
    { column, plot, isOfAll }: VisualRequest & { ask: 'summary' },
  ): Promise<void> {
    const { version } = table;
    const onProgress = (found: Description): void =>
      this.view.post({ type: 'summary', version, column, ...found });
    const found = await open.run('summarising', (signal) =>
      table.describe(column, plot, { isOfAll, signal, onProgress }),
    );
    if (found) onProgress(found);
  }

  private get atCursor(): ValuePath | undefined {
    return this.source?.page.view.part(this.cursor).valuePath;
  }

  private near(kind: VisualKind, path = this.atCursor): ValuePath | undefined {
    return path && this.source?.offers.near(kind, path);
  }

  private async draw(hasNewValue: boolean, anchor?: string): Promise<void> {
    const { open, source } = this;
    if (!open || !source) return;
    if (hasNewValue) {
      const move = open.kind === 'table' && !open.needsWhole ? 'movedToPages' : 'movedToWhole';
      const found = open.isOfHits
        ? await this.subjectOfHits()
        : await open.lastSeen[move](source.context, source.page.baseline?.value);
      open.subject = found && source.offers.fits(open.kind, found.path) ? found : undefined;
      open.comparison = source.page.comparison;
      [open.table, open.lastSeen, open.drawnFrom] = [
        undefined,
        open.subject ?? open.lastSeen,
        source,
      ];
    }
    const post = (content?: VisualContent): void => {
      if (!content || open !== this.open) return;
      const { id, kind, isOfHits } = open;
      const [{ expression }, notes] = [open.lastSeen, open.subject?.findings.notes ?? []];
      this.view.post({
        type: 'visual',
        visual: { id, kind, isOfHits, expression, content, notes },
      });
    };
    try {
      post(await open.content(anchor, post));
    } catch (error) {
      if (!asksForWhole(error) || open.needsWhole) throw error;
      open.needsWhole = true;
      await this.draw(true);
    }
  }
}
