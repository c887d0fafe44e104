import path from 'node:path';
import * as vscode from 'vscode';
import { capture } from '../capture/capture';
import type { NodeContext, ToHost, ToPanel } from '../protocol/messages';
import type { Document } from '../render/document';
import { partAt } from '../render/nodes';
import type { Part } from '../render/nodes';
import { visiblePart } from '../render/render';
import type { Settings } from '../settings/table';
import type { Snapshot } from '../snapshot/snapshot';
import { SECTION } from './configuration';
import type { Consent } from './consent';
import { copy, copyLiteral } from './copying';
import { reportingFailure } from './notices';
import { panelHtml } from './panel-html';
import { PanelSettings } from './panel-settings';
import { Reading } from './reading';
import type { Target } from './targets';

const PROGRESS_EVERY_MS = 100;

/** The host's side of the panel. Values stay here; the page gets only their text. */
export class Panel {
  private readonly view: vscode.WebviewPanel;
  private readonly settings = new PanelSettings();
  private reading?: Reading;
  private shown?: { id: number; document: Document; reading: Reading; visible: Snapshot };
  private capturing?: AbortController;
  private calling?: AbortController;
  private rendering?: AbortController;
  /** The last message of each kind, for a page that is not ready yet or has been loaded again. */
  private readonly backlog = new Map<string, ToPanel>();
  private ready = false;
  private disposed = false;

