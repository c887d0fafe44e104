import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import { targetNow } from '../../inspect/finding-again';
import { readLimitsOf } from '../../inspect/inspection';
import type { Inspection, Target } from '../../inspect/inspection';
import { visiblePart } from '../../inspect/redaction';
import type { Action, Heading, ToHost } from '../../protocol/messages';
import type { Part } from '../../render/document/parts';
import type { StyleName } from '../../settings/names';
import { SECTION } from '../configuration';
import type { Consent } from '../consent';
import { reportingFailure } from '../notices';
import { Follower } from './follower';
import { History } from './history';
import { followMarker } from './markers';
import type { Preferences } from './preferences';
import { PanelReader } from './reader';
import { RenderedPage, titleOf } from './rendered-page';
import type { Baseline } from './rendered-page';
import { PanelSettings } from './settings';
import { noticeFor } from './status';
import { PanelView } from './view';

export interface PanelServices {
  extensionUri: vscode.Uri;
  preferences: Preferences;
  consent: Consent;
  /** Carries out the actions that reach outside the panel. */
  act(panel: Panel, action: Action): unknown;
}

/** The host's side of a panel. Values stay here; the page gets only their text. */
export class Panel {
  readonly view: PanelView;
  readonly settings: PanelSettings;
  /** The panel showed this before the window was reloaded. */
  held?: Heading;
  history = new History();
  shown?: RenderedPage;
  pinned = false;
  private readonly reader: PanelReader;
  private readonly follower = new Follower({
    latest: () => this.history.latest,
    isCalling: () => this.reader.isCalling,
    isVisible: () => this.view.isVisible,
    readAgain: () => this.readAgain(),
    onChange: () => this.postStatus(),
  });
  /** These histories were left behind, one for each time that a part was made the root. */
  private outerHistories: History[] = [];
  private baseline?: Baseline;
  private rendering?: AbortController;

  /** This is where the cursor was last, and in which style. */
  private cursor?: { pageId: number; offset: number };
  private shownStyle?: StyleName;

