import * as vscode from 'vscode';
import { CaptureError } from '../capture/adapter';
import { capture } from '../capture/capture';
import type { Action, ToHost } from '../protocol/messages';
import type { Part } from '../render/nodes';
import { visiblePart } from '../render/render';
import { SECTION } from './configuration';
import type { Consent } from './consent';
import { targetNow, whyUnfollowable } from './follow';
import { History } from './history';
import { reportingFailure } from './notices';
import { PanelSettings } from './panel-settings';
import { noticeFor } from './panel-status';
import { PanelView } from './panel-view';
import { Presentation, titleOf } from './presentation';
import type { Baseline } from './presentation';
import { Reading } from './reading';
import type { Target } from './targets';

const PROGRESS_EVERY_MS = 100;
/** Someone who steps quickly has moved on by then, and no read is begun. */
const FOLLOW_DELAY_MS = 60;
const LOAD_MORE_FACTOR = 4;

export interface Surroundings {
  extensionUri: vscode.Uri;
  column: vscode.ViewColumn;
  consent: Consent;
  /** For the actions that reach outside the panel. */
  act(panel: Panel, action: Action): unknown;
}

/** The host's side of a panel. Values stay here; the page gets only their text. */
export class Panel {
  readonly view: PanelView;
  readonly settings = new PanelSettings();
  history = new History();
  shown?: Presentation;
  pinned = false;
  private following = false;
  /** The histories that were left when a part was made the root. */
  private wider: History[] = [];
  private baseline?: Baseline;
  private failure?: string;
  private followTimer?: NodeJS.Timeout;
  private unlisten?: () => void;
  private capturing?: AbortController;
  private calling?: AbortController;
  private rendering?: AbortController;

