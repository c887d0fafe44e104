// These commands of the panel's context menu each act on one part of a value.

import * as vscode from 'vscode';
import { hasStatements } from '../../go/source/typed-code';
import { isValidUtf8 } from '../../go/strings';
import { callable } from '../../inspect/live-inspection';
import { viewsOf } from '../../inspect/parts';
import { referencesTo } from '../../inspect/references';
import { definitionOf } from '../../inspect/source-lines';
import { editorText, rawText, renderText, wholeText } from '../../inspect/texts';
import { tracedValueOf } from '../../inspect/why/trace-parts';
import type { StyleName } from '../../settings/names';
import { untilCancelled, withoutMarkup } from '../notices';
import { revealLine } from '../panel/markers';
import type { ClickedNode } from '../panel/panels';
import { openAsItWas } from '../panel/traces';
import { confirm, copy } from './copying';
import type { TextDocuments } from './text-documents';

type NodeCommand = (node: ClickedNode) => unknown;

const NOT_UTF8 = 'The clipboard cannot hold the bytes that are not UTF-8.';

export function nodeCommands(documents: TextDocuments): Record<string, NodeCommand> {
  return {
    'spew.copyText': async ({ panel, value }) =>
      copy(
        await renderText(value, panel.settings.for(value.snapshot)),
        `the text of ${value.snapshot.expression}`,
      ),
    'spew.copyJson': (node) => copyAs(node, 'json', 'as JSON'),
    'spew.copyWireJson': (node) => copyAs(node, 'wire', 'as json.Marshal gives it'),
    'spew.copyPath': (node) => copy({ text: pathOf(node), complete: true, notes: [] }, 'the path'),
    'spew.copyRaw': async ({ panel, part, whole }) => {
      const raw = await rawText(whole, part, panel.settings.current);
      const lossy = { ...raw, complete: false, notes: [...raw.notes, NOT_UTF8] };
      return copy(isValidUtf8(raw.text) ? raw : lossy, part.snapshot.expression);
    },
    'spew.addToWatch': addToWatch,
    'spew.openInEditor': (node) => openInEditor(documents, node),
    'spew.makeRoot': ({ panel, value }) => panel.value.makeRoot(value),
    'spew.openAsItWas': ({ panel, part }) => {
      const traced = tracedValueOf(part.valuePath);
      if (!traced) throw new Error('This step has no value. Right-click an argument or a result.');
      return openAsItWas(panel, traced);
    },
    'spew.toggleRaw': ({ panel, part, whole }) => {
      whole.partChoices.toggleRaw(part.valuePath);
      return panel.value.draw();
    },
    'spew.callMethod': callMethod,
    'spew.viewAs': viewAs,
    'spew.showTable': ({ panel, part }) => panel.value.visuals.show('table', part.valuePath),
    'spew.showGraph': ({ panel, part }) => panel.value.visuals.show('graph', part.valuePath),
    'spew.showPicture': ({ panel, part }) => panel.value.visuals.show('picture', part.valuePath),
    'spew.findReferences': findReferences,
    'spew.goToTypeDefinition': async ({ part, whole }) =>
      revealLine(await definitionOf(whole, part.valuePath)),
  };
}

async function copyAs({ panel, value }: ClickedNode, style: StyleName, how: string): Promise<void> {
  const document = await wholeText(value, style, panel.settings.current);
  return copy(document, `${value.snapshot.expression} ${how}`);
}

function pathOf({ part: { snapshot, isNameless }, whole }: ClickedNode): string {
  if (!snapshot.expression || isNameless || whole.isNameless)
    throw new Error('No expression leads to this value.');
  return snapshot.expression;
}

function addToWatch(node: ClickedNode): Thenable<unknown> {
  // The debugger would evaluate the expression, and a file may hold any, such as a `call`.
  if (node.whole.file)
    throw new Error("A file's expressions are not given to the debugger. Use Copy path.");
  if (hasStatements(pathOf(node)))
    throw new Error(
      'The Watch view takes no statements, and the way to this value needs some. Use Follow.',
    );
  return vscode.commands.executeCommand('debug.addToWatchExpressions', {
    variable: { evaluateName: pathOf(node) },
  });
}

async function openInEditor(
  documents: TextDocuments,
  { panel, part, whole }: ClickedNode,
): Promise<void> {
  const { snapshot } = part;
  const opened = await editorText(whole, part, panel.settings.current);
  const uri = documents.add(snapshot.expression, opened.language, opened.text);
  await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.One, preview: false });
  confirm(opened, `Opened ${snapshot.expression}`);
}

/** A menu that closes hands the focus back to the page, at times after the list has opened. */
const AFTER_A_MENU = { ignoreFocusOut: true };

/** A quick pick item's description shows at most this many characters. */
const MAX_PREVIEW = 60;

async function viewAs({ panel, part, whole }: ClickedNode): Promise<void> {
  const choices = Array.from(await viewsOf(part), ([view, text]) => ({
    view,
    label: view,
    description: withoutMarkup(text.slice(0, MAX_PREVIEW).replace(/\s+/g, ' ')),
  }));
  if (choices.length === 0)
    throw new Error(
      `${part.snapshot.expression} has no other view. Only integers, strings, bytes and lists of integers do, if they were read whole.`,
    );
  const picked = await vscode.window.showQuickPick(
    [...choices, { label: 'as usual', view: undefined }],
    { title: 'View as', ...AFTER_A_MENU },
  );
  if (!picked) return;
  whole.partChoices.viewAs(part.valuePath, picked.view);
  await panel.value.draw();
}

async function findReferences({ panel, part }: ClickedNode): Promise<void> {
  const { shown } = panel;
  if (!shown) return;
  const { paths, hasMore, isPartial } = await untilCancelled('Finding references…', (signal) =>
    referencesTo(part.valuePath, shown.snapshot, signal),
  );
  const choices = paths.map((path) => ({
    label: withoutMarkup(shown.view.expressionOf(path)),
    path,
  }));
  const count = `${hasMore ? 'The first ' : ''}${paths.length} ${paths.length === 1 ? 'place' : 'places'}`;
  const picked = await vscode.window.showQuickPick(choices, {
    title: withoutMarkup(
      `${count} with ${part.snapshot.expression}${isPartial && !hasMore ? ', in the part that was searched' : ''}`,
    ),
    ...AFTER_A_MENU,
  });
  if (picked) await panel.value.revealing.part(picked.path);
}

async function callMethod({ panel, part: { valuePath }, whole }: ClickedNode): Promise<void> {
  const inspection = callable(whole);
  const methods = await inspection.methodsOf(valuePath);
  const method =
    methods.length === 1
      ? methods[0]
      : await vscode.window.showQuickPick(methods, { title: 'Method to call', ...AFTER_A_MENU });
  if (!method) return;
  await inspection.showByMethod(valuePath, method);
  await panel.value.draw();
}
