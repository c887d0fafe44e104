// A page's folds nest, and are sorted by where they start. A fold is known by its number.

import { firstFrom, oncePerArray } from '../page';

interface Nesting {
  /** For each fold, the fold around it or -1, and the number of folds around it. */
  parents: Int32Array;
  depths: Int32Array;
}

export const nestingOf = oncePerArray((folds): Nesting => {
  const parents = new Int32Array(folds.length / 2);
  const depths = new Int32Array(parents.length);
  for (let fold = 0; fold < parents.length; fold++) {
    let parent = fold - 1;
    while (parent >= 0 && folds[parent * 2 + 1] <= folds[fold * 2]) parent = parents[parent];
    parents[fold] = parent;
    depths[fold] = parent < 0 ? 0 : depths[parent] + 1;
  }
  return { parents, depths };
});

/** Returns the first later fold that is not inside this one. */
export function foldAfter(folds: Int32Array, fold: number): number {
  return Math.max(fold + 1, firstFrom(folds, 2, folds[fold * 2 + 1]));
}

/** Returns the folds that hold an offset, outermost first. */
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
