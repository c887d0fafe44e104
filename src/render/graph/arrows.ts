// Draws the arrows between boxes that have their levels and middles. The room that the arrows need
// decides how far apart the levels are.

import { addIfNew } from '../../base/collections';
import type { Arrow, Box } from './boxes';
import { Channel } from './channel';
import type { Hop } from './channel';
import { labelWidth } from './face';
import { Lanes } from './lanes';
import { routeArrows } from './routes';
import type { Placed, Route } from './routes';
import type { SceneArrow } from './scene';
import type { Skeleton } from './skeleton';
import { headAt, svgPoint } from './svg-paths';

/** How far below the top of its row an arrow runs, if it leads right and if it leads left. */
const [RIGHTWARD, LEFTWARD] = [12, 27];

type Drawn = Pick<SceneArrow, 'line' | 'head' | 'label'>;

/** Picks the arrows that run straight between neighbours in a row: one each way, a list's own first. */
export function arrowsAlongRows(skeleton: Skeleton): Set<Arrow> {
  const places = new Map(skeleton.rows.flatMap((row) => row.map((box, at) => [box, at] as const)));
  const taken = new Set<string>();
  const isBranch = (arrow: Arrow): number => Number(skeleton.isBranch(arrow));
  return new Set(
    skeleton.graph.arrows
      .toSorted((a, b) => isBranch(a) - isBranch(b))
      .filter(({ from, to, toPart }) => {
        const step = Number(places.get(to)) - Number(places.get(from));
        const isNeighbour = skeleton.rowOf(from) === skeleton.rowOf(to) && Math.abs(step) === 1;
        return isNeighbour && !toPart && addIfNew(taken, `${step} ${from.id}`);
      }),
  );
}

export class ArrowDrawing {
  /** Where each level starts. The first starts at 0. */
  readonly levelTops: number[] = [];
  readonly top: number;
  readonly bottom: number;
  private readonly routes: Map<Arrow, Route>;
  private readonly channels: Channel[];
  private readonly channelTops: number[] = [];

  constructor(
    private readonly skeleton: Skeleton,
    private readonly placed: ReadonlyMap<Box, Placed>,
    rowArrows: ReadonlySet<Arrow>,
  ) {
    const heights: number[] = [];
    const lanes: Lanes[] = [];
    for (const { level, middle, width, height, gutter } of placed.values()) {
      heights[level] = Math.max(heights[level] ?? 0, height);
      (lanes[level] ??= new Lanes()).block(middle - width / 2, middle + width / 2 + gutter);
    }
    for (const arrow of rowArrows) {
      const [[start, end], half] = [this.facingSides(arrow), labelWidth(arrow.label) / 2];
      lanes[this.at(arrow.from).level].block((start + end) / 2 - half, (start + end) / 2 + half);
    }
    const others = skeleton.graph.arrows.filter((arrow) => !rowArrows.has(arrow));
    this.routes = routeArrows(others, placed, lanes);
    const hops = [...heights, 0].map((): Hop[] => []);
    for (const route of this.routes.values())
      for (const hop of route.hops) hops[hop.channel].push(hop);
    this.channels = hops.map((own) => new Channel(own));
    let y = (this.top = -this.channels[0].height);
    for (const [index, { height }] of this.channels.entries()) {
      this.channelTops.push(y);
      this.levelTops.push(y + height);
      y += height + (heights[index] ?? 0);
    }
    this.bottom = y;
  }

  /** Lists how far to the left or right the arrows run, at each of their bends. */
  get bends(): number[] {
    return [...this.routes.values()].flatMap(({ hops }) => hops.map(({ to }) => to.x));
  }

  draw(arrow: Arrow): SceneArrow {
    const route = this.routes.get(arrow);
    const { line, head, label } = route ? this.alongRoute(arrow, route) : this.alongRow(arrow);
    const [from, to] = [this.at(arrow.from), this.at(arrow.to)];
    return {
      from: arrow.from.id,
      to: arrow.to.id,
      name: arrow.label,
      line,
      head: arrow.kind === 'within' ? '' : head,
      label,
      isBack:
        this.skeleton.isBackPointer(arrow) ||
        (to.level - from.level || to.middle - from.middle) < 0,
      isChanged: arrow.isChanged,
    };
  }

  private at(box: Box): Placed {
    return this.placed.get(box) as Placed;
  }

  /** Returns where an arrow along a row starts and ends. */
  private facingSides(arrow: Arrow): [number, number] {
    const [from, to] = [this.at(arrow.from), this.at(arrow.to)];
    const right = Math.sign(to.middle - from.middle);
    return [from.middle + (right * from.width) / 2, to.middle - (right * to.width) / 2];
  }

  private alongRow(arrow: Arrow): Drawn {
    const [start, end] = this.facingSides(arrow);
    const isUpper = end > start || arrow.to.shape === 'stub';
    const y = this.levelTops[this.at(arrow.from).level] + (isUpper ? RIGHTWARD : LEFTWARD);
    return {
      line: `M${svgPoint(start, y)}L${svgPoint(end, y)}`,
      head: headAt(end, y, Math.sign(end - start), 0),
      label: {
        x: (start + end) / 2,
        y: y + (isUpper ? -4 : 12),
        text: arrow.label,
        isCentred: true,
      },
    };
  }

  private alongRoute(arrow: Arrow, { hops, fieldOffset }: Route): Drawn {
    const { channels, channelTops, levelTops } = this;
    const [from, to] = [this.at(arrow.from), this.at(arrow.to)];
    const [first, end] = [hops[0], hops[hops.length - 1].to];
    const startY = levelTops[from.level] + (first.from.edge === 'upper' ? from.height : 0);
    const y = levelTops[to.level] + (fieldOffset ?? (end.edge === 'upper' ? to.height : 0));
    const middle = hops.map((hop) => channels[hop.channel].pathOf(hop, channelTops[hop.channel]));
    const line = `M${svgPoint(first.from.x, startY)}${middle.join('')}L${svgPoint(end.x, y)}`;
    const label = channels[first.channel].labelOf(first, channelTops[first.channel]);
    if (fieldOffset === undefined)
      return { line, head: headAt(end.x, y, 0, end.edge === 'upper' ? -1 : 1), label };
    const side = to.middle + to.width / 2;
    return { line: `${line}L${svgPoint(side, y)}`, head: headAt(side, y, -1, 0), label };
  }
}
