// Makes the copies of a table's selected rows. They have the columns and the order that are shown.

import { entryFieldsOf } from '../../libraries/registry';
import { partOf } from '../../snapshot/secrets/names';
import {
  EXPORT_LIMITS,
  exportedText,
  markdownField,
  separatedField,
} from '../../render/table/fields';
import { Rows } from '../../render/table/rows';
import { spreadsheetSpelling } from '../../render/table/spreadsheet';
import type { Spelling } from '../../render/table/spreadsheet';
import type { RowRanges } from '../../render/table/view-model';
import { assembledList } from '../../snapshot/values/assembled';
import type { Value } from '../../snapshot/values/values';
import type { Inspection } from '../inspection';
import type { Output } from '../texts';
import type { TableView } from './table-view';

function selected({ order }: TableView, ranges: RowRanges): number[] {
  return ranges.flatMap(([from, to]) => order.slice(from, to));
}

export async function rowsAsText(
  table: TableView,
  ranges: RowRanges,
  format: 'markdown' | 'spreadsheet',
): Promise<Output> {
  const subject = table.subject.withoutFindings();
  const { columns } = table;
  const [rows, chosen] = [new Rows(subject.glances, subject.path), selected(table, ranges)];
  const isMarkdown = format === 'markdown';
  const line = (fields: string[]): string =>
    isMarkdown ? `| ${fields.join(' | ')} |` : fields.join('\t');
  const spellings: Spelling[] = [];
  for (const column of columns)
    spellings.push(
      isMarkdown ? { unit: '' } : spreadsheetSpelling(await table.data.cellsOf(column)),
    );
  const body = await subject.each(chosen.length, (at) =>
    line(
      columns.map((column, index) => {
        const cell = rows.cellAt(chosen[at], column, EXPORT_LIMITS);
        const text = exportedText(cell, subject.glances);
        return isMarkdown
          ? markdownField(text ?? cell?.text ?? '')
          : separatedField(spellings[index].bare?.(chosen[at]) ?? text);
      }),
    ),
  );
  const labels = columns.map(({ label }, index) => {
    const { unit } = spellings[index];
    return unit ? `${label} (${unit})` : label;
  });
  const head = line(
    labels.map((label) => (isMarkdown ? markdownField(label) : separatedField(label))),
  );
  const lines = [head, ...(isMarkdown ? [line(columns.map(() => '---'))] : [])].concat(body);
  return { ...subject.findings, text: `${lines.join('\n')}\n` };
}

/** Returns a slice or a map of only some rows, of which a literal can be written. */
export function rowsAsValue(table: TableView, ranges: RowRanges): Inspection {
  const { subject, rows } = table;
  const slots = selected(table, ranges).map((row) => rows.at(row).slot);
  const whole = rows.container?.value ?? subject.path.value;
  const sizes = { length: slots.length, address: undefined, gap: undefined, hidden: undefined };
  let root: Value = whole;
  if (whole.kind === 'map') {
    const [keys, values] = [whole.keys, whole.values].map((all) => slots.map((slot) => all[slot]));
    root = { ...whole, ...sizes, keys, values, addresses: undefined };
  } else if (whole.kind === 'list' || whole.kind === 'bytes') {
    const type =
      whole.type.kind === 'slice'
        ? whole.type
        : assembledList(whole.type.elem ?? whole.type, []).type;
    const part = { ...sizes, type, capacity: slots.length };
    root =
      whole.kind === 'list'
        ? { ...whole, ...part, items: slots.map((slot) => whole.items[slot]) }
        : { ...whole, ...part, data: Uint8Array.from(slots, (slot) => whole.data[slot]) };
  }
  const { snapshot, value } = subject.context;
  const part = partOf(snapshot, subject.path, subject.expression, entryFieldsOf);
  return value.narrowedTo({ snapshot: { ...part, root, address: undefined }, isNameless: true });
}
