import { pathTo } from '../snapshot/path';
import type { Snapshot } from '../snapshot/snapshot';
import { innermost, member, rootSpot } from '../snapshot/spot';
import type { Spot } from '../snapshot/spot';
import type { Value } from '../snapshot/values';
import { NODE_FIELDS } from './document';
import type { Document } from './document';
import { ROW_BYTES } from './styles/spew/hexdump';

export interface Part {
  spot: Spot;
  /** The same value as a snapshot of its own. */
  snapshot: Snapshot;
  /** The members that lead to it, and where each is in the text. */
  trail: { spot: Spot; offset: number }[];
  rootName: string;
}

/** The innermost member that the text shows at an offset. */
export function partAt(snapshot: Snapshot, { nodes, text }: Document, offset: number): Part {
  const { spans, containers, labels } = nodes;
  const field = (node: number, index: number): number => spans[node * NODE_FIELDS + index];
  // A click in the indentation or past the comma means the line's own member.
  let at = offset;
  let before = at - 1;
  while (text[before] === ' ' || text[before] === '\t') before--;
  if (before < 0 || text[before] === '\n') while (text[at] === ' ' || text[at] === '\t') at++;
  else if (text[at - 1] === ',') at--;

  let node = -1;
  for (let high = containers.length; high - node > 1;) {
    const middle = (node + high) >> 1;
    if (field(middle, 0) <= at) node = middle;
    else high = middle;
  }
  while (node >= 0 && field(node, 1) < at) node = field(node, 2);

  const steps: number[] = [];
  for (; node >= 0 && !labels.has(node); node = field(node, 2)) steps.push(node);
  // A row of a hexdump stands for the bytes as a whole.
  if (containers[steps[0]]?.kind === 'bytes' && text[field(steps[0], 1) - 1] === '|') steps.shift();
  let spot = node < 0 ? rootSpot(snapshot.root, snapshot.address) : rootSpot(containers[node]);
  const trail = steps.reverse().map((step) => {
    // A literal may pass over a level, such as a key or a constructor's argument.
    const reached = innermost(spot);
    const container =
      reached.value === containers[step]
        ? reached
        : { ...reached, value: containers[step], address: undefined };
    spot = member(container, field(step, 3));
    return { spot, offset: field(step, 0) };
  });
  const rootName = labels.get(node) ?? snapshot.expression;
  if (node < 0 && steps.length === 0) return { spot, snapshot, trail, rootName };
  const own = {
    expression: pathTo(rootName, spot),
    root: spot.value,
    address: spot.address,
    several: undefined,
  };
  return { spot, snapshot: { ...snapshot, ...own }, trail, rootName };
}

/** For each value, where the text shows it; or, if it does not, the nearest that holds it. */
export function offsetsOf(
  spots: Spot[],
  { nodes: { spans, containers, labels } }: Document,
): number[][] {
  const wanted = new Map<Value, Map<number, number[]>>();
  for (let spot of spots) {
    for (; spot.parent && !wanted.has(spot.parent.value); spot = spot.parent)
      wanted.set(spot.parent.value, new Map());
  }
  containers.forEach((container, node) => {
    const slots = wanted.get(container);
    const [from, slot] = [spans[node * NODE_FIELDS], spans[node * NODE_FIELDS + 3]];
    if (slots && !slots.get(slot)?.push(from)) slots.set(slot, [from]);
  });
  const roots = new Map([...labels].map(([node, label]) => [label, [spans[node * NODE_FIELDS]]]));
  return spots.map((spot) => {
    for (; spot.parent; spot = spot.parent) {
      const slots = wanted.get(spot.parent.value);
      const row =
        spot.parent.value.kind === 'bytes' ? spot.slot - (spot.slot % ROW_BYTES) : spot.slot;
      const asRoot = spot.parent.parent ? undefined : roots.get(spot.field?.name ?? '');
      const offsets = asRoot ?? slots?.get(spot.slot) ?? slots?.get(row);
      if (offsets) return offsets;
    }
    return [0];
  });
}
