import * as vscode from 'vscode';
import type { Target } from '../../inspect/inspection';
import { callable } from '../../inspect/live-inspection';
import { invitesWhy } from '../../inspect/why/question';
import { hasSteps } from '../../inspect/why/trace-parts';
import type { FrameLink } from '../../meaning/marks';
import type { Action, Heading, ToHost, ViewState } from '../../protocol/messages';
import { SECTION } from '../configuration';
import type { Consent } from '../consent';
import { reportingFailure } from '../notices';
import type { WindowRedaction } from '../redaction';
import { followMarker } from './markers';
import type { Preferences } from './preferences';
import { headingOf } from './rendered-page';
import type { RenderedPage } from './rendered-page';
import { PanelSearch } from './search';
import { PanelSettings } from './settings';
import { ShownValue } from './shown-value';
import { noticeFor, stateOf } from './status';
import type { TraceSource } from './trace-source';
import { showStep } from './traces';
import { PanelView } from './view';

export interface PanelServices {
  extensionUri: vscode.Uri;
  preferences: Preferences;
  consent: Consent;
  redaction: WindowRedaction;
  traceSource: TraceSource;
  /** Carries out the actions that reach outside the panel. */
  act(panel: Panel, action: Action): unknown;
  openFrame(panel: Panel, frame: FrameLink, isAcross?: boolean): Promise<void>;
  /** Shows a value in another panel than this one. */
  openBeside(panel: Panel, target: Target): Promise<void>;
}

/** The host's side of a panel. Values stay here; the page gets only their text. */
export class Panel {
  readonly view: PanelView;
  readonly settings: PanelSettings;
  /** The heading that the panel had before the window was reloaded. */
  held?: Heading;
  readonly value: ShownValue;
  pinned = false;
  /** The panel shows a saved file or a Spew point's hits. */
  isForRecord = false;
  /** Why the panel's file cannot be opened. */
  fileFailure?: string;
  private readonly search: PanelSearch;

  constructor(
    readonly services: PanelServices,
    columnOrTab: vscode.ViewColumn | vscode.WebviewPanel,
  ) {
    this.settings = new PanelSettings(
      services.preferences,
      services.redaction,
      () => this.value.history.current?.snapshot,
    );
    this.view = new PanelView(services.extensionUri, columnOrTab, (message) =>
      this.receive(message),
    );
    this.value = new ShownValue(this.view, this.settings, services.consent, {
      onStatus: () => this.postStatus(),
      onSettings: () => this.postSidebar(),
    });
    this.search = new PanelSearch(this.view, this.value.drawing, this.value.revealing);
    const apply = (): Promise<void> => reportingFailure(() => this.value.applySettings());
    const watcher = vscode.Disposable.from(
      services.redaction.onChange(apply),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration(`${SECTION}.style`)) this.settings.forgetSwitch();
        if (change.affectsConfiguration(SECTION)) void apply();
      }),
    );
    const { tab } = this.view;
    tab.onDidChangeViewState(() => {
      this.value.wake();
      if (!tab.visible) services.traceSource.clear(tab);
    });
    tab.onDidDispose(() => {
      services.traceSource.clear(tab);
      watcher.dispose();
      this.search.dispose();
      this.value.dispose();
    });
    this.postSidebar();
  }

  get shown(): RenderedPage | undefined {
    return this.value.drawing.shown;
  }

  recall({ held, pinned = false }: ViewState): void {
    [this.held, this.pinned] = [held, pinned];
    this.postStatus();
  }

  /** Says why the panel's file cannot be opened, or that it now can. */
  showFailure(message: string | undefined): void {
    this.fileFailure = message;
    this.postStatus();
  }

  private receive(message: ToHost): unknown {
    const { settings, shown } = this;
    switch (message.type) {
      case 'action':
        return this.act(message.action);
      case 'switch':
        this.value.visuals.close();
        settings.switchTo(message.style);
        return this.value.applySettings();
      case 'sidebar':
        return (this.services.preferences.isSidebarOpen = message.isOpen);
      case 'cursor':
        this.value.drawing.cursor = message;
        if (shown?.id !== message.pageId) return undefined;
        this.value.visuals.noteCursor(message.offset);
        showStep(this, message);
        return this.view.post({ type: 'crumbs', crumbs: shown.crumbs(message.offset) });
      case 'visual':
        return this.value.visuals.receive(message);
      case 'hit':
        return this.value.showHit(message.number);
      case 'onScreen':
        return this.value.drawing.noteScreen(message);
      case 'marker':
        return (
          shown?.id === message.pageId && followMarker(this, shown.view.actionAt(message.target))
        );
      case 'near': {
        const action =
          shown?.id === message.pageId ? shown.view.actionAt(message.target) : undefined;
        if (!action || !('skipped' in action)) return undefined;
        return this.value.revealing.open(action.skipped, message.index);
      }
      case 'search':
        return this.search.receive(message);
      case 'set':
        settings.set(message.name, message.value);
        return this.value.applySettings();
    }
  }

  private async act(action: Action): Promise<unknown> {
    switch (action) {
      case 'cancel':
        return this.cancel();
      case 'reset':
        this.settings.reset();
        return this.value.applySettings();
      case 'saveDefaults':
        await this.settings.saveAsDefaults();
        return this.value.applySettings();
      case 'callMethods': {
        const { current } = this.value.history;
        if (current) await callable(current).allowRealCalls();
        return this.value.draw();
      }
      case 'readAgain':
        return this.value.readAgain();
      case 'toggleFollow':
        return this.value.follower.toggle();
      case 'togglePin':
        this.pinned = !this.pinned;
        return this.postStatus();
      case 'earlier':
      case 'later':
        this.value.history.move(action === 'later' ? 1 : -1);
        return this.value.draw();
      case 'wholeValue':
        return this.value.widen();
      case 'stopComparing':
        return this.value.stopComparing();
      default:
        return this.services.act(this, action);
    }
  }

  /** A text in another style cannot be shown half written, so the panel goes back to the style that it has. */
  private async cancel(): Promise<void> {
    const style = this.shown?.settings.style;
    const wanted = this.settings.for(this.shown?.snapshot).style;
    if (this.value.reader.cancel() || !style || style === wanted) return;
    this.settings.switchTo(style);
    return this.value.applySettings();
  }

  private postSidebar(): void {
    const state = this.settings.stateFor(this.value.history.current?.snapshot);
    this.view.post({
      type: 'sidebar',
      state: { ...state, problems: { ...this.shown?.document.problems, ...state.problems } },
    });
  }

  private postStatus(): void {
    const { pinned } = this;
    const { history, follower, outer } = this.value;
    const { current } = history;
    if (current)
      this.view.setTitle(
        `${current.hit ? 'Hits' : pinned ? 'Pinned' : 'Spew'}: ${headingOf(current.snapshot).expression.replace(/\s+/g, ' ').slice(0, 40)}`,
      );
    const status = {
      notice: noticeFor(stateOf(this)),
      hasValue: !!current,
      following: follower.isOn,
      pinned,
      wayOut: outer && (hasSteps(outer.snapshot) ? 'Back to the trace' : 'Whole value'),
      offersWhy: !!current && !outer && invitesWhy(current),
      isRecord: this.isForRecord,
      hit: outer ? undefined : current?.hit?.number,
      history: history.position,
    };
    this.view.post({ type: 'status', status });
  }
}
