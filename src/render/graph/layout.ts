// Places boxes as a tidy tree. From the leaves up, each subtree has an outline: how far it reaches to
// the left and to the right on each level. Siblings are pushed together until their outlines nearly
// touch, and their parent is centred above them.

import { isRecursive } from './boxes';
import type { Box, Graph } from './boxes';
import { textWidth } from './face';
import type { Face } from './face';
import { Skeleton } from './skeleton';

const [SIBLING_GAP, LEVEL_GAP, ROW_MARGIN] = [20, 58, 26];

/** The extra gap between two levels for each arrow between them that is not a branch of the tree. */
const GAP_PER_ARROW = 8;
/**
 * A longer row is not centred. The box that its arrow enters goes right below the parent, so that
 * both are on screen.
 */
const MAX_CENTRED_ROW = 8;

/** The middle of a box's top edge. */
export interface BoxPosition {
  x: number;
  y: number;
}

interface Outline {
  left: number[];
  right: number[];
}

/** The joint outline of several subtrees side by side, and the offset of each. */
interface Spaced extends Outline {
  offsets: number[];
}

function sideBySide(outlines: Outline[], topGap: number): Spaced {
  const all = { left: [] as number[], right: [] as number[], offsets: [] as number[] };
  for (const { left, right } of outlines) {
    let offset = all.offsets.length === 0 ? 0 : -Infinity;
    for (let level = 0; level < Math.min(left.length, all.right.length); level++)
      offset = Math.max(
        offset,
        all.right[level] - left[level] + (level === 0 ? topGap : SIBLING_GAP),
      );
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

/** A box that has a position in `earlier` keeps it, and new boxes go where there is free space. */
export function placeBoxes(
  graph: Graph,
  faces: Map<Box, Face>,
  earlier?: ReadonlyMap<string, BoxPosition>,
): Map<Box, BoxPosition> {
  const skeleton = new Skeleton(graph);
  const faceOf = (box: Box): Face => faces.get(box) as Face;
  const rowsByParentArrow = new Map([...skeleton.parentArrows].map(([row, arrow]) => [arrow, row]));
  /** A branch of a binary tree that is nil leaves an empty slot, so that the other stays on its side. */
  const below = new Map<Box, (Box[] | undefined)[]>(graph.boxes.map((box) => [box, []]));
  const labels = new Map<Box, number>();
  for (const arrow of graph.arrows) {
    const { from, to, label } = arrow;
    if (from.shape !== 'cells') labels.set(to, Math.max(labels.get(to) ?? 0, textWidth(label)));
    if (rowsByParentArrow.has(arrow)) below.get(from)?.push(rowsByParentArrow.get(arrow));
  }
  for (const [box, rows] of below) {
    const branches = skeleton.branchesOf(box);
    const side = rows[0] && branches.indexOf(skeleton.parentArrows.get(rows[0])?.part.name ?? '');
    if (branches.length === 2 && rows.length === 1 && side !== -1)
      rows.splice(side ? 0 : 1, 0, undefined);
  }

  const tops = skeleton.rows.filter((row) => !skeleton.parentArrows.has(row));
  const levels = new Map(tops.map((row) => [row, 0]));
  const heights: number[] = [];
  for (const [row, level] of levels) {
    for (const box of row) {
      heights[level] = Math.max(heights[level] ?? 0, faceOf(box).height);
      for (const lower of below.get(box) ?? []) if (lower) levels.set(lower, level + 1);
    }
  }

  const outlines = new Map<Box[], Outline>();
  /** A box is offset from the middle of its row, and a row from the box above. */
  const offsets = new Map<Box | Box[], number>();
  for (const row of [...levels.keys()].reverse()) {
    const members = row.map((box): Outline => {
      const half = Math.max(faceOf(box).width, row.length > 1 ? 0 : (labels.get(box) ?? 0)) / 2;
      const rows = below.get(box) ?? [];
      const parts = rows.map(
        (each) => (each && outlines.get(each)) ?? { left: [-half], right: [half] },
      );
      const isOverFirst = rows.some((each) => each && each.length > MAX_CENTRED_ROW);
      const lower = centred(sideBySide(parts, SIBLING_GAP), isOverFirst ? 0 : undefined);
      rows.forEach((each, index) => each && offsets.set(each, lower.offsets[index]));
      return { left: [-half, ...lower.left], right: [half, ...lower.right] };
    });
    const widestLabel = Math.max(
      0,
      ...skeleton
        .branchesOf(row.at(-1)?.shape === 'stub' ? row[0] : (row.at(-1) as Box))
        .map(textWidth),
    );
    const spaced = sideBySide(members, widestLabel + ROW_MARGIN);
    const entered = row.length > MAX_CENTRED_ROW && skeleton.parentArrows.get(row)?.to;
    const whole = centred(spaced, entered ? spaced.offsets[row.indexOf(entered)] : undefined);
    row.forEach((box, index) => offsets.set(box, whole.offsets[index]));
    outlines.set(row, whole);
  }
  const forest = sideBySide(
    tops.map((row) => outlines.get(row) as Outline),
    SIBLING_GAP,
  );

  const positions = new Map<Box, BoxPosition>();
  const levelOf = new Map(
    [...levels].flatMap(([row, level]) => row.map((box) => [box, level] as const)),
  );
  const crossingArrows = heights.map(() => 0);
  for (const arrow of graph.arrows) {
    const [from, to] = [arrow.from, arrow.to].map((box) => Number(levelOf.get(box)));
    if (from !== to && !rowsByParentArrow.has(arrow) && !isRecursive(arrow))
      crossingArrows[Math.min(from, to)]++;
  }
  const levelTops = [0];
  for (const [level, height] of heights.entries())
    levelTops.push(
      levelTops[level] +
        height +
        LEVEL_GAP +
        Math.min(LEVEL_GAP, crossingArrows[level] * GAP_PER_ARROW),
    );
  /** For each box, the box that it is placed beside or below. */
  const neighbours = new Map<Box, Box | undefined>();
  for (const [row, level] of levels) {
    const parent = skeleton.parentArrows.get(row)?.from;
    const middle = parent
      ? (positions.get(parent) as BoxPosition).x + Number(offsets.get(row))
      : forest.offsets[tops.indexOf(row)];
    row.forEach((box, index) => {
      positions.set(box, { x: middle + Number(offsets.get(box)), y: levelTops[level] });
      neighbours.set(box, row[index - 1] ?? parent);
    });
  }
  return earlier && graph.boxes.some(({ id }) => earlier.has(id))
    ? keepEarlierPositions(positions, neighbours, faces, earlier)
    : positions;
}

function keepEarlierPositions(
  tidy: Map<Box, BoxPosition>,
  neighbours: Map<Box, Box | undefined>,
  faces: Map<Box, Face>,
  earlier: ReadonlyMap<string, BoxPosition>,
): Map<Box, BoxPosition> {
  const positions = new Map<Box, BoxPosition>();
  const isFree = (box: Box, { x, y }: BoxPosition, gap: number): boolean =>
    [...positions].every(([other, position]) => {
      const [a, b] = [box, other].map((each) => faces.get(each) as Face);
      return (
        Math.abs(x - position.x) >= (a.width + b.width) / 2 + gap ||
        y >= position.y + b.height + gap ||
        position.y >= y + a.height + gap
      );
    });
  for (const box of tidy.keys()) {
    const position = earlier.get(box.id);
    // A box that has grown may now cover another.
    if (position && isFree(box, position, 0)) positions.set(box, position);
  }
  const [firstKept] = positions.keys();
  for (const [box, own] of tidy) {
    if (positions.has(box)) continue;
    const neighbour = neighbours.get(box) ?? firstKept;
    const [now, then] = [positions, tidy].map((all) => all.get(neighbour) as BoxPosition);
    const wanted = { x: now.x + own.x - then.x, y: now.y + own.y - then.y };
    // Try a little to each side, and then further and further down.
    for (let attempt = 0; !positions.has(box); attempt++) {
      const position = {
        x: wanted.x + [0, 1, -1, 2, -2][attempt % 5] * SIBLING_GAP,
        y: wanted.y + Math.floor(attempt / 5) * LEVEL_GAP,
      };
      if (isFree(box, position, SIBLING_GAP / 2)) positions.set(box, position);
    }
  }
  return positions;
}
