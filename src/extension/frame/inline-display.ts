// Draws values beside the lines of the stopped function. VS Code's own inline values have one colour, and stay
// until others come, so these are decorations.

import * as vscode from 'vscode';
import { appendTo } from '../../base/collections';
import { inlineValues } from '../../inspect/frame/inline-values';
import type { InlineValue } from '../../inspect/frame/inline-values';
import { readSaved } from '../configuration';
import type { Focus, FocusedFrame } from './focused-frame';

/** While values are still being read, those so far are drawn this often. */
const PROGRESS_EVERY_MS = 300;
/** A page would draw several plain spaces as one. */
const SPACE = '\u00a0';
const CHANGED_FILE = 'no values: this file has changed since the program started';

type Look = 'error' | 'changed' | 'plain';

/** VS Code draws the decorations at one position in the order in which their types were made. */
const LOOKS: Record<Look, vscode.ThemableDecorationAttachmentRenderOptions> = {
  error: { color: new vscode.ThemeColor('spew.errorForeground'), fontWeight: 'bold' },
  changed: {
    color: new vscode.ThemeColor('spew.changedForeground'),
    backgroundColor: new vscode.ThemeColor('spew.changedBackground'),
  },
  plain: { color: new vscode.ThemeColor('editor.inlineValuesForeground'), fontStyle: 'italic' },
};

export class InlineDisplay implements vscode.Disposable {
  private readonly types = Object.entries(LOOKS).map(([look, after]) => ({
    look,
    type: vscode.window.createTextEditorDecorationType({
      after: { ...after, margin: '0 0 0 2ch' },
      rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
    }),
  }));
  private readonly subscriptions: vscode.Disposable[];
  private readonly decorated = new Set<vscode.TextEditor>();
  private shown?: { focus: Focus; values: InlineValue[] };
  private provider?: vscode.Disposable;

  constructor(private readonly frame: FocusedFrame) {
    this.subscriptions = [
      frame.onChange(() => this.update()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.draw()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document.uri.fsPath === this.shown?.focus.file) this.draw();
      }),
      vscode.workspace.onDidChangeConfiguration(() => this.configure()),
    ];
    this.configure();
  }

  dispose(): void {
    this.provider?.dispose();
    vscode.Disposable.from(...this.subscriptions, ...this.types.map(({ type }) => type)).dispose();
  }

  private configure(): void {
    const ofDebugger = vscode.workspace
      .getConfiguration('debug', { languageId: 'go' })
      .get<string | boolean>('inlineValues');
    const isOn =
      readSaved().choices.inlineValues !== false && !/^(off|false)$/.test(`${ofDebugger}`);
    this.frame.isWanted = isOn;
    if (isOn === !!this.provider) return;
    this.provider?.dispose();
    // Without a provider, VS Code may draw the debugger's texts beside these.
    this.provider = isOn
      ? vscode.languages.registerInlineValuesProvider('go', {
          provideInlineValues: () => [],
        })
      : undefined;
    this.update();
  }

  private update(): void {
    const focus = this.provider && this.frame.current;
    if (this.shown?.focus !== focus) {
      this.shown = undefined;
      if (focus?.file) void focus.whileCurrent(() => this.read(focus));
    }
    this.draw();
  }

  private async read(focus: Focus): Promise<void> {
    const shown = (this.shown = { focus, values: [] as InlineValue[] });
    if (focus.source.textOf(focus.file as string) === undefined) return;
    const stopped = await focus.stoppedFunction();
    if (!stopped) return;
    let drawnAt = performance.now();
    const show = (values: InlineValue[]): void => {
      [shown.values, drawnAt] = [values, performance.now()];
      if (this.shown === shown) this.draw();
    };
    const onProgress = (values: InlineValue[]): void => {
      if (performance.now() - drawnAt > PROGRESS_EVERY_MS) show(values);
    };
    if (focus.run.isWarm) return show(await inlineValues(stopped, { onProgress }));
    show(await inlineValues(stopped, { isDraft: true, onProgress }));
    show(await inlineValues(stopped));
    focus.run.isWarm = true;
  }

  private draw(): void {
    const { shown } = this;
    const editors = shown ? editorsOf(shown.focus) : [];
    for (const editor of new Set([...this.decorated, ...editors])) {
      const options = shown && editors.includes(editor) ? decorations(shown, editor) : undefined;
      if (!options?.size && !this.decorated.delete(editor)) continue;
      for (const { look, type } of this.types)
        editor.setDecorations(type, options?.get(look as Look) ?? []);
      if (options?.size) this.decorated.add(editor);
    }
  }
}

function editorsOf({ file }: Focus): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter(
    ({ document: { uri } }) => uri.scheme === 'file' && uri.fsPath === file,
  );
}

/** A line that has been edited since the program was built gets no values. */
function decorations(
  { focus, values }: { focus: Focus; values: InlineValue[] },
  { document }: vscode.TextEditor,
): Map<Look, vscode.DecorationOptions[]> {
  const options = new Map<Look, vscode.DecorationOptions[]>();
  const add = (look: Look, line: number, texts: string[]): void => {
    const { end } = document.lineAt(Math.min(line, document.lineCount) - 1).range;
    const contentText = texts.join('  ').replaceAll(' ', SPACE);
    const range = new vscode.Range(end, end);
    appendTo(options, look, { range, renderOptions: { after: { contentText } } });
  };
  const lineNow = focus.source.linesIn(document);
  const { stop, frameId } = focus.request;
  if (!lineNow) add('plain', Math.max(1, stop.frame(frameId).line), [CHANGED_FILE]);
  const groups = new Map<string, InlineValue[]>();
  for (const value of values) appendTo(groups, `${value.line} ${lookOf(value)}`, value);
  for (const group of groups.values()) {
    const line = lineNow?.(group[0].line);
    const texts = group.map(({ text }) => text);
    if (line) add(lookOf(group[0]), line, texts);
  }
  return options;
}

function lookOf({ isError, isChanged }: InlineValue): Look {
  return isError ? 'error' : isChanged ? 'changed' : 'plain';
}
