import { readFileSync, statSync } from 'node:fs';
import * as vscode from 'vscode';
import { lineMatcher, linesOf } from './line-matching';

/** A line's number in the running program, or the reason why the program has no such line. */
type BuiltLine = { line: number; doubt?: string } | { problem: string };

const NEWER = 'this line is newer than the running program. Restart to record here';
const CHANGED = 'The file has changed since the program started, so this may be another line.';

/** The Go files as they were when a program started. Delve's line numbers refer to these texts. */
export class BuiltSource implements vscode.Disposable {
  /** The text is undefined if the file changed between the program's start and its opening. */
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

  /** Gives nothing if the file is not there, or changed before it could be kept. */
  textOf(file: string): string | undefined {
    return this.texts.has(file) ? this.texts.get(file) : this.savedText(file);
  }

  /** Finds where each of the program's lines is in a document now, unless it has been edited. */
  linesIn(document: vscode.TextDocument): ((line: number) => number | undefined) | undefined {
    const [built, now] = [this.textOf(document.uri.fsPath), document.getText()];
    if (built === undefined) return undefined;
    if (built === now) return (line) => line;
    const matcher = lineMatcher(linesOf(built), linesOf(now));
    return (line) => {
      const match = matcher(line - 1);
      return match && !match.isEdited ? match.line + 1 : undefined;
    };
  }

  private savedText(file: string): string | undefined {
    const changedAt = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    return changedAt > this.startedAt ? undefined : readFileSync(file, 'utf8');
  }

  private keep(document: vscode.TextDocument): void {
    const { scheme, fsPath } = document.uri;
    if (scheme !== 'file' || !fsPath.endsWith('.go') || this.texts.has(fsPath)) return;
    try {
      const saved = (): string =>
        document.isDirty ? readFileSync(fsPath, 'utf8') : document.getText();
      this.texts.set(fsPath, statSync(fsPath).mtimeMs > this.startedAt ? undefined : saved());
    } catch {
      // If the file is missing from the program too, Delve reports that.
    }
  }
}
