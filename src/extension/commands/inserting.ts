import path from 'node:path';
import * as vscode from 'vscode';
import { literalToInsert } from '../../inspect/go-code';
import type { Inspection } from '../../inspect/inspection';
import type { Settings } from '../../settings/definitions';
import { confirm } from './copying';

/** Finds the Go file that the user last typed in. No editor is active while a panel has focus. */
export function goEditor(): vscode.TextEditor {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor = [activeTextEditor, ...visibleTextEditors].find(
    (each) => each?.document.languageId === 'go',
  );
  if (!editor) throw new Error('Open a Go file, and put the cursor where the literal is to go.');
  return editor;
}

/** Puts the literal at the cursor and adds the imports that it needs, in one step of undo. */
export async function insertLiteral(
  value: Inspection,
  settings: Settings,
  editor: vscode.TextEditor,
): Promise<void> {
  const { document, selection } = editor;
  const { version } = document;
  const written = await literalToInsert(
    value,
    {
      file: document.uri.fsPath,
      source: document.getText(),
      depth: document.lineAt(selection.start).text.search(/[^\t]|$/),
    },
    settings,
  );
  const imports = written.importsEdit;
  const applied =
    document.version === version &&
    (await editor.edit((edit) => {
      edit.replace(selection, written.document.text);
      if (imports)
        edit.replace(
          new vscode.Range(document.positionAt(imports.from), document.positionAt(imports.to)),
          imports.text,
        );
    }));
  if (!applied)
    throw new Error(
      `${path.basename(document.fileName)} has changed or is read-only, so nothing was inserted.`,
    );
  confirm(written.document, `Inserted ${value.snapshot.expression} as a Go literal`);
}
