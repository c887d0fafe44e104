import * as vscode from 'vscode';
import { isLoopHeader, LOOP_HEADER_NOTE } from '../../go/source/loop-header';
import { withoutMarkup } from '../notices';
import type { UserPoint } from './file-points';
import { REMOTE_NOTE } from './remote-points';
import type { PointStore } from './store';

/** The hit count in a CodeLens is refreshed at most this often. */
const REFRESH_MS = 300;
const [RETRY_MS, MAX_RETRIES] = [2000, 3];
const MAX_LABEL = 70;

/** What has become of a point in the latest run. */
export interface PointState {
  hits?: number;
  /** Why the point could not be set. */
  problem?: string;
  doubt?: string;
  isRemote?: boolean;
}

/** Shows each point in its file, as a tinted line with CodeLenses above it. */
export class PointMarks implements vscode.CodeLensProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeCodeLenses = this.changed.event;
  private readonly decoration = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    borderWidth: '0 0 0 3px',
    borderStyle: 'solid',
    borderColor: new vscode.ThemeColor('editorInfo.foreground'),
    backgroundColor: new vscode.ThemeColor('editor.rangeHighlightBackground'),
    overviewRulerColor: new vscode.ThemeColor('editorInfo.foreground'),
  });
  private readonly subscriptions: vscode.Disposable;
  private timer?: NodeJS.Timeout;
  /** VS Code has been told of a change, and has not yet asked for the lenses. */
  private isRefreshDue = false;

  constructor(
    private readonly store: PointStore,
    private readonly stateOf: (point: UserPoint) => PointState,
  ) {
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      this.decoration,
      vscode.languages.registerCodeLensProvider({ language: 'go', scheme: 'file' }, this),
      vscode.window.onDidChangeVisibleTextEditors(() => this.decorate()),
      store.onChange(() => {
        this.decorate();
        this.changed.fire();
      }),
    );
    this.decorate();
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.subscriptions.dispose();
  }

  /** VS Code delays a refresh on every change event, so none is fired while a refresh is due. */
  refreshSoon(): void {
    this.timer ??= setTimeout(() => this.refresh(MAX_RETRIES), REFRESH_MS);
  }

  /** VS Code drops a refresh that is due when the editor loses the focus, so it is asked for again. */
  private refresh(retries: number): void {
    this.isRefreshDue = retries > 0;
    this.timer = retries > 0 ? setTimeout(() => this.refresh(retries - 1), RETRY_MS) : undefined;
    this.changed.fire();
  }

  provideCodeLenses(document: vscode.TextDocument): vscode.CodeLens[] {
    const { uri } = document;
    if (this.isRefreshDue) {
      clearTimeout(this.timer);
      [this.timer, this.isRefreshDue] = [undefined, false];
    }
    return this.store.in(uri).flatMap((point) => {
      const { expressions, condition, line, stops } = point;
      const { hits, problem, doubt, isRemote } = this.stateOf(point);
      const lens = (title: string, command: string, tooltip?: string): vscode.CodeLens =>
        new vscode.CodeLens(rangeOf(point), {
          title,
          command,
          tooltip,
          arguments: [{ uri, lineNumber: line }],
        });
      const what = shortened(expressions + (condition ? ` if ${condition}` : ''));
      const code = line <= document.lineCount ? document.lineAt(line - 1).text : '';
      const warning = (title: string, tooltip?: string): vscode.CodeLens =>
        lens(`$(warning) ${shortened(title)}`, 'spew.addPoint', tooltip);
      return [
        lens(`$(record) Spew ${what}`, 'spew.addPoint', 'Edit this Spew point'),
        hits !== undefined &&
          lens(`${hits || 'No'} ${hits === 1 ? 'hit' : 'hits'}`, 'spew.showHits'),
        stops
          ? lens(
              '$(debug-pause) Stops',
              'spew.togglePointStop',
              'Let the program go on after a hit',
            )
          : lens('Stop here', 'spew.togglePointStop', 'Keep the program stopped at each hit'),
        lens('Remove', 'spew.removePoint'),
        problem && warning(`Not set: ${problem}`, problem),
        doubt && !problem && warning(doubt, doubt),
        isLoopHeader(code) && warning('Only when the loop is entered', LOOP_HEADER_NOTE),
        isRemote && warning('Halts here if the connection is lost', REMOTE_NOTE),
      ].filter((each) => typeof each === 'object');
    });
  }

  private decorate(): void {
    for (const editor of vscode.window.visibleTextEditors)
      editor.setDecorations(this.decoration, this.store.in(editor.document.uri).map(rangeOf));
  }
}

function rangeOf({ line }: UserPoint): vscode.Range {
  return new vscode.Range(line - 1, 0, line - 1, 0);
}

function shortened(text: string): string {
  return withoutMarkup(text.length > MAX_LABEL ? `${text.slice(0, MAX_LABEL)}…` : text);
}
