// These commands of the panel's context menu each act on one part of a value.

import * as vscode from 'vscode';

import { isValidUtf8 } from '../../go/strings';
import { viewedValue } from '../../inspect/part-choices';
import { referencesTo } from '../../inspect/references';
import { definitionOf } from '../../inspect/source-places';
import { editorText, rawText, renderText, wholeText } from '../../inspect/texts';
import { VIEW_NAMES, viewText } from '../../inspect/view-as';
import type { ViewName } from '../../inspect/view-as';
import type { Part } from '../../render/document/parts';
import type { Settings } from '../../settings/definitions';
import { withoutMarkup } from '../notices';
import { revealLine } from '../panel/markers';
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
    'spew.addToWatch': addToWatch,
    'spew.openInEditor': ({ settings }, part) => openInEditor(documents, part, settings.current),
    'spew.makeRoot': (panel, part) => panel.value.makeRoot(part),
    'spew.toggleRaw': (panel, { valuePath }) => {
      panel.value.history.current?.toggleRaw(valuePath);
      return panel.value.draw();
    },
    'spew.callMethod': callMethod,
    'spew.viewAs': viewAs,
    'spew.showTable': ({ value }, { valuePath }) => value.visuals.show('table', valuePath),
    'spew.showGraph': ({ value }, { valuePath }) => value.visuals.show('graph', valuePath),
    'spew.showPicture': ({ value }, { valuePath }) => value.visuals.show('picture', valuePath),
    'spew.findReferences': findReferences,
    'spew.goToTypeDefinition': async ({ value: { history } }, { valuePath }) =>
      history.current && revealLine(await definitionOf(history.current, valuePath)),
  };
}

function pathOf(panel: Panel, { snapshot: { expression }, isNameless }: Part): string {
  if (!expression || isNameless || panel.value.history.current?.isNameless)
    throw new Error('No expression leads to this value.');
  return expression;
}

function addToWatch(panel: Panel, part: Part): Thenable<unknown> {
  // The debugger would evaluate the expression, and a file may hold any, such as a `call`.
  if (panel.value.history.current?.kept?.file)
    throw new Error("A file's expressions are not given to the debugger. Use Copy path.");
  return vscode.commands.executeCommand('debug.addToWatchExpressions', {
    variable: { evaluateName: pathOf(panel, part) },
  });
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

/** A menu that closes hands the focus back to the page, at times after the list has opened. */
const AFTER_A_MENU = { ignoreFocusOut: true };

/** A choice's description shows no more of its text than this. */
const MAX_PREVIEW = 60;

async function viewAs(panel: Panel, { valuePath, snapshot }: Part): Promise<void> {
  const choices: (vscode.QuickPickItem & { view?: ViewName })[] = [];
  const value = viewedValue(valuePath);
  for (const view of VIEW_NAMES) {
    const text = await viewText(value, view, snapshot.names);
    if (text !== undefined)
      choices.push({
        view,
        label: view,
        description: withoutMarkup(text.slice(0, MAX_PREVIEW).replace(/\s+/g, ' ')),
      });
  }
  if (choices.length === 0)
    throw new Error(
      `${snapshot.expression} has no other view. Integers, strings, bytes and lists of integers have, if they were read whole.`,
    );
  const picked = await vscode.window.showQuickPick(
    [...choices, { label: 'as usual', view: undefined }],
    { title: 'View as', ...AFTER_A_MENU },
  );
  if (!picked) return;
  panel.value.history.current?.partChoices.viewAs(valuePath, picked.view);
  await panel.value.draw();
}

async function findReferences(panel: Panel, part: Part): Promise<void> {
  const { shown } = panel;
  if (!shown) return;
  const { paths, hasMore } = await referencesTo(part.valuePath, shown.snapshot);
  const offsets = shown.view.offsetsOf(paths);
  const choices = paths.map((path, index) => ({
    label: withoutMarkup(shown.view.expressionOf(path)),
    offset: offsets[index],
  }));
  const count = `${hasMore ? 'The first ' : ''}${paths.length} ${paths.length === 1 ? 'place' : 'places'}`;
  const picked = await vscode.window.showQuickPick(choices, {
    title: withoutMarkup(`${count} with ${part.snapshot.expression}`),
    ...AFTER_A_MENU,
  });
  if (picked) panel.view.post({ type: 'jump', pageId: shown.id, offset: picked.offset });
}

async function callMethod(panel: Panel, { valuePath }: Part): Promise<void> {
  const inspection = panel.value.history.current;
  if (!inspection) return;
  const methods = await inspection.methodsOf(valuePath);
  const method =
    methods.length === 1
      ? methods[0]
      : await vscode.window.showQuickPick(methods, { title: 'Method to call', ...AFTER_A_MENU });
  if (!method) return;
  await inspection.showByMethod(valuePath, method);
  await panel.value.draw();
}
