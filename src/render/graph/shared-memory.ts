// Each piece of memory is drawn once. So slices of one array become one box, and a pointer to a
// small field or element leads to that part of the box that contains it.

import type { ListValue } from '../../snapshot/values/values';
import { overlappingSlices } from '../../snapshot/sharing/overlaps';
import type { Region } from '../../snapshot/sharing/overlaps';
import type { Arrow, Box, Graph, Part } from './boxes';

/** A list's region goes to the end of its capacity. */
type ListRegion = Region<Box> & { slice: ListValue };

/** The part of a box that holds what a pointer points at. */
type Holder = Required<Pick<Arrow, 'to' | 'toPart'>>;

export function joinSharedMemory(graph: Graph): void {
  for (const group of overlappingSlices(graph.boxes.flatMap(regionOf))) joinSlices(graph, group);
  redirectInteriorPointers(graph);
  const reached = new Set(graph.arrows.map(({ to }) => to));
  graph.boxes = graph.boxes.filter((box) => box.shape !== 'stub' || reached.has(box));
}

function regionOf(source: Box): ListRegion[] {
  const { value } = source.path;
  const type = value.type.elem;
  if (source.shape !== 'cells' || value.kind !== 'list' || !value.address || !type?.size) return [];
  const start = value.address;
  return [{ source, value, slice: value, type, start, end: start + value.capacity * type.size }];
}

/** The indexes count from the first element that any of the slices has. */
function joinSlices(graph: Graph, group: ListRegion[]): void {
  const { size } = group[0].type;
  const indexOf = ({ start }: ListRegion): number => Math.round((start - group[0].start) / size);
  const members = new Map(group.map((region) => [region.source, region]));
  const array = graph.boxes.find((box) => members.has(box)) as Box;
  const cells = new Map<number, Part>();
  for (const region of group) {
    for (const part of region.source.parts) {
      const index = indexOf(region) + (part.path?.slot ?? 0);
      if (part.path && !cells.has(index))
        cells.set(index, Object.assign(part, { name: String(index) }));
    }
  }
  const isCut = group.some(({ source }) => source.opens);
  const gaps = group.flatMap(({ source }) =>
    source.parts.filter((part) => !part.path && !part.isExpander),
  );
  const length = group.reduce(
    (most, region) => Math.max(most, indexOf(region) + region.slice.length),
    0,
  );
  // Each element maps to its cell, or to the one cell that stands for a run of those that are not shown.
  const placed: [index: number, part: Part][] = [];
  let next = 0;
  for (const [index, part] of [
    ...[...cells].sort(([a], [b]) => a - b),
    [length, undefined] as const,
  ]) {
    if (index > next)
      placed.push([
        next,
        { name: '', text: '…', token: isCut ? 'marker' : 'note', isExpander: isCut },
      ]);
    if (part) placed.push([index, part]);
    next = index + 1;
  }
  const cellAt = (index: number): Part =>
    (placed.findLast(([from]) => from <= index) ?? placed[0])[1];
  const kept = new Set(cells.values());
  graph.arrows = graph.arrows.filter(({ from, part }) => !members.has(from) || kept.has(part));
  array.slices = [];
  for (const arrow of graph.arrows) {
    if (members.has(arrow.from)) Object.assign(arrow, { from: array, label: arrow.part.name });
    const region = members.get(arrow.to);
    if (!region) continue;
    const [from, to] = [indexOf(region), indexOf(region) + region.slice.length];
    if (region.slice.type.kind === 'slice') {
      arrow.range = `[${from}:${to}]`;
      array.slices.push({
        label: `${arrow.label} ${arrow.range}`,
        first: cellAt(from),
        last: cellAt(to - 1),
      });
    }
    Object.assign(arrow, { to: array, toPart: cellAt(from) });
  }
  array.title = array.title.replace(/^\[\d*\]/, '[…]');
  array.parts = [...placed.map(([, part]) => part), ...gaps.slice(0, 1)];
  array.opens = group.find(({ source }) => source.opens)?.source.id;
  graph.boxes = graph.boxes.filter((box) => box === array || !members.has(box));
}

function redirectInteriorPointers(graph: Graph): void {
  const keyOf = ({ address, value }: NonNullable<Part['path']>): string =>
    `${address} ${value.type.name}`;
  const hasArrows = new Set(graph.arrows.flatMap(({ from, part }) => [from, part]));
  const parts = new Map<string, Holder>();
  for (const to of graph.boxes) {
    for (const toPart of to.parts) {
      for (const path of toPart.counted ?? [toPart.path])
        if (path?.address && path.value !== to.path.value && !hasArrows.has(toPart))
          parts.set(keyOf(path), { to, toPart });
    }
  }
  const dropped = new Map<Box, Holder>();
  // A pointer into something that was itself dropped leads to the holder of that.
  const outermost = (holder: Holder): Holder => {
    for (let outer; (outer = dropped.get(holder.to));) holder = outer;
    return holder;
  };
  for (const arrow of graph.arrows) {
    const { to } = arrow;
    const holder =
      to.shape === 'stub' || to === graph.boxes[0] || hasArrows.has(to)
        ? undefined
        : parts.get(keyOf(to.path));
    // With the addresses in a damaged file, two boxes may each seem to contain the other.
    if (holder && outermost(holder).to !== to) dropped.set(to, holder);
  }
  for (const arrow of graph.arrows) {
    const holder = dropped.get(arrow.to);
    if (holder) Object.assign(arrow, outermost(holder));
  }
  graph.boxes = graph.boxes.filter((box) => !dropped.has(box));
}
