// Turns the values of a snapshot into data. What lies behind a pointer, a slice, a map or an
// interface is copied when the code first looks at it, so a method pays only for what it reads.

import { getOrMake } from '../../base/collections';
import { toBytes } from '../../go/byte-text';
import { gapIn } from '../../snapshot/redact';
import { addressKey } from '../../snapshot/sharing/ancestry';
import { isNamed, qualifiedName } from '../../snapshot/values/types';
import type {
  BytesValue,
  Cell,
  FuncValue,
  Gap,
  InterfaceValue,
  ListValue,
  ProgramChan,
  StringValue,
  StructValue,
  Value,
} from '../../snapshot/values/values';
import { decline, once } from '../declined';
import { typeIdentity } from '../natives/reflect/type-handles';
import { interned } from '../natives/unique';
import { closureAt } from '../packages/closures';
import { instanceCalled, methodValueAt } from '../packages/method-values';
import { declineGap } from '../read';
import type { Read } from '../read';
import { Boxed, Channel, Complex, markUnread, Ref, Slice, UnsafePointer } from './data';
import type { Aggregate, Datum, Func } from './data';
import { ImportedMap } from './imported-map';
import { lazyArray } from './lazy-array';
import { allocate, allocateText, currentRun, HEADER_CELLS } from './run';

/** The snapshot's values behind imported functions and unread slots, which `Exporter` cannot rebuild. */
export const importedFunctions = new WeakMap<Func, FuncValue>();
export const unreadValues = new WeakMap<() => unknown, { value: Value; address?: number }>();

export class Importer {
  private readonly memory = currentRun().imported;

  /** With a `read`, what that has left out for its budget is fetched when the code comes to it. */
  constructor(readonly read?: Read) {}

  /** Gives a pointer to a value that is at an address, or is in no memory at all. */
  refTo(cell: Cell): Ref {
    const { value, address } = cell;
    const make = (): Ref => new ImportedRef(this, cell);
    if (address && value.type.size > 0) return this.shared(addressKey(value.type, address), make);
    // These pointers need their own map, since `copies` already uses the value as the key of a
    // slice's copy.
    const byValue = this.shared('pointers by value', () => new Map<Value, Ref>());
    return getOrMake(byValue, value, make);
  }

  fill(holder: Aggregate, index: number, value: Value, address: number | undefined): void {
    const gap = this.gapAt(value);
    if (!gap) {
      holder[index] = this.datum(value, address);
      return this.memory.joinTwins(holder, index, address, value.type);
    }
    const part =
      gap.reason === 'budget' && address
        ? this.read?.part({ type: value.type, address })
        : undefined;
    const loaded = part !== this.read ? part?.loaded : undefined;
    if (loaded) return new Importer(loaded.read).fill(holder, index, loaded.value, address);
    const fail = (): never => this.unread(gap, part);
    unreadValues.set(fail, { value, address });
    markUnread(holder, index, fail);
  }

  /** Gives the gap that keeps a value from being imported at all. */
  private gapAt(value: Value): Gap | undefined {
    if (value.kind === 'missing' || value.kind === 'string') return gapIn(value);
    const held = this.read && value.kind === 'interface' ? value.value : undefined;
    const gap = held && (held.kind === 'missing' || held.kind === 'string') && gapIn(held);
    return gap && gap.reason === 'budget' ? gap : undefined;
  }

  holderOf(value: Value, address: number | undefined): Aggregate {
    const holder: Aggregate = [];
    this.fill(holder, 0, value, address);
    this.memory.noteOrigin(holder, address, value.type.size);
    return holder;
  }

  backingOf(slice: ListValue | BytesValue): Aggregate {
    return this.elements(slice, slice.address);
  }

  /** `part` would bring what the gap stands for. */
  unread(gap: Gap, part?: Read): never {
    return gap.reason === 'budget' && this.read ? this.read.wait(part) : declineGap(gap);
  }

  datum(value: Value, address?: number): Datum {
    switch (value.kind) {
      case 'nil':
        return null;
      case 'bool':
      case 'int':
      case 'float':
        return value.value;
      case 'complex':
        return new Complex(value.real.value, value.imag.value);
      case 'string':
        this.requireWhole(value);
        allocateText(value.length);
        return toBytes(value.text);
      case 'struct':
        return this.aggregate(value, address, () => this.fields(value, address));
      case 'list':
      case 'bytes':
        return value.type.kind === 'array'
          ? this.aggregate(value, address, () => this.elements(value, address))
          : this.shared(value, () => new ImportedSlice(this, value));
      case 'map':
        return this.shared(value.address ?? value, () => new ImportedMap(this, value));
      case 'pointer':
        if (typeof value.target.address !== 'number' && !value.target.isNew)
          decline('the debugger gave no address for a pointer');
        return this.refTo(value.target);
      case 'interface':
        allocate(HEADER_CELLS);
        return new ImportedBox(this, value);
      case 'chan':
        return new Channel(value as ProgramChan);
      case 'unsafe':
        return new UnsafePointer(undefined, value.address, address);
      case 'func':
        return this.func(value, address);
      case 'missing':
        return this.unread(value.gap);
    }
  }

