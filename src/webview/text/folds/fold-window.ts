// CodeMirror measures every range that is hidden, wherever it is. So of a great many folds, only
// those near the reader are applied, along with those so large that they matter to the scroll bar.
//
// The window is built around a few offsets, such as the top of the screen and the cursor. From each
// it walks over `REACH` visible folds in both directions, skipping what closed folds hide, and
// applies the closed ones. The inner half of that stretch is safe: a new window is built when the
// reader leaves it, well before a fold that is not applied could come on screen.

import { foldAfter, foldsAround, nestingOf } from './fold-tree';
import { firstFrom, oncePerArray } from '../page';

/** This many visible folds are applied on each side. Each has a line, so they fill many screens. */
const REACH = 250;
/** A fold is large if it holds this share of the text. */
const LARGE_SHARE = 1 / 500;

/** A stretch of the text in which every fold is applied. */
export interface Stretch {
  from: number;
  to: number;
}

interface FoldWindow {
  /** The outermost closed folds that are to be hidden, in order. */
  applied: number[];
  /** The inner half of each offset's stretch. A reader who scrolls outside it needs a new window. */
  safe: Stretch[];
}

export function windowAround(folds: Int32Array, folded: Uint8Array, offsets: number[]): FoldWindow {
  const applied = new Set(largeFolded(folds, folded));
  const safe = offsets.map((offset) => {
    const hidingFold = foldsAround(folds, offset).find((fold) => folded[fold]);
    const first = hidingFold ?? firstFrom(folds, 2, offset);
    const [before, after] = [shownBefore(folds, folded, first), shownFrom(folds, folded, first)];
    for (const fold of [...before, ...after]) if (folded[fold]) applied.add(fold);
    const halfway = (side: number[], end: number): number =>
      side.length < REACH ? end : folds[side[REACH / 2] * 2];
    return { from: halfway(before, 0), to: halfway(after, Infinity) };
  });
  return { applied: [...applied].sort((a, b) => a - b), safe };
}

function shownFrom(folds: Int32Array, folded: Uint8Array, first: number): number[] {
  const shown: number[] = [];
  for (let fold = first; fold < folded.length && shown.length < REACH;) {
    shown.push(fold);
    fold = folded[fold] ? foldAfter(folds, fold) : fold + 1;
  }
  return shown;
}

/** Returns the visible folds before `next`, nearest first. The folds around `next` must be open. */
function shownBefore(folds: Int32Array, folded: Uint8Array, next: number): number[] {
  const { parents } = nestingOf(folds);
  const shown: number[] = [];
  while (next > 0 && shown.length < REACH) {
    const open = parents[next] ?? -1;
    for (let fold = --next; fold > open; fold = parents[fold]) if (folded[fold]) next = fold;
    shown.push(next);
  }
  return shown;
}

const largeFolds = oncePerArray((folds) => {
  const least = (folds[folds.length - 1] ?? 0) * LARGE_SHARE;
  const large: number[] = [];
  for (let fold = 0; fold < folds.length / 2; fold++)
    if (folds[fold * 2 + 1] - folds[fold * 2] >= least) large.push(fold);
  return large;
});

function largeFolded(folds: Int32Array, folded: Uint8Array): number[] {
  let end = -1;
  return largeFolds(folds).filter((fold) => {
    if (!folded[fold] || folds[fold * 2] < end) return false;
    end = folds[fold * 2 + 1];
    return true;
  });
}
