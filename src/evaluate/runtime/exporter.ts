// Turns a datum back into a value of a snapshot. What the code read from the program and did not
// change is returned as the original value, which saves a copy and keeps its masked and unread
// parts.

import { getOrMake } from '../../base/collections';
import { fromBytes } from '../../go/byte-text';
import { referenceIn } from '../../program/memory/parts';
import type { MemoryPart } from '../../program/memory/parts';
import { gapIn } from '../../snapshot/redact';
import { assembledList } from '../../snapshot/values/assembled';
import type { GoType } from '../../snapshot/values/types';
import { unboxed } from '../../snapshot/values/values';
import type {
  Cell,
  ChanValue,
  FloatValue,
  Gap,
  Integer,
  InterfaceValue,
  ListValue,
  MapValue,
  Value,
} from '../../snapshot/values/values';
import { addressOf } from '../compile/unsafe-pointers';
import { OverLimit } from '../declined';
import { exportedHandle } from '../natives/reflect/exporting';
import { basicType, PREDECLARED_TYPES } from '../types/types';
import type { Type } from '../types/types';
import { isChanged, MadeChannel, stateOf } from './channels';
import { Boxed, Channel, Complex, Ref, Slice, UnsafePointer } from './data';
import type { Aggregate, Datum, Func } from './data';
import { keyOf } from './equality';
import { ImportedMap } from './imported-map';
import {
  ImportedBox,
  importedFunctions,
  ImportedRef,
  ImportedSlice,
  unreadValues,
} from './importer';
import type { Importer } from './importer';
import { MAX_RESULT_VALUES } from './limits';
import type { GoMap } from './maps';
import { allocate, currentRun } from './run';
import { sliceOver } from './slices';

const CELLS_PER_VALUE = 8;
/** As in a read, this many bytes of a text count as one value. */
const BYTES_PER_VALUE = 64;

export class Exporter {
  /** Some result was put together here, and is no single value of the program's. */
  hasAssembled = false;
  private readonly made = new Map<Type, Map<unknown, Cell | Value>>();
  /** What lies behind references is filled in from this queue, as it may be of any depth. */
  private readonly pending: (() => void)[] = [];
  protected count = 0;
  protected readonly keepsAddresses: boolean = true;
  private readonly maxCount = Math.max(MAX_RESULT_VALUES, currentRun().memory.limits.max);
  private readonly isPristine = this.isUntouched();

  /** `whole` gives a part of the program, read to its end. */
  constructor(private readonly whole?: (part: MemoryPart) => Value) {}

  export(datum: Datum, type: Type): Value {
    const value = this.value(datum, type);
    for (const fill of this.pending) fill();
    this.pending.length = 0;
    return value;
  }

  protected isUntouched(): boolean {
    return currentRun().imported.isPristine();
  }

  /** Says how many of some members, each the size of `size` values, are exported, and why no more are. */
  protected fitting(count: number, _size?: number): { count: number; gap?: Gap } {
    return { count };
  }

  /** Exports what lies behind a reference. */
  protected part(read: () => Value, _type: Type): Value {
    return read();
  }

