// Draws values beside the lines of the stopped function. VS Code's own inline values have one colour, and stay
// until others come, so these are decorations.

import * as vscode from 'vscode';
import { inlineValues } from '../../inspect/frame/inline-values';
import type { InlineValue } from '../../inspect/frame/inline-values';
import { readSaved } from '../configuration';
import type { Focus, FocusedFrame } from './focused-frame';
import { besideLine, LineDecorations } from './line-decorations';

/** While values are still being read, those so far are drawn this often. */
const PROGRESS_EVERY_MS = 300;
const CHANGED_FILE = 'no values: this file has changed since the program started';

const ERROR = besideLine({
  color: new vscode.ThemeColor('spew.errorForeground'),
  fontWeight: 'bold',
});
const LOOKS = {
  cause: ERROR,
  error: ERROR,
  changed: besideLine({
    color: new vscode.ThemeColor('spew.changedForeground'),
    backgroundColor: new vscode.ThemeColor('spew.changedBackground'),
  }),
  plain: besideLine({
    color: new vscode.ThemeColor('editor.inlineValuesForeground'),
    fontStyle: 'italic',
  }),
};

export class InlineDisplay implements vscode.Disposable {
  /** This settles once the values of the focus are drawn, or will not be. */
  drawn: Promise<unknown> = Promise.resolve();
  private readonly decorations = new LineDecorations(LOOKS);
  private readonly subscriptions: vscode.Disposable[];
  private focus?: Focus;
  private provider?: vscode.Disposable;

  constructor(private readonly frame: FocusedFrame) {
    this.subscriptions = [
      frame.onChange(() => this.update()),
      vscode.workspace.onDidChangeConfiguration(() => this.configure()),
    ];
    this.configure();
  }

  dispose(): void {
    this.provider?.dispose();
    vscode.Disposable.from(...this.subscriptions, this.decorations).dispose();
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
    if (this.focus === focus) return;
    this.focus = focus;
    this.decorations.show(undefined);
    const { file } = focus ?? {};
    if (focus && file) this.drawn = focus.whileCurrent(() => this.read(focus, file));
  }

  private async read(focus: Focus, file: string): Promise<void> {
    const { source, line } = focus;
    let drawnAt = 0;
    const show = (values: InlineValue[], cause?: string): void => {
      drawnAt = performance.now();
      const marks = values.map((value) => ({
        line: value.line,
        text: value.text,
        look: lookOf(value),
      }));
      if (cause) marks.push({ line, look: 'cause', text: `panic: ${cause}` });
      const ifChanged = { line, look: 'plain', text: CHANGED_FILE } as const;
      if (this.focus === focus) this.decorations.show({ file, source, marks, ifChanged });
    };
    show([]);
    if (source.textOf(file) === undefined) return;
    const stopped = await focus.stoppedFunction();
    if (!stopped) return;
    drawnAt = performance.now();
    const onProgress = (values: InlineValue[]): void => {
      if (performance.now() - drawnAt > PROGRESS_EVERY_MS) show(values);
    };
    const { isWarm } = focus.run;
    if (!isWarm) show(await inlineValues(stopped, { isDraft: true, onProgress }));
    const values = await inlineValues(stopped, isWarm ? { onProgress } : {});
    show(values);
    focus.run.isWarm = true;
    if (focus.isAtPanic) show(values, (await focus.forecast()).cause);
  }
}

function lookOf({ isError, isChanged }: InlineValue): keyof typeof LOOKS {
  return isError ? 'error' : isChanged ? 'changed' : 'plain';
}
