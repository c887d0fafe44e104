// A table as the webview gets it. The values stay in the host, and the webview asks for the rows it
// shows.

import type { Token } from '../../meaning/marks';

export interface TableHead {
  /** Later messages carry this version, so that one about another order of rows or columns can be ignored. */
  version: number;
  columns: ColumnHead[];
  hidden: Pick<ColumnHead, 'id' | 'label'>[];
  /** `count` rows pass the filters, out of `total`. */
  count: number;
  total: number;
  /** A remark after the last row, about the rows that were not read or are not shown. */
  rest?: string;
  /** The filter in Go. */
  where: string;
  /** The filters and the order that apply, though no column that is shown has them. */
  unseen: { text: string; undo: TableChange }[];
  /** These say which filters are not understood, or have left rows out for want of a value. */
  problems: string[];
  /** The rows stand for groups, one for each value of the column with this label. */
  groupedBy?: string;
  /** The rows are still being gone through, and none is shown meanwhile. */
  progress?: TableProgress;
}

export interface TableProgress {
  text: string;
  /** This takes back what the work is for. */
  undo: TableChange;
}

export interface ColumnHead {
  id: string;
  label: string;
  /** The length of the longest text in the first rows, in characters. */
  width: number;
  isNumeric: boolean;
  canOpen: boolean;
  /** The open column that this one is a member of, and that can be closed. */
  parent?: Pick<ColumnHead, 'id' | 'label'>;
  sorted?: 'ascending' | 'descending';
  filter: string;
  hasProblem: boolean;
  /** The user has added the column, as an expression. */
  isAdded: boolean;
}

export interface TableRow {
  /** The row's index in the value, regardless of sorting and filters. */
  index: number;
  cells: TableCell[];
}

export interface TableCell {
  text: string;
  token?: Token;
  isCompound?: boolean;
  isChanged?: boolean;
}

export interface ColumnSummary {
  count: number;
  distinct?: number | string;
  nil: number;
  nan: number;
  unread: number;
  least?: string;
  greatest?: string;
  sum?: string;
  /** This says how the column is ordered, where that is in doubt. */
  order?: string;
  canPlot: boolean;
  /** Only the first `count` of this many rows are summarised. */
  outOf?: number;
}

export interface Tick {
  at: number;
  label: string;
}

export interface Plot {
  kind: 'line' | 'histogram';
  x: number[];
  y: (number | null)[];
  /** The ticks are for the axis of the column's values: upwards for a line, and across for a histogram. */
  ticks: Tick[];
  binWidth?: number;
  binText?: string;
  /** The number of cells that have no finite number. */
  leftOut: number;
  /** This says which rows are plotted, if not all are. */
  scope?: string;
}

/** A change of what a table shows. */
export type TableChange =
  /** Without a column, the rows are in their own order again. */
  | { sort: string | null }
  | { filter: string; text: string }
  | { open: string; isOpen: boolean }
  | { hide: string; isHidden: boolean }
  /** These have Go code, in which `row` is the row. */
  | { where: string }
  | { add: string }
  | { group: string | null }
  /** Undoes a change to the rows that the groups are made of. */
  | { beneath: TableChange };

/** Each range has its first row, and the one after its last. */
export type RowRanges = [from: number, to: number][];
