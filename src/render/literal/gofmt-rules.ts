// The parts of gofmt's layout that cannot be had by choosing where lines break.

import { byteLength, isAscii } from '../../snapshot/go-string';

/** Keys up to this size are always aligned with each other. */
const SMALL_KEY = 40;
/** A key that is this many times off the mean size of those before it starts a new section. */
const BREAKING_RATIO = 2.5;

export interface KeyedLine {
  /** Absent if the item has no key, or does not fit on one line. */
  key?: string;
  afterComment: boolean;
}

/** gofmt counts characters, whatever their width. */
export function columns(text: string): number {
  return isAscii(text) ? text.length : [...text].length;
}

/** For each item of a composite literal, the spaces between its key's colon and its value. */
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

/**
 * The spaces after each cell but a row's last, as `text/tabwriter` gives them: a column spans the
 * neighbouring rows that have a cell after it, and one with only empty cells vanishes.
 */
export function cellPadding(rows: number[][]): number[][] {
  return rows.map((row, index) =>
    row.slice(0, -1).map((width, column) => {
      let widest = 0;
      for (const step of [-1, 1]) {
        for (let at = index; rows[at]?.length > column + 1; at += step)
          widest = Math.max(widest, rows[at][column]);
      }
      return widest === 0 ? 0 : widest - width + 1;
    }),
  );
}
