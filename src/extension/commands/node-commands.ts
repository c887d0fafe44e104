// What the panel's context menu does with one part of a value.

import * as vscode from 'vscode';
import type { Part } from '../../render/document/parts';
import { render } from '../../render/render';
import { withDefaults } from '../../settings/definitions';
import { decodeGoString, isValidUtf8 } from '../../go/strings';
import { innermost } from '../../snapshot/paths/value-path';
import { errorOrStringText } from '../../libraries/registry';
import { confirm, copy } from './copying';
import { formatJson } from './format-json';
import type { Panel } from '../panel/panel';
import type { TextDocuments } from './text-documents';

type NodeCommand = (panel: Panel, part: Part) => unknown;

export function nodeCommands(documents: TextDocuments): Record<string, NodeCommand> {
  return {
    'spew.copyText': async ({ settings }, { snapshot }) =>
      copy(await render(snapshot, settings.for(snapshot)), `the text of ${snapshot.expression}`),
    'spew.copyJson': async ({ settings }, { snapshot }) => {
      const { redact } = settings.current;
      await copy(
        await render(snapshot, withDefaults({ style: 'json', redact, maxSize: 0 })),
        `${snapshot.expression} as JSON`,
      );
    },
    'spew.copyPath': (_, part) =>
      copy({ text: pathOf(part), complete: true, notes: [] }, 'the path'),
    'spew.copyRaw': (_, part) => {
      const raw = rawText(part);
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
    'spew.addToWatch': (_, part) =>
      vscode.commands.executeCommand('debug.addToWatchExpressions', {
        variable: { evaluateName: pathOf(part) },
      }),
    'spew.openInEditor': (_, part) => openInEditor(documents, part),
    'spew.makeRoot': (panel, part) => panel.makeRoot(part),
    'spew.toggleRaw': (panel, { valuePath }) => {
      panel.history.current?.toggleRaw(valuePath);
      return panel.draw();
    },
    'spew.callMethod': callMethod,
  };
}

function pathOf({ snapshot: { expression } }: Part): string {
  if (!expression || /^…|^[^"]*<key>/.test(expression))
    throw new Error('No expression leads to this value.');
  return expression;
}

/** A string's or a byte slice's own text, or that of a buffer or another well-known type. */
function rawText({ valuePath, snapshot }: Part): {
  text: string;
  complete: boolean;
  notes: string[];
} {
  const { value } = innermost(valuePath);
  const gap = 'gap' in value ? value.gap : undefined;
  const known = errorOrStringText(value, snapshot.names);
  const text =
    value.kind === 'string'
      ? value.text
      : value.kind === 'bytes'
        ? decodeGoString(value.data)
        : known;
  if (gap?.reason === 'masked') throw new Error(`${snapshot.expression} is redacted.`);
  if (text === undefined) throw new Error(`${snapshot.expression} is not a string or bytes.`);
  return { text, complete: !gap, notes: gap ? [`Its end was not read: ${gap.detail}.`] : [] };
}

async function openInEditor(documents: TextDocuments, part: Part): Promise<void> {
  const raw = rawText(part);
  const { snapshot } = part;
  const json = formatJson(raw.text);
  const isBinary = !isValidUtf8(raw.text) || raw.text.includes('\0');
  // An editor would change bytes that are not text, so those are shown as go-spew shows them.
  const text = isBinary
    ? (await render(snapshot, withDefaults({ maxSize: 0, methods: 'off' }))).text
    : (json ?? raw.text);
  const uri = documents.add(
    snapshot.expression,
    json && !isBinary ? 'json' : 'txt',
    raw.complete || isBinary ? text : `${text}\n<${raw.notes[0]}>`,
  );
  await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.One, preview: false });
  confirm(raw, `Opened ${snapshot.expression}`);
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
