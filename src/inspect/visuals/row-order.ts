/** The indexes of some of a table's rows. An array is one too. */
export interface RowOrder {
  readonly length: number;
  slice(from?: number, to?: number): number[];
}

export function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, at) => from + at);
}

/** Gives all rows in their own order, which takes no memory. */
export function allRows(length: number): RowOrder {
  return { length, slice: (from = 0, to = length) => range(from, Math.min(to, length)) };
}

/** A list of rows that takes four bytes for each. */
export class RowList implements RowOrder {
  length = 0;
  private rows = new Uint32Array(1024);

  push(row: number): void {
    if (this.length === this.rows.length) {
      const longer = new Uint32Array(2 * this.length);
      longer.set(this.rows);
      this.rows = longer;
    }
    this.rows[this.length++] = row;
  }

  slice(from = 0, to = this.length): number[] {
    return Array.from(this.rows.subarray(from, Math.min(to, this.length)));
  }
}
