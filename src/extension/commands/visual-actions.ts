// These actions copy a table's rows or save a graph.

import * as vscode from 'vscode';
import { countOf, rowsAsText, rowsAsValue } from '../../inspect/visuals/table-copies';
import type { TableView } from '../../inspect/visuals/table-view';
import { wholeText } from '../../inspect/texts';
import type { CopyFormat, RowRanges } from '../../protocol/visuals';
import type { Settings } from '../../settings/definitions';
import { confirm, copy } from './copying';
import { askWhereToSave } from './text-documents';

const COPIED_AS = {
  go: 'as a Go literal',
  markdown: 'as Markdown',
  spreadsheet: 'for a spreadsheet',
};

export async function copyRows(
  table: TableView,
  ranges: RowRanges,
  format: CopyFormat,
  settings: Settings,
): Promise<void> {
  const count = countOf(ranges);
  const output = await (format === 'go'
    ? wholeText(await rowsAsValue(table, ranges), 'go', settings)
    : rowsAsText(table, ranges, format));
  await copy(output, `${count} ${count === 1 ? 'row' : 'rows'} ${COPIED_AS[format]}`);
}

export async function saveSvg(svg: string, expression: string): Promise<void> {
  const file = await askWhereToSave(expression, 'svg');
  if (!file) return;
  await vscode.workspace.fs.writeFile(file, Buffer.from(svg));
  confirm({ complete: true, notes: [] }, `Saved the graph of ${expression}`);
}
