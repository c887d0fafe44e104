import * as vscode from 'vscode';
import { logFailure } from '../../base/log';
import { Timeline } from '../../inspect/hits/timeline';
import type { KeptInspection } from '../../inspect/kept-inspection';
import { openStops } from '../../inspect/saving/files';
import type { Panel } from './panel';
import type { Panels } from './panels';

export function stopsIn(uri: vscode.Uri): Promise<KeptInspection[]> {
  const { fs } = vscode.workspace;
  const other = {
    name: uri.path,
    size: async () => (await fs.stat(uri)).size,
    read: () => fs.readFile(uri),
  };
  return openStops(uri.scheme === 'file' ? uri.fsPath : other);
}

/** Opens a `.spew` file in a panel of its own. */
export class SavedEditor implements vscode.CustomReadonlyEditorProvider {
  constructor(private readonly panels: Panels) {}

  openCustomDocument(uri: vscode.Uri): vscode.CustomDocument {
    return { uri, dispose: () => {} };
  }

  resolveCustomEditor({ uri }: vscode.CustomDocument, tab: vscode.WebviewPanel): void {
    const panel = this.panels.forRecord(tab);
    const folder = vscode.Uri.joinPath(uri, '..');
    const watcher = vscode.workspace.createFileSystemWatcher(
      new vscode.RelativePattern(folder, '*'),
    );
    // A save puts a new file in the old one's place.
    for (const onEvent of [watcher.onDidChange, watcher.onDidCreate])
      onEvent((changed) => changed.path === uri.path && this.load(panel, uri));
    tab.onDidDispose(() => watcher.dispose());
    void this.load(panel, uri);
  }

  private async load(panel: Panel, uri: vscode.Uri): Promise<void> {
    try {
      // The getter throws on an invalid setting, and no value may be shown while `redact` is invalid.
      void this.panels.settings;
      const stops = await stopsIn(uri);
      panel.showFailure(undefined);
      await (stops[0].hit
        ? panel.value.showTimeline(Timeline.of(stops))
        : panel.value.showRead(stops[0]));
    } catch (error) {
      logFailure(error);
      panel.showFailure((error as Error).message);
    }
  }
}
