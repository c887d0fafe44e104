import { libraryType } from '../../../libraries/registry';
import type { Block } from '../../../program/memory/block';
import { badAddress, isAddress } from '../../../program/memory/memory';
import type { Memory } from '../../../program/memory/memory';
import type { PausedProgram } from '../../../program/paused-program';
import { delveName } from '../../../program/types/delve-names';
import { Refusal } from '../../../session/adapter';
import { valueAt } from '../../../session/delve/client';
import type { GoType } from '../../../snapshot/values/types';
import { hexAddress, missing, unreadable } from '../../../snapshot/values/values';
import type { Cell, Integer, StructValue, Value } from '../../../snapshot/values/values';
import type { Budget } from '../../budget';
import { NameCandidates } from '../name-candidates';
import type { Paging } from '../pages/paging';
import { readChan } from './channels';
import { readFunc } from './closures';
import type { FirstScreen } from './first-screen';
import { HiddenParts } from './hidden-parts';
import { readInterface } from './interfaces';
import { readArray, readInlineArray, readSlice } from './lists';
import { readMap } from './maps';
import { readComplex, readFloat } from './numbers';
import { PENDING, Schedule } from './schedule';
import { readString } from './strings';
import { Targets } from './targets';
import { Walker } from './walker';

/** A value larger than this is read in parts, as far as the budget goes. */
const LARGEST_WHOLE_READ = 64 << 10;

const NO_FIELDS: Value[] = [];

/** `address` is where the value is, if it was read from memory. */
export type Deliver = (value: Value, address?: number) => void;

/** Turns memory into values. What a value refers to is left to the schedule. */
export class ValueReader {
  readonly memory: Memory;
  readonly schedule: Schedule;
  readonly walker: Walker;
  readonly hidden: HiddenParts;
  /** Warnings for the user, each a sentence about something that may have been read wrongly. */
  readonly caveats = new Set<string>();
  readonly candidates = new NameCandidates();
  /** The code addresses of the closures whose captured variables this read has asked Delve about. */
  readonly closureLayoutsAsked = new Set<Integer | undefined>();
  /** Set only in the quick read for the panel's first screen. */
  firstScreen?: FirstScreen;
  /** While this is set, what the decoded fields refer to is not read, and this gives the placeholder for it. */
  passOver?: (type: GoType) => Value;
  /** Some struct has been decoded, so no later one is the value that was asked for. */
  hasMetStruct = false;
  /** If this is set, long collections get pages. */
  paging?: Paging;
  /** A library's entry needs all of the fields that are being decoded, so they get no pages. */
  isWithinEntry = false;
  private readonly targets = new Map<GoType, Targets>();
  private readonly memos = new Map<string, Map<GoType, Map<Integer | string, unknown>>>();

  constructor(
    readonly program: PausedProgram,
    readonly budget: Budget,
    wantsContents = false,
    /** The reader decodes a page of what this one has read, and shares its nodes. */
    private readonly outer?: ValueReader,
  ) {
    this.schedule = new Schedule(program.memory, program.delve.channel, budget);
    this.memory = program.memory;
    this.walker = new Walker(this);
    this.hidden = new HiddenParts(this, wantsContents);
  }

  /** Makes one object for each type and key, so that sharing and cycles become edges of a graph. */
  once<T>(category: string, type: GoType, key: Integer | string, make: () => T): T {
    let byType = this.memos.get(category);
    if (!byType) this.memos.set(category, (byType = new Map()));
    let made = byType.get(type);
    if (!made) byType.set(type, (made = new Map()));
    let result = made.get(key) as T | undefined;
    for (let { outer } = this; outer && result === undefined; outer = outer.outer)
      result = outer.memos.get(category)?.get(type)?.get(key) as T | undefined;
    if (result === undefined) made.set(key, (result = make()));
    return result;
  }

  /** Starts a read, runs all jobs, and returns the value that was delivered last. */
  async toEnd(start: (deliver: Deliver) => void | Promise<void>): Promise<Value> {
    const delivered: Value[] = [];
    await start((value) => delivered.push(value));
    await this.schedule.drain();
    return delivered[delivered.length - 1];
  }

  /** Reads a value right away with a reader of its own, for when another value is computed from it. */
  async atOnce(read: (reader: ValueReader, deliver: Deliver) => Promise<void>): Promise<Value> {
    const reader = new ValueReader(this.program, this.budget);
    const value = await reader.toEnd((deliver) => read(reader, deliver));
    for (const caveat of reader.caveats) this.caveats.add(caveat);
    return value;
  }

  /** Delivers the value at an address, or the reason why there is none. */
  at(address: Integer, type: GoType, deliver: Deliver): void {
    if (type.size > 0 && !isAddress(address)) {
      deliver(missing(type, unreadable(badAddress(address))));
    } else if (this.isLarge(type) && type.kind !== 'invalid') {
      deliver(this.inParts(Number(address), type), Number(address));
    } else {
      const range = { address: Number(address), size: type.size };
      this.schedule.add({
        needs: [range],
        run: () => deliver(this.loaded(range.address, type), range.address),
        abandon: (gap) => deliver(missing(type, gap)),
      });
    }
  }

  /** Adds the value at an address to a list, which has a placeholder until the value is read. */
  append(values: Value[], address: Integer, type: GoType): void {
    const slot = values.push(missing(type, PENDING)) - 1;
    this.at(address, type, (value) => (values[slot] = value));
  }

