import { addIfNew } from '../../../base/collections';
import { badAddress } from '../../../program/memory/memory';
import { Refusal } from '../../../session/adapter';
import type { Extent } from '../../../snapshot/values/layout';
import type { GoType } from '../../../snapshot/values/types';
import { unreadable } from '../../../snapshot/values/values';
import type { Integer, MapValue, Value } from '../../../snapshot/values/values';
import { mapLayout, SLOTS } from './map-layouts';
import type { GroupLayout, GroupRun, MapLayout } from './map-layouts';
import type { ValueReader } from './reader';
import { answer } from './schedule';
import type { Steps } from './schedule';

/** A larger key or element is kept outside the group, behind a pointer. */
export const LARGEST_INLINE = 128;

/**
 * Reads a map from memory. `address` is the map's header, and `holder` is where the pointer to the
 * header is.
 *
 * In each of the runtime's layouts the header leads to runs of groups, each of eight slots. The
 * groups are fetched `Budget.membersPerTurn` slots at a time, every full slot gives an entry, and
 * an overflow group joins those still to be scanned. The number of entries found is checked against
 * the header's count. If the layout is unknown, the map is read from Delve's rows instead.
 */
export function readMap(
  reader: ValueReader,
  type: GoType,
  address: number,
  holder: number | undefined,
): Value {
  return reader.once('map', type, address, () => {
    const map = emptyMap(type, address);
    const steps = fill(reader, map, address, holder, !reader.isWithinEntry);
    reader.schedule.steps(steps, (gap) => (map.gap = gap));
    return map;
  });
}

function* fill(
  reader: ValueReader,
  map: MapValue,
  address: number,
  holder: number | undefined,
  mayHavePages: boolean,
): Steps {
  const { type } = map;
  const layout = yield* answer(mapLayout(reader.program));
  const groupLayout = layout && groupLayoutOf(reader, layout, type);
  if (!layout || !groupLayout) {
    reader.byWalking(type, holder, map);
    return;
  }
  const { budget } = reader;
  const maxLength = budget.skipsLargeMaps ? budget.remaining / 2 : Infinity;
  const { length, beingWritten, runs } = yield* layout.header(reader.memory, address, maxLength);
  map.length = length;
  if (length > maxLength) return void (map.gap = budget.gap);
  if (mayHavePages && !beingWritten && reader.paging?.suits(reader, map)) {
    const count = reader.paging.pageMap(reader, map, { layout, groupLayout, runs });
    return yield* scan(reader, layout, groupLayout, runs, (key, elem) => {
      addEntry(reader, map, key, elem);
      return map.keys.length === count;
    });
  }
  if (length > 0)
    yield* scan(reader, layout, groupLayout, runs, (key, elem) => addEntry(reader, map, key, elem));
  if (beingWritten) map.gap = unreadable('the map is being written');
  else if (map.keys.length !== length) {
    map.gap = unreadable(`the map counts ${length} entries but holds ${map.keys.length}`);
  }
}

/** Returns undefined if the group's layout cannot be computed, or its size is not the runtime's. */
export function groupLayoutOf(
  { program }: Pick<ValueReader, 'program'>,
  layout: MapLayout,
  type: GoType,
  { key, elem }: Pick<GoType, 'key' | 'elem'> = type,
): GroupLayout | undefined {
  const { wordSize } = program.machine;
  const inSlot = (part: GoType): Extent =>
    part.size > LARGEST_INLINE ? { size: wordSize, align: wordSize } : part;
  const groupLayout = key && elem && layout.groupLayout(inSlot(key), inSlot(elem));
  const runtimeSize = program.process.types.groupSizes.get(type);
  return runtimeSize === undefined || runtimeSize === groupLayout?.size ? groupLayout : undefined;
}

/** Visits the slot of each entry's key and element, until `visit` gives true. */
export function* scan(
  reader: ValueReader,
  layout: MapLayout,
  groupLayout: GroupLayout,
  runs: GroupRun[],
  visit: (key: number, elem: number, group: number) => boolean | void,
): Steps {
  const { memory, budget } = reader;
  const { size, keys, elems } = groupLayout;
  const overflows = new Set<number>();
  const pending = runs.toReversed();
  while (pending.length > 0) {
    const turn = takeGroups(pending, Math.floor(budget.membersPerTurn / SLOTS), size);
    yield turn.map(({ address, count }) => ({ address, size: count * size }));
    for (const { address, count } of turn) {
      for (let group = address; group < address + count * size; group += size) {
        const block = memory.block(group, size);
        if (!block) throw new Refusal(badAddress(group));
        for (let slot = 0; slot < SLOTS; slot++) {
          if (!layout.isFull(block.bytes, group - block.start, slot)) continue;
          if (budget.remaining === 0) yield [];
          const key = group + keys.offset + slot * keys.stride;
          const elem = group + elems.offset + slot * elems.stride;
          if (visit(key, elem, group)) return;
        }
        const overflow = layout.overflow(memory, group, groupLayout);
        if (overflow && addIfNew(overflows, overflow))
          pending.push({ address: overflow, count: 1 });
      }
    }
  }
}

/** Takes at most `groups` groups off the end of `pending`. */
export function takeGroups(pending: GroupRun[], groups: number, groupSize: number): GroupRun[] {
  const turn: GroupRun[] = [];
  for (let remaining = groups, run; remaining > 0 && (run = pending.pop());) {
    const count = Math.min(run.count, remaining);
    turn.push({ address: run.address, count });
    if (count < run.count) {
      pending.push({ address: run.address + count * groupSize, count: run.count - count });
    }
    remaining -= count;
  }
  return turn;
}

/** Adds the entry whose key and element are in these slots. */
export function addEntry(reader: ValueReader, map: MapValue, key: number, elem: number): void {
  map.addresses?.push(
    append(reader, map.keys, map.type.key, key),
    append(reader, map.values, map.type.elem, elem),
  );
}

/** Appends the key or element in the slot `at` to `values`, and returns its address. */
function append(
  reader: ValueReader,
  values: Value[],
  type: GoType | undefined,
  at: number,
): number {
  if (!type) return 0;
  if (type.size <= LARGEST_INLINE) {
    values.push(reader.loaded(at, type));
    return at;
  }
  const address = addressInSlot(reader, type, at);
  reader.append(values, address, type);
  return Number(address);
}

/** Returns the address of the key or element of a slot that has been loaded. */
export function addressInSlot(reader: ValueReader, type: GoType, slot: number): Integer {
  if (type.size <= LARGEST_INLINE) return slot;
  const pointer = reader.memory.block(slot, reader.program.machine.wordSize);
  return pointer?.word(slot - pointer.start) ?? 0;
}

export function emptyMap(type: GoType, address: number): MapValue {
  return { kind: 'map', type, address, length: 0, keys: [], values: [], addresses: [] };
}