  constructor(
    private readonly services: PanelServices,
    place: vscode.ViewColumn | vscode.WebviewPanel,
  ) {
    this.settings = new PanelSettings(services.preferences);
    this.view = new PanelView(services.extensionUri, place, (message) => this.receive(message));
    this.reader = new PanelReader(this.view, services.consent, () => this.postStatus());
    const watcher = vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(`${SECTION}.style`)) this.settings.forgetSwitch();
      if (change.affectsConfiguration(SECTION)) void reportingFailure(() => this.applySettings());
    });
    this.view.tab.onDidChangeViewState(() => this.follower.wake());
    this.view.tab.onDidDispose(() => {
      watcher.dispose();
      this.follower.dispose();
      this.reader.dispose();
      this.rendering?.abort();
      // VS Code holds on to the handlers of a closed webview, and so to this object.
      [this.history, this.outerHistories, this.shown, this.baseline] = [
        new History(),
        [],
        undefined,
        undefined,
      ];
    });
    this.postSidebar();
  }

  recall(held: Heading | undefined): void {
    this.held = held;
    this.postStatus();
  }

  /** Shows another value. If the read fails, the panel keeps the one that it had. */
  async spew(target: Target, baseline?: Baseline): Promise<void> {
    if (!this.view.isVisible) this.view.tab.reveal(undefined, true);
    // If the value is shown already, drawing only its start would lose the reader's position.
    const isShown = this.shown?.snapshot.expression === target.subject.expression;
    let firstPart: Inspection | undefined;
    const onFirstPart = isShown
      ? undefined
      : (part: Inspection) => this.begin((firstPart = part), undefined);
    const inspection = await this.reader
      .read(target, this.settings.current, onFirstPart)
      .catch((error) => {
        // This read has ended the one before, which would be "still loading" for ever.
        const { isFirstPart, liveness } = this.history.current ?? {};
        if (isFirstPart && liveness === 'stopped' && !this.reader.isReading)
          void reportingFailure(() => this.readAgain());
        throw error;
      });
    if (inspection && firstPart) inspection.partChoices = firstPart.partChoices;
    if (inspection) await this.begin(inspection, baseline);
  }

  private begin(inspection: Inspection, baseline: Baseline | undefined): Promise<void> {
    (this.history = new History()).add(inspection);
    this.outerHistories = [];
    this.baseline = baseline;
    this.follower.track(inspection);
    return this.draw();
  }

  makeRoot(part: Part): Promise<void> {
    const inspection = this.history.current?.narrowedTo(part);
    if (inspection) {
      this.outerHistories.push(this.history);
      (this.history = new History()).add(inspection);
      this.baseline = undefined;
    }
    return this.draw();
  }

  compareWith(baseline: Baseline | undefined): Promise<void> {
    this.baseline = baseline;
    return this.draw();
  }

  async draw(): Promise<void> {
    const { current, previous } = this.history;
    this.postStatus();
    if (!current) return;
    const settings = this.settings.for(current.snapshot);
    this.rendering?.abort();
    const { signal } = (this.rendering = new AbortController());
    const document = await current
      .render(settings, { signal, hints: true, onCalls: () => this.reader.beginCalls() })
      .finally(() => this.reader.endCalls());
    const against =
      this.baseline ?? (previous && { snapshot: previous.snapshot, label: 'the stop before' });
    const baseline = against && {
      ...against,
      snapshot: await visiblePart(against.snapshot, settings),
    };
    const shown = new RenderedPage(await current.visible(settings), document, baseline);
    const keepsPosition = this.shown?.snapshot.expression === current.snapshot.expression;
    const isRestyled =
      keepsPosition && settings.style !== this.shownStyle && this.cursor?.pageId === this.shown?.id;
    const cursor =
      isRestyled && this.shown && this.cursor
        ? shown.view.offsetsOf([this.shown.view.part(this.cursor.offset).valuePath])[0]
        : undefined;
    const message = await shown.message(
      { keepsPosition, cursor, wraps: settings.wrap },
      current.liveness === 'stopped' && !current.target.session.state.isCoreDump,
      signal,
    );
    if (signal.aborted) return;
    [this.shown, this.shownStyle] = [shown, settings.style];
    this.view.post(message);
    this.postSidebar();
    this.postStatus();
  }

  /** A read that the program has overtaken is dropped, so that it is never taken for a change. */
  private async readAgain(): Promise<void> {
    const { history } = this;
    const inspection =
      history.latest &&
      (await this.reader.read(await targetNow(history.latest), this.settings.current));
    if (inspection?.liveness !== 'stopped' || history !== this.history) return;
    if (history.latest) inspection.partChoices = history.latest.partChoices;
    history.add(inspection);
    await this.draw();
  }

  applySettings(): Promise<void> {
    this.postSidebar();
    const { current } = this.history;
    const readsAgain =
      current?.liveness === 'stopped' &&
      !isDeepStrictEqual(
        current.origin.limits,
        readLimitsOf(current.target, this.settings.current),
      );
    return readsAgain ? this.readAgain() : this.draw();
  }

  private receive(message: ToHost): unknown {
    const { settings, shown } = this;
    switch (message.type) {
      case 'action':
        return this.act(message.action);
      case 'switch':
        settings.switchTo(message.style);
        return this.applySettings();
      case 'sidebar':
        return (this.services.preferences.isSidebarOpen = message.isOpen);
      case 'cursor':
        this.cursor = message;
        return (
          shown?.id === message.pageId &&
          this.view.post({ type: 'crumbs', crumbs: shown.crumbs(message.offset) })
        );
      case 'marker':
        return (
          shown?.id === message.pageId && followMarker(this, shown.view.actionAt(message.target))
        );
      case 'set':
        settings.set(message.name, message.value);
        return this.applySettings();
    }
  }

  private async act(action: Action): Promise<unknown> {
    switch (action) {
      case 'cancel':
        return this.reader.cancel();
      case 'reset':
        this.settings.reset();
        return this.applySettings();
      case 'saveDefaults':
        await this.settings.saveAsDefaults();
        return this.applySettings();
      case 'callMethods':
        return this.history.current?.callDeclined().then(() => this.draw());
      case 'readAgain':
        return this.readAgain();
      case 'toggleFollow':
        return this.follower.toggle();
      case 'togglePin':
        this.pinned = !this.pinned;
        return this.postStatus();
      case 'earlier':
      case 'later':
        this.history.move(action === 'later' ? 1 : -1);
        return this.draw();
      case 'wholeValue':
        this.history = this.outerHistories.pop() ?? this.history;
        this.follower.wake();
        return this.compareWith(undefined);
      case 'stopComparing':
        if (!this.baseline) this.history.forgetEarlier();
        return this.compareWith(undefined);
      default:
        return this.services.act(this, action);
    }
  }

  private postSidebar(): void {
    const state = this.settings.stateFor(this.history.current?.snapshot);
    this.view.post({
      type: 'sidebar',
      state: { ...state, problems: { ...this.shown?.document.problems, ...state.problems } },
    });
  }

  private postStatus(): void {
    const { history, pinned, reader, follower } = this;
    const following = follower.isOn;
    const { current } = history;
    if (current)
      this.view.setTitle(
        `${pinned ? 'Pinned' : 'Spew'}: ${titleOf(current.snapshot).replace(/\s+/g, ' ').slice(0, 40)}`,
      );
    const notice = noticeFor({
      history,
      following,
      failure: current ? follower.failure : reader.failure,
      isReading: reader.isReading,
      held: this.held,
    });
    const status = {
      notice,
      hasValue: !!current,
      following,
      pinned,
      narrowed: this.outerHistories.length > 0,
      history: history.position,
    };
    this.view.post({ type: 'status', status });
  }
}
