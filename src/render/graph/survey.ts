// A survey is a far larger graph than is drawn, with its changes marked. It says what the drawn graph
// has to add to reach those changes, and where to mark the ones that it still leaves out.

import { getOrMake } from '../../base/collections';
import type { Arrow, Box, Graph, Part } from './boxes';
import { keyOf } from './changes';

/** A stop reveals at most this many changes. All that is revealed adds at most this many boxes and members. */
const [MAX_NEW_SPOTS, MAX_ADDED] = [12, 100];

/** A box, or its member of this name. Both are the same at every stop. */
export interface Spot {
  id: string;
  name?: string;
}

interface Revealed {
  /** The spots that the members lead to. */
  spots: Spot[];
  /** By a box's id, the indexes of the members to show and follow. */
  members: Map<string, Set<number>>;
}

export class Survey {
  private readonly boxes: Map<string, Box>;
  private readonly arrows: Map<string, Arrow>;
  /** For each box, the last arrow on a shortest way to it. Nearer boxes come first. */
  private readonly entries = new Map<Box, Arrow | undefined>();

  constructor(private readonly graph: Graph) {
    this.boxes = new Map(graph.boxes.map((box) => [box.id, box]));
    this.arrows = new Map(graph.arrows.map((arrow) => [keyOf(arrow), arrow]));
    this.entries.set(graph.boxes[0], undefined);
    for (const box of this.entries.keys()) {
      for (const part of box.parts) {
        const arrow = this.arrowOf(box, part);
        if (arrow && !this.entries.has(arrow.to)) this.entries.set(arrow.to, arrow);
      }
    }
  }

  /** Finds the ways to the changes that `shown` lacks, and then to the `earlier` spots while there is room. */
  reveal(shown: Graph, earlier: Spot[]): Revealed {
    const names = namesByBox(shown);
    const lacks = (box: Box, part?: Part): boolean => {
      const own = names.get(box.id);
      const target = part && this.arrowOf(box, part)?.to;
      return !own || (!!part && !own.has(part.name)) || (!!target && !names.has(target.id));
    };
    const changes = this.graph.boxes.flatMap((box): Spot[] => [
      ...((box.isNew || box.isChanged) && lacks(box) ? [{ id: box.id }] : []),
      ...box.parts
        .filter((part) => this.isChanged(box, part) && lacks(box, part))
        .map(({ name }) => ({ id: box.id, name })),
    ]);
    const revealed: Revealed = { spots: [], members: new Map() };
    const distinct = new Map(
      [...changes.slice(0, MAX_NEW_SPOTS), ...earlier].map((spot) => [
        `${spot.id} ${spot.name}`,
        spot,
      ]),
    );
    let room = MAX_ADDED;
    for (const spot of distinct.values()) {
      const way = this.wayTo(spot);
      const added = way.filter(
        ({ from, part }) =>
          lacks(from, part) && !revealed.members.get(from.id)?.has(Number(part.index)),
      );
      if (way.length === 0 || added.length > room) continue;
      room -= added.length;
      revealed.spots.push(spot);
      for (const { from, part } of added)
        getOrMake(revealed.members, from.id, () => new Set<number>()).add(Number(part.index));
    }
    return revealed;
  }

  /** A change that is not shown marks the stub or the `…` that leads to it. */
  copyMarksTo(shown: Graph): void {
    const names = namesByBox(shown);
    const leadingToHidden = this.partsLeadingToHiddenChanges(names);
    const hidesChange = new Set<Part>();
    for (const box of shown.boxes) {
      const own = this.boxes.get(box.id);
      if (!own || box.shape === 'stub') continue;
      [box.isNew, box.isChanged] = [own.isNew, own.isChanged];
      const parts = new Map(box.parts.filter(({ path }) => path).map((part) => [part.name, part]));
      let expander = box.parts.find(({ isExpander }) => isExpander);
      for (const surveyed of own.parts.filter(({ path }) => path)) {
        const part = parts.get(surveyed.name);
        if (part) {
          part.isChanged = surveyed.isChanged;
          if (leadingToHidden.has(surveyed)) hidesChange.add(part);
          const next = box.parts[box.parts.indexOf(part) + 1];
          if (next?.isExpander) expander = next;
        } else if (expander)
          expander.isChanged ||= this.isChanged(own, surveyed) || leadingToHidden.has(surveyed);
      }
    }
    for (const arrow of shown.arrows) {
      arrow.isChanged = this.arrows.get(keyOf(arrow))?.isChanged;
      if (arrow.to.shape === 'stub') arrow.to.isChanged ||= hidesChange.has(arrow.part);
    }
  }

  private partsLeadingToHiddenChanges(shown: ReadonlyMap<string, unknown>): Set<Part> {
    const parts = new Set<Part>();
    for (const [box, entry] of [...this.entries].reverse()) {
      const hasChange =
        box.isNew ||
        box.isChanged ||
        box.parts.some((part) => parts.has(part) || this.isChanged(box, part));
      if (entry && hasChange && !shown.has(box.id)) parts.add(entry.part);
    }
    return parts;
  }

  private arrowOf(from: Box, part: Part): Arrow | undefined {
    return part.path && this.arrows.get(keyOf({ from, part }));
  }

  private isChanged(box: Box, part: Part): boolean {
    return !!(part.isChanged || this.arrowOf(box, part)?.isChanged);
  }

  /** Lists the members that lead from the root to a spot, the last one first. */
  private wayTo({ id, name }: Spot): Pick<Arrow, 'from' | 'part'>[] {
    const box = this.boxes.get(id);
    const part = box?.parts.find((each) => each.path && each.name === name);
    const way = box && part ? [{ from: box, part }] : [];
    for (let arrow = box && this.entries.get(box); arrow; arrow = this.entries.get(arrow.from))
      way.push(arrow);
    return way;
  }
}

function namesByBox({ boxes }: Graph): Map<string, Set<string>> {
  return new Map(
    boxes.map(({ id, parts }) => [
      id,
      new Set(parts.filter(({ path }) => path).map(({ name }) => name)),
    ]),
  );
}
