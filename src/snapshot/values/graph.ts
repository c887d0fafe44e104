// A snapshot is a graph whose nodes are values and the cells that pointers lead to.

import { getOrMake } from '../../base/collections';
import type { Cell, Gap, Value } from './values';

export type Node = Value | Cell;

export function hasParts(node: Node): boolean {
  return (
    !('kind' in node) ||
    node.hidden !== undefined ||
    ['pointer', 'interface', 'struct', 'list', 'map', 'chan'].includes(node.kind)
  );
}

/** Gives the properties of a node that hold other nodes, each passed through `change`. */
export function mapParts(node: Node, change: <T extends Node>(part: T) => T): object {
  const parts = mapOwnParts(node, change);
  return 'hidden' in node && node.hidden ? { ...parts, hidden: change(node.hidden) } : parts;
}

function mapOwnParts(node: Node, change: <T extends Node>(part: T) => T): object {
  if (!('kind' in node) || node.kind === 'interface') return { value: change(node.value) };
  switch (node.kind) {
    case 'pointer':
      return { target: change(node.target) };
    case 'list':
      return { items: node.items.map(change) };
    case 'map':
      return { keys: node.keys.map(change), values: node.values.map(change) };
    case 'struct':
      return { fields: node.fields.map(change) };
    case 'chan':
      return { queued: node.queued && change(node.queued) };
    default:
      return {};
  }
}

/** Gives the roots and all that they lead to, nearest first, or only about the first `most`. */
export function nodesOf(roots: Value[], most = Infinity): Set<Node> {
  const nodes = new Set<Node>(roots);
  for (const node of nodes)
    if (nodes.size < most) mapParts(node, (part) => (nodes.add(part), part));
  return nodes;
}

/** Copies a value, with another gap wherever it has a certain one. */
export function withGapReplaced(root: Value, old: Gap, gap: Gap): Value {
  const copies = new Map<Node, Node>();
  const copyOf = <T extends Node>(node: T): T => getOrMake(copies, node, () => ({ ...node })) as T;
  const copied = copyOf(root);
  for (const [node, copy] of copies) {
    Object.assign(copy, mapParts(node, copyOf));
    if ('gap' in copy && copy.gap === old) copy.gap = gap;
  }
  return copied;
}
