// A method's text may depend on more than its receiver, such as a package variable. A saved text
// records what else was read, so that a pattern which is added later can still mask it.

import { getOrMake } from '../../base/collections';
import type { SecretNames } from '../../settings/secret-patterns';
import type { Names, Snapshot } from '../snapshot';
import { nodesOf } from '../values/graph';
import type { GoType } from '../values/types';
import type { Value } from '../values/values';
import { byteTextOf, isText } from './echoes';
import { namedSpans } from './named-spans';
import { fieldName, namesLeadingTo, secretAmong } from './names';
import type { ValueName } from './names';

/** `isExplainedBy` looks at about this many nodes of a receiver. */
const MAX_EXPLAINING_NODES = 1000;

export interface OutsideReads {
  /** The names of the variables that were read, and of the fields within them. */
  names: ValueName[];
  /**
   * Something that was read has keys, as a map or a JSON text does. Keys are data and are not
   * saved, so any may name a secret.
   */
  hasKeys: boolean;
}

const readsOfSnapshot = new WeakMap<Snapshot, OutsideReads>();

export function outsideReadsOf(snapshots: Iterable<Snapshot>): OutsideReads {
  const all = [...snapshots].map((each) =>
    getOrMake(readsOfSnapshot, each, () => collectReads(each)),
  );
  return mergedReads(all) as OutsideReads;
}

/** Merges several records. If any of them is unknown, so is the result. */
export function mergedReads(all: (OutsideReads | undefined)[]): OutsideReads | undefined {
  const known = all.filter((each) => each !== undefined);
  const names = [...new Set(known.flatMap((each) => each.names))];
  const hasKeys = known.some((each) => each.hasKeys);
  return known.length === all.length ? { names, hasKeys } : undefined;
}

export function mayHaveReadSecret(reads: OutsideReads | undefined, secrets: SecretNames): boolean {
  return !reads || reads.hasKeys || !!secretAmong(reads.names, secrets);
}

/** Tells whether each word of a text is found in the receiver itself, or in the name of its constant. */
export function isExplainedBy(receiver: Value, text: string, { constants }: Names): boolean {
  const known: string[] = [];
  for (const node of nodesOf([receiver], MAX_EXPLAINING_NODES)) {
    if (!('kind' in node)) continue;
    known.push(node.type.name, ...node.type.fields.map(({ name }) => name));
    if (node.kind === 'string') known.push(node.text);
    if (node.kind === 'int')
      known.push(...(constants.get(node.type)?.get(node.value) ?? []).map(({ name }) => name));
    if (node.kind === 'int' || node.kind === 'float' || node.kind === 'bool')
      known.push(String(node.value));
  }
  const all = known.join(' ').toLowerCase();
  return (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).every((word) => all.includes(word));
}

function collectReads(snapshot: Snapshot): OutsideReads {
  const structs = new Set<GoType>();
  let hasKeys = false;
  for (const node of nodesOf([snapshot.root])) {
    if (!('kind' in node)) continue;
    if (node.kind === 'struct') structs.add(node.type);
    else if (node.kind === 'map') hasKeys ||= /string|interface/.test(node.type.key?.kind ?? '');
    else if (isText(node)) hasKeys ||= !namedSpans(byteTextOf(node)).next().done;
    hasKeys ||= node.hidden !== undefined;
  }
  const fields = [...structs].flatMap((type) => type.fields.map((field) => fieldName(field, type)));
  return { names: [...namesLeadingTo(snapshot).flat(), ...fields], hasKeys };
}
