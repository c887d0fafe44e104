import { readFile } from 'node:fs/promises';
import * as vscode from 'vscode';
import { FilePoints } from './file-points';
import type { UserPoint } from './file-points';

/** The `workspaceState` key for the points. Its number is the version of their format. */
const KEY = 'points.1';

/** The workspace's Spew points. Each stays with its line while the file is edited. */
export class PointStore implements vscode.Disposable {
  all: UserPoint[];
  /** The open files that have had a point. */
  private readonly files = new Map<string, FilePoints>();
  private readonly changed = new vscode.EventEmitter<string[]>();
  /** Fires with the files in which a point was added, moved or removed. */
  readonly onChange = this.changed.event;
  private readonly subscriptions = vscode.Disposable.from(
    this.changed,
    vscode.workspace.onDidOpenTextDocument(() => this.watchOpenFiles()),
    vscode.workspace.onDidChangeTextDocument((event) => this.followEdit(event)),
    vscode.workspace.onDidCloseTextDocument((document) => this.followClose(document)),
    vscode.workspace.onDidRenameFiles(({ files }) =>
      files.forEach((each) => this.followRename(each)),
    ),
  );

  constructor(private readonly workspaceState: vscode.Memento) {
    this.all = workspaceState.get<UserPoint[]>(KEY, []).map((point) => ({ ...point }));
    this.watchOpenFiles();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  in({ scheme, fsPath }: vscode.Uri): UserPoint[] {
    return scheme === 'file' ? this.all.filter(({ file }) => file === fsPath) : [];
  }

  replace(removed: UserPoint[], added: UserPoint[] = []): void {
    this.all = [...this.all.filter((point) => !removed.includes(point)), ...added];
    this.watchOpenFiles();
    void this.workspaceState.update(KEY, this.all);
    this.changed.fire([...removed, ...added].map(({ file }) => file));
  }

  /** The point keeps its hits. */
  toggleStop(point: UserPoint): void {
    point.stops = !point.stops || undefined;
    this.replace([]);
  }

  removeAll(): void {
    for (const file of this.files.values()) file.forgetOrphans();
    this.replace(this.all);
  }

  private watchOpenFiles(): void {
    for (const document of vscode.workspace.textDocuments) {
      const { uri, isClosed } = document;
      if (!isClosed && !this.files.has(uri.fsPath) && this.in(uri).length > 0)
        this.files.set(uri.fsPath, new FilePoints(document.getText()));
    }
  }

  private followEdit({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent): void {
    const file = this.watched(document.uri);
    if (!file || contentChanges.length === 0) return;
    const isUndo = reason !== undefined;
    this.follow(document.uri, (points) => file.followEdit(points, contentChanges, isUndo));
  }

  /** A file that is closed without saving goes back to its text on disk. */
  private async followClose({ uri }: vscode.TextDocument): Promise<void> {
    const file = this.watched(uri);
    if (!file) return;
    this.files.delete(uri.fsPath);
    const text = await readFile(uri.fsPath, 'utf8').catch(() => undefined);
    if (text !== undefined) this.follow(uri, (points) => file.followText(points, text));
  }

  private watched({ scheme, fsPath }: vscode.Uri): FilePoints | undefined {
    return scheme === 'file' ? this.files.get(fsPath) : undefined;
  }

  private follow(uri: vscode.Uri, move: (points: UserPoint[]) => UserPoint[]): void {
    const before = this.in(uri);
    const lines = before.map(({ line }) => line);
    const after = move(before);
    const gone = before.filter((point) => !after.includes(point));
    const back = after.filter((point) => !before.includes(point));
    if (gone.length + back.length > 0 || before.some(({ line }, at) => line !== lines[at]))
      this.replace(gone, back);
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
