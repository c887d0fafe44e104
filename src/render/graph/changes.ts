import type { ChangedParts } from '../changed-parts';
import { isWhole } from './boxes';
import type { Arrow, Box, Graph } from './boxes';

/** An arrow has the same key in every graph that has it. */
export function keyOf({ from, part }: Pick<Arrow, 'from' | 'part'>): string {
  return `${from.id} ${part.name}`;
}

/**
 * Marks what differs from the graph of an earlier stop. Boxes are matched by address, so a pointer
 * that leads elsewhere is a change, even if it leads to an equal value.
 */
export function markChangesSince(earlier: Graph, graph: Graph): void {
  const boxes = new Map(earlier.boxes.map((box) => [box.id, box]));
  const arrows = new Map(earlier.arrows.map((arrow) => [keyOf(arrow), arrow]));
  // Otherwise a box that the earlier graph lacks may still have existed.
  const wasWhole = isWhole(earlier);
  for (const box of graph.boxes) {
    const old = boxes.get(box.id);
    box.isNew = !old && wasWhole && box.shape !== 'stub';
    if (old) markParts(old, box);
  }
  for (const arrow of graph.arrows) {
    const old = arrows.get(keyOf(arrow));
    arrow.isChanged = old
      ? old.targetId !== arrow.targetId ||
        (old.toPart?.name !== arrow.toPart?.name && !!old.toPart && !!arrow.toPart)
      : arrow.from.isNew || arrow.part.isChanged;
  }
}

/** A member that is new to a box is a change, unless it may have been cut before. */
function markParts(old: Box, box: Box): void {
  const textsOf = ({ parts }: Box): Map<string, string> =>
    new Map(
      parts
        .filter(({ path }) => path)
        .map(({ name, text, lines }) => [name, lines?.map((line) => line.text).join() ?? text]),
    );
  const [before, after] = [textsOf(old), textsOf(box)];
  box.isChanged = !box.isCut && [...before.keys()].some((name) => !after.has(name));
  for (const part of box.parts)
    if (part.path)
      part.isChanged = before.has(part.name)
        ? before.get(part.name) !== after.get(part.name)
        : !old.isCut;
}

/**
 * Marks the parts that a diff has found, for a comparison in which addresses mean nothing: with
 * another value, or with another process.
 */
export function markChangedParts(changes: ChangedParts, graph: Graph): void {
  const hasArrow = new Set(graph.arrows.map(({ part }) => part));
  for (const box of graph.boxes)
    for (const part of box.parts)
      if (part.path)
        part.isChanged = hasArrow.has(part)
          ? changes.isReplaced(part.path)
          : changes.has(part.path, box.path.value);
  for (const arrow of graph.arrows) arrow.isChanged = arrow.part.isChanged;
}
