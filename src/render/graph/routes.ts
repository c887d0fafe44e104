// Draws the arrows between boxes that have been placed. One that leads down leaves a box at the
// bottom and enters the other at the top, and one that leads up does the opposite. The ends along
// each edge are sorted by where their other ends are, so that they do not cross there.

import { getOrMake } from '../../base/collections';
import { clipped } from './boxes';
import type { Arrow, Box, Part } from './boxes';
import type { Face } from './face';
import { Labels } from './labels';
import type { Rectangle, SceneArrow } from './scene';

export type Placed = Rectangle & Pick<Face, 'areas' | 'hasCells'>;

interface Point {
  x: number;
  y: number;
}

/** An arrow's end on the top or the bottom edge of a box. */
interface End extends Point {
  towards: number;
}

const [HEAD_LENGTH, HEAD_WIDTH, MAX_LABEL, END_SPACING] = [7, 3.2, 24, 22];
/** How far below the top of its boxes an arrow runs, if it leads right and if it leads left. */
const [RIGHTWARD, LEFTWARD] = [12, 27];

const middleOf = ({ x, width }: Rectangle): number => x + width / 2;
const svgPoint = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
const polyline = (...points: Point[]): string => `M${points.map(svgPoint).join('L')}`;
const curve = (start: Point, ...rest: Point[]): string =>
  `M${svgPoint(start)}C${rest.map(svgPoint).join(' ')}`;

export function routeArrows(all: Arrow[], placed: ReadonlyMap<Box, Placed>): SceneArrow[] {
  const at = (box: Box): Placed => placed.get(box) as Placed;
  const arrows = oneForEachStub(all);
  const edges = new Map<string, { box: Placed; ends: End[] }>();
  const endOn = (
    box: Box,
    side: 'top' | 'bottom',
    part: Part | undefined,
    towards: number,
  ): End => {
    const { y, height, hasCells } = at(box);
    const end = { x: 0, y: side === 'top' ? y : y + height, towards };
    if (hasCells && part) return { ...end, x: anchorX(at(box), part) };
    const edge = getOrMake(edges, `${side} ${box.id}`, () => ({ box: at(box), ends: [] as End[] }));
    edge.ends.push(end);
    return end;
  };
  const ends = arrows.map(({ from, to, part, toPart }) => {
    const [a, b] = [at(from), at(to)];
    if (toPart && !b.hasCells) return undefined;
    const [start, end] = [anchorX(a, part), anchorX(b, toPart)];
    if (b.y >= a.y + a.height)
      return [endOn(from, 'bottom', part, end), endOn(to, 'top', toPart, start)];
    if (a.y >= b.y + b.height)
      return [endOn(from, 'top', part, end), endOn(to, 'bottom', toPart, start)];
    return undefined;
  });
  for (const { box, ends: own } of edges.values()) spread(box, own);

  const labels = new Labels([...placed.values()]);
  return arrows.map((arrow, index) => {
    const [from, to] = [at(arrow.from), at(arrow.to)];
    const [start, end] = ends[index] ?? [];
    const { line, tip, before, labelAt, isBack } =
      start && end ? vertical(start, end) : sideways(arrow, from, to, placed);
    // A cell's index or key is its arrow's label already.
    const text = from.hasCells ? '' : clipped(arrow.label, MAX_LABEL);
    return {
      line,
      head: arrow.kind === 'within' ? '' : headAt(tip, before),
      label: text ? labels.place(text, labelAt) : undefined,
      isBack,
      isChanged: arrow.isChanged,
    };
  });
}

/** Returns the middle of a part's cell, or else that of the box. */
function anchorX(box: Placed, part: Part | undefined): number {
  const cell = box.hasCells && part && box.areas.get(part);
  return cell ? box.x + middleOf(cell) : middleOf(box);
}

function oneForEachStub(arrows: Arrow[]): Arrow[] {
  const toStubs = new Map<Box, Arrow>();
  return arrows.flatMap((arrow) => {
    if (arrow.to.shape !== 'stub') return arrow;
    const first = toStubs.get(arrow.to);
    if (!first) return getOrMake(toStubs, arrow.to, () => ({ ...arrow }));
    // The dot of each cell needs a line of its own.
    if (arrow.from.shape === 'cells') return arrow;
    Object.assign(first, {
      label: `${first.label}, ${arrow.label}`,
      isChanged: first.isChanged || arrow.isChanged,
    });
    return [];
  });
}

/** Spreads the arrows' ends around the middle of an edge, shifted towards their other ends. */
function spread(box: Rectangle, ends: End[]): void {
  const spacing = Math.min(END_SPACING, box.width / (ends.length + 1));
  const free = Math.max(0, (box.width - spacing * (ends.length + 1)) / 2);
  const mean = ends.reduce((sum, { towards }) => sum + towards, 0) / ends.length;
  const middle = middleOf(box) + Math.max(-free, Math.min(free, (mean - middleOf(box)) / 4));
  ends
    .sort((a, b) => a.towards - b.towards)
    .forEach((end, index) => (end.x = middle + (index - (ends.length - 1) / 2) * spacing));
}

