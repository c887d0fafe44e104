// Finds one key of a map in memory. Delve would go through the entries one by one. Here the key's hash
// picks one table of a swiss map, of at most 1,024 slots. Any other map is scanned once, in bulk.

import type { ReadSteps } from '../../../libraries/toolkit/program';
import { aesHash, MAX_HASHED_BYTES } from '../../../program/map-hash';
import type { Memory, Range } from '../../../program/memory/memory';
import type { PlainKey } from '../../../program/memory/parts';
import type { PausedProgram } from '../../../program/paused-program';
import { Refusal } from '../../../session/adapter';
import type { GoType } from '../../../snapshot/values/types';
import type { Value } from '../../../snapshot/values/values';
import { Budget } from '../../budget';
import { mapLayout } from './map-layouts';
import type { GroupLayout, GroupRun, MapLayout } from './map-layouts';
import { addEntry, emptyMap, groupLayoutOf, scan } from './maps';
import { ValueReader } from './reader';
import { answer } from './schedule';
import type { Steps } from './schedule';

/** A hash is trusted once it agrees with this many entries, each of which vouches for seven bits. */
const WITNESSES = 5;
const KEYS_PER_BATCH = 50_000;
/** A slot's control byte holds these bits of its key's hash. */
const CONTROL_BITS = 0x7fn;
/** The runtime has kept the keys of its hash function under these names. */
const SCHEDULES = ['"runtime".aeskeysched', '"internal/runtime/maps".aeskeysched'];

/** The addresses of one entry's key and element, and the slot's control byte. */
interface Slot {
  key: number;
  elem: number;
  control: number;
}

/** Gives the map with its true length, and with only the entry of that key, if it has one. */
export function readEntry(
  reader: ValueReader,
  type: GoType,
  address: number,
  key: PlainKey,
): Value {
  const map = emptyMap(type, address);
  const search = function* (): Steps {
    const layout = yield* answer(mapLayout(reader.program));
    const groupLayout = layout && groupLayoutOf(reader, layout, type);
    if (!layout || !groupLayout) throw new Refusal('the layout of the map is unknown');
    const { length, beingWritten } = yield* layout.header(reader.memory, address, 0);
    if (beingWritten) throw new Refusal('the map is being written');
    map.length = length;
    const found = yield* new KeySearch(reader, type, address, layout, groupLayout).find(key);
    if (found) addEntry(reader, map, found.key, found.elem);
  };
  reader.schedule.steps(search(), (gap) => (map.gap = gap), true);
  return map;
}

class KeySearch {
  private readonly memory: Memory;
  private readonly isString: boolean;

  constructor(
    private readonly reader: ValueReader,
    private readonly type: GoType,
    private readonly address: number,
    private readonly layout: MapLayout,
    private readonly groupLayout: GroupLayout,
  ) {
    this.memory = reader.memory;
    this.isString = type.key?.kind === 'string';
  }

  *find(key: PlainKey): ReadSteps<Slot | null> {
    const wanted = this.bytesOf(key);
    const found = yield* this.byHash(wanted);
    if (found !== undefined) return found;
    const { runs } = yield* this.layout.header(this.memory, this.address);
    const slots = yield* this.slotsIn(runs, ({ key }) => this.mayBe(key, wanted));
    return yield* this.among(slots, wanted);
  }

  /** Gives `null` for a key that is surely absent, and nothing if the hash cannot tell. */
  private *byHash(wanted: Buffer): ReadSteps<Slot | null | undefined> {
    const { tables } = this.layout;
    const schedule = tables && (yield* answer(hashSchedule(this.reader.program)));
    if (!tables || !schedule || wanted.length > MAX_HASHED_BYTES) return undefined;
    const seed = tables.seed(this.memory, this.address);
    const hashOf = (key: Buffer): bigint => aesHash(key, this.isString, seed, schedule);
    const hash = hashOf(wanted);
    const run = yield* tables.find(this.memory, this.address, hash);
    const slots = yield* this.slotsIn(run ? [run] : [], () => true);
    const witnesses = slots
      .filter(({ key }) => this.extentOf(key).size <= MAX_HASHED_BYTES)
      .slice(0, WITNESSES);
    const candidates = slots.filter(
      ({ key, control }) => control === Number(hash & CONTROL_BITS) && this.mayBe(key, wanted),
    );
    yield [...witnesses, ...candidates].map(({ key }) => this.extentOf(key));
    const found = yield* this.among(candidates, wanted);
    const agrees = ({ key, control }: Slot): boolean =>
      Number(hashOf(this.keyAt(key)) & CONTROL_BITS) === control;
    return found ?? (witnesses.length === WITNESSES && witnesses.every(agrees) ? null : undefined);
  }

  private *slotsIn(runs: GroupRun[], isWanted: (slot: Slot) => boolean): ReadSteps<Slot[]> {
    const { layout, groupLayout } = this;
    const slots: Slot[] = [];
    // A search takes no values, so the read's budget does not end it.
    const unlimited = new ValueReader(this.reader.program, new Budget(0));
    yield* scan(unlimited, layout, groupLayout, runs, (key, elem, group) => {
      const index = (key - group - groupLayout.keys.offset) / groupLayout.keys.stride;
      const slot = { key, elem, control: this.memory.number(group + index, 1) };
      if (isWanted(slot)) slots.push(slot);
    });
    return slots;
  }

  /** Compares the keys of some slots, whose strings it fetches in batches. */
  private *among(slots: Slot[], wanted: Buffer): ReadSteps<Slot | null> {
    for (let from = 0; from < slots.length; from += KEYS_PER_BATCH) {
      const batch = slots.slice(from, from + KEYS_PER_BATCH);
      yield batch.map(({ key }) => this.extentOf(key));
      const found = batch.find(({ key }) => this.keyAt(key).equals(wanted));
      if (found) return found;
    }
    return null;
  }

  /** Rules a key out by what its slot holds: a number itself, and of a string its length. */
  private mayBe(key: number, wanted: Buffer): boolean {
    return this.isString
      ? this.extentOf(key).size === wanted.length
      : this.keyAt(key).equals(wanted);
  }

  private extentOf(key: number): Range {
    const { memory } = this;
    return this.isString
      ? { address: memory.number(key), size: memory.number(key + memory.machine.wordSize) }
      : { address: key, size: this.type.key?.size ?? 0 };
  }

  private keyAt(key: number): Buffer {
    const { address, size } = this.extentOf(key);
    return this.memory.copy(address, size);
  }

  private bytesOf(key: PlainKey): Buffer {
    if (typeof key === 'string') return Buffer.from(key, 'latin1');
    const size = this.type.key?.size ?? 0;
    const bytes = Buffer.alloc(8);
    bytes.writeBigUInt64LE(BigInt.asUintN(64, BigInt(key)));
    const own = bytes.subarray(0, size);
    return this.memory.machine.littleEndian ? own : own.reverse();
  }
}

function hashSchedule(program: PausedProgram): Promise<Buffer | undefined> {
  const { delve, memory, machine } = program;
  return program.fact('hash schedule', async () => {
    const addresses = await Promise.all(SCHEDULES.map((name) => delve.word(`&${name}`)));
    const address = addresses.find((each) => typeof each === 'number');
    const fits = address && machine.wordSize === 8 && machine.littleEndian;
    return fits ? (await memory.read(address, MAX_HASHED_BYTES)).bytes : undefined;
  });
}
