// These actions of the panel's toolbar each act on the panel's whole value.

import * as vscode from 'vscode';
import { encodeGoString } from '../../go/strings';
import type { Action, NodeContext, Question } from '../../protocol/messages';
import type { Settings, StyleName } from '../../settings/definitions';
import { revealLine } from '../panel/markers';
import type { Panel } from '../panel/panel';
import { titleOf } from '../panel/rendered-page';
import type { RenderedPage } from '../panel/rendered-page';
import type { Comparer } from './comparing';
import { confirm, copy, copyLiteral } from './copying';
import { saveSnapshot } from './saving';
import { askWhereToSave } from './text-documents';

const FILE_TYPES: Partial<Record<StyleName, string>> = {
  json: 'json',
  wire: 'json',
  'go-file': 'go',
  csv: 'csv',
  mermaid: 'mmd',
};

const COMMANDS: Record<Question, string> = {
  trace: 'spew.why',
  forecast: 'spew.openForecast',
  panic: 'spew.openForecast',
  sizes: 'spew.heap',
  holders: 'spew.holders',
  instances: 'spew.instances',
};

export function actOnValue(panel: Panel, action: Action, comparer: Comparer): unknown {
  const { shown, settings } = panel;
  if (action === 'askExpression') return vscode.commands.executeCommand('spew.expression');
  if (action === 'spewAgain') {
    const { expression, again } = panel.held ?? {};
    if (again?.asks) return vscode.commands.executeCommand(COMMANDS[again.asks], again.code);
    return vscode.commands.executeCommand(
      expression === titleOf({ expression: '' }) ? 'spew.locals' : 'spew.expression',
      expression,
    );
  }
  if (!shown) return undefined;
  const { snapshot } = shown;
  switch (action) {
    case 'copyText':
      return copyText(shown, settings.for(snapshot));
    case 'copyGoLiteral':
      return copyLiteral(shown.value, settings.current, 'go');
    case 'saveText':
      return saveText(shown, settings.for(snapshot));
    case 'saveSnapshot':
      return saveSnapshot(panel.value.history.valuesToSave, settings.current);
    case 'revealSource':
      return (
        snapshot.site.file && revealLine({ file: snapshot.site.file, line: snapshot.site.line })
      );
    case 'why':
      return vscode.commands.executeCommand('spew.why', {
        webviewSection: 'value',
        pageId: shown.id,
        offset: 0,
      } satisfies NodeContext);
    case 'compare':
      return comparer.pickFor(panel);
    case 'showTexts':
      return comparer.showTexts(panel);
  }
}

/** The panel adds the contents of library types, and leaves out members, so its text is not the style's own. */
async function copyText(
  { value, snapshot, document, view }: RenderedPage,
  settings: Settings,
): Promise<void> {
  const text =
    document.hasPanelContents || view.hasSkipped ? await value.render(settings) : document;
  await copy(text, `the text of ${titleOf(snapshot)}`);
}

/** The file gets the whole text, however much of it the panel shows. */
async function saveText({ value, snapshot }: RenderedPage, settings: Settings): Promise<void> {
  const file = await askWhereToSave(titleOf(snapshot), FILE_TYPES[settings.style] ?? 'txt');
  if (!file) return;
  const document = await value.render({ ...settings, maxSize: 0 });
  await vscode.workspace.fs.writeFile(file, encodeGoString(document.text));
  confirm(document, `Saved ${titleOf(snapshot)}`);
}
