// Describes a table's columns for the page.

import { commentText } from '../../go/quote';
import type { Column } from '../../render/table/columns';
import type { ColumnHead, TableChange, TableHead } from '../../render/table/view-model';
import type { TableChoices } from './table-choices';
import type { TableData } from './table-data';

export function nameOf({ id, label }: Column): Pick<ColumnHead, 'id' | 'label'> {
  return { id, label: commentText(label) || '""' };
}

export async function headOf(
  column: Column,
  data: TableData,
  choices: TableChoices,
): Promise<ColumnHead> {
  const { width, isNumeric } = await data.sampleOf(column);
  const sort = choices.sort?.id === column.id ? choices.sort : undefined;
  return {
    ...nameOf(column),
    width,
    isNumeric,
    canOpen: column.canOpen === true,
    parent: column.parent && nameOf(column.parent),
    sorted: sort && (sort.isDescending ? 'descending' : 'ascending'),
    filter: choices.filters.get(column.id) ?? '',
    hasProblem: false,
    isAdded: column.results !== undefined,
  };
}

/** Lists the filters and the order of columns other than these. */
export function unseenAmong(
  columns: Column[],
  { filters, sort, known }: TableChoices,
): TableHead['unseen'] {
  const entry = (id: string, words: string, undo: TableChange): TableHead['unseen'] => {
    const column = known.get(id);
    const isUnseen = column && !columns.some((each) => each.id === id);
    return isUnseen ? [{ text: `${nameOf(column).label}: ${words}`, undo }] : [];
  };
  return [
    ...[...filters].flatMap(([id, text]) =>
      text.trim() ? entry(id, text, { filter: id, text: '' }) : [],
    ),
    ...(sort ? entry(sort.id, sort.isDescending ? 'descending' : 'ascending', { sort: null }) : []),
  ];
}
