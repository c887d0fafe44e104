import type { Task } from '../../base/task';
import { Glances } from '../../meaning/glances';
import { CONTENTS_SLOT } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { RenderContext } from '../printer/context';
import { Columns } from '../table/columns';
import { EXPORT_LIMITS, exportedText, separatedField } from '../table/fields';
import { Rows } from '../table/rows';

/** Excel has no more columns than this. */
const MAX_COLUMNS = 16_384;

/** Writes a value's table by RFC 4180. */
export function* csvStyle(context: RenderContext, root: ValuePath): Task {
  const { out, hints } = context;
  const glances = new Glances(context);
  const rows = new Rows(glances, root);
  const columns = new Columns(rows, MAX_COLUMNS);
  yield columns.find();
  if (columns.hasMore) out.markIncomplete(`Only the first ${MAX_COLUMNS} columns are written.`);
  // The panel would draw each carriage return, so only a copy has them.
  out.hasPanelContents = hints === true;
  const endLine = (): void => out.ascii(hints ? '\n' : '\r\n');

  const labels = [
    ...columns.all.map(({ label }) => label),
    ...(columns.hasMore ? ['<more columns>'] : []),
  ];
  labels.forEach((label, index) => {
    if (index > 0) out.ascii(',');
    out.text(separatedField(label), 'name');
  });
  endLine();
  // A row of contents is no member of the root.
  const container = rows.container?.slot === CONTENTS_SLOT ? undefined : rows.container?.value;
  for (let row = 0; row < rows.count; row++) {
    if (container) out.enter(container, rows.at(row).slot);
    for (const [index, column] of columns.all.entries()) {
      const cell = rows.cellAt(row, column, EXPORT_LIMITS);
      // Readers skip an empty line.
      const text = exportedText(cell, glances) ?? (labels.length === 1 ? '' : undefined);
      if (index > 0) out.ascii(',');
      out.text(separatedField(text), cell?.token);
      yield;
    }
    if (columns.hasMore) out.ascii(',');
    if (container) out.leave();
    endLine();
  }
  const { unread } = rows;
  if (!unread) return;
  out.text(separatedField(unread), 'gap');
  out.ascii(','.repeat(labels.length - 1));
  endLine();
}
