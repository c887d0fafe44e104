// A page's folds nest, and are sorted by where they start. A fold is known by its number.

import type { Text } from '@codemirror/state';
import type { Page } from '../../../protocol/messages';
import { firstFrom } from '../page';

/** A value of up to this many screens is shown unfolded. */
const SCREENS_UNFOLDED = 2;

interface Nesting {
  /**
   * Each fold has a parent, the fold around it or -1, and a depth, the number of folds around it.
   */
  parents: Int32Array;
  depths: Int32Array;
}

const nestings = new WeakMap<Int32Array, Nesting>();

export function nestingOf(folds: Int32Array): Nesting {
  const known = nestings.get(folds);
  if (known) return known;
  const parents = new Int32Array(folds.length / 2);
  const depths = new Int32Array(parents.length);
  for (let fold = 0; fold < parents.length; fold++) {
    let parent = fold - 1;
    while (parent >= 0 && folds[parent * 2 + 1] <= folds[fold * 2]) parent = parents[parent];
    parents[fold] = parent;
    depths[fold] = parent < 0 ? 0 : depths[parent] + 1;
  }
  nestings.set(folds, { parents, depths });
  return { parents, depths };
}

/** Gives the first later fold that is not inside this one. */
export function foldAfter(folds: Int32Array, fold: number): number {
  return Math.max(fold + 1, firstFrom(folds, 2, folds[fold * 2 + 1]));
}

/** Gives the folds that hold an offset, outermost first. */
export function foldsAround(folds: Int32Array, offset: number): number[] {
  const { parents } = nestingOf(folds);
  const around: number[] = [];
  for (let fold = firstFrom(folds, 2, offset) - 1; fold >= 0; fold = parents[fold])
    if (offset < folds[fold * 2 + 1]) around.push(fold);
  return around.reverse();
}

/** Sets the flags so that `depth` levels stay open. */
export function foldBelow(folds: Int32Array, depth: number, folded: Uint8Array): void {
  const { depths } = nestingOf(folds);
  for (let fold = 0; fold < folded.length; fold++) folded[fold] = depths[fold] >= depth ? 1 : 0;
}

/**
 * Gives the flags that fold a text to fit in `rows` rows. In a short text, only details are folded.
 *
 * Everything starts folded, and the folds are visited breadth first. One is opened if the lines
 * that it adds, with its inner folds still closed, fit in the room that is left; its inner folds
 * then join the queue. A lone root is always opened.
 */
export function foldedToFit(
  { folds, closedFolds }: Pick<Page, 'folds' | 'closedFolds'>,
  doc: Text,
  rows: number,
): Uint8Array {
  const folded = new Uint8Array(folds.length / 2);
  const isDetail = (fold: number): boolean =>
    closedFolds[firstFrom(closedFolds, 1, folds[fold * 2])] === folds[fold * 2];
  if (doc.lines <= rows * SCREENS_UNFOLDED)
    return folded.map((_, fold) => Number(fold > 0 && isDetail(fold)));
  folded.fill(1);
  const linesOf = (fold: number): number =>
    doc.lineAt(folds[fold * 2 + 1]).number - doc.lineAt(folds[fold * 2]).number;
  /** Gives the outermost folds in a run of them. It stops at one more than there is room for. */
  const outermost = (first: number, end: number): number[] => {
    const found: number[] = [];
    for (let fold = first; fold < end && found.length <= rows; fold = foldAfter(folds, fold))
      found.push(fold);
    return found;
  };
  const linesIn = (some: number[]): number => some.reduce((sum, fold) => sum + linesOf(fold), 0);
  const queue = outermost(0, folded.length);
  const hasOneRoot = queue.length === 1;
  let room = rows - (doc.lines - linesIn(queue));
  for (const fold of queue) {
    const inner = outermost(fold + 1, foldAfter(folds, fold));
    const added = linesOf(fold) - linesIn(inner);
    if ((added > room || isDetail(fold)) && !(hasOneRoot && fold === 0)) continue;
    folded[fold] = 0;
    room -= added;
    queue.push(...inner);
  }
  return folded;
}
