import type { Box, Graph } from './boxes';
import { faceOf } from './face';
import { placeBoxes } from './layout';
import type { BoxPosition } from './layout';
import { routeArrows } from './routes';
import type { Placed } from './routes';
import type { Scene, SceneBox } from './scene';

/** The margins around the boxes, which leave space for arrows and their labels. */
const [MARGIN_ACROSS, MARGIN_DOWN] = [44, 36];

/** Lays out a graph. A box keeps its position if `earlier` has one for its id. */
export function drawGraph(
  graph: Graph,
  earlier?: ReadonlyMap<string, BoxPosition>,
): { scene: Scene; positions: Map<string, BoxPosition> } {
  const pointedInto = new Set(graph.arrows.filter(({ toPart }) => toPart).map(({ to }) => to));
  const faces = new Map(graph.boxes.map((box) => [box, faceOf(box, pointedInto.has(box))]));
  const positions = placeBoxes(graph, faces, earlier);
  // A map has no order, so its entries are sorted by their targets' positions, and no arrows cross.
  const targetXs = new Map(
    graph.arrows.map(({ part, to }) => [part, (positions.get(to) as BoxPosition).x]),
  );
  for (const box of graph.boxes) {
    if (
      box.path.value.kind !== 'map' ||
      !box.parts.every((part) => targetXs.has(part) || !part.path)
    )
      continue;
    box.parts.sort(
      (a, b) => (targetXs.get(a) ?? Number.MAX_VALUE) - (targetXs.get(b) ?? Number.MAX_VALUE),
    );
    faces.set(box, faceOf(box, pointedInto.has(box)));
  }
  const placed = new Map<Box, Placed>();
  const boxes = [...faces].map(([box, { areas, hasCells, ...face }]): SceneBox => {
    const { x: middle, y } = positions.get(box) as BoxPosition;
    const drawn = { ...face, id: box.id, x: middle - face.width / 2, y };
    placed.set(box, { ...drawn, areas, hasCells });
    return drawn;
  });
  const x = Math.min(...boxes.map((box) => box.x)) - MARGIN_ACROSS;
  const y = Math.min(...boxes.map((box) => box.y)) - MARGIN_DOWN;
  const width = Math.max(...boxes.map((box) => box.x + box.width)) + MARGIN_ACROSS - x;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) + MARGIN_DOWN - y;
  return {
    scene: { bounds: { x, y, width, height }, boxes, arrows: routeArrows(graph.arrows, placed) },
    positions: new Map([...positions].map(([{ id }, position]) => [id, position])),
  };
}
