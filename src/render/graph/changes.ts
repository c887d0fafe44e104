import type { ChangedParts } from '../glance/changed-parts';
import type { Arrow, Graph } from './boxes';

/**
 * Marks what differs from the graph of an earlier stop. Boxes go by address, so a pointer that leads
 * elsewhere is a change, even if it leads to an equal value.
 */
export function markChangesSince(earlier: Graph, graph: Graph): void {
  const boxes = new Map(earlier.boxes.map((box) => [box.id, box]));
  const keyOf = ({ from, part }: Arrow): string => `${from.id} ${part.name}`;
  const arrows = new Map(earlier.arrows.map((arrow) => [keyOf(arrow), arrow]));
  // Beyond a stub or a cut box, the earlier value may have had anything.
  const wasWhole = earlier.boxes.every(({ opens }) => !opens);
  for (const box of graph.boxes) {
    const old = boxes.get(box.id);
    box.isNew = !old && wasWhole && box.shape !== 'stub';
    const texts = new Map(old?.parts.map(({ name, text }) => [name, text]));
    for (const part of old ? box.parts : [])
      if (part.path)
        part.isChanged = texts.has(part.name)
          ? texts.get(part.name) !== part.text
          : !old?.parts.some(({ text }) => text.endsWith(' more'));
  }
  for (const arrow of graph.arrows) {
    const old = arrows.get(keyOf(arrow));
    arrow.isChanged = old
      ? old.targetId !== arrow.targetId ||
        (old.toPart?.name !== arrow.toPart?.name && !!old.toPart && !!arrow.toPart)
      : arrow.from.isNew || arrow.part.isChanged;
  }
}

/** Marks what differs from a value of another process, whose addresses say nothing. */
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