  protected value(datum: Datum, source: Type): Value {
    const type = currentRun().program.types.runtimeType(source);
    this.charge(1);
    if (datum === null) return { kind: 'nil', type };
    if (typeof datum === 'boolean') return { kind: 'bool', type, value: datum };
    if (typeof datum === 'string') return this.text(datum, type);
    if (source.isInteger) return { kind: 'int', type, value: datum as Integer };
    if (typeof datum === 'number') return { kind: 'float', type, value: datum };
    if (datum instanceof Complex) {
      const part = currentRun().program.types.runtimeType(
        basicType(source.kind === 'complex64' ? 'float32' : 'float64'),
      );
      const [real, imag] = [datum.real, datum.imag].map((value): FloatValue => ({
        kind: 'float',
        type: part,
        value,
      }));
      return { kind: 'complex', type, real, imag };
    }
    const original = this.unchanged(datum, source, type);
    if (original) return original;
    this.hasAssembled = true;
    const handle = exportedHandle(datum, type, (ref, held, take) =>
      this.pending.push(() => take(this.part(() => this.slot(ref.holder, ref.index, held), held))),
    );
    if (handle) return handle;
    if (source.kind === 'struct')
      return {
        kind: 'struct',
        type,
        fields: source.fields.map((field, index) =>
          this.slot(datum as Aggregate, index, field.type),
        ),
      };
    if (source.kind === 'array') return this.list(sliceOver(datum as Aggregate), source, type);
    if (datum instanceof Ref) return { kind: 'pointer', type, target: this.cell(datum, source) };
    if (datum instanceof Channel) return this.channel(datum, source, type);
    if (datum instanceof UnsafePointer) return { kind: 'unsafe', type, address: addressOf(datum) };
    if (typeof datum === 'function')
      return { kind: 'func', ...importedFunctions.get(datum as Func), type };
    if (datum instanceof Boxed) {
      const box: InterfaceValue = { kind: 'interface', type, value: { kind: 'nil', type } };
      const held = (): Value => this.value(datum.value, datum.type);
      this.pending.push(() => (box.value = this.part(held, datum.type)));
      return box;
    }
    return this.exportOnce(source, datum, () =>
      datum instanceof Slice
        ? this.list(datum, source, type)
        : this.map(datum as GoMap, source, type),
    );
  }

  private text(bytes: string, type: GoType): Value {
    const { count, gap } = this.fitting(bytes.length, 1 / BYTES_PER_VALUE);
    this.charge(count / BYTES_PER_VALUE);
    const text = fromBytes(bytes.slice(0, count));
    return { kind: 'string', type, text, length: bytes.length, ...(gap && { gap }) };
  }

  protected charge(values: number): void {
    allocate(values * CELLS_PER_VALUE);
    if ((this.count += values) > this.maxCount + 1)
      throw new OverLimit(`its result has more than ${this.maxCount.toLocaleString('en')} values`);
  }

  /** Gives the program's own value for a datum, if the code has changed nothing of the program's. */
  private unchanged(datum: Datum, source: Type, type: GoType): Value | undefined {
    if (!this.isPristine) return undefined;
    const { imported, program } = currentRun();
    if (
      datum instanceof ImportedSlice ||
      datum instanceof ImportedMap ||
      datum instanceof ImportedBox
    ) {
      const original = this.original(datum.source, datum.importer);
      return original.type === type ? original : { ...original, type };
    }
    if (datum instanceof Slice) return this.rangeOfProgram(datum, type);
    // A change to a variable that has no address, such as one in registers, is not noted.
    if (datum instanceof ImportedRef && datum.address) {
      const isSameType = program.types.sourceType(datum.cell.value.type) === source.elem;
      return isSameType ? this.original({ kind: 'pointer', type, target: datum.cell }) : undefined;
    }
    const address = source.kind === 'struct' && imported.addressOfStruct(datum as Aggregate, type);
    return address ? this.whole?.({ type, address }) : undefined;
  }

  private original(value: Value, importer?: Importer): Value {
    const part = this.whole && referenceIn(value);
    // Without an address, the only way to more of it is to read its variable further.
    if (this.whole && !part && importer?.read?.isCut) importer.read.grow();
    return (part && this.whole?.(part)) ?? value;
  }

  /** Gives a part of one of the program's slices or arrays, unless that may hold a secret's copy. */
  private rangeOfProgram(slice: Slice, type: GoType): Value | undefined {
    const { imported, memory } = currentRun();
    if (!this.whole) return undefined;
    const { array, offset, length, capacity } = slice;
    const address = memory.limits.hasSecrets ? undefined : imported.addressOf(array, offset);
    return address ? this.whole({ type, words: [address, length, capacity] }) : undefined;
  }

