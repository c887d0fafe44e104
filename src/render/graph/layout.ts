// Places boxes as a tidy tree. From the leaves up, each subtree has an outline: how far it reaches to
// the left and to the right on each level. Siblings are pushed together until their outlines nearly
// touch, and their parent is centred above them.
//
// An earlier layout is followed only where this leaves a choice: siblings may stay a little further
// apart, a parent may stay off centre, and the whole is shifted to where it was.

import type { Arrow, Box } from './boxes';
import { labelWidth } from './face';
import type { Face } from './face';
import { hangRows } from './hanging';
import type { Skeleton } from './skeleton';

const [SIBLING_GAP, ROW_MARGIN] = [20, 28];
/** Siblings stay apart by at most this much more than they need. */
const MAX_SLACK = 120;
/** A parent stays off centre by at most this share of the distance between its outer children. */
const MAX_LEAN = 0.25;
/**
 * A longer row is not centred. The box that its arrow enters goes right below the parent, so that
 * both are on screen.
 */
const MAX_CENTRED_ROW = 8;

export interface BoxPosition {
  middle: number;
  level: number;
}

/** The middle of each box, by its id. */
export type Middles = ReadonlyMap<string, number>;

interface Outline {
  left: number[];
  right: number[];
}

/** The joint outline of several subtrees side by side, and the offset of each. */
interface Spaced extends Outline {
  offsets: number[];
}

/** `earlier` has where each subtree was, or NaN if that is not known. */
function sideBySide(outlines: Outline[], topGap: number, earlier: number[] = []): Spaced {
  const all: Spaced = { left: [], right: [], offsets: [] };
  for (const [index, { left, right }] of outlines.entries()) {
    let offset = index === 0 ? 0 : -Infinity;
    for (let level = 0; level < Math.min(left.length, all.right.length); level++)
      offset = Math.max(
        offset,
        all.right[level] - left[level] + (level === 0 ? topGap : SIBLING_GAP),
      );
    const kept = all.offsets[index - 1] + earlier[index] - earlier[index - 1];
    if (kept > offset && kept <= offset + MAX_SLACK) offset = kept;
    all.offsets.push(offset);
    left.forEach((edge, level) => {
      all.left[level] ??= edge + offset;
      all.right[level] = right[level] + offset;
    });
  }
  return all;
}

function centred({ left, right, offsets }: Spaced, middle = (offsets.at(-1) ?? 0) / 2): Spaced {
  const shifted = (numbers: number[]): number[] => numbers.map((number) => number - middle);
  return { left: shifted(left), right: shifted(right), offsets: shifted(offsets) };
}

/** Returns the median of the numbers that are not NaN, or of two the one nearer to `usual`. */
function medianOr(usual: number, numbers: number[]): number {
  const known = numbers.filter((number) => !Number.isNaN(number)).sort((a, b) => a - b);
  if (known.length === 0) return usual;
  const [low, high] = [known[(known.length - 1) >> 1], known[known.length >> 1]];
  return Math.abs(low - usual) <= Math.abs(high - usual) ? low : high;
}

/** Spaces a box's subtrees, with offsets from the box. `earlier` has the offsets that they had. */
function belowParent(outlines: Outline[], earlier: number[]): Spaced {
  const spaced = sideBySide(outlines, SIBLING_GAP, earlier);
  const span = spaced.offsets.at(-1) ?? 0;
  const kept = medianOr(
    span / 2,
    spaced.offsets.map((offset, index) => offset - earlier[index]),
  );
  const lean = Math.max(-span * MAX_LEAN, Math.min(span * MAX_LEAN, kept - span / 2));
  return centred(spaced, span / 2 + lean);
}

