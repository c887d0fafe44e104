import { Pacer } from '../base/pacer';
import type { Snapshot } from './snapshot';
import { hasParts, mapParts } from './values/graph';
import type { Node } from './values/graph';
import { fieldIndex } from './values/types';
import type { GoType } from './values/types';
import { missing, unboxed } from './values/values';
import type { Gap, Value } from './values/values';

declare const PASSED_REDACTION: unique symbol;

/** Only `redacted` makes one of these, and every function that makes output asks for one. */
export type RedactedSnapshot = Snapshot & { readonly [PASSED_REDACTION]: true };

/** Says which values are masked. */
interface RedactionRules {
  /** Tells whether a field's name or a map's key marks a secret. */
  matches(name: string): boolean;
  /** Names the fields of a struct that is a map of one entry, as a context is. */
  entryFields(type: GoType): { key: string; values: string[] } | undefined;
}

const MASKED: Gap = { reason: 'masked', detail: 'redacted' };
const withMaskedParts = new WeakSet<Node>();

/**
 * Tells whether a part of a value is masked. A method of such a value could give that part away.
 */
export function hasMaskedParts(value: Value): boolean {
  return withMaskedParts.has(value);
}

/**
 * Gives the snapshot with the values of matching fields and keys taken out, so that no style, hint
 * or copy can show them. Without rules nothing is masked.
 */
export async function redacted(
  snapshot: Snapshot,
  rules?: RedactionRules,
): Promise<RedactedSnapshot> {
  return (rules ? await masked(snapshot, rules) : snapshot) as RedactedSnapshot;
}

/** Gives the snapshot with all of its value masked. Several values are masked one by one. */
export function whollyRedacted(snapshot: Snapshot): RedactedSnapshot {
  const { root, several } = snapshot;
  const mask = ({ type }: Value): Value => missing(type, MASKED);
  const isList = several && root.kind === 'struct';
  const hidden = isList ? { ...root, fields: root.fields.map(mask) } : mask(root);
  return { ...snapshot, root: hidden } as RedactedSnapshot;
}

/**
 * Copies only what leads to a secret. The first pass notes who holds each node, the second climbs
 * from the secrets to the root and copies the nodes on the way, and the third links the copies.
 */
async function masked(snapshot: Snapshot, rules: RedactionRules): Promise<Snapshot> {
  const { root, expression, several } = snapshot;
  const steps = several
    ? []
    : [...expression.matchAll(/\.([\p{L}\p{N}_]+)|\[["']((?:\\.|[^\\])*?)["']\]/gu)];
  if (steps.some(([, field, key]) => rules.matches(field ?? key)))
    return { ...snapshot, root: missing(root.type, MASKED) };

  const holders = new Map<Node, Node[]>([[root, []]]);
  const affected = new Set<Node>();
  const pacer = new Pacer();
  for (const node of holders.keys()) {
    if (pacer.due()) await pacer.rest();
    if (maskedSlots(node, rules).length > 0) affected.add(node);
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
    const members = membersOf(copy);
    for (const slot of maskedSlots(node, rules))
      members[slot] = missing(members[slot].type, MASKED);
    withMaskedParts.add(copy);
  }
  return { ...snapshot, root: (copies.get(root) ?? root) as Value };
}

/** A value that was saved has its secrets masked already, and so needs no copy. */
function maskedSlots(node: Node, rules: RedactionRules): number[] {
  return secretSlots(node, rules).filter((slot) => {
    const value = membersOf(node)[slot];
    return value.kind !== 'missing' || value.gap.reason !== 'masked';
  });
}

function membersOf(node: Node): Value[] {
  return 'fields' in node ? node.fields : 'values' in node ? node.values : [];
}

function secretSlots(node: Node, { matches, entryFields }: RedactionRules): number[] {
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
  const entry = entryFields(node.type);
  const key = entry && node.fields[fieldIndex(node.type, entry.key)];
  return node.type.fields.flatMap(({ name }, slot) =>
    matches(name) || (entry?.values.includes(name) && key && keyMatches(key)) ? [slot] : [],
  );
}
