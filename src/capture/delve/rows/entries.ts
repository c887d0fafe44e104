// This module finds a map's entries in memory. Looking a key up would not do: Delve cannot find a
// NaN, cannot compare long or nested keys, and confuses interface keys of different dynamic types.

import { appendTo } from '../../../base/collections';
import { isAddress } from '../../../program/memory/memory';
import { unlessRefused } from '../../../session/adapter';
import { valueAt } from '../../../session/delve/client';
import type { Page } from '../../../session/stop';
import type { GoType } from '../../../snapshot/values/types';
import type { Integer } from '../../../snapshot/values/values';
import { Budget } from '../../budget';
import { mapLayout } from '../values/map-layouts';
import type { GroupRun } from '../values/map-layouts';
import { addressInSlot, groupLayoutOf, scan } from '../values/maps';
import { ValueReader } from '../values/reader';
import type { Steps } from '../values/schedule';

interface MapInMemory {
  /** An expression for the map. */
  expression: string;
  type: GoType;
  /** These types come from Delve's rows if the map's own type lacks them. */
  key: GoType;
  elem: GoType;
}

/** The addresses of one entry's key and value. */
type EntryAddresses = Record<'key' | 'value', Integer>;

/**
 * Finds the entry whose key is at an address, or a page of entries in the order in which Delve
 * lists them. Returns undefined unless all are found.
 */
export async function findEntries(
  { program }: ValueReader,
  map: MapInMemory,
  wanted: { keyAddress: Integer } | Page,
): Promise<EntryAddresses[] | undefined> {
  const reader = new ValueReader(program, new Budget(0));
  const { delve } = program;
  const layout = await mapLayout(program);
  const groupLayout = layout && groupLayoutOf(reader, layout, map.type, map);
  const holder = groupLayout && (await delve.word(`&(${map.expression})`));
  const header = holder && (await unlessRefused(delve.number(valueAt('uintptr', holder))));
  if (!layout || !groupLayout || !header || !isAddress(header)) return undefined;

  const { start, count } = 'start' in wanted ? wanted : { start: 0, count: 1 };
  const byGroup = new Map<number, EntryAddresses[]>();
  let seen = 0;
  let found: EntryAddresses[] = [];
  const visit = (keySlot: number, elemSlot: number, group: number): boolean => {
    const key = addressInSlot(reader, map.key, keySlot);
    if ('keyAddress' in wanted && key !== wanted.keyAddress) return false;
    const entry = { key, value: addressInSlot(reader, map.elem, elemSlot) };
    appendTo(byGroup, group, entry);
    return ++seen === start + count && !(layout.hasChains && 'start' in wanted);
  };
  const search = function* (): Steps {
    const { runs, isGrowing } = yield* layout.header(reader.memory, header);
    // Delve lists the old buckets of a growing map among the new ones, in an order of its own.
    if (isGrowing && 'start' in wanted) return;
    yield* scan(reader, layout, groupLayout, runs, visit);
    const next = (group: number): number => layout.overflow(reader.memory, group, groupLayout);
    const groups =
      layout.hasChains && 'start' in wanted
        ? chainByChain(runs, groupLayout.size, next)
        : byGroup.keys();
    found = [...groups].flatMap((group) => byGroup.get(group) ?? []).slice(start, start + count);
  };
  reader.schedule.steps(search(), () => {});
  await reader.schedule.drain();
  return found.length === count ? found : undefined;
}

/** Delve lists each bucket's overflow buckets right after it, while the scan comes to them later. */
function chainByChain(
  runs: GroupRun[],
  size: number,
  next: (group: number) => number,
): Set<number> {
  const groups = new Set<number>();
  for (const { address, count } of runs) {
    for (let head = address; head < address + count * size; head += size)
      for (let group = head; group && !groups.has(group); group = next(group)) groups.add(group);
  }
  return groups;
}