/** Lists the rows below each box. A nil branch of a binary tree leaves a slot, so the other stays on its side. */
function slotsBelow(
  skeleton: Skeleton,
  parentArrows: Map<Box[], Arrow>,
): Map<Box, (Arrow | undefined)[]> {
  const { boxes, arrows } = skeleton.graph;
  const below = new Map<Box, (Arrow | undefined)[]>(boxes.map((box) => [box, []]));
  for (const arrow of arrows)
    if (parentArrows.get(skeleton.rowOf(arrow.to)) === arrow) below.get(arrow.from)?.push(arrow);
  for (const [box, slots] of below) {
    const branches = skeleton.branchesOf(box);
    const own = slots.filter((arrow) => arrow && skeleton.isBranch(arrow));
    if (branches.length !== 2 || own.length !== 1) continue;
    // A value that hangs beside the lone branch takes the place of the nil one.
    const others = slots.length > 1 ? slots.filter((arrow) => arrow !== own[0]) : [undefined];
    below.set(box, own[0]?.part.name === branches[0] ? [...own, ...others] : [...others, ...own]);
  }
  return below;
}

/** The boxes of a row are spaced for the labels of `rowArrows`, which run straight between them. */
export function placeBoxes(
  skeleton: Skeleton,
  faces: ReadonlyMap<Box, Face>,
  rowArrows: ReadonlySet<Arrow>,
  earlier: Middles = new Map(),
): Map<Box, BoxPosition> {
  const { parentArrows, levels } = hangRows(skeleton);
  const below = slotsBelow(skeleton, parentArrows);
  const earlierOf = ({ id }: Box): number => earlier.get(id) ?? NaN;
  const widestLabels = new Map<Box[], number>();
  for (const { from, label } of rowArrows) {
    const row = skeleton.rowOf(from);
    widestLabels.set(row, Math.max(widestLabels.get(row) ?? 0, labelWidth(label)));
  }

  const outlines = new Map<Box[], Outline>();
  /** A box is offset from the middle of its row, and a row from the box above. */
  const offsets = new Map<Box | Box[], number>();
  for (const row of [...levels.keys()].reverse()) {
    const entry = parentArrows.get(row);
    const hasLabelAbove = entry && row.length === 1 && entry.from.shape !== 'cells';
    const members = row.map((box): Outline => {
      const { width, gutter } = faces.get(box) as Face;
      const half = Math.max(width + 2 * gutter, hasLabelAbove ? labelWidth(entry.label) : 0) / 2;
      const slots = below.get(box) ?? [];
      const rows = slots.map((arrow) => arrow && skeleton.rowOf(arrow.to));
      const parts = rows.map(
        (each) => (each && outlines.get(each)) ?? { left: [-half], right: [half] },
      );
      const earlierOffsets = slots.map((arrow) =>
        arrow ? earlierOf(arrow.to) - Number(offsets.get(arrow.to)) - earlierOf(box) : NaN,
      );
      const lower = rows.some((each) => each && each.length > MAX_CENTRED_ROW)
        ? sideBySide(parts, SIBLING_GAP)
        : belowParent(parts, earlierOffsets);
      rows.forEach((each, index) => each && offsets.set(each, lower.offsets[index]));
      return { left: [-half, ...lower.left], right: [half, ...lower.right] };
    });
    const spaced = sideBySide(members, (widestLabels.get(row) ?? 0) + ROW_MARGIN);
    const entered = row.length > MAX_CENTRED_ROW && entry?.to;
    const whole = centred(spaced, entered ? spaced.offsets[row.indexOf(entered)] : undefined);
    row.forEach((box, index) => offsets.set(box, whole.offsets[index]));
    outlines.set(row, whole);
  }
  const tops = skeleton.rows.filter((row) => !parentArrows.has(row));
  const forest = sideBySide(
    tops.map((row) => outlines.get(row) as Outline),
    SIBLING_GAP,
  );
  tops.forEach((row, index) => offsets.set(row, forest.offsets[index]));

  const positions = new Map<Box, BoxPosition>();
  for (const [row, level] of levels) {
    const parent = parentArrows.get(row)?.from;
    const middle = ((parent && positions.get(parent)?.middle) ?? 0) + Number(offsets.get(row));
    for (const box of row) positions.set(box, { middle: middle + Number(offsets.get(box)), level });
  }
  // The median is the shift after which the boxes have least far to go.
  const shift = medianOr(
    0,
    [...positions].map(([box, { middle }]) => earlierOf(box) - middle),
  );
  for (const position of positions.values()) position.middle += shift;
  return positions;
}
