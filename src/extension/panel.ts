import path from 'node:path';
import * as vscode from 'vscode';
import { capture } from '../capture/capture';
import type { Liveness, NodeContext, ToHost, ToPanel } from '../protocol/messages';
import type { Document } from '../render/document';
import { memberAt } from '../render/nodes';
import { render } from '../render/render';
import type { Settings } from '../settings/table';
import type { Snapshot } from '../snapshot/snapshot';
import { SECTION } from './configuration';
import { copy, copyLiteral } from './copying';
import { reportingFailure } from './notices';
import { panelHtml } from './panel-html';
import { PanelSettings } from './panel-settings';
import type { Target } from './targets';

const PROGRESS_EVERY_MS = 100;

interface Reading {
  target: Target;
  snapshot: Snapshot;
  maxNodes: number;
  liveness: Liveness;
  stopListening: () => void;
}

/** The host's side of the panel. Values stay here; the page gets only their text. */
export class Panel {
  private readonly view: vscode.WebviewPanel;
  private readonly settings = new PanelSettings();
  private reading?: Reading;
  private shown?: { id: number; document: Document; snapshot: Snapshot };
  private capturing?: AbortController;
  private rendering?: AbortController;
  /** The last message of each kind, for a page that is not ready yet or has been loaded again. */
  private readonly backlog = new Map<string, ToPanel>();
  private ready = false;
  private disposed = false;

  constructor(extensionUri: vscode.Uri, onDispose: () => void) {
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
      this.capturing?.abort();
      this.rendering?.abort();
      this.reading?.stopListening();
      onDispose();
    });
    this.post({ type: 'sidebar', state: this.settings.state });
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

  /** The part of the value that a context menu was opened on; without one, all of it. */
  part(context?: NodeContext): Snapshot | undefined {
    if (!this.shown || !context) return this.shown?.snapshot;
    const { id, document, snapshot } = this.shown;
    return id === context.pageId ? memberAt(snapshot, document, context.offset) : undefined;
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
      this.post({ type: 'reading', expression: subject.expression, values });
    };
    onProgress(0);
    const { snapshot } = await capture(session, subject, {
      maxNodes,
      onProgress,
      signal: controller.signal,
    });
    if (this.capturing !== controller || this.disposed) return;

    const livenessNow = (atSameStop: Liveness): Liveness => {
      if (session.state.ended) return 'ended';
      return session.state.stop === subject.stop ? atSameStop : 'resumed';
    };
    const stopListening = session.state.onDisturbed(() => {
      this.post({ type: 'liveness', liveness: (reading.liveness = livenessNow('changed')) });
    });
    const reading = { target, snapshot, maxNodes, liveness: livenessNow('stopped'), stopListening };
    this.reading?.stopListening();
    this.reading = reading;
    this.view.title = `Spew: ${subject.expression.replace(/\s+/g, ' ').slice(0, 40)}`;
    this.post({ type: 'liveness', liveness: reading.liveness });
    await this.draw();
  }

  private async draw(): Promise<void> {
    if (!this.reading) return;
    const { snapshot } = this.reading;
    this.rendering?.abort();
    const { signal } = (this.rendering = new AbortController());
    const document = await render(snapshot, this.settings.current, signal);
    if (signal.aborted) return;
    const sameValue = this.shown?.snapshot === snapshot;
    this.shown = { id: (this.shown?.id ?? 0) + 1, document, snapshot };
    const { text, tokens, folds, links, notes } = document;
    const { functionName, file, line } = snapshot.site;
    this.post({
      type: 'show',
      pageId: this.shown.id,
      page: { text, tokens, folds, links },
      heading: {
        expression: snapshot.expression,
        functionName,
        place: file ? `${path.basename(file)}:${line}` : '',
      },
      notes,
      sameValue,
    });
  }

  private applySettings(): Promise<void> {
    const { state } = this.settings;
    this.post({ type: 'sidebar', state });
    const { reading } = this;
    const readsAgain =
      reading?.liveness === 'stopped' && reading.maxNodes !== state.settings.maxNodes;
    return readsAgain ? this.spew(reading.target) : this.draw();
  }

  private async receive(message: ToHost): Promise<void> {
    const snapshot = this.part();
    switch (message.type) {
      case 'ready':
        this.ready = true;
        for (const missed of [...this.backlog.values()]) this.post(missed);
        return;
      case 'cancel':
        return this.capturing?.abort();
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
    this.backlog.set(message.type === 'idle' ? 'reading' : message.type, message);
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
