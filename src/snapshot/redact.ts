import { Pacer } from '../base/pacer';
import type { Snapshot } from './snapshot';
import { fieldIndex } from './values/types';
import { missing, unboxed } from './values/values';
import type { Cell, Gap, Value } from './values/values';

type Node = Value | Cell;

const MASKED: Gap = { reason: 'masked', detail: 'redacted' };
const withMaskedParts = new WeakSet<Node>();

/** A method of such a value could give away what is masked. */
export function hasMaskedParts(value: Value): boolean {
  return withMaskedParts.has(value);
}

/**
 * The snapshot with the values of matching fields and keys taken out, so that no style, hint or copy
 * can show them. Only what leads to such a value is copied.
 */
export async function redacted(
  snapshot: Snapshot,
  matches: (name: string) => boolean,
): Promise<Snapshot> {
  const { root, expression, several } = snapshot;
  const steps = several
    ? []
    : [...expression.matchAll(/\.([\p{L}\p{N}_]+)|\[["']((?:\\.|[^\\])*?)["']\]/gu)];
  if (steps.some(([, field, key]) => matches(field ?? key)))
    return { ...snapshot, root: missing(root.type, MASKED) };

  const holders = new Map<Node, Node[]>([[root, []]]);
  const affected = new Set<Node>();
  const pacer = new Pacer();
  for (const node of holders.keys()) {
    if (pacer.due()) await pacer.rest();
    if (maskedSlots(node, matches).length > 0) affected.add(node);
    mapParts(node, (part) => {
      if (hasParts(part) && !holders.get(part)?.push(node)) holders.set(part, [node]);
      return part;
    });
  }
  const copies = new Map<Node, Node>();
  for (const node of affected) {
    if (pacer.due()) await pacer.rest();
    for (const holder of holders.get(node) ?? []) affected.add(holder);
    copies.set(node, { ...node });
  }
  for (const [node, copy] of copies) {
    if (pacer.due()) await pacer.rest();
    Object.assign(
      copy,
      mapParts(node, (part) => (copies.get(part) ?? part) as typeof part),
    );
    const members = 'fields' in copy ? copy.fields : 'values' in copy ? copy.values : [];
    for (const slot of maskedSlots(node, matches))
      members[slot] = missing(members[slot].type, MASKED);
    withMaskedParts.add(copy);
  }
  return { ...snapshot, root: (copies.get(root) ?? root) as Value };
}

function maskedSlots(node: Node, matches: (name: string) => boolean): number[] {
  const keyMatches = (key: Value): boolean => {
    const text = unboxed(key);
    // A key that was not read whole may be one that matches.
    return text.kind === 'string'
      ? text.gap !== undefined || matches(text.text)
      : text.kind === 'missing';
  };
  if (!('kind' in node)) return [];
  if (node.kind === 'map') return node.keys.flatMap((key, slot) => (keyMatches(key) ? [slot] : []));
  if (node.kind !== 'struct') return [];
  // A context is a map of one entry.
  const key = node.type.name === 'context.valueCtx' && node.fields[fieldIndex(node.type, 'key')];
  return node.type.fields.flatMap(({ name }, slot) =>
    matches(name) || (name === 'val' && key && keyMatches(key)) ? [slot] : [],
  );
}

function hasParts(node: Node): boolean {
  return (
    !('kind' in node) ||
    ['pointer', 'interface', 'struct', 'list', 'map', 'chan'].includes(node.kind)
  );
}

/** The properties of a node that hold others, with each of those passed through `change`. */
function mapParts(node: Node, change: <T extends Node>(part: T) => T): object {
  if (!('kind' in node) || node.kind === 'interface') return { value: change(node.value) };
  switch (node.kind) {
    case 'pointer':
      return { target: change(node.target) };
    case 'list':
      return { items: node.items.map(change) };
    case 'map':
      return { keys: node.keys.map(change), values: node.values.map(change) };
    case 'struct':
      return { fields: node.fields.map(change), entries: node.entries && change(node.entries) };
    case 'chan':
      return { queued: node.queued && change(node.queued) };
    default:
      return {};
  }
}
