// This module reproduces gofmt's alignment.
//
// gofmt lines up the values of a composite literal in sections, and pads each key to the widest in
// its section. A section ends at a comment, around an item that has no key or takes several lines,
// and where a key's size is far from the geometric mean of those before it.

import { byteLength } from '../../go/strings';
import { columns, columnWidths } from '../../go/tabwriter';

/** Keys up to this size are always aligned with each other. */
const SMALL_KEY = 40;
/** A key that is this many times off the mean size of those before it starts a new section. */
const BREAKING_RATIO = 2.5;

interface KeyedLine {
  /** The key is absent if the item has none, or does not fit on one line. */
  key?: string;
  afterComment: boolean;
}

/** Counts the spaces between the key's colon and the value, for each item of a composite literal. */
export function keyPadding(lines: KeyedLine[]): number[] {
  const sections: number[][] = [];
  let logSum = 0;
  let count = 0;
  let previous = 0;
  lines.forEach(({ key, afterComment }, index) => {
    const size = key === undefined ? 0 : byteLength(key);
    const ratio = size / Math.exp(logSum / count);
    const isAlike =
      (previous <= SMALL_KEY && size <= SMALL_KEY) ||
      (BREAKING_RATIO * ratio > 1 && ratio < BREAKING_RATIO);
    if (previous === 0 || size === 0 || !isAlike || afterComment) {
      sections.push([]);
      logSum = count = 0;
    }
    sections.at(-1)?.push(index);
    if (size > 0) {
      logSum += Math.log(size);
      count++;
    }
    previous = size;
  });
  return sections.flatMap((section) => {
    const widths = section.map((index) => columns(lines[index].key ?? ''));
    const widest = widths.reduce((a, b) => Math.max(a, b));
    return widths.map((width) => widest - width + 1);
  });
}

/** Counts the spaces after each cell but a row's last. A column of only empty cells vanishes. */
export function cellPadding(rows: number[][]): number[][] {
  return columnWidths(rows).map((row, index) =>
    row.map((widest, column) => widest && widest - rows[index][column] + 1),
  );
}
