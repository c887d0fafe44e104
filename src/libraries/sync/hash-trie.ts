// From Go 1.24 on, a `sync.Map` is a hash trie behind unsafe pointers, which no printer follows. A
// branch has 16 children. A leaf has one entry, and a link to the next leaf with the same hash.

import type { MapValue, StructValue } from '../../snapshot/values/values';
import { attempt, field } from '../toolkit/fields';
import { HINT_GAP, MAX_HINTED } from '../toolkit/program';
import type { ContentsReader, ReadSteps } from '../toolkit/program';

const CHILDREN = 16;
const MAX_NODES = 500;
const OF_ANY = '[interface {},interface {}]';

/** Reads as many entries as a hint shows, breadth first. */
export function* readHashTrie(
  struct: StructValue,
  reader: ContentsReader,
): ReadSteps<MapValue | undefined> {
  const root = attempt(() => field(struct, 'm', 'root', 'v'));
  if (root?.kind !== 'unsafe' || typeof root.address !== 'number') return undefined;
  const { wordSize } = reader;
  const branch = yield* reader.offsets(`internal/sync.indirect${OF_ANY}`, ['children']);
  const leaf = yield* reader.offsets(`internal/sync.entry${OF_ANY}`, ['overflow', 'key', 'value']);
  if (!branch || !leaf) return undefined;
  const [[children], [overflow, key, value]] = [branch, leaf];
  const any = yield* reader.type('interface {}');
  const entries: MapValue = { kind: 'map', type: struct.type, length: 0, keys: [], values: [] };
  const nodes = [root.address];
  let visited = 0;
  while (visited < nodes.length && visited < MAX_NODES && entries.length < MAX_HINTED) {
    const node = nodes[visited++];
    yield* reader.load(node, Math.max(children + CHILDREN * wordSize, value + 2 * wordSize));
    // Both kinds of node start with a flag that says which this is.
    const isLeaf = reader.number(node, 1) !== 0;
    const links = isLeaf
      ? [overflow]
      : Array.from({ length: CHILDREN }, (_, index) => children + index * wordSize);
    nodes.push(...links.map((offset) => reader.number(node + offset)).filter(Boolean));
    if (!isLeaf) continue;
    entries.length++;
    reader.append(entries.keys, node + key, any);
    reader.append(entries.values, node + value, any);
  }
  return { ...entries, gap: visited < nodes.length ? HINT_GAP : undefined };
}
