// Places boxes as a tidy tree, from the leaves up, and then shifts the whole to where it was before.

import type { Arrow, Box } from './boxes';
import { labelWidth } from './face';
import type { Face } from './face';
import { hangRows } from './hanging';
import { belowParent, joined, medianOr, onBothSides, SIBLING_GAP, sideBySide } from './outlines';
import type { Outline } from './outlines';
import type { Skeleton } from './skeleton';

const ROW_MARGIN = 28;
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
      const isBinary =
        skeleton.branchesOf(box).length === 2 &&
        slots.length === 2 &&
        slots.every((arrow) => !arrow || skeleton.isBranch(arrow));
      const lower = rows.some((each) => each && each.length > MAX_CENTRED_ROW)
        ? sideBySide(parts, SIBLING_GAP)
        : (isBinary ? onBothSides : belowParent)(parts, earlierOffsets);
      rows.forEach((each, index) => each && offsets.set(each, lower[index]));
      const { left, right } = joined(parts, lower);
      const outerNode = (side: 0 | 1): number =>
        isBinary && rows[side] ? lower[side] + (parts[side].outerNodes?.[side] ?? 0) : 0;
      return {
        left: [-half, ...left],
        right: [half, ...right],
        outerNodes: [outerNode(0), outerNode(1)],
      };
    });
    const spaced = sideBySide(members, (widestLabels.get(row) ?? 0) + ROW_MARGIN);
    const entered = row.length > MAX_CENTRED_ROW && entry?.to;
    const middle = entered ? spaced[row.indexOf(entered)] : spaced[row.length - 1] / 2;
    const centred = spaced.map((offset) => offset - middle);
    row.forEach((box, index) => offsets.set(box, centred[index]));
    outlines.set(row, row.length === 1 ? members[0] : joined(members, centred));
  }
  const tops = skeleton.rows.filter((row) => !parentArrows.has(row));
  const forest = sideBySide(
    tops.map((row) => outlines.get(row) as Outline),
    SIBLING_GAP,
  );
  tops.forEach((row, index) => offsets.set(row, forest[index]));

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
