import type { RowRanges } from '../../protocol/visuals';

/** The selected rows, by their positions after sorting and filtering. */
export class RowSelection {
  /** The ranges are sorted, and do not touch. */
  ranges: RowRanges = [];
  private anchor = 0;

  get count(): number {
    return this.ranges.reduce((sum, [from, to]) => sum + to - from, 0);
  }

  has(row: number): boolean {
    return this.ranges.some(([from, to]) => from <= row && row < to);
  }

  /** Selects nothing, but lets a later range start at a row. */
  clear(anchor = 0): void {
    [this.ranges, this.anchor] = [[], Math.max(0, anchor)];
  }

  select(from: number, to = from + 1): void {
    [this.ranges, this.anchor] = [to > from ? [[from, to]] : [], from];
  }

  extendTo(row: number): void {
    this.ranges = [[Math.min(this.anchor, row), Math.max(this.anchor, row) + 1]];
  }

  /** Toggles the row's two boundaries in the set of all ranges' boundaries, and pairs those up again. */
  toggle(row: number): void {
    const edges = new Set(this.ranges.flat());
    for (const edge of [row, row + 1]) if (!edges.delete(edge)) edges.add(edge);
    const sorted = [...edges].sort((a, b) => a - b);
    this.ranges = sorted.flatMap((from, at): RowRanges => (at % 2 ? [] : [[from, sorted[at + 1]]]));
    this.anchor = row;
  }
}
