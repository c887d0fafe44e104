import * as vscode from 'vscode';

const SCHEME = 'spew';
const WITHDRAWN =
  'A pattern has been added to redact since this text was made. Open it from Spew again.';

/** Read-only editors for texts. Unlike an untitled file, such a text is never backed up to disk. */
export class TextDocuments implements vscode.Disposable {
  private readonly texts = new Map<string, string>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  private count = 0;
  private readonly subscriptions = vscode.Disposable.from(
    this.changed,
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: this.changed.event,
      provideTextDocumentContent: ({ query }) =>
        this.texts.get(query) ?? 'This text is gone. Open it from Spew again.',
    }),
    vscode.workspace.onDidCloseTextDocument(
      ({ uri }) => uri.scheme === SCHEME && this.texts.delete(uri.query),
    ),
  );

  /** Returns the URI of a new text. The file extension decides its language. */
  add(name: string, extension: string, text: string): vscode.Uri {
    const query = String(++this.count);
    this.texts.set(query, text);
    return vscode.Uri.from({ scheme: SCHEME, path: `/${fileName(name)}.${extension}`, query });
  }

  /** Empties the editors, whose texts may show what is now redacted. */
  withdraw(): void {
    for (const query of this.texts.keys()) this.texts.set(query, WITHDRAWN);
    for (const { uri } of vscode.workspace.textDocuments)
      if (uri.scheme === SCHEME) this.changed.fire(uri);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}

/** Shows the save dialog, and returns undefined if the user cancels it. */
export async function askWhereToSave(
  title: string,
  fileType: string,
  filters?: vscode.SaveDialogOptions['filters'],
): Promise<vscode.Uri | undefined> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  return vscode.window.showSaveDialog({
    title: `Save ${title}`,
    filters,
    defaultUri: folder && vscode.Uri.joinPath(folder, `${fileName(title)}.${fileType}`),
  });
}

function fileName(expression: string): string {
  return expression.replace(/[^\p{L}\p{N}_.[\]-]+/gu, '_').slice(-60) || 'value';
}
