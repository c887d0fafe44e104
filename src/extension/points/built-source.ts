import { readFileSync, statSync } from 'node:fs';
import * as vscode from 'vscode';
import { lineMatcher, linesOf } from './line-matching';

/** A line of the running program, or the reason why a line of the editor is none. */
type BuiltLine = { line: number; doubt?: string } | { problem: string };

const NEWER = 'this line is newer than the running program. Restart to record here';
const CHANGED = 'The file has changed since the program started, so this may be another line.';

/** The Go files as they were when a program started. Its line numbers are theirs, whatever is typed since. */
export class BuiltSource implements vscode.Disposable {
  /** A file that had changed before it was first seen here has no text. */
  private readonly texts = new Map<string, string | undefined>();
  private readonly subscription = vscode.workspace.onDidOpenTextDocument((document) =>
    this.keep(document),
  );

  constructor(readonly startedAt: number) {
    for (const document of vscode.workspace.textDocuments) this.keep(document);
  }

  dispose(): void {
    this.subscription.dispose();
    this.texts.clear();
  }

  /** Lines count from 1. */
  lineOf(file: string, line: number): BuiltLine {
    const document = vscode.workspace.textDocuments.find(
      ({ uri }) => uri.scheme === 'file' && uri.fsPath === file,
    );
    if (!document || !this.texts.has(file)) return { line };
    const [built, now] = [this.texts.get(file), document.getText()];
    if (built === undefined) return { line, doubt: CHANGED };
    if (built === now) return { line };
    const match = lineMatcher(linesOf(now), linesOf(built))(line - 1);
    return match && !match.isEdited ? { line: match.line + 1 } : { problem: NEWER };
  }

  private keep(document: vscode.TextDocument): void {
    const { scheme, fsPath } = document.uri;
    if (scheme !== 'file' || !fsPath.endsWith('.go') || this.texts.has(fsPath)) return;
    try {
      const saved = (): string =>
        document.isDirty ? readFileSync(fsPath, 'utf8') : document.getText();
      this.texts.set(fsPath, statSync(fsPath).mtimeMs > this.startedAt ? undefined : saved());
    } catch {
      // Delve says so if the program has no such file.
    }
  }
}