  /** Decodes the value at an address whose memory has already been asked for. */
  loaded(address: number, type: GoType): Value {
    const block = this.memory.block(address, type.size);
    if (!block) throw new Refusal(badAddress(address));
    return this.decode(block, address - block.start, type);
  }

  /** Runs some decoding with `passOver` set. */
  passingOver<T>(passOver: (type: GoType) => Value, decode: () => T): T {
    this.passOver = passOver;
    try {
      return decode();
    } finally {
      this.passOver = undefined;
    }
  }

  decode(block: Block, offset: number, type: GoType): Value {
    this.budget.spent++;
    switch (type.kind) {
      case 'bool':
        return { kind: 'bool', type, value: block.bytes[offset] !== 0 };
      case 'int':
      case 'int8':
      case 'int16':
      case 'int32':
      case 'int64':
        return this.integer(type, block.signed(offset, type.size));
      case 'uint':
      case 'uint8':
      case 'uint16':
      case 'uint32':
      case 'uint64':
      case 'uintptr':
        return this.integer(type, block.unsigned(offset, type.size));
      case 'float32':
      case 'float64':
        return readFloat(block, offset, type);
      case 'complex64':
      case 'complex128':
        return readComplex(block, offset, type);
      case 'string':
        if (this.passOver && block.word(offset, 1) !== 0) return this.passOver(type);
        return readString(this, type, block.word(offset), block.word(offset, 1));
      case 'array':
        return readInlineArray(this, block, offset, type);
      case 'struct':
        return this.struct(block, offset, type);
      case 'invalid':
        return this.byWalking(type, block.addressOf(offset));
      default:
        return this.reference(block, offset, type);
    }
  }

  private struct(block: Block, offset: number, type: GoType): Value {
    const struct: StructValue = { kind: 'struct', type, fields: NO_FIELDS };
    this.hasMetStruct = true;
    if (this.firstScreen) this.firstScreen.read(struct, () => this.fill(struct, block, offset));
    else this.fill(struct, block, offset);
    return struct;
  }

  private fill(struct: StructValue, block: Block, offset: number): void {
    const entry = libraryType(struct.type);
    const descriptors = entry?.descriptorFields;
    const { fields } = struct.type;
    const values = (struct.fields = new Array<Value>(fields.length));
    const { isWithinEntry } = this;
    if (entry && !entry.isInternals) this.isWithinEntry = true;
    for (let slot = 0; slot < fields.length; slot++) {
      const { name, type, offset: within } = fields[slot];
      values[slot] =
        descriptors?.names.includes(name) && block.word(offset + within) !== 0
          ? missing(type, { reason: 'descriptor', detail: descriptors.what })
          : this.decode(block, offset + within, type);
    }
    this.isWithinEntry = isWithinEntry;
    if (entry) this.hidden.readByLibrary(struct, block.addressOf(offset));
  }

  integer(type: GoType, value: Integer): Value {
    this.candidates.integer(type, value);
    return { kind: 'int', type, value };
  }

  pointer(type: GoType, address: Integer): Value {
    const { elem } = type;
    if (!elem)
      return missing(
        type,
        unreadable(`it points at ${hexAddress(address)}, but to what type is unknown`),
      );
    let targets = this.targets.get(elem);
    if (!targets) this.targets.set(elem, (targets = new Targets(this, elem)));
    let target: Cell | undefined;
    for (let { outer } = this; outer && !target; outer = outer.outer)
      target = outer.targets.get(elem)?.known(address);
    return { kind: 'pointer', type, target: target ?? targets.cellAt(address, type) };
  }

  /** Reads a value of unknown layout from the debugger's rows. The result takes `node`'s place. */
  byWalking(
    type: GoType,
    address: number | undefined,
    node: Value = missing(type, PENDING),
  ): Value {
    this.schedule.ask(
      async () => {
        if (address === undefined) throw new Refusal('its layout is unknown');
        const row = await this.program.delve.evaluate(valueAt(delveName(type.syntax), address));
        this.walker.walk(row, type, (value) => Object.assign(node, value));
      },
      (gap) => Object.assign(node, missing(type, gap)),
    );
    return node;
  }

  private reference(block: Block, offset: number, type: GoType): Value {
    const first = block.word(offset);
    // A nil slice has no length, so a slice with a length and no array is corrupt, not nil.
    if (first === 0 && (type.kind !== 'slice' || block.word(offset, 1) === 0))
      return { kind: 'nil', type };
    if (this.passOver && type.kind !== 'unsafe.Pointer') return this.passOver(type);
    switch (type.kind) {
      case 'pointer':
        return this.pointer(type, first);
      case 'slice':
        return readSlice(this, type, first, block.word(offset, 1), block.word(offset, 2));
      case 'interface':
        return readInterface(this, type, first, block.word(offset, 1), block.addressOf(offset));
      case 'unsafe.Pointer':
        return { kind: 'unsafe', type, address: first };
    }
    if (!isAddress(first)) return missing(type, unreadable(badAddress(first)));
    if (type.kind === 'map') return readMap(this, type, first, block.addressOf(offset));
    return type.kind === 'chan'
      ? readChan(this, type, first)
      : readFunc(this, type, first, block.addressOf(offset));
  }

  private inParts(address: number, type: GoType): Value {
    this.budget.spent++;
    if (type.kind === 'array') return readArray(this, type, address);
    const fields: Value[] = [];
    for (const field of type.fields) this.append(fields, address + field.offset, field.type);
    return { kind: 'struct', type, fields };
  }

  isLarge(type: GoType): boolean {
    return type.size > LARGEST_WHOLE_READ;
  }
}
