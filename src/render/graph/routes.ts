// Finds each arrow's way. Boxes stand on levels, with an empty channel between each two. An arrow
// moves sideways only in a channel, and crosses a level only in a lane beside its boxes. So it cannot
// pass behind one.

import { getOrMake } from '../../base/collections';
import type { Arrow, Box, Part } from './boxes';
import type { Hop, Pin } from './channel';
import { GUTTER_LANE } from './face';
import type { Face } from './face';
import type { Lanes } from './lanes';
import type { BoxPosition } from './layout';

export type Placed = Face & BoxPosition;

export interface Route {
  /** The first hop starts at the arrow's box, and each later one where the one before has ended. */
  hops: Hop[];
  /** The arrow ends at a field's line, this far below the top of its box, and comes from the right. */
  fieldOffset?: number;
}

const END_SPACING = 22;

/** An arrow's end on a box, and the other pin of its hop. */
type End = [own: Pin, other: Pin];

/** `lanes` has an entry for each level. */
export function routeArrows(
  arrows: Arrow[],
  placed: ReadonlyMap<Box, Placed>,
  lanes: Lanes[],
): Map<Arrow, Route> {
  const edges = { upper: new Map<Placed, End[]>(), lower: new Map<Placed, End[]>() };
  const usedGutters = new Map<Placed, number>();
  const routes = new Map<Arrow, Route>();
  for (const arrow of arrows) {
    const [from, to] = [placed.get(arrow.from), placed.get(arrow.to)] as Placed[];
    const field = arrow.toPart && !to.hasCells ? to.areas.get(arrow.toPart) : undefined;
    // An arrow at the bottom of a cell is that cell's own, so it always leaves there and none enters.
    const entersTop = to.level > from.level || to.hasCells;
    const leavesBottom =
      from.hasCells || to.level > from.level || (to.level === from.level && !entersTop);
    const [startCell, endCell] = [cellMiddle(from, arrow.part), cellMiddle(to, arrow.toPart)];
    const start: Pin = { x: startCell ?? from.middle, edge: leavesBottom ? 'upper' : 'lower' };
    const end: Pin = { x: endCell ?? to.middle, edge: entersTop ? 'lower' : 'upper' };
    if (field) {
      usedGutters.set(to, (usedGutters.get(to) ?? 0) + 1);
      end.x += to.width / 2 + GUTTER_LANE * (1 + Number(usedGutters.get(to)));
    }
    const hops = hopsBetween(start, channelOf(from, start), end, channelOf(to, end), lanes);
    // A cell's index or key is its arrow's label already.
    if (!from.hasCells) hops[0].label = arrow.label;
    if (startCell === undefined)
      getOrMake(edges[start.edge], from, (): End[] => []).push([start, hops[0].to]);
    if (endCell === undefined && !field)
      getOrMake(edges[end.edge], to, (): End[] => []).push([end, hops[hops.length - 1].from]);
    routes.set(arrow, { hops, fieldOffset: field && field.y + field.height / 2 });
  }
  for (const [box, ends] of [...edges.lower, ...edges.upper]) spread(box, ends);
  return routes;
}

function channelOf({ level }: Placed, { edge }: Pin): number {
  return edge === 'upper' ? level + 1 : level;
}

function cellMiddle(box: Placed, part: Part | undefined): number | undefined {
  const cell = box.hasCells && part ? box.areas.get(part) : undefined;
  return cell && box.middle - box.width / 2 + cell.x + cell.width / 2;
}

function hopsBetween(start: Pin, first: number, end: Pin, last: number, lanes: Lanes[]): Hop[] {
  const hops: Hop[] = [];
  const isDownward = last > first;
  let from = start;
  for (let channel = first; channel !== last; channel += isDownward ? 1 : -1) {
    const x = lanes[isDownward ? channel : channel - 1].take(from.x, end.x);
    hops.push({ channel, from, to: { x, edge: isDownward ? 'lower' : 'upper' } });
    from = { x, edge: isDownward ? 'upper' : 'lower' };
  }
  return [...hops, { channel: last, from, to: end }];
}

/**
 * Spreads the ends around the middle of an edge, in an order in which their arrows do not cross
 * there. The two arrows between one pair of boxes keep their order at both ends.
 */
function spread({ middle, width }: Placed, ends: End[]): void {
  const spacing = Math.min(END_SPACING, width / (ends.length + 1));
  const free = Math.max(0, (width - spacing * (ends.length + 1)) / 2);
  const mean = ends.reduce((sum, [, other]) => sum + other.x, 0) / ends.length;
  const centre = middle + Math.max(-free, Math.min(free, (mean - middle) / 4));
  // An arrow that turns back to its own level goes outermost, and the shortest such one most of all.
  const order = ([own, other]: End): number =>
    own.edge === other.edge ? 1e12 / (other.x - middle || 1) : other.x - middle;
  ends
    .sort((a, b) => order(a) - order(b))
    .forEach(([own], index) => (own.x = centre + (index - (ends.length - 1) / 2) * spacing));
}
