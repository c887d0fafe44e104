// These commands of the panel's context menu each act on one part of a value.

import * as vscode from 'vscode';

import { isValidUtf8 } from '../../go/strings';
import { editorText, rawText, renderText, wholeText } from '../../inspect/texts';
import type { Part } from '../../render/document/parts';
import type { Settings } from '../../settings/definitions';
import type { Panel } from '../panel/panel';
import { confirm, copy } from './copying';
import type { TextDocuments } from './text-documents';

type NodeCommand = (panel: Panel, part: Part) => unknown;

export function nodeCommands(documents: TextDocuments): Record<string, NodeCommand> {
  return {
    'spew.copyText': async ({ settings }, { snapshot }) =>
      copy(
        await renderText(snapshot, settings.for(snapshot)),
        `the text of ${snapshot.expression}`,
      ),
    'spew.copyJson': async ({ settings }, { snapshot }) =>
      copy(await wholeText(snapshot, 'json', settings.current), `${snapshot.expression} as JSON`),
    'spew.copyWireJson': async ({ settings }, { snapshot }) =>
      copy(
        await wholeText(snapshot, 'wire', settings.current),
        `${snapshot.expression} as json.Marshal gives it`,
      ),
    'spew.copyPath': (panel, part) =>
      copy({ text: pathOf(panel, part), complete: true, notes: [] }, 'the path'),
    'spew.copyRaw': async ({ settings }, part) => {
      const raw = await rawText(part, settings.current);
      const lossy = isValidUtf8(raw.text)
        ? []
        : ['The clipboard cannot hold the bytes that are not UTF-8.'];
      return copy(
        {
          text: raw.text,
          complete: raw.complete && !lossy.length,
          notes: [...raw.notes, ...lossy],
        },
        part.snapshot.expression,
      );
    },
    'spew.addToWatch': (panel, part) =>
      vscode.commands.executeCommand('debug.addToWatchExpressions', {
        variable: { evaluateName: pathOf(panel, part) },
      }),
    'spew.openInEditor': ({ settings }, part) => openInEditor(documents, part, settings.current),
    'spew.makeRoot': (panel, part) => panel.makeRoot(part),
    'spew.toggleRaw': (panel, { valuePath }) => {
      panel.history.current?.toggleRaw(valuePath);
      return panel.draw();
    },
    'spew.callMethod': callMethod,
  };
}

function pathOf(panel: Panel, { snapshot: { expression }, isNameless }: Part): string {
  if (!expression || isNameless || panel.history.current?.isNameless)
    throw new Error('No expression leads to this value.');
  return expression;
}

async function openInEditor(
  documents: TextDocuments,
  part: Part,
  settings: Settings,
): Promise<void> {
  const { snapshot } = part;
  const opened = await editorText(part, settings);
  const uri = documents.add(snapshot.expression, opened.language, opened.text);
  await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.One, preview: false });
  confirm(opened, `Opened ${snapshot.expression}`);
}

async function callMethod(panel: Panel, { valuePath }: Part): Promise<void> {
  const inspection = panel.history.current;
  if (!inspection) return;
  const methods = await inspection.methodsOf(valuePath);
  const method =
    methods.length === 1
      ? methods[0]
      : await vscode.window.showQuickPick(methods, { title: 'Method to call' });
  if (!method) return;
  await inspection.showByMethod(valuePath, method);
  await panel.draw();
}
