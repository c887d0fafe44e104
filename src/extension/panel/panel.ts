import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import { targetNow } from '../../inspect/finding-again';
import { readLimitsOf } from '../../inspect/inspection';
import type { Inspection, Target } from '../../inspect/inspection';
import { visiblePart } from '../../inspect/redaction';
import type { Action, ToHost } from '../../protocol/messages';
import type { Limit } from '../../render/document/document';
import type { Part } from '../../render/document/parts';
import { SECTION } from '../configuration';
import type { Consent } from '../consent';
import { reportingFailure } from '../notices';
import { Follower } from './follower';
import { History } from './history';
import { PanelReader } from './reader';
import { RenderedPage, titleOf } from './rendered-page';
import type { Baseline } from './rendered-page';
import { PanelSettings } from './settings';
import { noticeFor } from './status';
import { PanelView } from './view';

const LOAD_MORE_FACTOR = 4;

export interface PanelServices {
  extensionUri: vscode.Uri;
  column: vscode.ViewColumn;
  consent: Consent;
  /** Carries out the actions that reach outside the panel. */
  act(panel: Panel, action: Action): unknown;
}

/** The host's side of a panel. Values stay here; the page gets only their text. */
export class Panel {
  readonly view: PanelView;
  readonly settings = new PanelSettings();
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

  constructor(private readonly services: PanelServices) {
    this.view = new PanelView(services.extensionUri, services.column, (message) =>
      this.receive(message),
    );
    this.reader = new PanelReader(this.view, services.consent, () => this.postStatus());
    const watcher = vscode.workspace.onDidChangeConfiguration((change) => {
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

  /** Shows another value. If the read fails, the panel keeps the one that it had. */
  async spew(target: Target, baseline?: Baseline): Promise<void> {
    if (!this.view.isVisible) this.view.tab.reveal(undefined, true);
    // If the value is shown already, drawing only its start would lose the reader's position.
    const isShown = this.shown?.snapshot.expression === target.subject.expression;
    const onFirstPart = isShown ? undefined : (part: Inspection) => this.begin(part, undefined);
    const inspection = await this.reader
      .read(target, this.settings.current, onFirstPart)
      .catch((error) => {
        // This read has ended the one before, which would be "still loading" for ever.
        const { isFirstPart, liveness } = this.history.current ?? {};
        if (isFirstPart && liveness === 'stopped' && !this.reader.isReading)
          void reportingFailure(() => this.readAgain());
        throw error;
      });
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
    const message = await shown.message(
      this.shown?.snapshot.expression === current.snapshot.expression,
      current.liveness === 'stopped' && !current.target.session.state.isCoreDump,
      signal,
    );
    if (signal.aborted) return;
    this.shown = shown;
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
    history.add(inspection);
    await this.draw();
  }

  private applySettings(): Promise<void> {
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
      case 'cursor':
        return (
          shown?.id === message.pageId &&
          this.view.post({ type: 'crumbs', crumbs: shown.crumbs(message.offset) })
        );
      case 'loadMore':
        return this.loadMore(shown?.view.limitAt(message.target));
      case 'set':
        settings.set(message.name, message.value);
        return this.applySettings();
    }
  }

  private loadMore(limit: Limit | undefined): Promise<void> | undefined {
    const { settings } = this;
    if (!limit) return undefined;
    if (limit === 'maxNodes' && this.history.current?.liveness !== 'stopped') {
      throw new Error(
        'The program has left the stop at which this was read, so no more of it can be loaded.',
      );
    }
    settings.set(limit, settings.current[limit] * LOAD_MORE_FACTOR);
    return this.applySettings();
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
