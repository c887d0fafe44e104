import path from 'node:path';
import * as vscode from 'vscode';
import { SourcePackage } from '../../capture/source-package';
import { importDeclarations } from '../../go/source/scan';
import { literalFor } from '../../render/literal/destinations';
import type { Snapshot } from '../../snapshot/snapshot';
import { confirm } from './copying';
import { importEdit } from '../../go/source/import-edits';

/** The Go file that the user was last typing in. From the panel, none is active. */
export function goEditor(): vscode.TextEditor {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor = [activeTextEditor, ...visibleTextEditors].find(
    (each) => each?.document.languageId === 'go',
  );
  if (!editor) throw new Error('Open a Go file, and put the cursor where the literal is to go.');
  return editor;
}

/** Puts the literal at the cursor and adds the imports that it needs, in one step of undo. */
export async function insertLiteral(snapshot: Snapshot, editor: vscode.TextEditor): Promise<void> {
  const { document, selection } = editor;
  const { version } = document;
  const source = document.getText();
  const destination = {
    imports: importDeclarations(source).flatMap(({ specs }) => specs),
    depth: document.lineAt(selection.start).text.search(/[^\t]|$/),
  };
  const written = await literalFor(
    await seenFrom(snapshot, document.uri.fsPath, source),
    destination,
  );
  const imports = importEdit(source, written.imports);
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
  confirm(written.document, `Inserted ${snapshot.expression} as a Go literal`);
}

/** The file may be of another package than the stopped function's, such as its `_test` package. */
async function seenFrom(snapshot: Snapshot, file: string, source: string): Promise<Snapshot> {
  const { site, names } = snapshot;
  const found = await SourcePackage.of(file, source);
  if (!found) return snapshot;
  const { name, importPath } = found.facts;
  const isHome =
    name === site.home.name &&
    (!site.file || path.relative(path.dirname(site.file), path.dirname(file)) === '');
  const importers = await found.importersAmong(names.packages.keys());
  const home = { ...found.facts, importers, path: isHome ? site.home.path : (importPath ?? file) };
  return { ...snapshot, site: { ...site, home } };
}
