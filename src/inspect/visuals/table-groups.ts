// A table's groups are made into one list of structs, which is then shown like any other.

import type { Column } from '../../render/table/columns';
import { RANKS } from '../../render/table/order';
import { sumOf } from '../../render/table/statistics';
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
import { VisualSubject } from './subject';
import type { TableData } from './table-data';

const NIL: Value = { kind: 'nil', type: ANY_TYPE };

interface Groups {
  subject: VisualSubject;
  /** Each of these is the column's filter that keeps the rows of one group. */
  filters: string[];
  problem?: string;
}

/** Each group has its value in the column `by`, its count of rows, and a sum for each column that has any. */
export async function groupsOf(
  { context }: VisualSubject,
  data: TableData,
  rows: number[],
  by: Column,
  summed: Column[],
): Promise<Groups> {
  const keys = await data.cellsOf(by, true);
  const groups = keys.groups(rows);
  const members = new Map<string, Value[]>([
    [
      by.label,
      groups.map(([row]) => data.rows.pathAt(row, by)?.held ?? keys.cells[row]?.value ?? NIL),
    ],
    [
      by.label === 'count' ? '<count>' : 'count',
      groups.map(({ length }) => assembledInteger(length)),
    ],
  ]);
  for (const column of summed) {
    const cells = await data.cellsOf(column);
    const sums = groups.map((group) => sumOf(cells, group));
    if (sums.some(Boolean))
      members.set(
        `sum of ${column.label}`,
        sums.map((text) => (text ? { ...assembledText(text), summary: 'data' } : NIL)),
      );
  }
  const row = structWithFields(
    [...members.keys()].map((name) => plainField(name, ANY_TYPE)),
    [],
  );
  const items = groups.map((_, at) => ({
    ...row,
    fields: [...members.values()].map((each) => each[at]),
  }));
  return {
    subject: new VisualSubject(context, rootPath(assembledList(row.type, items))),
    filters: groups.map(([first]) =>
      keys.keys[first].rank <= RANKS.nil ? 'nil' : `= ${keys.cells[first]?.text}`,
    ),
    problem: rows.some((each) => keys.cells[each]?.isCut)
      ? `Long cells of ${by.label} are grouped by their start alone.`
      : undefined,
  };
}
