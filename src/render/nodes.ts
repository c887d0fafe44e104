import { quote } from '../snapshot/quote';
import type { Snapshot } from '../snapshot/snapshot';
import { elementAt, unboxed } from '../snapshot/values';
import type { Value } from '../snapshot/values';
import type { Document } from './document';

const FIELDS_PER_NODE = 4;
/** Of a longer path only the last steps are named. */
const MOST_STEPS = 100;

/** The innermost member that the text shows at an offset, as a snapshot of its own. */
export function memberAt(snapshot: Snapshot, { nodes, text }: Document, offset: number): Snapshot {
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
  if (node < 0) return snapshot;

  let path = '';
  let step = node;
  for (let count = 0; step >= 0 && !labels.has(step); step = field(step, 2), count++) {
    if (count < MOST_STEPS) path = stepText(containers[step], field(step, 3)) + path;
    else if (count === MOST_STEPS) path = `…${path}`;
  }
  const root = labels.has(node) ? containers[node] : member(containers[node], field(node, 3));
  return { ...snapshot, expression: (labels.get(step) ?? snapshot.expression) + path, root };
}

function member(container: Value, slot: number): Value {
  if (container.kind === 'struct') return container.fields[slot];
  if (container.kind === 'map') return container.values[slot];
  return container.kind === 'list' || container.kind === 'bytes'
    ? elementAt(container, slot)
    : container;
}

function stepText(container: Value, slot: number): string {
  if (container.kind === 'struct') return `.${container.type.fields[slot].name}`;
  if (container.kind !== 'map') return `[${slot}]`;
  const key = unboxed(container.keys[slot]);
  if (key.kind === 'string') return `[${quote(key.text.slice(0, 80))}]`;
  return key.kind === 'int' || key.kind === 'bool' || key.kind === 'float'
    ? `[${key.value}]`
    : '[<key>]';
}
