import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import type { ToHost, ToPanel } from '../../protocol/messages';
import { chunksOf } from './chunks';
import { reportingFailure } from '../notices';
import { panelHtml } from './html';

export const VIEW_TYPE = 'spew';

/** The webview itself: its tab, and a channel that holds messages until the page has loaded. */
export class PanelView {
  readonly tab: vscode.WebviewPanel;
  /** The tab shows a file, and keeps the file's name as its title. */
  keepsTitle = false;
  /** The last message of each kind is kept for a page that is not ready yet or is loaded again. */
  private readonly backlog = new Map<string, ToPanel>();
  private sending?: object;
  private shown = Promise.resolve();
  private state: 'loading' | 'ready' | 'disposed' = 'loading';

  constructor(
    extensionUri: vscode.Uri,
    /** A new tab opens in this column. A tab that VS Code has restored is used as it is. */
    columnOrTab: vscode.ViewColumn | vscode.WebviewPanel,
    receive: (message: ToHost) => unknown,
  ) {
    const options = {
      enableScripts: true,
      localResourceRoots: [vscode.Uri.joinPath(extensionUri, 'dist')],
    };
    this.tab =
      typeof columnOrTab === 'object'
        ? columnOrTab
        : vscode.window.createWebviewPanel(
            VIEW_TYPE,
            'Spew',
            { viewColumn: columnOrTab, preserveFocus: true },
            { ...options, retainContextWhenHidden: true },
          );
    const { webview } = this.tab;
    // An update of the extension moves its folder.
    if (typeof columnOrTab === 'object') webview.options = options;
    this.tab.iconPath = vscode.Uri.joinPath(extensionUri, 'media', 'icon.png');
    this.tab.onDidDispose(() => {
      this.state = 'disposed';
      this.backlog.clear();
      this.sending = undefined;
    });
    webview.html = panelHtml(webview, extensionUri);
    webview.onDidReceiveMessage((message: ToHost) => {
      if (message.type !== 'action' || message.action !== 'ready')
        return reportingFailure(() => receive(message));
      this.state = 'ready';
      for (const missed of [...this.backlog.values()]) this.send(missed);
    });
  }

  get isVisible(): boolean {
    return this.state !== 'disposed' && this.tab.visible;
  }

  get isReady(): boolean {
    return this.state === 'ready';
  }

  setTitle(title: string): void {
    if (this.state !== 'disposed' && !this.keepsTitle) this.tab.title = title;
  }

  post(message: ToPanel): void {
    const isState = /^(busy|status|offers)$/.test(message.type);
    if (isState && isDeepStrictEqual(message, this.backlog.get(message.type))) return;
    if (this.state !== 'disposed' && message.type !== 'jump' && message.type !== 'found')
      this.backlog.set(message.type, message);
    this.send(message);
  }

  private send(message: ToPanel): void {
    if (this.state !== 'ready') return;
    if (message.type === 'show') this.shown = this.show(message);
    // A jump must not overtake the page that it is in.
    else if (message.type === 'jump')
      void this.shown.then(() => this.isReady && this.tab.webview.postMessage(message));
    else void this.tab.webview.postMessage(message);
  }

  /** Sends a page in chunks. It stops early if a later page is sent or the tab is closed. */
  private async show(message: ToPanel & { type: 'show' }): Promise<void> {
    const chunks = chunksOf(message.page);
    this.sending = chunks;
    for (let index = 0; this.sending === chunks; index++) {
      const { done, value } = await chunks.next();
      if (this.sending !== chunks) return;
      if (done) this.sending = undefined;
      await this.tab.webview.postMessage(
        done
          ? { ...message, page: value }
          : ({ type: 'chunk', pageId: message.pageId, index, chunk: value } satisfies ToPanel),
      );
    }
  }
}
