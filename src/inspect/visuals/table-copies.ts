// Makes the copies of a table's selected rows. They have the columns and the order that are shown.

import { entryFieldsOf } from '../../libraries/registry';
import { PAGE_MEMBERS } from '../../snapshot/pages/page-source';
import { keyOf } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { partOf } from '../../snapshot/secrets/names';
import {
  EXPORT_LIMITS,
  exportedText,
  markdownField,
  separatedField,
} from '../../render/table/fields';
import type { Column } from '../../render/table/columns';
import { Rows } from '../../render/table/rows';
import { spreadsheetSpelling } from '../../render/table/spreadsheet';
import type { Spelling } from '../../render/table/spreadsheet';
import type { RowRanges } from '../../render/table/view-model';
import { assembledList } from '../../snapshot/values/assembled';
import { nodesOf } from '../../snapshot/values/graph';
import type { Gap, Value } from '../../snapshot/values/values';
import type { Inspection } from '../inspection';
import type { Output } from '../texts';
import type { VisualSubject } from './subject';
import { counted } from './table-scan';
import { fewestValuesIn } from './table-size';
import type { TableView } from './table-view';

export function countOf(ranges: RowRanges): number {
  return ranges.reduce((sum, [from, to]) => sum + to - from, 0);
}

/** Of a long table, a copy has no more rows than `maxNodes` has values for. */
function selected({ order, data, rows, subject }: TableView, ranges: RowRanges): number[] {
  const maxNodes = (data.isLong && rows.arePaged && subject.context.settings.maxNodes) || Infinity;
  let room = Math.max(1, Math.floor(maxNodes / fewestValuesIn(rows)));
  return ranges.flatMap(([from, to]) => {
    const some = order.slice(from, Math.min(to, from + room));
    room -= some.length;
    return some;
  });
}

function overBudget({ context }: VisualSubject): Gap {
  return { reason: 'budget', detail: `maxNodes is ${context.settings.maxNodes}` };
}

export async function rowsAsText(
  table: TableView,
  ranges: RowRanges,
  format: 'markdown' | 'spreadsheet',
): Promise<Output> {
  const subject = table.subject.withoutFindings();
  const { columns, data, scan } = table;
  const [rows, chosen] = [new Rows(subject.glances, subject.path), selected(table, ranges)];
  const isMarkdown = format === 'markdown';
  const line = (fields: string[]): string =>
    isMarkdown ? `| ${fields.join(' | ')} |` : fields.join('\t');
  const spellings: Spelling[] = [];
  for (const column of columns)
    spellings.push(
      isMarkdown
        ? { unit: '' }
        : spreadsheetSpelling(
            data.isLong
              ? (await scan.cellsAt(chosen, [column], false))[0]
              : await data.cellsOf(column),
          ),
    );
  const lineOf = (row: number, own: Column[], at: number): string =>
    line(
      own.map((column, index) => {
        const cell = rows.cellAt(row, column, EXPORT_LIMITS);
        const text = exportedText(cell, subject.glances);
        return isMarkdown
          ? markdownField(text ?? cell?.text ?? '')
          : separatedField(spellings[index].bare?.(data.isLong ? at : row) ?? text);
      }),
    );
  const body = await data.eachRow(chosen, columns, lineOf, undefined, subject);
  if (chosen.length < countOf(ranges))
    subject.context.out.markIncomplete(
      `It has only the first ${counted(chosen.length, 'row')}, as ${overBudget(subject).detail}.`,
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

/**
 * Finds the selected rows. Only the whole value has what the rows of two pages share, so they are taken from
 * that if it has all of them. Otherwise they end at `maxNodes`.
 */
async function pathsOf(
  table: TableView,
  ranges: RowRanges,
): Promise<{ subject: VisualSubject; paths: ValuePath[] }> {
  const { subject, data } = table;
  const { context } = subject;
  const [chosen, maxNodes] = [selected(table, ranges), context.settings.maxNodes || Infinity];
  const whole = data.rows.arePaged && !data.isLong && (await subject.movedToWhole(context));
  if (whole && whole.context.snapshot.size < maxNodes) {
    const rows = new Rows(whole.glances, whole.path);
    if (rows.count === data.count)
      return { subject: whole, paths: chosen.map((row) => rows.at(row)) };
  }
  const paths: ValuePath[] = [];
  for (let size = 0; paths.length < chosen.length && size < maxNodes;) {
    const next = chosen.slice(paths.length, paths.length + PAGE_MEMBERS);
    const some = await data.eachRow(next, [], (row) => ownPath(data.rows, row));
    paths.push(...some);
    if (data.rows.arePaged)
      size += nodesOf(
        some.map(({ held }) => held),
        maxNodes,
      ).size;
  }
  return { subject, paths };
}

/** Gives a row's path by way of a container of that row alone, so that its page is not kept. */
function ownPath(rows: Rows, row: number): ValuePath {
  const path = rows.at(row);
  const { parent, held } = path;
  if (!rows.arePaged || !parent) return path;
  const value: Value =
    parent.value.kind === 'map'
      ? { ...parent.value, keys: [keyOf(path).held], values: [held], addresses: undefined }
      : assembledList(held.type, [held]);
  return { ...path, slot: 0, parent: { ...parent, value } };
}

/** Returns a slice or a map of only some rows, of which a literal can be written. */
export async function rowsAsValue(table: TableView, ranges: RowRanges): Promise<Inspection> {
  const { subject, paths } = await pathsOf(table, ranges);
  const whole = table.rows.container?.value ?? subject.path.value;
  const length = countOf(ranges);
  const gap = paths.length < length ? overBudget(subject) : undefined;
  const sizes = { length, address: undefined, gap, hidden: undefined, pages: undefined };
  const values = paths.map(({ held }) => held);
  let root: Value = whole;
  if (whole.kind === 'map') {
    const keys = paths.map((path) => keyOf(path).held);
    root = { ...whole, ...sizes, keys, values, addresses: undefined };
  } else if (whole.kind === 'list' || whole.kind === 'bytes') {
    const type =
      whole.type.kind === 'slice'
        ? whole.type
        : assembledList(whole.type.elem ?? whole.type, []).type;
    const part = { ...sizes, type, capacity: length };
    root =
      whole.kind === 'list'
        ? { ...whole, ...part, items: values }
        : { ...whole, ...part, data: Uint8Array.from(paths, ({ slot }) => whole.data[slot]) };
  }
  const { snapshot, value } = subject.context;
  const part = partOf(snapshot, subject.path, subject.expression, entryFieldsOf);
  return value.narrowedTo({ snapshot: { ...part, root, address: undefined }, isNameless: true });
}
