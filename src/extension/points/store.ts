import * as vscode from 'vscode';

/** The workspace keeps its points under this key, whose number is the version of their form. */
const KEY = 'points.1';

/** A Spew point as the user has set it. Only its line ever changes; an edit makes another point. */
export interface UserPoint {
  readonly file: string;
  /** Lines count from 1. */
  line: number;
  readonly expressions: string;
  readonly condition?: string;
}

/** The workspace's Spew points. Each stays with its line while the file is edited. */
export class PointStore implements vscode.Disposable {
  all: UserPoint[];
  private readonly changed = new vscode.EventEmitter<string[]>();
  /** This fires with the files in which a point has come or gone. */
  readonly onChange = this.changed.event;
  private readonly subscriptions = vscode.Disposable.from(
    this.changed,
    vscode.workspace.onDidChangeTextDocument((event) => this.followEdit(event)),
    vscode.workspace.onDidRenameFiles(({ files }) =>
      files.forEach((each) => this.followRename(each)),
    ),
  );

  constructor(private readonly memory: vscode.Memento) {
    this.all = memory.get<UserPoint[]>(KEY, []).map((point) => ({ ...point }));
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  in({ scheme, fsPath }: vscode.Uri): UserPoint[] {
    return scheme === 'file' ? this.all.filter(({ file }) => file === fsPath) : [];
  }

  replace(removed: UserPoint[], added: UserPoint[] = []): void {
    this.all = [...this.all.filter((point) => !removed.includes(point)), ...added];
    this.save();
    this.changed.fire([...removed, ...added].map(({ file }) => file));
  }

  private save(): void {
    void this.memory.update(KEY, this.all);
  }

  private followEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const points = this.in(document.uri);
    const before = points.map(({ line }) => line);
    for (const point of points) {
      for (const change of contentChanges)
        point.line = lineAfter(change, point.line - 1, document) + 1;
      point.line = Math.min(point.line, document.lineCount);
    }
    if (points.every(({ line }, index) => line === before[index])) return;
    this.save();
    this.changed.fire([]);
  }

  private followRename({ oldUri, newUri }: { oldUri: vscode.Uri; newUri: vscode.Uri }): void {
    const { length } = oldUri.fsPath;
    const moved = this.all.filter(
      ({ file }) => file.startsWith(oldUri.fsPath) && /^([\\/]|$)/.test(file.slice(length)),
    );
    const renamed = moved.map((point) => ({
      ...point,
      file: newUri.fsPath + point.file.slice(length),
    }));
    if (moved.length > 0) this.replace(moved, renamed);
  }
}

/** Says where a line's code is after a change. Lines count from 0 here. */
function lineAfter(
  { range: { start, end }, text }: vscode.TextDocumentContentChangeEvent,
  line: number,
  document: vscode.TextDocument,
): number {
  const added = text.split('\n').length - 1;
  if (line > end.line) return line + added - (end.line - start.line);
  if (line < start.line) return line;
  if (line > start.line) return Math.min(line === end.line ? Infinity : line, start.line + added);
  // A break within the indentation moves the line's code down.
  const head = start.line < document.lineCount ? document.lineAt(start.line).text : '';
  return line === end.line && head.slice(0, start.character).trim() === '' ? line + added : line;
}
