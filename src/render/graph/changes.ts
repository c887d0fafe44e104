import type { ChangedParts } from '../changed-parts';
import type { Arrow, Box, Graph } from './boxes';

/**
 * Marks what differs from the graph of an earlier stop. Boxes are matched by address, so a pointer
 * that leads elsewhere is a change, even if it leads to an equal value.
 */
export function markChangesSince(earlier: Graph, graph: Graph): void {
  const boxes = new Map(earlier.boxes.map((box) => [box.id, box]));
  const keyOf = ({ from, part }: Arrow): string => `${from.id} ${part.name}`;
  const arrows = new Map(earlier.arrows.map((arrow) => [keyOf(arrow), arrow]));
  // If the earlier graph had a stub or left out members, a box that it lacks may still have existed.
  const wasWhole = earlier.boxes.every(({ opens }) => !opens);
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
    new Map(parts.filter(({ path }) => path).map(({ name, text }) => [name, text]));
  const [before, after] = [textsOf(old), textsOf(box)];
  const hasLostMember = [...before.keys()].some((name) => !after.has(name));
  for (const part of box.parts) {
    // A field that has become zero is now only counted in `… 3 zero`, so that marker shows the change.
    if (!part.path) part.isChanged = hasLostMember && box.shape === 'fields' && part.isExpander;
    else part.isChanged = before.has(part.name) ? before.get(part.name) !== part.text : !old.isCut;
  }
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
