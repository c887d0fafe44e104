// This is a table as a viewer gets it. The values stay behind, and it asks for the rows that it shows.

import type { Token } from '../document/document';

export interface TableHead {
  /** The version names this order of rows and columns in later messages. */
  version: number;
  columns: ColumnHead[];
  hidden: Pick<ColumnHead, 'id' | 'label'>[];
  /** So many rows pass the filters, of so many in all. */
  count: number;
  total: number;
  /** These words stand after the last row, for those that were not read or are too many. */
  rest?: string;
}

export interface ColumnHead {
  id: string;
  label: string;
  /** The first rows have at most so many characters in it. */
  width: number;
  isNumeric: boolean;
  canOpen: boolean;
  /** The column is a member of this one, which can be closed. */
  parent?: Pick<ColumnHead, 'id' | 'label'>;
  sorted?: 'ascending' | 'descending';
  filter: string;
}

export interface TableRow {
  /** This is the row's place in the value, whatever the order and the filters are. */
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
  /** So many cells have no finite number. */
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
