// Decides which folds are closed when a text is first shown.
//
// Everything starts folded, and the folds are visited breadth first. A fold is opened if the rows
// that it adds, with its inner folds still closed, fit in the rows that are left; its inner folds
// then join the queue. A lone root is always opened, and the page's `closedFolds` never are. If the
// whole text fits in `SCREENS_UNFOLDED` screens, it is shown unfolded. Otherwise it has to fit on
// one screen, unless that would leave much of the screen empty.

import type { Text } from '@codemirror/state';
import type { Page } from '../../../protocol/messages';
import { remarkAt } from '../page';
import { previewOf, sizeOf } from './fold-summary';
import { foldAfter } from './fold-tree';

const SCREENS_UNFOLDED = 2;
/** If more than this share of the screen would stay empty, the text may run past it by as much. */
const SLACK = 0.25;
/** The summary of a closed fold is about this many columns wider than its text. */
const SUMMARY_PADDING = 4;
/** Each row of a wrapped line loses about this many columns, to its indent and to word breaks. */
const LOST_COLUMNS = 8;

interface Screen {
  rows: number;
  columns: number;
}

export function foldedToFit(page: Page, doc: Text, screen: Screen): Uint8Array {
  const overSeveralScreens = openedWithin(page, doc, {
    ...screen,
    rows: screen.rows * SCREENS_UNFOLDED,
  });
  if (overSeveralScreens.isWhole) return overSeveralScreens.folded;
  const { folded, rowsLeft } = openedWithin(page, doc, screen);
  return rowsLeft > screen.rows * SLACK
    ? openedWithin(page, doc, { ...screen, rows: screen.rows * (1 + SLACK) }).folded
    : folded;
}

function openedWithin(
  page: Page,
  doc: Text,
  { rows, columns }: Screen,
): { folded: Uint8Array; isWhole: boolean; rowsLeft: number } {
  const { folds, closedFolds } = page;
  const folded = new Uint8Array(folds.length / 2).fill(1);
  const summaryOf = (fold: number): string | undefined => remarkAt(closedFolds, folds[fold * 2]);
  const rowsFor = (length: number): number =>
    length <= columns ? 1 : Math.ceil(length / Math.max(columns - LOST_COLUMNS, 1));
  /**
   * Lists the outermost folds between two offsets, and counts the rows there. It stops once the
   * count is over `rows`.
   */
  const survey = (from: number, to: number, first: number): { inner: number[]; count: number } => {
    const inner: number[] = [];
    let [count, fold] = [0, first];
    for (let at = from; at <= to && count <= rows; at++) {
      let length = 0;
      for (; folds[fold * 2] <= Math.min(to, doc.lineAt(at).to); fold = foldAfter(folds, fold)) {
        const summary = summaryOf(fold) ?? previewOf(page, fold) + sizeOf(page, fold);
        length += folds[fold * 2] - at + summary.length + SUMMARY_PADDING;
        at = folds[fold * 2 + 1];
        inner.push(fold);
      }
      count += rowsFor(length + doc.lineAt(at).to - at);
      at = doc.lineAt(at).to;
    }
    return { inner, count };
  };
  const { inner: queue, count } = survey(0, doc.length, 0);
  const hasOneRoot = queue.length === 1;
  let [rowsLeft, isWhole] = [rows - count, true];
  for (const fold of queue) {
    const isRoot = hasOneRoot && fold === 0;
    if (!isRoot && summaryOf(fold) !== undefined) continue;
    const { inner, count: added } = survey(
      Math.min(doc.length, doc.lineAt(folds[fold * 2]).to + 1),
      folds[fold * 2 + 1],
      fold + 1,
    );
    if (added > rowsLeft) isWhole = false;
    if (added > rowsLeft && !isRoot) continue;
    folded[fold] = 0;
    rowsLeft -= added;
    queue.push(...inner);
  }
  // If the whole text fits, only `closedFolds` stay closed, even inside one another.
  for (let fold = 0; isWhole && fold < folded.length; fold++)
    folded[fold] &&= Number(summaryOf(fold) !== undefined);
  return { folded, isWhole, rowsLeft };
}