interface Route {
  line: string;
  /** The head points from `before` to `tip`. */
  tip: Point;
  before: Point;
  /** The candidate positions for the label, the best first. */
  labelAt: Point[];
  isBack: boolean;
}

/** Routes a curve that leaves and enters vertically. If it leads up, its label is near its lower end. */
function vertical(start: Point, tip: Point): Route {
  const isBack = tip.y < start.y;
  const bend = (tip.y - start.y) * 0.4;
  const [after, before] = [
    { x: start.x, y: start.y + bend },
    { x: tip.x, y: tip.y - bend },
  ];
  const isFlat = Math.abs(tip.x - start.x) > 150;
  const best = isBack
    ? Math.min(isFlat ? 0.4 : 0.25, (isFlat ? 26 : 16) / (start.y - tip.y))
    : isFlat
      ? 0.6
      : 0.42;
  const along = (axis: 'x' | 'y', t: number): number =>
    (1 - t) ** 3 * start[axis] +
    3 * (1 - t) ** 2 * t * after[axis] +
    3 * (1 - t) * t ** 2 * before[axis] +
    t ** 3 * tip[axis];
  // The curve turns within the head's length, so the head leans too.
  const lean = { x: tip.x - (tip.x - start.x) * 0.04, y: tip.y - bend * 0.35 };
  const labelAt = [best, 0.7, 0.2, 0.5, 0.8, 0.35].map((t) => ({
    x: along('x', t),
    y: along('y', t) + 4,
  }));
  return { line: curve(start, after, before, tip), tip, before: lean, labelAt, isBack };
}

function sideways(
  { toPart }: Arrow,
  from: Placed,
  to: Placed,
  placed: ReadonlyMap<Box, Placed>,
): Route {
  const isRightward = middleOf(to) > middleOf(from);
  const row = toPart && !to.hasCells ? to.areas.get(toPart) : undefined;
  if (from === to || row) {
    // The arrow loops out to the right, and comes back in at a field's line or at its own box.
    const start = { x: from.x + from.width, y: from.y + RIGHTWARD / 2 };
    const entersLeft = to.x > start.x + 20;
    const tip = {
      x: entersLeft ? to.x : to.x + to.width,
      y: to.y + (row ? row.y + row.height / 2 : Math.min(LEFTWARD, to.height - 2)),
    };
    const far = Math.max(start.x, entersLeft ? 0 : tip.x) + 40;
    const [after, before] = [
      { x: far, y: start.y },
      { x: entersLeft ? tip.x - 40 : far, y: tip.y },
    ];
    const labelAt = [-4, 8, 20].map((down) => ({ x: start.x + 30, y: start.y + down }));
    return { line: curve(start, after, before, tip), tip, before, labelAt, isBack: false };
  }
  const [left, right] = isRightward ? [from, to] : [to, from];
  const between = [...placed.values()].filter(
    (box) =>
      box.x >= left.x + left.width &&
      box.x + box.width <= right.x &&
      box.y < from.y + from.height &&
      from.y < box.y + box.height,
  );
  if (between.length === 0) {
    const heightOn = ({ y, height }: Placed): number =>
      y + Math.min(isRightward ? RIGHTWARD : LEFTWARD, height - 4);
    const start = { x: isRightward ? from.x + from.width : from.x, y: heightOn(from) };
    const tip = { x: isRightward ? to.x : to.x + to.width, y: heightOn(to) };
    const labelAt = (isRightward ? [-4, -16] : [12, 24]).map((down) => ({
      x: (start.x + tip.x) / 2,
      y: (start.y + tip.y) / 2 + down,
    }));
    return { line: polyline(start, tip), tip, before: start, labelAt, isBack: !isRightward };
  }
  // The arrow passes below the boxes in between, and further below if it leads left.
  const [sign, inset] = isRightward ? [1, 10] : [-1, 26];
  const lane =
    Math.max(...[from, to, ...between].map(({ y, height }) => y + height)) +
    (isRightward ? 13 : 26);
  const start = {
    x: middleOf(from) + sign * Math.max(0, from.width / 2 - inset),
    y: from.y + from.height,
  };
  const tip = { x: middleOf(to) - sign * Math.max(0, to.width / 2 - inset), y: to.y + to.height };
  const corners = [
    { x: start.x, y: lane },
    { x: tip.x, y: lane },
  ];
  return {
    line: polyline(start, ...corners, tip),
    tip,
    before: corners[1],
    labelAt: [30, 80, 130].map((across) => ({ x: start.x + sign * across, y: lane + 4 })),
    isBack: true,
  };
}

function headAt(tip: Point, before: Point): string {
  const length = Math.hypot(tip.x - before.x, tip.y - before.y) || 1;
  const [x, y] = [(tip.x - before.x) / length, (tip.y - before.y) / length];
  const corner = (side: number): Point => ({
    x: tip.x - x * HEAD_LENGTH + side * y * HEAD_WIDTH,
    y: tip.y - y * HEAD_LENGTH - side * x * HEAD_WIDTH,
  });
  return `${polyline(tip, corner(1), corner(-1))}Z`;
}
