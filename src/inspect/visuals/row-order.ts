import { IntList } from '../../base/int-list';

/** The indexes of some of a table's rows. An array is one too. */
export interface RowOrder {
  readonly length: number;
  slice(from?: number, to?: number): number[];
}

export function range(from: number, to: number): number[] {
  const rows: number[] = [];
  for (let row = from; row < to; row++) rows.push(row);
  return rows;
}

/** Gives all rows in their own order, which takes no memory. */
export function allRows(length: number): RowOrder {
  return { length, slice: (from = 0, to = length) => range(from, Math.min(to, length)) };
}

export function listedRows(rows: Uint32Array): RowOrder {
  return { length: rows.length, slice: (from, to) => Array.from(rows.subarray(from, to)) };
}

/** A list of rows that takes four bytes for each. */
export class RowList extends IntList implements RowOrder {
  slice(from?: number, to?: number): number[] {
    return Array.from(this.toArray().subarray(from, to));
  }
}
