import type { Snapshot } from '../snapshot/snapshot';
import { innermost, member, pathTo, rootSpot } from '../snapshot/spot';
import type { Spot } from '../snapshot/spot';
import type { Document } from './document';

const FIELDS_PER_NODE = 4;

export interface Part {
  spot: Spot;
  /** The same value as a snapshot of its own. */
  snapshot: Snapshot;
}

/** The innermost member that the text shows at an offset. */
export function partAt(snapshot: Snapshot, { nodes, text }: Document, offset: number): Part {
  const { spans, containers, labels } = nodes;
  const field = (node: number, index: number): number => spans[node * FIELDS_PER_NODE + index];
  // A click in the indentation or past the comma means the line's own member.
  const lineStart = text.lastIndexOf('\n', offset - 1) + 1;
  let at = offset;
  if (!text.slice(lineStart, at).trim()) while (text[at] === ' ' || text[at] === '\t') at++;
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
  let spot = node < 0 ? rootSpot(snapshot.root, snapshot.address) : rootSpot(containers[node]);
  for (const step of steps.reverse()) {
    // A literal may pass over a level, such as a key or a constructor's argument.
    const reached = innermost(spot);
    const container =
      reached.value === containers[step]
        ? reached
        : { ...reached, value: containers[step], address: undefined };
    spot = member(container, field(step, 3));
  }
  if (node < 0 && steps.length === 0) return { spot, snapshot };
  const expression = (labels.get(node) ?? snapshot.expression) + pathTo(spot);
  return {
    spot,
    snapshot: {
      ...snapshot,
      expression,
      root: spot.value,
      address: spot.address,
      several: undefined,
    },
  };
}
