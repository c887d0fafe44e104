import { appendTo } from '../../base/collections';
import { ArrowDrawing, arrowsAlongRows } from './arrows';
import type { Arrow, Box, Graph, Part } from './boxes';
import { faceOf, labelWidth } from './face';
import type { Face } from './face';
import { placeBoxes } from './layout';
import type { BoxPosition, Middles } from './layout';
import type { Placed } from './routes';
import type { Scene, SceneBox } from './scene';
import { shortenTexts } from './short-texts';
import { Skeleton } from './skeleton';

const [MARGIN_ACROSS, MARGIN_DOWN] = [24, 10];
const [MAX_TEXT, MAX_LABEL] = [34, 24];

/** Lays out a graph, as near to the `earlier` layout as it can. The root's box is marked with `rootName`. */
export function drawGraph(
  whole: Graph,
  rootName: string,
  earlier?: Middles,
): { scene: Scene; middles: Middles } {
  const graph = { boxes: whole.boxes, arrows: oneForEachStub(whole.arrows) };
  shortenTexts(graph, MAX_TEXT, MAX_LABEL);
  const skeleton = new Skeleton(graph);
  const entering = new Map<Box, Part[]>();
  for (const { to, toPart } of graph.arrows) if (toPart) appendTo(entering, to, toPart);
  const newFace = (box: Box): Face =>
    faceOf(box, {
      rootName: box === graph.boxes[0] ? rootName : undefined,
      arrowsToParts: entering.get(box)?.length ?? 0,
      isInRow: skeleton.rowOf(box).length > 1,
    });
  const faces = new Map(graph.boxes.map((box) => [box, newFace(box)]));
  const rowArrows = arrowsAlongRows(skeleton);
  const positions = placeBoxes(skeleton, faces, rowArrows, earlier);
  for (const box of sortMapEntries(graph, positions)) faces.set(box, newFace(box));

  const placed = new Map<Box, Placed>(
    [...faces].map(([box, face]) => [box, { ...face, ...(positions.get(box) as BoxPosition) }]),
  );
  const drawing = new ArrowDrawing(skeleton, placed, rowArrows);
  const arrows = graph.arrows.map((arrow) => drawing.draw(arrow));
  const boxes = [...placed].map(([{ id }, { look, middle, level, width, height }]): SceneBox => ({
    ...look,
    id,
    x: middle - width / 2,
    y: drawing.levelTops[level],
    width,
    height,
  }));
  const edges = [
    ...boxes.flatMap(({ x, width }) => [x, x + width]),
    ...arrows.flatMap(({ label }) =>
      label ? [-0.5, 0.5].map((side) => label.x + side * labelWidth(label.text)) : [],
    ),
    ...drawing.bends,
  ];
  const x = edges.reduce((a, b) => Math.min(a, b)) - MARGIN_ACROSS;
  const width = edges.reduce((a, b) => Math.max(a, b)) + MARGIN_ACROSS - x;
  const [y, height] = [drawing.top - MARGIN_DOWN, drawing.bottom - drawing.top + 2 * MARGIN_DOWN];
  return {
    scene: { bounds: { x, y, width, height }, boxes, arrows },
    middles: new Map([...positions].map(([{ id }, { middle }]) => [id, middle])),
  };
}

/** The fields that lead to one stub share an arrow. */
function oneForEachStub(arrows: Arrow[]): Arrow[] {
  const toStubs = new Map<Box, Arrow>();
  return arrows.filter((arrow) => {
    // The dot of each cell needs a line of its own.
    if (arrow.to.shape !== 'stub' || arrow.from.shape === 'cells') return true;
    const first = toStubs.get(arrow.to);
    if (first) {
      first.label += `, ${arrow.label}`;
      first.isChanged ||= arrow.isChanged;
    } else toStubs.set(arrow.to, arrow);
    return !first;
  });
}

/** A map has no order, so its entries are sorted by their targets, and no arrows cross. Returns those maps. */
function sortMapEntries({ boxes, arrows }: Graph, positions: Map<Box, BoxPosition>): Box[] {
  const targets = new Map(arrows.map(({ part, to }) => [part, positions.get(to)?.middle]));
  const targetOf = (part: Part): number => targets.get(part) ?? Number.MAX_VALUE;
  const maps = boxes.filter(
    ({ path, parts }) =>
      path.value.kind === 'map' && parts.every((part) => targets.has(part) || !part.path),
  );
  for (const { parts } of maps) parts.sort((a, b) => targetOf(a) - targetOf(b));
  return maps;
}
