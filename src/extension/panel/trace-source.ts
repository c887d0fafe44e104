// Shows the line of the step that the reader of a trace is at, in the source beside the panel.

import * as vscode from 'vscode';
import type { Inspection } from '../../inspect/inspection';
import { localLine } from '../../inspect/source-lines';
import type { SourceLine } from '../../snapshot/values/values';
import type { BuiltSource } from '../debug/built-source';
import { editorsOf, LineDecorations } from '../frame/line-decorations';

const LOOKS = {
  step: {
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('spew.traceLineBackground'),
    borderColor: new vscode.ThemeColor('spew.forecastForeground'),
    borderStyle: 'dashed',
    borderWidth: '1px 0',
    overviewRulerColor: new vscode.ThemeColor('spew.forecastForeground'),
  },
};

/** One line is highlighted at a time, for the panel that last asked. */
export class TraceSource implements vscode.Disposable {
  /** Its types are made at the first trace. */
  private decorations?: LineDecorations<'step'>;
  private latest?: { tab: vscode.WebviewPanel };

  constructor(private readonly sourceOf: (trace: Inspection) => BuiltSource | undefined) {}

  dispose(): void {
    this.decorations?.dispose();
  }

  clear(tab: vscode.WebviewPanel): void {
    if (this.latest?.tab !== tab) return;
    this.latest = undefined;
    this.decorations?.show(undefined);
  }

  /** It throws if the source cannot be found. */
  async show(tab: vscode.WebviewPanel, trace: Inspection, place: SourceLine): Promise<void> {
    const request = (this.latest = { tab });
    try {
      const { file, line } = await localLine(trace, place);
      // A saved trace may name any file.
      if (!file.endsWith('.go')) throw new Error(`${file} is no Go file.`);
      const document = await vscode.workspace.openTextDocument(vscode.Uri.file(file));
      if (request !== this.latest) return;
      const editor = await editorBeside(tab, document);
      if (request !== this.latest) return;
      const source = this.sourceOf(trace);
      this.decorations ??= new LineDecorations(LOOKS);
      this.decorations.show({ file: document.uri.fsPath, source, marks: [{ line, look: 'step' }] });
      const at = (source?.linesIn(document)?.(line) ?? line) - 1;
      const reveal = vscode.TextEditorRevealType.InCenterIfOutsideViewport;
      editor.revealRange(new vscode.Range(at, 0, at, 0), reveal);
    } catch (error) {
      if (request === this.latest) this.clear(tab);
      throw error;
    }
  }
}

async function editorBeside(
  { viewColumn: own }: vscode.WebviewPanel,
  document: vscode.TextDocument,
): Promise<vscode.TextEditor> {
  const { One, Two } = vscode.ViewColumn;
  return (
    editorsOf(document.uri.fsPath).at(0) ??
    vscode.window.showTextDocument(document, {
      viewColumn: own === One ? Two : One,
      preserveFocus: true,
      preview: true,
    })
  );
}
