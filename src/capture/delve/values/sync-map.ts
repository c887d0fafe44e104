import { missing } from '../../../snapshot/values/values';
import type { Gap, MapValue, StructValue } from '../../../snapshot/values/values';
import { attempt, field } from '../../../libraries/toolkit/fields';
import { isAddress } from '../memory/memory';
import type { ValueReader } from './reader';
import { answer, PENDING } from './schedule';
import type { Steps } from './schedule';

/** What is read only for a hint is read no further than a hint could show. */
export const MAX_HINTED = 50;
export const HINT_GAP: Gap = { reason: 'budget', detail: 'a hint shows no more' };

const CHILDREN = 16;
const MAX_NODES = 500;
const OF_ANY = '[interface {},interface {}]';

/** From Go 1.24 on, a `sync.Map` is a hash trie behind unsafe pointers, which no printer follows. */
export function readSyncMap(reader: ValueReader, struct: StructValue): void {
  const root = attempt(() => field(struct, 'm', 'root', 'v'));
  if (root?.kind === 'unsafe' && isAddress(root.address)) {
    // If anything is not as expected, there is no hint.
    reader.schedule.steps(walkTrie(reader, struct, root.address), () => {});
  }
}

function* walkTrie(reader: ValueReader, struct: StructValue, root: number): Steps {
  const { program, memory } = reader;
  const { wordSize } = program.machine;
  const branch = yield* answer(program.offsets(`internal/sync.indirect${OF_ANY}`, ['children']));
  const leaf = yield* answer(
    program.offsets(`internal/sync.entry${OF_ANY}`, ['overflow', 'key', 'value']),
  );
  if (!branch || !leaf) return;
  const [[children], [overflow, key, value]] = [branch, leaf];
  const any = yield* answer(program.types.named('interface {}'));
  const entries: MapValue = { kind: 'map', type: struct.type, length: 0, keys: [], values: [] };

  const nodes = [root];
  let visited = 0;
  for (; visited < nodes.length && visited < MAX_NODES && entries.length < MAX_HINTED; visited++) {
    const node = nodes[visited];
    yield [{ address: node, size: Math.max(children + CHILDREN * wordSize, value + 2 * wordSize) }];
    // Both kinds of node start with a flag that says which this is.
    const isLeaf = memory.number(node, 1) !== 0;
    const links = isLeaf
      ? [overflow]
      : Array.from({ length: CHILDREN }, (_, index) => children + index * wordSize);
    nodes.push(...links.map((offset) => memory.number(node + offset)).filter(Boolean));
    if (!isLeaf) continue;
    const slot = entries.length++;
    for (const [part, offset] of [
      [entries.keys, key],
      [entries.values, value],
    ] as const) {
      part[slot] = missing(any, PENDING);
      reader.at(node + offset, any, (read) => (part[slot] = read));
    }
  }
  struct.entries = { ...entries, gap: visited < nodes.length ? HINT_GAP : undefined };
}
