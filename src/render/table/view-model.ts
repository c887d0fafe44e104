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
  /** A remark after the last row, about the rows that were not read or are over the limit. */
  rest?: string;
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
  distinct?: number;
  nil: number;
  nan: number;
  unread: number;
  least?: string;
  greatest?: string;
  canPlot: boolean;
}

export interface Plot {
  kind: 'line' | 'histogram';
  x: number[];
  y: (number | null)[];
  binWidth?: number;
  /** The number of cells that have no finite number. */
  leftOut: number;
}

/** A change of what a table shows. */
export type TableChange =
  | { sort: string }
  | { filter: string; text: string }
  | { open: string; isOpen: boolean }
  | { hide: string; isHidden: boolean };

/** Each range has its first row, and the one after its last. */
export type RowRanges = [from: number, to: number][];