  private requireWhole(value: StringValue | ListValue | BytesValue): void {
    const gap = gapIn(value);
    if (gap) this.unread(gap);
  }

  /** A struct within another is the same copy as the one that a pointer to it leads to. */
  private aggregate(
    { type }: Value,
    address: number | undefined,
    make: () => Aggregate,
  ): Aggregate {
    if (!address || type.size === 0) return make();
    const byAddress = this.shared(type, () => new Map<number, Aggregate>());
    return getOrMake(byAddress, address, make);
  }

  private fields({ type, fields }: StructValue, address: number | undefined): Aggregate {
    // `sourceType` declines if the source declares other fields than the program has.
    if (isNamed(type)) currentRun().program.types.sourceType(type);
    allocate(fields.length + HEADER_CELLS);
    const struct: Aggregate = [];
    fields.forEach((field, index) =>
      this.fill(struct, index, field, address && address + type.fields[index].offset),
    );
    this.memory.noteOrigin(struct, address, type.fields);
    if (fields[0]?.kind === 'pointer' && qualifiedName(type) === 'unique.Handle')
      interned(struct[0] as Ref);
    return struct;
  }

  private elements(list: ListValue | BytesValue, address: number | undefined): Aggregate {
    const { read } = this;
    if (list.gap?.reason === 'budget' && read && address) {
      if (list.kind === 'list') return this.elementsOnDemand(read, list, address);
      return this.wholeBytes(read, list, address);
    }
    this.requireWhole(list);
    allocate(list.length);
    const size = list.type.elem?.size ?? 0;
    const array: Aggregate = list.kind === 'bytes' ? Array.from(list.data) : [];
    if (list.kind === 'list')
      list.items.forEach((item, index) =>
        this.fill(array, index, item, address && address + index * size),
      );
    this.memory.noteOrigin(array, address, size);
    return array;
  }

  private elementsOnDemand(read: Read, list: ListValue, address: number): Aggregate {
    const size = list.type.elem?.size ?? 0;
    const array = lazyArray(list.length, (index) => {
      const own = list.items[index];
      const found = own ? { read, value: own } : read.element(list, address, index);
      const importer = found.read === read ? this : new Importer(found.read);
      allocate(1);
      importer.fill(array, index, found.value, address + index * size);
    });
    this.memory.noteOrigin(array, address, size);
    return array;
  }

  /** Bytes are read from their start, as a secret in them is known by the name before it. */
  private wholeBytes(read: Read, { type, length }: BytesValue, address: number): Aggregate {
    const words = [address, length, length];
    const part = read.part({ type: currentRun().memory.sliceType(type), words });
    const whole = part?.loaded?.value;
    if (whole?.kind !== 'bytes' || whole.gap?.reason === 'budget')
      return read.wait(part, true, length);
    return this.elements(whole, address);
  }

  private func(value: FuncValue, address: number | undefined): Func {
    const { program } = currentRun();
    const { name = '' } = value;
    const found = once(
      () =>
        closureAt(value, address) ??
        methodValueAt(address, name) ??
        instanceCalled(name) ??
        program.functionCalled(name),
    );
    const func: Func = (args) => found()(args);
    importedFunctions.set(func, value);
    return func;
  }

  private shared<T>(key: unknown, make: () => T): T {
    const { copies } = this.memory;
    if (!copies.has(key)) {
      allocate(4 * HEADER_CELLS);
      copies.set(key, make());
    }
    return copies.get(key) as T;
  }
}

const NOT_YET: Aggregate = [];

export class ImportedRef extends Ref {
  constructor(
    readonly importer: Importer,
    readonly cell: Cell,
  ) {
    super(NOT_YET);
    if (cell.value.type.name === 'reflect.rtype') this.identity = () => typeIdentity(this);
  }

  override get holder(): Aggregate {
    if (this.storage === NOT_YET)
      this.storage = this.importer.holderOf(this.cell.value, this.address);
    return this.storage;
  }

  override get address(): number | undefined {
    return this.cell.address as number | undefined;
  }
}

export class ImportedSlice extends Slice {
  constructor(
    readonly importer: Importer,
    readonly source: ListValue | BytesValue,
  ) {
    super(NOT_YET, 0, source.length, source.capacity);
  }

  override get array(): Aggregate {
    if (this.storage === NOT_YET) this.storage = this.importer.backingOf(this.source);
    return this.storage;
  }
}

export class ImportedBox extends Boxed {
  constructor(
    readonly importer: Importer,
    readonly source: InterfaceValue,
  ) {
    const { value, type } = source;
    // A dynamic value that was not read has the interface's type in place of its own.
    const isUnknown = value.kind === 'missing' && value.type === type;
    super(
      isUnknown ? importer.unread(value.gap) : currentRun().program.types.sourceType(value.type),
      NOT_YET,
    );
  }

  override get value(): Datum {
    if (this.content === NOT_YET)
      this.content = this.importer.datum(
        this.source.value,
        this.importer.read && this.source.address,
      );
    return this.content;
  }
}
