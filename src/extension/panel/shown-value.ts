import { CallChains } from '../../inspect/call-chains';
import { isWorthReadingAgain, targetNow } from '../../inspect/finding-again';
import type { Timeline } from '../../inspect/hits/timeline';
import type { Inspection, Target } from '../../inspect/inspection';
import { isStillLoading } from '../../inspect/live-inspection';
import type { Consent } from '../consent';
import { reportingFailure } from '../notices';
import { Drawing } from './drawing';
import type { DrawOptions, Prepared } from './drawing';
import { Follower } from './follower';
import type { History } from './history';
import { hitListOf, HitWatcher } from './hit-list';
import { PanelReader } from './reader';
import type { Baseline, RenderedPage } from './rendered-page';
import { Revealing } from './revealing';
import { baselineAmong, Root } from './root';
import type { PanelSettings } from './settings';
import type { PanelView } from './view';
import { PanelVisuals } from './visuals';

/** A value with more parts than this gets no draft, as it would take too long to write twice. */
const MAX_DRAFT_VALUES = 2000;

/** These are called when the page's status line or its sidebar may be out of date. */
interface Listener {
  onStatus(): void;
  onSettings(): void;
}

/** A panel shows one value, from a debugger or a file, or else steps through the hits of a point. */
type Mode =
  | { name: 'value' }
  /** Each hit is compared with the one before, until the user closes that list of changes. */
  | { name: 'hits'; watcher: HitWatcher; showsChanges: boolean };

/** The value of a panel: it is read, kept from stop to stop, narrowed, compared and drawn. */
export class ShownValue {
  readonly reader: PanelReader;
  readonly drawing: Drawing;
  readonly revealing: Revealing;
  readonly visuals: PanelVisuals;
  readonly calls = new CallChains();
  readonly follower = new Follower({
    latest: () => this.history.latest,
    isCalling: () => this.reader.isCalling,
    isVisible: () => this.view.isVisible,
    readAgain: () => this.readAgain(),
    onChange: () => this.listener.onStatus(),
  });
  private root = new Root();
  private mode: Mode = { name: 'value' };

  constructor(
    private readonly view: PanelView,
    private readonly settings: PanelSettings,
    consent: Consent,
    private readonly listener: Listener,
  ) {
    this.reader = new PanelReader(view, consent, () => listener.onStatus());
    this.drawing = new Drawing(view, this.reader, () => this.revealing.redraw());
    this.revealing = new Revealing(view, this);
    this.visuals = new PanelVisuals(view, settings, this.revealing);
  }

  get history(): History {
    return this.root.history;
  }

  get outer(): Inspection | undefined {
    return this.root.outer?.history.current;
  }

  private get hits(): HitWatcher | undefined {
    return this.mode.name === 'hits' ? this.mode.watcher : undefined;
  }

  dispose(): void {
    this.follower.dispose();
    this.leaveHits();
    this.reader.dispose();
    this.drawing.dispose();
    this.visuals.dispose();
    // VS Code holds on to the handlers of a closed webview, and so to this object.
    this.root = new Root();
  }

  /** Catches up on what a hidden panel has let pass. */
  wake(): void {
    this.follower.wake();
    this.hits?.wake();
  }

  /** Shows a value that needs no read, such as one from a file. */
  showRead(inspection: Inspection, baseline?: Baseline): Promise<void> {
    if (!inspection.file && !this.view.isVisible) this.view.tab.reveal(undefined, true);
    this.begin(inspection, baseline);
    return this.draw();
  }

  /** Shows the latest of some hits, and keeps up with those that come. */
  async showTimeline(timeline: Timeline): Promise<void> {
    if (!this.view.isVisible) this.view.tab.reveal(undefined, true);
    if (this.hits?.timeline === timeline) return;
    this.begin(timeline.all[timeline.all.length - 1], undefined);
    const { history } = this;
    const refresh = async (): Promise<void> => {
      const before = history.current;
      history.setHits(timeline.all);
      await this.postHits();
      if (history !== this.history) return;
      await (history.current === before ? this.visuals.refreshHits() : this.draw());
    };
    const watcher = new HitWatcher(timeline, refresh, () => this.view.isVisible);
    this.mode = { name: 'hits', watcher, showsChanges: true };
    this.visuals.hits = { timeline, onPick: (hit) => this.showHit(hit.hit?.number) };
    history.setHits(timeline.all);
    await this.postHits();
    await this.draw();
  }

  showHit(number: number | undefined): Promise<void> {
    const { history } = this;
    const index = history.inspections.findIndex(({ hit }) => hit?.number === number);
    if (index >= 0) history.move(index + 1 - history.position.position);
    return this.draw();
  }

  private async postHits(): Promise<void> {
    const { hits } = this;
    const list = hits && (await hitListOf(hits.timeline, this.settings.current));
    if (list && hits === this.hits) this.view.post({ type: 'hits', hits: list });
  }

  /** Shows another value. If the read fails, the panel keeps the one that it had. */
  async spew(target: Target, baseline?: Baseline): Promise<void> {
    if (!this.view.isVisible) this.view.tab.reveal(undefined, true);
    let firstPart: Inspection | undefined;
    const onFirstPart = (part: Inspection): Promise<void> =>
      this.offerFirstPart(part, baseline, () => this.begin((firstPart = part), baseline));
    const inspection = await this.reader
      .read(target, this.settings.current, { onFirstPart })
      .catch((error) => {
        // This read has ended the one before, which would be "still loading" for ever.
        if (isStillLoading(this.history.current) && !this.reader.isReading)
          void reportingFailure(() => this.readAgain());
        throw error;
      });
    if (!inspection) return;
    if (firstPart) inspection.partChoices = firstPart.partChoices;
    this.begin(inspection, baseline);
    void this.calls.note(target);
    await this.draw({ allowsDraft: !firstPart && inspection.snapshot.size < MAX_DRAFT_VALUES });
    this.drawing.afterPaint(() => inspection.keepBytes().then(() => inspection.prepareNextRead()));
  }

