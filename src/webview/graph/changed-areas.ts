import type { Scene, SceneBox } from '../../protocol/visuals';

type Rectangle = Scene['bounds'];

/** Lists where a drawing has changed, with what matters most first: new boxes, members, then arrows' ends. */
export function changedAreas({ boxes, arrows }: Scene): Rectangle[] {
  const byId = new Map(boxes.map((box) => [box.id, box]));
  // A box of many cells may be wider than the screen.
  const marksOf = ({ x, y, changed }: SceneBox): Rectangle[] =>
    changed.map((area) => ({ ...area, x: x + area.x, y: y + area.y }));
  const changedArrows = arrows.filter(({ isChanged }) => isChanged);
  return [
    ...boxes.filter(({ isNew }) => isNew),
    ...boxes.flatMap(marksOf),
    ...boxes.filter(({ isChanged }) => isChanged),
    ...changedArrows.flatMap(({ from, to }) => [to, from].flatMap((id) => byId.get(id) ?? [])),
    ...boxes.filter(({ changed }) => changed.length > 0),
  ];
}
