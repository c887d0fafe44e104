import type { ReadSteps } from '../../../libraries/toolkit/program';
import type { Memory, Range } from '../../../program/memory/memory';
import type { PausedProgram } from '../../../program/paused-program';
import { Refusal } from '../../../session/adapter';
import { UNMAPPED_ADDRESS, valueAt } from '../../../session/delve/client';
import { arrayExtent, structExtent } from '../../../snapshot/values/layout';
import type { Extent } from '../../../snapshot/values/layout';

export const SLOTS = 8;

/** The offsets of the keys and elements in one group (or bucket) of eight slots. */
export interface GroupLayout {
  size: number;
  keys: { offset: number; stride: number };
  elems: { offset: number; stride: number };
}

/** Groups that are contiguous in memory. */
export interface GroupRun {
  address: number;
  count: number;
}

export interface MapHeader {
  length: number;
  beingWritten: boolean;
  /** Some entries are still in the old buckets. */
  isGrowing?: boolean;
  runs: GroupRun[];
}

/** One way in which the Go runtime lays out maps. */
export interface MapLayout {
  groupLayout(key: Extent, elem: Extent): GroupLayout;
  /** A map with more than `maxLength` entries gets no runs, which spares the reading of its tables. */
  header(memory: Memory, address: number, maxLength?: number): ReadSteps<MapHeader>;
  /** In a swiss map, a key's hash leads to one table. Both functions need the header to be loaded. */
  tables?: {
    seed(memory: Memory, address: number): Buffer;
    find(memory: Memory, address: number, hash: bigint): ReadSteps<GroupRun | undefined>;
  };
  /** Tells whether a slot holds an entry. A group starts with a control byte for each slot. */
  isFull(bytes: Uint8Array, group: number, slot: number): boolean;
  /** Only buckets overflow into other groups. */
  hasChains: boolean;
  /** Returns the group that this one overflows into, or 0. */
  overflow(memory: Memory, group: number, groupLayout: GroupLayout): number;
}

/** Finds the layout by asking for the runtime's own structs. Returns undefined if they are unknown. */
export function mapLayout(program: PausedProgram): Promise<MapLayout | undefined> {
  return program.fact('map layout', async () => (await swiss(program)) ?? buckets(program));
}

function splitGroup(controls: Extent, key: Extent, elem: Extent, ...tail: Extent[]): GroupLayout {
  const parts = [controls, arrayExtent(SLOTS, key), arrayExtent(SLOTS, elem), ...tail];
  const { size, offsets } = structExtent(parts);
  return {
    size,
    keys: { offset: offsets[1], stride: key.size },
    elems: { offset: offsets[2], stride: elem.size },
  };
}

function pairedGroup(controls: Extent, key: Extent, elem: Extent): GroupLayout {
  const slot = structExtent([key, elem]);
  const { size, offsets } = structExtent([controls, arrayExtent(SLOTS, slot)]);
  return {
    size,
    keys: { offset: offsets[1], stride: slot.size },
    elems: { offset: offsets[1] + slot.offsets[1], stride: slot.size },
  };
}

const MAX_TABLES = 1 << 22;
const EMPTY_OR_DELETED = 0x80;

