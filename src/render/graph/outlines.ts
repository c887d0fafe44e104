// A subtree's outline is how far it reaches to the left and to the right on each level. Siblings are
// pushed together until their outlines nearly touch.
//
// An earlier layout is followed only where that leaves a choice: siblings may stay a little further
// apart, and a parent off centre. An earlier offset is NaN if it is not known.

export const SIBLING_GAP = 20;
/** Siblings stay apart by at most this much more than they need. */
const MAX_SLACK = 120;
/** A parent stays off centre by at most this share of the distance between its outer children. */
const MAX_LEAN = 0.25;
/** The middle of each node in a branch is at least this far to its side of the branch's parent. */
const SIDE_STEP = 24;
const ROUNDING = 0.01;

export interface Outline {
  left: number[];
  right: number[];
  /** The middles of the leftmost and the rightmost node, if the subtree is a binary tree. */
  outerNodes?: [number, number];
}

/** Returns the outline of several subtrees, from left to right at these offsets. */
export function joined(outlines: Outline[], offsets: number[]): Outline {
  const all: Outline = { left: [], right: [] };
  outlines.forEach((outline, index) => addOnRight(all, outline, offsets[index]));
  return all;
}

function addOnRight(all: Outline, { left, right }: Outline, offset: number): void {
  left.forEach((edge, level) => {
    all.left[level] ??= edge + offset;
    all.right[level] = right[level] + offset;
  });
}

/** Returns the offsets of subtrees that stand side by side. The first is 0. */
export function sideBySide(outlines: Outline[], topGap: number, earlier: number[] = []): number[] {
  const all: Outline = { left: [], right: [] };
  const offsets: number[] = [];
  for (const [index, outline] of outlines.entries()) {
    let offset = index === 0 ? 0 : -Infinity;
    for (let level = 0; level < Math.min(outline.left.length, all.right.length); level++) {
      const gap = level === 0 ? topGap : SIBLING_GAP;
      offset = Math.max(offset, all.right[level] - outline.left[level] + gap);
    }
    const kept = offsets[index - 1] + earlier[index] - earlier[index - 1];
    if (kept > offset && kept <= offset + MAX_SLACK) offset = kept;
    offsets.push(offset);
    addOnRight(all, outline, offset);
  }
  return offsets;
}

/** Returns the offsets of subtrees from a parent that stands about midway above them. */
export function belowParent(outlines: Outline[], earlier: number[]): number[] {
  const offsets = sideBySide(outlines, SIBLING_GAP, earlier);
  const span = offsets.at(-1) ?? 0;
  const kept = medianOr(
    span / 2,
    offsets.map((offset, index) => offset - earlier[index]),
  );
  const lean = Math.max(-span * MAX_LEAN, Math.min(span * MAX_LEAN, kept - span / 2));
  return offsets.map((offset) => offset - span / 2 - lean);
}

/** Returns the offsets of two branches, each wholly on its side. So a search tree reads from left to right. */
export function onBothSides(branches: Outline[], [wasLeft, wasRight]: number[]): number[] {
  const [, apart] = sideBySide(branches, SIBLING_GAP);
  const nearestLeft = -SIDE_STEP - (branches[0].outerNodes?.[1] ?? 0);
  const nearestRight = SIDE_STEP - (branches[1].outerNodes?.[0] ?? 0);
  const rightOf = (left: number): number => Math.max(nearestRight, left + apart);
  const leftOf = (right: number): number => Math.min(nearestLeft, right - apart);
  const tidyLeft = leftOf(Math.max(nearestRight, apart / 2));
  const tidy = [tidyLeft, rightOf(tidyLeft)];
  const slack = Math.min(MAX_SLACK / 2, apart * MAX_LEAN);
  const kept = [
    [wasLeft, wasRight],
    [wasLeft, rightOf(wasLeft)],
    [leftOf(wasRight), wasRight],
  ].find(
    ([left, right]) =>
      left <= leftOf(right) + ROUNDING &&
      right >= rightOf(left) - ROUNDING &&
      Math.max(Math.abs(left - tidy[0]), Math.abs(right - tidy[1])) <= slack,
  );
  return kept ?? tidy;
}

/** Returns the median of the numbers that are not NaN, or of two the one nearer to `usual`. */
export function medianOr(usual: number, numbers: number[]): number {
  const known = numbers.filter((number) => !Number.isNaN(number)).sort((a, b) => a - b);
  if (known.length === 0) return usual;
  const [low, high] = [known[(known.length - 1) >> 1], known[known.length >> 1]];
  return Math.abs(low - usual) <= Math.abs(high - usual) ? low : high;
}
