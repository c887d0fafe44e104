// Turns a datum back into a value of a snapshot. What the code read from the program and did not
// change is returned as the original value, which saves a copy and keeps its masked and unread
// parts.

import { getOrMake } from '../../base/collections';
import { fromBytes } from '../../go/byte-text';
import type { GoType } from '../../snapshot/values/types';
import type {
  Cell,
  FloatValue,
  Integer,
  InterfaceValue,
  MapValue,
  Value,
} from '../../snapshot/values/values';
import { addressOf } from '../compile/unsafe-pointers';
import { basicType } from '../types/types';
import type { Type } from '../types/types';
import { Boxed, Channel, Complex, Ref, Slice, UnsafePointer } from './data';
import type { Aggregate, Datum, Func } from './data';
import { keyOf } from './equality';
import {
  ImportedBox,
  importedFunctions,
  ImportedMap,
  ImportedRef,
  ImportedSlice,
  unreadValues,
} from './importer';
import type { GoMap } from './maps';
import { currentRun, chargeScan } from './run';
import { elementsOf, sliceOver } from './slices';

export class Exporter {
  private readonly made = new Map<Type, Map<unknown, Cell | Value>>();
  /** What lies behind references is filled in from this queue, as it may be of any depth. */
  private readonly pending: (() => void)[] = [];
  private readonly isPristine = currentRun().imported.isPristine();

  export(datum: Datum, type: Type): Value {
    const value = this.value(datum, type);
    for (const fill of this.pending) fill();
    this.pending.length = 0;
    return value;
  }

  private value(datum: Datum, source: Type): Value {
    const type = currentRun().program.types.runtimeType(source);
    chargeScan(4);
    if (datum === null) return { kind: 'nil', type };
    if (typeof datum === 'boolean') return { kind: 'bool', type, value: datum };
    if (typeof datum === 'string')
      return { kind: 'string', type, text: fromBytes(datum), length: datum.length };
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
    if (datum instanceof Channel) return { ...datum.source, type };
    if (datum instanceof UnsafePointer) return { kind: 'unsafe', type, address: addressOf(datum) };
    if (typeof datum === 'function')
      return { kind: 'func', ...importedFunctions.get(datum as Func), type };
    const isImported =
      datum instanceof ImportedSlice ||
      datum instanceof ImportedMap ||
      datum instanceof ImportedBox;
    if (isImported && this.isPristine)
      return datum.source.type === type ? datum.source : { ...datum.source, type };
    if (datum instanceof Boxed) {
      const box: InterfaceValue = { kind: 'interface', type, value: { kind: 'nil', type } };
      this.pending.push(() => (box.value = this.value(datum.value, datum.type)));
      return box;
    }
    return this.exportOnce(source, datum, () =>
      datum instanceof Slice
        ? this.list(datum, source, type)
        : this.map(datum as GoMap, source, type),
    );
  }

  /** A part that is redacted or unread stays so. */
  private slot(holder: Aggregate, index: number, type: Type): Value {
    const read = Object.getOwnPropertyDescriptor(holder, index)?.get;
    return (read && unreadValues.get(read)) ?? this.value(holder[index], type);
  }

  private cell(pointer: Ref, { elem }: Type): Cell {
    const isSameType =
      pointer instanceof ImportedRef &&
      currentRun().program.types.sourceType(pointer.cell.value.type) === elem;
    // A change to a variable that has no address, such as one in registers, is not noted.
    if (isSameType && this.isPristine && pointer.address) return pointer.cell;
    const type = currentRun().program.types.runtimeType(elem);
    return this.exportOnce(elem, `pointer ${keyOf(pointer)}`, () => {
      const { address } = pointer;
      const cell: Cell = { address, isNew: address === undefined, value: { kind: 'nil', type } };
      this.pending.push(() => (cell.value = this.slot(pointer.holder, pointer.index, elem)));
      return cell;
    });
  }

  private list(slice: Slice, { elem }: Type, type: GoType): Value {
    const header = { type, length: slice.length, capacity: slice.capacity };
    if (elem.kind === 'uint8')
      return { kind: 'bytes', ...header, data: Uint8Array.from(elementsOf(slice) as number[]) };
    const items: Value[] = [];
    this.pending.push(() => {
      for (let at = 0; at < slice.length; at++)
        items.push(this.slot(slice.array, slice.offset + at, elem));
    });
    return { kind: 'list', ...header, items };
  }

  private map(map: GoMap, { key, elem }: Type, type: GoType): Value {
    const made: MapValue = { kind: 'map', type, length: map.size, keys: [], values: [] };
    this.pending.push(() => {
      for (const entry of map.unordered()) {
        made.keys.push(this.value(entry[0], key));
        made.values.push(this.slot(entry, 1, elem));
      }
    });
    return made;
  }

  private exportOnce<T extends Cell | Value>(type: Type, key: unknown, make: () => T): T {
    const ofType = getOrMake(this.made, type, () => new Map<unknown, Cell | Value>());
    return getOrMake(ofType, key, make) as T;
  }
}
