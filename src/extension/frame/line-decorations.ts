// Draws texts beside the lines of a program's file, wherever edits have moved those lines.

import * as vscode from 'vscode';
import { appendTo } from '../../base/collections';
import type { BuiltSource } from '../debug/built-source';

/** A page would draw several plain spaces as one. */
const SPACE = '\u00a0';

export interface LineMark<Look> {
  line: number;
  look: Look;
  /** Without a text, the look is for the line's own code. */
  text?: string;
}

interface MarkedFile<Look> {
  file: string;
  /** The lines are those of the file as it was built. Without this, they are taken as they are. */
  source?: BuiltSource;
  marks: LineMark<Look>[];
  /** This is drawn in place of the marks if the file as it was built is not known. */
  ifChanged?: LineMark<Look>;
}

export function besideLine(
  after: vscode.ThemableDecorationAttachmentRenderOptions,
): vscode.DecorationRenderOptions {
  return { after: { ...after, margin: '0 0 0 2ch' } };
}

export class LineDecorations<Look extends string> implements vscode.Disposable {
  private readonly types: { look: Look; type: vscode.TextEditorDecorationType }[];
  private readonly subscriptions: vscode.Disposable[];
  private readonly decorated = new Set<vscode.TextEditor>();
  private shown?: MarkedFile<Look>;

  /** VS Code draws the decorations at one position in the order in which their types were made. */
  constructor(looks: Record<Look, vscode.DecorationRenderOptions>) {
    this.types = (Object.keys(looks) as Look[]).map((look) => ({
      look,
      type: vscode.window.createTextEditorDecorationType({
        ...looks[look],
        rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
      }),
    }));
    this.subscriptions = [
      vscode.window.onDidChangeVisibleTextEditors(() => this.draw()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document.uri.fsPath === this.shown?.file) this.draw();
      }),
    ];
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions, ...this.types.map(({ type }) => type)).dispose();
  }

  show(shown: MarkedFile<Look> | undefined): void {
    this.shown = shown;
    this.draw();
  }

  private draw(): void {
    const { shown } = this;
    const editors = shown ? editorsOf(shown.file) : [];
    for (const editor of new Set([...this.decorated, ...editors])) {
      const options = shown && editors.includes(editor) ? decorations(shown, editor) : undefined;
      if (!options?.size && !this.decorated.delete(editor)) continue;
      for (const { look, type } of this.types)
        editor.setDecorations(type, options?.get(look) ?? []);
      if (options?.size) this.decorated.add(editor);
    }
  }
}

export function editorsOf(file: string): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter(
    ({ document: { uri } }) => uri.scheme === 'file' && uri.fsPath === file,
  );
}

/** A line that has been edited since the program was built gets nothing. */
function decorations<Look>(
  { source, marks, ifChanged }: MarkedFile<Look>,
  { document }: vscode.TextEditor,
): Map<Look, vscode.DecorationOptions[]> {
  const lineNow = source ? source.linesIn(document) : (line: number) => line;
  const groups = new Map<string, LineMark<Look>[]>();
  for (const mark of lineNow ? marks : ifChanged ? [ifChanged] : [])
    appendTo(groups, `${mark.line} ${mark.look}`, mark);
  const options = new Map<Look, vscode.DecorationOptions[]>();
  for (const group of groups.values()) {
    const [{ line: built, look, text }] = group;
    const line = lineNow ? lineNow(built) : built;
    if (!line) continue;
    const { range } = document.lineAt(Math.min(line, document.lineCount) - 1);
    const texts = group.map((mark) => mark.text).join('  ');
    const renderOptions = { after: { contentText: texts.replaceAll(' ', SPACE) } };
    const beside = { range: range.with(range.end), renderOptions };
    appendTo(options, look, text === undefined ? { range } : beside);
  }
  return options;
}