  constructor(
    extensionUri: vscode.Uri,
    private readonly consent: Consent,
    onDispose: () => void,
  ) {
    this.view = vscode.window.createWebviewPanel(
      'spew',
      'Spew',
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      {
        enableScripts: true,
        retainContextWhenHidden: true,
        localResourceRoots: [vscode.Uri.joinPath(extensionUri, 'dist')],
      },
    );
    this.view.iconPath = vscode.Uri.joinPath(extensionUri, 'media', 'icon.png');
    this.view.webview.html = panelHtml(this.view.webview, extensionUri);
    this.view.webview.onDidReceiveMessage((message: ToHost) =>
      reportingFailure(() => this.receive(message)),
    );
    const watcher = vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(SECTION)) void reportingFailure(() => this.applySettings());
    });
    this.view.onDidDispose(() => {
      this.disposed = true;
      watcher.dispose();
      for (const work of [this.capturing, this.calling, this.rendering]) work?.abort();
      this.reading?.dispose();
      onDispose();
    });
    this.postSidebar();
  }

  get currentSettings(): Settings {
    return this.settings.current;
  }

  /** If the read fails, the panel keeps the value that it had. */
  async spew(target: Target): Promise<void> {
    this.view.reveal(undefined, true);
    this.capturing?.abort();
    const controller = (this.capturing = new AbortController());
    try {
      await this.read(target, controller);
    } finally {
      if (this.capturing === controller) {
        this.post({ type: 'idle' });
        if (!this.reading) this.dispose();
      }
    }
  }

  /** The part of the value that a context menu was opened on, as far as it may be shown. */
  part({ pageId, offset }: NodeContext): Part | undefined {
    return this.shown?.id === pageId
      ? partAt(this.shown.visible, this.shown.document, offset)
      : undefined;
  }

  async toggleRaw(context: NodeContext): Promise<void> {
    const part = this.part(context);
    if (part) this.reading?.toggleRaw(part.spot);
    await this.draw();
  }

  async callMethod(context: NodeContext): Promise<void> {
    const { reading } = this;
    const part = this.part(context);
    if (!reading || !part) return;
    const methods = await reading.methodsOf(part.spot);
    const method =
      methods.length === 1
        ? methods[0]
        : await vscode.window.showQuickPick(methods, { title: 'Method to call' });
    if (!method) return;
    await reading.showByMethod(part.spot, method);
    await this.draw();
  }

  dispose(): void {
    this.view.dispose();
  }

  private async read(target: Target, controller: AbortController): Promise<void> {
    const { session, subject } = target;
    const { maxNodes } = this.settings.current;
    let reported = -Infinity;
    const onProgress = (values: number): void => {
      if (this.capturing !== controller || performance.now() - reported < PROGRESS_EVERY_MS) return;
      reported = performance.now();
      this.post({
        type: 'busy',
        text: `Reading ${subject.expression}…${values ? ` ${values.toLocaleString()} values` : ''}`,
      });
    };
    onProgress(0);
    const { snapshot } = await capture(session, subject, {
      maxNodes,
      onProgress,
      signal: controller.signal,
    });
    if (this.capturing !== controller || this.disposed) return;

    this.reading?.dispose();
    this.reading = new Reading(target, snapshot, maxNodes, this.consent, (liveness) =>
      this.post({ type: 'liveness', liveness }),
    );
    this.view.title = `Spew: ${subject.expression.replace(/\s+/g, ' ').slice(0, 40)}`;
    await this.draw();
  }

  private async draw(): Promise<void> {
    const { reading } = this;
    if (!reading) return;
    const { snapshot } = reading;
    const settings = this.settings.current;
    this.rendering?.abort();
    const { signal } = (this.rendering = new AbortController());
    const document = await reading
      .render(settings, signal, () => this.beginCalls(snapshot))
      .finally(() => this.endCalls());
    if (signal.aborted) return;
    const sameValue = this.shown?.reading === reading;
    this.shown = {
      id: (this.shown?.id ?? 0) + 1,
      document,
      reading,
      visible: visiblePart(snapshot, settings),
    };
    this.postSidebar();
    const { text, tokens, folds, links, hints, notes } = document;
    const { functionName, file, line } = snapshot.site;
    this.post({
      type: 'show',
      pageId: this.shown.id,
      page: { text, tokens, folds, links, hints },
      heading: {
        expression: snapshot.expression,
        functionName,
        place: file ? `${path.basename(file)}:${line}` : '',
      },
      notes,
      sameValue,
    });
  }

  private beginCalls({ expression }: Snapshot): AbortSignal {
    this.post({ type: 'busy', text: `Calling methods of ${expression}…` });
    return (this.calling ??= new AbortController()).signal;
  }

  private endCalls(): void {
    if (this.calling) this.post({ type: 'idle' });
    this.calling = undefined;
  }

  private postSidebar(): void {
    const { state } = this.settings;
    this.post({
      type: 'sidebar',
      state: { ...state, problems: { ...this.shown?.document.problems, ...state.problems } },
    });
  }

  private applySettings(): Promise<void> {
    this.postSidebar();
    const { reading } = this;
    const readsAgain =
      reading?.liveness === 'stopped' && reading.maxNodes !== this.settings.current.maxNodes;
    return readsAgain ? this.spew(reading.target) : this.draw();
  }

  private async receive(message: ToHost): Promise<void> {
    const snapshot = this.shown?.visible;
    switch (message.type) {
      case 'ready':
        this.ready = true;
        for (const missed of [...this.backlog.values()]) this.post(missed);
        return;
      case 'cancel':
        return (this.calling ?? this.capturing)?.abort();
      case 'set':
        this.settings.set(message.name, message.value);
        return this.applySettings();
      case 'reset':
        this.settings.reset();
        return this.applySettings();
      case 'saveDefaults':
        await this.settings.saveAsDefaults();
        return this.applySettings();
      case 'copyText':
        return this.shown && copy(this.shown.document, `the text of ${snapshot?.expression}`);
      case 'copyGoLiteral':
        return snapshot && copyLiteral(snapshot, this.settings.current, 'go');
      case 'revealSource':
        return snapshot && revealSite(snapshot);
    }
  }

  private post(message: ToPanel): void {
    this.backlog.set(message.type === 'idle' ? 'busy' : message.type, message);
    if (this.ready && !this.disposed) void this.view.webview.postMessage(message);
  }
}

async function revealSite({ site: { file, line } }: Snapshot): Promise<void> {
  if (!file) return;
  const selection = new vscode.Range(line - 1, 0, line - 1, 0);
  await vscode.window.showTextDocument(vscode.Uri.file(file), {
    selection,
    viewColumn: vscode.ViewColumn.One,
  });
}
