// A table's groups are made into one list of structs, which is then shown like any other.

import { commentText } from '../../go/quote';
import type { Glance } from '../../meaning/glances';
import type { Column } from '../../render/table/columns';
import { compareKeys, identityOf, RANKS } from '../../render/table/order';
import type { SortKey } from '../../render/table/order';
import { Sum, sumOf } from '../../render/table/sums';
import { rootPath } from '../../snapshot/paths/value-path';
import {
  ANY_TYPE,
  assembledInteger,
  assembledList,
  assembledText,
  plainField,
  structWithFields,
} from '../../snapshot/values/assembled';
import type { Value } from '../../snapshot/values/values';
import type { RowOrder } from './row-order';
import { VisualSubject } from './subject';
import type { TableData } from './table-data';
import { counted } from './table-scan';
import type { TableScan, Work } from './table-scan';

/** A long table has the groups of its first values, up to this many. */
const MAX_GROUPS = 10_000;
const NIL: Value = { kind: 'nil', type: ANY_TYPE };

export interface Groups {
  subject: VisualSubject;
  /** Each of these is the column's filter that keeps the rows of one group. */
  filters: string[];
  problems: string[];
}

/** The row that a group is named by, and the group's count of rows. */
interface Group {
  row: number;
  key: SortKey;
  cell?: Glance;
  count: number;
}

interface Found {
  groups: Group[];
  /** The sums of each column, by group. */
  sums: (string | undefined)[][];
  hasCutCells: boolean;
  /** This many rows are of further groups. */
  leftOut: number;
}

/** Each group has its value in the column `by`, its count of rows, and a sum for each column that has any. */
export async function groupsOf(
  scan: TableScan,
  rows: RowOrder,
  by: Column,
  summed: Column[],
  work: Work,
): Promise<Groups> {
  const { data } = scan;
  const { groups, sums, hasCutCells, leftOut } = await (data.isLong
    ? inBatches(scan, rows, by, summed, work)
    : atOnce(data, rows.slice(), by, summed, work));
  const valueOf = (row: number, [own]: Column[], at: number): Value =>
    data.rows.pathAt(row, own)?.held ?? groups[at].cell?.value ?? NIL;
  const firstRows = groups.map(({ row }) => row);
  const members = new Map<string, Value[]>([
    [by.label, await data.eachRow(firstRows, [by], valueOf, work.signal)],
    [
      by.label === 'count' ? '<count>' : 'count',
      groups.map(({ count }) => assembledInteger(count)),
    ],
  ]);
  for (const [at, { label }] of summed.entries())
    if (sums[at].some(Boolean))
      members.set(
        `sum of ${label}`,
        sums[at].map((text) => (text ? { ...assembledText(text), summary: 'data' } : NIL)),
      );
  const row = structWithFields(
    [...members.keys()].map((name) => plainField(name, ANY_TYPE)),
    [],
  );
  const items = await data.subject.paced(groups.length, (at) => ({
    ...row,
    fields: [...members.values()].map((each) => each[at]),
  }));
  return {
    subject: new VisualSubject(data.subject.context, rootPath(assembledList(row.type, items))),
    filters: groups.map(({ key, cell }) => (key.rank <= RANKS.nil ? 'nil' : `= ${cell?.text}`)),
    problems: [
      hasCutCells && `Long cells of ${by.label} are grouped by their start alone.`,
      leftOut > 0 &&
        `Only the ${counted(MAX_GROUPS, 'group')} that occur first are shown, each with all of its rows. Other groups have ${counted(leftOut, 'row')}.`,
    ].filter((problem) => problem !== false),
  };
}

async function atOnce(
  data: TableData,
  rows: number[],
  by: Column,
  summed: Column[],
  { signal }: Work,
): Promise<Found> {
  const column = await data.cellsOf(by, true, signal);
  const { keys, cells } = column;
  const groups = await column.groups(rows, signal);
  const sums: Found['sums'] = [];
  for (const each of summed) {
    const own = await data.cellsOf(each, false, signal);
    sums.push(await data.subject.paced(groups.length, (at) => sumOf(own, groups[at]), signal));
  }
  return {
    groups: groups.map(({ 0: row, length: count }) => ({
      row,
      key: keys[row],
      cell: cells[row],
      count,
    })),
    sums,
    hasCutCells: rows.some((row) => cells[row]?.isCut),
    leftOut: 0,
  };
}

async function inBatches(
  scan: TableScan,
  rows: RowOrder,
  by: Column,
  summed: Column[],
  work: Work,
): Promise<Found> {
  const purpose = { doing: `Grouping by ${commentText(by.label)}`, undo: { group: null } };
  for (const column of [by, ...summed]) await scan.meaningOf(column, work, purpose);
  const byIdentity = new Map<string | number, Group & { sums: Sum[] }>();
  let [hasCutCells, leftOut] = [false, 0];
  for (const batch of scan.batches(rows, work, purpose)) {
    const [own, ...others] = await scan.cellsAt(batch, [by, ...summed], true, work.signal);
    for (const [at, key] of own.keys.entries()) {
      const [cell, identity] = [own.cells[at], key.rank <= RANKS.nil ? 'nil' : identityOf(key)];
      if (!byIdentity.has(identity) && byIdentity.size < MAX_GROUPS) {
        const sums = others.map(({ meaning }) => new Sum(meaning));
        byIdentity.set(identity, { row: batch[at], key, cell, count: 0, sums });
      }
      const group = byIdentity.get(identity);
      if (group) group.count++;
      else leftOut++;
      group?.sums.forEach((sum, of) => sum.add(others[of].keys[at], others[of].cells[at]));
      hasCutCells ||= cell?.isCut === true;
    }
  }
  const groups = [...byIdentity.values()].sort((a, b) => compareKeys(a.key, b.key));
  const sums = summed.map((_, at) => groups.map((group) => group.sums[at].text));
  return { groups, sums, hasCutCells, leftOut };
}