/** From Go 1.24 on, a map is a directory of tables, or a single group if it is small. */
async function swiss(program: PausedProgram): Promise<MapLayout | undefined> {
  const { delve, machine } = program;
  const { wordSize } = machine;
  // Every program has this map type, in `runtime.reflectOffs`.
  const sample = await delve.probe(
    valueAt('noalg.map.group[int32]unsafe.Pointer', UNMAPPED_ADDRESS),
  );
  if (!sample) return undefined;
  const [map, table, groupFields] = await Promise.all([
    program.offsets('internal/runtime/maps.Map', ['used', 'dirPtr', 'dirLen', 'writing', 'seed']),
    program.offsets('internal/runtime/maps.table', ['groups.data', 'groups.lengthMask']),
    delve.children(sample),
  ]);
  const names = groupFields.map((field) => field.name).join();
  const groupLayout = { 'ctrl,slots': pairedGroup, 'ctrl,keys,elems': splitGroup }[names];
  if (!map || !table || !groupLayout) return undefined;
  const [used, dirPtr, dirLen, writing, seed] = map;
  const [groups, lengthMask] = table;
  const tableAt = (address: number): Range => ({ address, size: Math.max(...table) + 8 });
  const groupsOf = (memory: Memory, at: number): GroupRun => ({
    address: memory.number(at + groups),
    count: memory.number(at + lengthMask, 8) + 1,
  });

  return {
    groupLayout: (key, elem) => groupLayout({ size: 8, align: wordSize }, key, elem),
    isFull: (bytes, group, slot) =>
      bytes[group + (machine.littleEndian ? slot : SLOTS - 1 - slot)] < EMPTY_OR_DELETED,
    hasChains: false,
    overflow: () => 0,
    tables: {
      seed: (memory, address) => memory.copy(address + seed, wordSize),
      *find(memory, address, hash) {
        const count = memory.number(address + dirLen);
        if (count === 0) return undefined;
        // The hash's highest bits are the index into the directory.
        const index = Number((hash * BigInt(count)) >> BigInt(8 * wordSize));
        const entry = memory.number(address + dirPtr) + index * wordSize;
        yield [{ address: entry, size: wordSize }];
        yield [tableAt(memory.number(entry))];
        return groupsOf(memory, memory.number(entry));
      },
    },
    *header(memory, address, maxLength = Infinity) {
      yield [{ address, size: Math.max(...map) + wordSize }];
      const length = memory.number(address + used, 8);
      const beingWritten = memory.number(address + writing, 1) !== 0;
      if (length > maxLength) return { length, beingWritten, runs: [] };
      const directory = memory.number(address + dirPtr);
      const count = memory.number(address + dirLen);
      if (count > MAX_TABLES) throw new Refusal(`impossible number of tables: ${count}`);
      if (count === 0) {
        return { length, beingWritten, runs: directory ? [{ address: directory, count: 1 }] : [] };
      }
      yield [{ address: directory, size: count * wordSize }];
      // A table that has not been split yet fills several entries of the directory.
      const tables = new Set<number>();
      for (let index = 0; index < count; index++)
        tables.add(memory.number(directory + index * wordSize));
      yield [...tables].map(tableAt);
      return { length, beingWritten, runs: [...tables].map((at) => groupsOf(memory, at)) };
    },
  };
}

const FLAG_WRITING = 4;
const FLAG_SAME_SIZE_GROWTH = 8;
/** A lower `tophash` marks a slot as empty, or as moved to the new buckets. */
const LOWEST_HASH = 5;

/**
 * Up to Go 1.23, a map is an array of buckets with overflow chains. While it grows, it keeps the
 * old array too.
 */
async function buckets(program: PausedProgram): Promise<MapLayout | undefined> {
  const { wordSize } = program.machine;
  const map = await program.offsets('runtime.hmap', [
    'count',
    'flags',
    'B',
    'buckets',
    'oldbuckets',
  ]);
  if (!map) return undefined;
  const [count, flags, logSize, current, old] = map;

  return {
    groupLayout: (key, elem) =>
      splitGroup({ size: 8, align: 1 }, key, elem, { size: wordSize, align: wordSize }),
    isFull: (bytes, group, slot) => bytes[group + slot] >= LOWEST_HASH,
    hasChains: true,
    overflow: (memory, group, groupLayout) => memory.number(group + groupLayout.size - wordSize),
    *header(memory, address) {
      yield [{ address, size: Math.max(...map) + wordSize }];
      const state = memory.number(address + flags, 1);
      const size = 2 ** memory.number(address + logSize, 1);
      const oldSize = state & FLAG_SAME_SIZE_GROWTH ? size : Math.ceil(size / 2);
      const runs = [
        { address: memory.number(address + current), count: size },
        { address: memory.number(address + old), count: oldSize },
      ];
      return {
        length: memory.number(address + count),
        beingWritten: (state & FLAG_WRITING) !== 0,
        isGrowing: runs[1].address !== 0,
        runs: runs.filter((run) => run.address !== 0),
      };
    },
  };
}
