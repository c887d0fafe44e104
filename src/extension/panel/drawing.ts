import { isDeepStrictEqual } from 'node:util';
import { heapKindOf } from '../../inspect/heap-question';
import type { Inspection, WrittenText } from '../../inspect/inspection';
import { isStillLoading } from '../../inspect/live-inspection';
import { STILL_LOADING } from '../../inspect/texts';
import { lacksMasks } from '../../inspect/redaction';
import { hasSteps } from '../../inspect/why/trace-parts';
import type { Page, ToPanel } from '../../protocol/messages';
import type { Settings } from '../../settings/definitions';
import { reportingFailure } from '../notices';
import { PanelComparing } from './comparing';
import type { PanelReader } from './reader';
import { RenderedPage } from './rendered-page';
import type { Baseline } from './rendered-page';
import type { PanelView } from './view';

/** Further work waits for a page to paint: for `PAINT_MS`, or `START_MS` if the page is still starting. */
const [PAINT_MS, START_MS] = [150, 500];

/** A text that is ready to be shown. */
export interface Prepared {
  page: RenderedPage;
  message: ToPanel & { type: 'show' };
}

export interface DrawOptions {
  /** A draft goes first if the texts of methods would keep the user waiting. */
  allowsDraft?: boolean;
  /** Nothing has changed but which members are to be written. */
  forWindows?: boolean;
  /** Nothing has changed but which part is shown for a match. */
  forMatch?: boolean;
}

/** Makes the pages of a panel, one at a time, and knows where the reader is in the one that is shown. */
export class Drawing {
  shown?: RenderedPage;
  /** For each excerpt, this has the page of the whole value. */
  readonly excerpts = new WeakMap<Inspection, RenderedPage>();
  private rendering?: AbortController;
  /** Where the page's cursor last was. */
  cursor?: { pageId: number; offset: number };
  /** The members with these keys were last on screen. */
  private onScreen?: { pageId: number; keys: number[] };
  /** Something has changed that the page does not show yet. */
  private isBehind = false;
  private onPaint?: () => void;
  private readonly comparing: PanelComparing;

  constructor(
    private readonly view: PanelView,
    private readonly reader: PanelReader,
    private readonly redraw: () => Promise<void>,
  ) {
    this.comparing = new PanelComparing(redraw);
  }

  /** Renders a page. Returns undefined if a later rendering has begun meanwhile. */
  prepare(
    inspection: Inspection,
    settings: Settings,
    against: Baseline | undefined,
    options: DrawOptions,
  ): Promise<Prepared | undefined> {
    const values = against ? [inspection, against.value] : [inspection];
    return this.reader.whileWriting(values, this.isRestyled(inspection, settings), async () => {
      for (;;) {
        const prepared = await this.write(inspection, settings, against, options);
        if (!prepared || !lacksMasks(prepared.page.snapshot, settings)) return prepared;
      }
    });
  }

  private async write(
    inspection: Inspection,
    settings: Settings,
    against: Baseline | undefined,
    { allowsDraft = false, forWindows = false, forMatch = false }: DrawOptions,
  ): Promise<Prepared | undefined> {
    this.rendering?.abort();
    const { signal } = (this.rendering = new AbortController());
    // This ends the drawing of a change, so the text will differ in more than its windows.
    forWindows &&= !this.isBehind;
    forMatch &&= !this.isBehind;
    this.isBehind ||= !forWindows;
    const document =
      this.textLeftBehind(inspection, settings) ??
      (await inspection
        .render(settings, {
          signal,
          hints: true,
          allowsDraft,
          windows: inspection.partChoices.windows.tree,
          onCalls: () => this.reader.beginCalls(),
        })
        .finally(() => this.reader.endCalls()));
    if (signal.aborted) return undefined;
    const comparison = await this.comparing.of(against?.value, inspection, settings);
    const { shown, cursor } = this;
    const whole = this.excerpts.get(inspection);
    const page = new RenderedPage(inspection, document, settings, against, comparison, whole);
    const isScrolled = forWindows && shown?.snapshot === page.snapshot;
    const keepsPosition = this.isShowing(inspection);
    const message = await page.message({
      keepsPosition,
      cursor:
        this.isRestyled(inspection, settings) && shown && cursor?.pageId === shown.id
          ? await page.view.offsetOf(shown.view.part(cursor.offset).valuePath)
          : undefined,
      isScrolled,
      keepsSearch: isScrolled || forMatch,
      wraps: settings.wrap,
      isDraft: document.isDraft === true || isStillLoading(inspection),
    });
    return signal.aborted ? undefined : { page, message };
  }

  /** A draft may replace a text of the same value only if it has all that the reader is looking at. */
  mayShow({ message }: Prepared): boolean {
    if (!message.isDraft || !message.keepsPosition) return true;
    const { onScreen, shown } = this;
    return !!onScreen && onScreen.pageId === shown?.id && showsAll(message.page, onScreen.keys);
  }

  show({ page, message }: Prepared): void {
    this.shown = page;
    this.isBehind = false;
    this.view.post(message);
    const { knownSecrets } = page.snapshot;
    // A search, a table or another panel may find a secret that this text repeats.
    if (knownSecrets)
      knownSecrets.onNew = () =>
        void (this.shown?.snapshot.knownSecrets === knownSecrets && reportingFailure(this.redraw));
  }

  noteScreen(screen: { pageId: number; keys: number[] }): void {
    this.onScreen = screen;
    if (screen.pageId === this.shown?.id) this.onPaint?.();
  }

  /** Waits a moment for the page to paint, as further work would compete with that for the window. */
  painted(): Promise<void> {
    return new Promise((resolve) => {
      this.onPaint = resolve;
      setTimeout(resolve, this.view.isReady ? PAINT_MS : START_MS);
    });
  }

  afterPaint(work: () => Promise<void>): void {
    void this.painted().then(() => reportingFailure(work));
  }

  dispose(): void {
    this.rendering?.abort();
    this.comparing.cancel();
    this.shown = undefined;
  }

  /** A long text takes seconds to write, so the way back from an excerpt uses the one that was left. */
  private textLeftBehind(inspection: Inspection, settings: Settings): WrittenText | undefined {
    const whole = this.shown?.whole;
    if (whole?.value !== inspection || whole.document.isDraft) return undefined;
    const holds =
      isDeepStrictEqual(whole.settings, settings) && !lacksMasks(whole.snapshot, settings);
    return holds ? whole.document : undefined;
  }

  private isRestyled(inspection: Inspection, { style }: Settings): boolean {
    return this.isShowing(inspection) && style !== this.shown?.settings.style;
  }

  private isShowing({ snapshot }: Inspection): boolean {
    const shown = this.shown?.snapshot;
    return (
      shown?.expression === snapshot.expression &&
      hasSteps(shown) === hasSteps(snapshot) &&
      heapKindOf(shown) === heapKindOf(snapshot)
    );
  }
}

/** Tells whether a page has each `wanted` member, with nothing still loading on its first line. */
function showsAll({ text, starts, keys }: Page, wanted: number[]): boolean {
  return wanted.every((key) => {
    const start = starts[keys.indexOf(key)];
    const [line] = text.slice(start).split('\n', 1);
    return start !== undefined && !line.includes(`${STILL_LOADING}>`);
  });
}