  private begin(inspection: Inspection, baseline: Baseline | undefined): void {
    this.root = new Root(inspection, baseline);
    this.leaveHits();
    this.follower.track(inspection);
  }

  private leaveHits(): void {
    this.hits?.dispose();
    this.mode = { name: 'value' };
    this.visuals.hits = undefined;
  }

  /** Shows the first part of a read, and calls `adopt`, unless the reader would lose their position. */
  private async offerFirstPart(
    part: Inspection,
    against: Baseline | undefined,
    adopt: () => void,
  ): Promise<void> {
    const { history, drawing } = this;
    const prepared = await drawing.prepare(part, this.settings.for(part.snapshot), against, {
      allowsDraft: true,
    });
    if (!prepared || history !== this.history || !this.mayShow(prepared)) return;
    adopt();
    this.show(prepared);
    await drawing.painted();
  }

  makeRoot(part: Inspection): Promise<void> {
    this.root = new Root(part, undefined, this.root);
    return this.draw();
  }

  /** Goes back from a part to the value that it is a part of. */
  async widen(): Promise<void> {
    if (!this.root.outer) return;
    this.root = this.root.outer;
    this.follower.wake();
    return this.applySettings();
  }

  /** Shows a part of a page's value for a match, or else all of it again, if the panel is still at that value. */
  async showExcerpt(whole: RenderedPage, part?: Inspection): Promise<void> {
    const { root, drawing } = this;
    const { current } = root.history;
    const isExcerpt = current && drawing.excerpts.get(current) === whole;
    if (!isExcerpt && !(part && current === whole.value)) return;
    const outer = (isExcerpt && root.outer) || root;
    if (part) drawing.excerpts.set(part, whole);
    this.root = part ? new Root(part, undefined, outer) : outer;
    // A later hit may have taken the value's place meanwhile.
    return this.draw({ forMatch: this.history.current === (part ?? whole.value) });
  }

  stopComparing(): Promise<void> {
    if (!this.root.baseline && this.mode.name === 'hits') this.mode.showsChanges = false;
    else if (!this.root.baseline) this.history.forgetEarlier();
    return this.compareWith(undefined);
  }

  compareWith(baseline: Baseline | undefined): Promise<void> {
    this.root.baseline = baseline;
    return this.draw();
  }

  async draw(options: DrawOptions = {}): Promise<void> {
    const { current, earlier } = this.history;
    this.listener.onStatus();
    if (!current) return;
    const settings = this.settings.for(current.snapshot);
    const against = this.against(current, earlier);
    const prepared = await this.drawing.prepare(current, settings, against, options);
    if (prepared && (!options.allowsDraft || this.mayShow(prepared))) this.show(prepared);
    if (!prepared?.page.document.isDraft) return;
    await this.drawing.painted();
    if (current === this.history.current) await this.draw();
  }

  private against(value: Inspection, earlier: Inspection[]): Baseline | undefined {
    const hidesChanges = this.mode.name === 'hits' && !this.mode.showsChanges;
    return (
      this.root.baseline ?? (hidesChanges ? undefined : baselineAmong(earlier, value, this.calls))
    );
  }

  /** A table or a graph of a draft would lose rows and boxes for a moment. */
  private mayShow(prepared: Prepared): boolean {
    const { isDraft, keepsPosition } = prepared.message;
    return !(isDraft && keepsPosition && this.visuals.isOpen) && this.drawing.mayShow(prepared);
  }

  private show(prepared: Prepared): void {
    const { page, message } = prepared;
    this.drawing.show({ page, message: { ...message, roots: page.whole ? [] : this.root.ids } });
    void reportingFailure(() => this.visuals.follow(page, message));
    this.listener.onSettings();
    this.listener.onStatus();
  }

  /**
   * A read that the program has overtaken is dropped, so that it is never taken for a change. A first
   * part that was shown before that stays, and its marks say why there is no more.
   */
  async readAgain(): Promise<void> {
    const { history } = this;
    const { latest } = history;
    if (!latest) return;
    const continues = latest.liveness === 'stopped';
    const target = await targetNow(latest);
    const callIsNoted = this.calls.note(target);

    // A first part ends any drawing that is under way, even if it is not shown itself.
    let needsDrawing = false;
    const onFirstPart = async (part: Inspection): Promise<void> => {
      needsDrawing = true;
      await callIsNoted;
      part.partChoices = latest.partChoices;
      return this.offerFirstPart(part, this.against(part, history.inspections), () =>
        history.add(part),
      );
    };
    const inspection = await this.reader.read(
      target,
      this.settings.current,
      continues ? { continues } : { onFirstPart },
    );
    await callIsNoted;
    if (!inspection || history !== this.history) return;
    inspection.partChoices = latest.partChoices;
    if (inspection.liveness === 'stopped') history.add(inspection);
    if (needsDrawing || history.latest !== latest) await this.draw();
    this.drawing.afterPaint(() => inspection.keepBytes());
  }

  async applySettings(): Promise<void> {
    this.listener.onSettings();
    if (this.hits) await this.postHits();
    if (!isWorthReadingAgain(this.history.current, this.settings.current)) return this.draw();
    // A new pattern of `redact` has to hold even if the read fails.
    await this.readAgain().catch((error) => this.draw().then(() => Promise.reject(error)));
  }
}