  /** A part that is redacted or unreadable stays so. */
  protected slot(holder: Aggregate, index: number, type: Type): Value {
    // Asking for an element of a lazy array fills it in.
    const read = index in holder ? Object.getOwnPropertyDescriptor(holder, index)?.get : undefined;
    const { value, address } = (read && unreadValues.get(read)) ?? {};
    if (!value) return this.value(holder[index], type);
    const gap = gapIn(unboxed(value));
    if (!this.whole || gap?.reason !== 'budget') return value;
    // What the code has changed may lie behind this part, so it has to be imported too.
    if (!this.isPristine || !address) return this.value(holder[index], type);
    return this.whole({ type: value.type, address });
  }

  private cell(pointer: Ref, { elem }: Type): Cell {
    const type = currentRun().program.types.runtimeType(elem);
    return this.exportOnce(elem, `pointer ${keyOf(pointer)}`, () => {
      const address = this.keepsAddresses ? pointer.address : undefined;
      const cell: Cell = { address, isNew: address === undefined, value: { kind: 'nil', type } };
      const target = (): Value => this.slot(pointer.holder, pointer.index, elem);
      this.pending.push(() => (cell.value = this.part(target, elem)));
      return cell;
    });
  }

  private list(slice: Slice, { elem }: Type, type: GoType): Value {
    const isBytes = elem.kind === 'uint8';
    const { count, gap } = this.fitting(slice.length, isBytes ? 1 / BYTES_PER_VALUE : 1);
    const header = { type, length: slice.length, capacity: slice.capacity, ...(gap && { gap }) };
    const array = count > 0 ? slice.array : [];
    if (isBytes) {
      this.charge(count / BYTES_PER_VALUE);
      const data = Uint8Array.from(array.slice(slice.offset, slice.offset + count) as number[]);
      return { kind: 'bytes', ...header, data };
    }
    const made: ListValue = { kind: 'list', ...header, items: [] };
    this.pending.push(() => {
      for (let at = 0; at < count; at++) {
        const { gap: end } = this.fitting(1);
        if (end) return void (made.gap = end);
        made.items.push(this.slot(array, slice.offset + at, elem));
      }
    });
    return made;
  }

  private map(map: GoMap, { key, elem }: Type, type: GoType): Value {
    const entries = map.unordered();
    const made: MapValue = { kind: 'map', type, length: map.size, keys: [], values: [] };
    this.pending.push(() => {
      for (const entry of entries) {
        const { gap } = this.fitting(1);
        if (gap) return void (made.gap = gap);
        made.keys.push(this.value(entry[0], key));
        made.values.push(this.slot(entry, 1, elem));
      }
    });
    return made;
  }

  /** No goroutine waits on a changed channel: the only change that is allowed while one does is to close it. */
  private channel(channel: Channel, source: Type, type: GoType): Value {
    const { elem } = source;
    const mayHoldChanges =
      !this.isPristine && channel.source.length > 0 && !PREDECLARED_TYPES.has(elem.kind);
    if (!isChanged(channel) && !mayHoldChanges) return { ...this.original(channel.source), type };
    const state = stateOf(channel);
    const { capacity, isClosed: closed, queue, head } = state;
    const address = channel instanceof MadeChannel ? undefined : channel.source.address;
    return this.exportOnce(source, state, () => {
      const length = queue.length - head;
      const made: ChanValue = { kind: 'chan', type, address, length, capacity, closed };
      const items: Value[] = [];
      if (length > 0) made.queued = assembledList(type.elem as GoType, items, undefined, length);
      this.pending.push(() => {
        for (let at = head; at < queue.length; at++) items.push(this.value(queue[at], elem));
      });
      return made;
    });
  }

  private exportOnce<T extends Cell | Value>(type: Type, key: unknown, make: () => T): T {
    const ofType = getOrMake(this.made, type, () => new Map<unknown, Cell | Value>());
    return getOrMake(ofType, key, make) as T;
  }
}