  constructor(private readonly surroundings: Surroundings) {
    this.view = new PanelView(surroundings.extensionUri, surroundings.column, (message) =>
      this.receive(message),
    );
    const watcher = vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(SECTION)) void reportingFailure(() => this.applySettings());
    });
    this.view.tab.onDidChangeViewState(() => this.programMoved());
    this.view.tab.onDidDispose(() => {
      watcher.dispose();
      this.unlisten?.();
      for (const work of [this.capturing, this.calling, this.rendering]) work?.abort();
    });
    this.postSidebar();
  }

  /** Shows another value. If the read fails, the panel keeps the one that it had. */
  async spew(target: Target, baseline?: Baseline): Promise<void> {
    this.view.tab.reveal(undefined, true);
    const reading = await this.read(target);
    if (!reading) return;
    this.history = new History();
    this.history.add(reading);
    this.wider = [];
    this.baseline = baseline;
    this.following &&= !whyUnfollowable(reading);
    this.unlisten?.();
    this.unlisten = target.session.state.onDisturbed(() => this.programMoved());
    await this.draw();
  }

  makeRoot(part: Part): Promise<void> {
    const reading = this.history.current?.narrowedTo(part.snapshot);
    if (reading) {
      this.wider.push(this.history);
      (this.history = new History()).add(reading);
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
      .render(settings, signal, () => this.beginCalls())
      .finally(() => this.endCalls());
    const against =
      this.baseline ?? (previous && { snapshot: previous.snapshot, label: 'the stop before' });
    const baseline = against && { ...against, snapshot: visiblePart(against.snapshot, settings) };
    const shown = new Presentation(visiblePart(current.snapshot, settings), document, baseline);
    const message = await shown.message(
      this.shown?.snapshot.expression === current.snapshot.expression,
      signal,
    );
    if (signal.aborted) return;
    this.shown = shown;
    this.postSidebar();
    this.postStatus();
    this.view.post(message);
  }

  /** Gives nothing if a later read has taken this one's place. */
  private async read({ session, subject }: Target): Promise<Reading | undefined> {
    this.capturing?.abort();
    const controller = (this.capturing = new AbortController());
    const { maxNodes } = this.settings.current;
    let reported = -Infinity;
    const onProgress = (values: number): void => {
      if (this.capturing !== controller || performance.now() - reported < PROGRESS_EVERY_MS) return;
      reported = performance.now();
      this.view.post({
        type: 'busy',
        text: `Reading ${titleOf(subject)}…${values ? ` ${values.toLocaleString()} values` : ''}`,
      });
    };
    onProgress(0);
    this.failure = undefined;
    try {
      const { snapshot } = await capture(session, subject, {
        maxNodes,
        onProgress,
        signal: controller.signal,
      });
      return this.capturing === controller
        ? new Reading({ session, subject }, snapshot, maxNodes, this.surroundings.consent)
        : undefined;
    } catch (error) {
      if (!controller.signal.aborted) this.failure = (error as Error).message;
      throw error;
    } finally {
      if (this.capturing === controller) {
        this.capturing = undefined;
        this.view.post({ type: 'busy' });
        if (this.failure || controller.signal.aborted) this.postStatus();
      }
    }
  }

  /** A read that the program has overtaken is dropped, so that it is never taken for a change. */
  private async readAgain(): Promise<void> {
    const { history } = this;
    const reading = history.latest && (await this.read(await targetNow(history.latest)));
    if (reading?.liveness !== 'stopped' || history !== this.history) return;
    history.add(reading);
    await this.draw();
  }

  private programMoved(): void {
    clearTimeout(this.followTimer);
    // Following a call of ours to a breakpoint would make the same call again, without end.
    if (this.calling && this.history.latest?.target.session.state.stop)
      this.following &&= this.history.latest.liveness !== 'resumed';
    this.failure = undefined;
    this.postStatus();
    if (this.following)
      this.followTimer = setTimeout(
        () => void reportingFailure(() => this.follow()),
        FOLLOW_DELAY_MS,
      );
  }

  private async follow(): Promise<void> {
    const { latest } = this.history;
    const stop = latest?.target.session.state.stop;
    if (!this.following || !this.view.isVisible || !stop || latest?.liveness === 'stopped') return;
    try {
      await this.readAgain();
    } catch (error) {
      if (latest?.target.session.state.stop !== stop) return;
      if (!(error instanceof CaptureError)) throw error;
      this.failure = error.message;
      this.postStatus();
    }
  }

  private applySettings(): Promise<void> {
    this.postSidebar();
    const { current } = this.history;
    const readsAgain =
      current?.liveness === 'stopped' && current.maxNodes !== this.settings.current.maxNodes;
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
        if (message.limit === 'maxNodes' && this.history.current?.liveness !== 'stopped') {
          throw new Error(
            'The program has left the stop at which this was read, so no more of it can be loaded.',
          );
        }
        settings.set(message.limit, settings.current[message.limit] * LOAD_MORE_FACTOR);
        return this.applySettings();
      case 'set':
        settings.set(message.name, message.value);
        return this.applySettings();
    }
  }

  private async act(action: Action): Promise<unknown> {
    switch (action) {
      case 'cancel':
        return (this.calling ?? this.capturing)?.abort();
      case 'reset':
        this.settings.reset();
        return this.applySettings();
      case 'saveDefaults':
        await this.settings.saveAsDefaults();
        return this.applySettings();
      case 'readAgain':
        return this.readAgain();
      case 'toggleFollow': {
        const problem =
          !this.following && this.history.latest && whyUnfollowable(this.history.latest);
        if (problem) throw new Error(problem);
        this.following = !this.following;
        return this.programMoved();
      }
      case 'togglePin':
        this.pinned = !this.pinned;
        return this.postStatus();
      case 'earlier':
      case 'later':
        this.history.move(action === 'later' ? 1 : -1);
        return this.draw();
      case 'wholeValue':
        this.history = this.wider.pop() ?? this.history;
        this.programMoved();
        return this.compareWith(undefined);
      case 'stopComparing':
        if (!this.baseline) this.history.forgetEarlier();
        return this.compareWith(undefined);
      default:
        return this.surroundings.act(this, action);
    }
  }

  private beginCalls(): AbortSignal {
    this.view.post({ type: 'busy', text: 'Calling methods…' });
    return (this.calling ??= new AbortController()).signal;
  }

  private endCalls(): void {
    if (this.calling) this.view.post({ type: 'busy' });
    this.calling = undefined;
  }

  private postSidebar(): void {
    const state = this.settings.stateFor(this.history.current?.snapshot);
    this.view.post({
      type: 'sidebar',
      state: { ...state, problems: { ...this.shown?.document.problems, ...state.problems } },
    });
  }

  private postStatus(): void {
    const { history, following, pinned, failure } = this;
    const { current } = history;
    if (current)
      this.view.setTitle(
        `${pinned ? 'Pinned' : 'Spew'}: ${titleOf(current.snapshot).replace(/\s+/g, ' ').slice(0, 40)}`,
      );
    const notice = noticeFor({
      history,
      following,
      failure,
      isReading: this.capturing !== undefined,
    });
    const status = {
      notice,
      hasValue: !!current,
      following,
      pinned,
      narrowed: this.wider.length > 0,
      history: history.position,
    };
    this.view.post({ type: 'status', status });
  }
}
