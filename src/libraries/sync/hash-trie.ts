// From Go 1.24 on, a `sync.Map` is a hash trie behind unsafe pointers, which no printer follows. A
// branch has 16 children. A leaf has one entry, and a link to the next leaf with the same hash.

import { addIfNew } from '../../base/collections';
import { assembledMap } from '../../snapshot/values/assembled';
import type { MapValue, Value } from '../../snapshot/values/values';
import { addressIn, field, giveUp } from '../toolkit/fields';
import type { HiddenReader, ReadSteps } from '../toolkit/program';
import { typeOfFirstField } from './atomic';

const CHILDREN = 16;
const BRANCH_FIELDS = 'node dead mu parent children';
/** This many nodes are fetched at once. */
const BATCH = 4096;

/** Reads the entries in batches, until the limit of `maxNodes` is reached. */
export function* readHashTrie(map: Value, reader: HiddenReader): ReadSteps<MapValue | undefined> {
  const root = addressIn(field(map, 'm', 'root', 'v'));
  if (!root) return undefined;
  const { wordSize } = reader;
  const { fields } = typeOfFirstField(field(map, 'm', 'root')).elem ?? giveUp();
  if (fields.map(({ name }) => name).join(' ') !== BRANCH_FIELDS) giveUp();
  const { offset: children, type } = fields[fields.length - 1];
  // The binary may lack the type of a leaf, which is the flag, the link and two interfaces.
  const [overflow, key, value] = [1, 2, 4].map((words) => words * wordSize);
  if (type.length !== CHILDREN) giveUp();
  const childOffsets = Array.from({ length: CHILDREN }, (_, index) => children + index * wordSize);
  const any = yield* reader.type('interface {}');
  const entries = assembledMap([], [], any, any);
  // A node that is met twice, in memory that is corrupt, is read once.
  const seen = new Set([root]);
  const waiting = [root];
  while (waiting.length > 0 && !reader.gap) {
    const nodes = waiting.splice(-BATCH);
    yield* reader.load(nodes, Math.max(children + CHILDREN * wordSize, value + 2 * wordSize));
    for (const node of nodes) {
      // Both kinds of node start with a flag that says which this is.
      const isLeaf = reader.number(node, 1) !== 0;
      for (const offset of isLeaf ? [overflow] : childOffsets) {
        const next = reader.number(node + offset);
        if (next && addIfNew(seen, next)) waiting.push(next);
      }
      if (!isLeaf) continue;
      entries.length++;
      reader.append(entries.keys, node + key, any);
      reader.append(entries.values, node + value, any);
    }
  }
  if (waiting.length > 0) entries.gap = reader.gap;
  return entries;
}
