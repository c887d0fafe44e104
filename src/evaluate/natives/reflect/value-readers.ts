// The methods of `reflect.Value` that change nothing.

import { sizeOfChannel } from '../../runtime/channels';
import { toBytes } from '../../../go/byte-text';
import { addressOf } from '../../compile/unsafe-pointers';
import { unsupported } from '../../declined';
import { Channel, Complex, copyOf, follow, Ref, refTo, UnsafePointer } from '../../runtime/data';
import type { Aggregate, Datum, Slice } from '../../runtime/data';
import { areEqual, keyOf } from '../../runtime/equality';
import { GoMap } from '../../runtime/maps';
import type { MapEntry } from '../../runtime/maps';
import { currentRun, chargeScan } from '../../runtime/run';
import { elementsOf, lengthOf, reslice, sliceOver } from '../../runtime/slices';
import { checkDistinct } from '../../types/local-types';
import { isComparable } from '../../types/members';
import { BYTE, pointerTo, sliceOf } from '../../types/types';
import type { Type } from '../../types/types';
import { withPrefixes } from '../native';
import type { Native, Natives } from '../native';
import { misuse, toReflectType, requireKind } from './type-handles';
import { fieldSteps, kindNumber, overflows } from './type-methods';
import {
  asInterface,
  asSlice,
  assignable,
  requireExported,
  IN_PRIVATE_FIELD,
  inheritedFlags,
  IS_ADDRESSABLE,
  IS_PRIVATE,
  IS_PRIVATE_EMBEDDED,
  isValid,
  makeValue,
  invalidValue,
  unpackValue,
  valueIn,
} from './value-handles';
import type { UnpackedValue } from './value-handles';

const NILABLE = /^(chan|func|interface|map|pointer|slice|unsafe\.Pointer)$/;
const HAS_ADDRESS = /^(chan|func|map|pointer|slice|unsafe\.Pointer)$/;
const NUMBERS = { Int: /^int\d*$/, Uint: /^uint/, Float: /^float/, Complex: /^complex/ };
const FIRST_WITH_NEGATIVE_ZERO_AS_ZERO = 22;

function isZero(datum: Datum, type: Type): boolean {
  if (Array.isArray(datum)) {
    chargeScan(4 * datum.length);
    return type.kind === 'array'
      ? datum.every((item) => isZero(item, type.elem))
      : type.fields.every((field, at) => field.name === '_' || isZero(datum[at], field.type));
  }
  if (datum instanceof Complex) return isZero(datum.real, type) && isZero(datum.imag, type);
  if (Object.is(datum, -0))
    return currentRun().program.build.goMinor >= FIRST_WITH_NEGATIVE_ZERO_AS_ZERO;
  return !datum && !Number.isNaN(datum);
}

function elem(value: Datum): Aggregate {
  const outer = unpackValue(value, /^(pointer|interface)$/);
  const datum = outer.ref.get();
  return datum instanceof Ref
    ? makeValue(outer.type.elem, datum, (outer.flags & IS_PRIVATE) | IS_ADDRESSABLE)
    : valueIn(datum, inheritedFlags(outer));
}

function field(value: Datum, index: Datum): Aggregate {
  const { type, ref, flags } = unpackValue(value, /^struct$/);
  const { path, embedded, type: fieldType } = type.fields[index as number] ?? misuse();
  const own = !path ? 0 : embedded ? IS_PRIVATE_EMBEDDED : IN_PRIVATE_FIELD;
  const slot = new Ref(ref.get() as Aggregate, index as number);
  return makeValue(fieldType, slot, (flags & ~IS_PRIVATE_EMBEDDED) | own);
}

function nestedField(value: Datum, steps: Datum[]): Datum {
  return steps.reduce(
    (outer, index, depth) =>
      field(depth > 0 && unpackValue(outer).type.kind === 'pointer' ? elem(outer) : outer, index),
    value,
  );
}

function lenOrCap(name: 'length' | 'capacity', kinds: RegExp): Native {
  return ([value]) => {
    const list = unpackValue(value, kinds);
    if (list.type.kind === 'array') return list.type.length;
    const datum = list.ref.get();
    if (datum instanceof GoMap) return datum.size;
    if (datum instanceof Channel) return sizeOfChannel(datum, name);
    return (datum as Slice | null)?.[name] ?? 0;
  };
}

/** `reflect` takes the elements of an array as a slice only if that has an address. */
function sliceable(value: Datum, kinds: RegExp): UnpackedValue {
  const list = unpackValue(value, kinds);
  return list.type.kind !== 'array' || list.flags & IS_ADDRESSABLE ? list : misuse();
}

/** The `*reflect.MapIter` that `MapRange` returns. */
class MapIterator extends Ref {
  entry?: MapEntry;

  constructor(
    readonly map: UnpackedValue,
    readonly entries: Iterator<MapEntry>,
  ) {
    super([[]]);
  }
}

function iteratorAt(pointer: Datum): MapIterator {
  const iterator = follow(pointer);
  return iterator instanceof MapIterator ? iterator : unsupported('this use of a reflect.MapIter');
}

function entryPart(map: UnpackedValue, entry: MapEntry, side: 0 | 1): Aggregate {
  const type = side === 0 ? map.type.key : map.type.elem;
  return makeValue(type, refTo(copyOf(entry[side])), inheritedFlags(map));
}

function currentPart(side: 0 | 1): Native {
  return ([iterator]) => {
    const { map, entry } = iteratorAt(iterator);
    return entry ? entryPart(map, entry, side) : unsupported('this use of a reflect.MapIter');
  };
}

function entriesOf({ ref }: UnpackedValue): Iterable<MapEntry> {
  return (ref.get() as GoMap | null)?.range() ?? [];
}

function numberMethods(): Natives {
  const natives: Natives = {};
  for (const [name, kinds] of Object.entries(NUMBERS)) {
    natives[name] = ([value]) => unpackValue(value, kinds).ref.get();
    natives[`Can${name}`] = ([value]) => isValid(value) && kinds.test(unpackValue(value).type.kind);
    if (name !== 'Complex')
      natives[`Overflow${name}`] = ([value, number]) =>
        overflows(unpackValue(value, kinds).type, number);
  }
  return natives;
}

const METHODS: Natives = {
  ...numberMethods(),
  IsValid: ([value]) => isValid(value),
  Kind: ([value]) => (isValid(value) ? kindNumber(unpackValue(value).type) : 0),
  Type: ([value]) => toReflectType(unpackValue(value).type),
  CanInterface: ([value]) => (unpackValue(value).flags & IS_PRIVATE) === 0,
  CanAddr: ([value]) => isValid(value) && (unpackValue(value).flags & IS_ADDRESSABLE) !== 0,
  CanSet: ([value]) =>
    isValid(value) && (unpackValue(value).flags & (IS_ADDRESSABLE | IS_PRIVATE)) === IS_ADDRESSABLE,
  Interface: ([value]) => asInterface(requireExported(unpackValue(value))),
  Bool: ([value]) => unpackValue(value, /^bool$/).ref.get(),
  String([value]) {
    if (!isValid(value)) return '<invalid Value>';
    const held = unpackValue(value);
    return held.type.kind === 'string'
      ? held.ref.get()
      : toBytes(`<${currentRun().program.typeText(held.type)} Value>`);
  },
  Bytes([value]) {
    const list = sliceable(value, /^(slice|array)$/);
    requireKind(list.type.elem, /^uint8$/);
    return asSlice(list);
  },
  IsNil: ([value]) => unpackValue(value, NILABLE).ref.get() === null,
  IsZero: ([value]) => isZero(unpackValue(value).ref.get(), unpackValue(value).type),
  Len: lenOrCap('length', /^(array|chan|map|slice|string)$/),
  Cap: lenOrCap('capacity', /^(array|chan|slice)$/),
  Pointer: ([value]) => addressOf(unpackValue(value, HAS_ADDRESS).ref.get()),
  UnsafePointer([value]) {
    const { type, ref } = unpackValue(value, HAS_ADDRESS);
    const datum = ref.get();
    return (
      datum &&
      (datum instanceof Ref
        ? new UnsafePointer({ target: datum, type: type.elem })
        : new UnsafePointer(undefined, addressOf(datum)))
    );
  },
  Equal(values) {
    const [a, b] = values.map((each) =>
      isValid(each) && unpackValue(each).type.kind === 'interface' ? elem(each) : each,
    );
    if (!isValid(a) || !isValid(b)) return isValid(a) === isValid(b);
    const [first, second] = [unpackValue(a), unpackValue(b)];
    if (first.type !== second.type) return (checkDistinct(first.type, second.type), false);
    if (!isComparable(first.type)) misuse();
    const [x, y] = [first, second].map(({ ref }) => ref.get());
    // This declines where an interface within the value holds something that cannot be compared.
    for (const each of [x, y]) keyOf(each, misuse);
    return areEqual(x, y);
  },
  Elem: ([value]) => elem(value),
  Addr([value]) {
    const { type, ref, flags } = unpackValue(value);
    return flags & IS_ADDRESSABLE
      ? makeValue(pointerTo(type), refTo(ref), flags & IS_PRIVATE)
      : misuse();
  },
  NumField: ([value]) => unpackValue(value, /^struct$/).type.fields.length,
  Field: ([value, index]) => field(value, index),
  FieldByIndex: ([value, indexes]) => nestedField(value, elementsOf(indexes)),
  FieldByIndexErr([value, indexes]) {
    let found = value;
    for (const [depth, index] of elementsOf(indexes).entries()) {
      const { type, ref } = unpackValue(found);
      const isPointer = depth > 0 && type.kind === 'pointer';
      if (isPointer && !ref.get()) unsupported('a field behind a nil embedded pointer');
      found = field(isPointer ? elem(found) : found, index);
    }
    return [found, null];
  },
  FieldByName([value, name]) {
    const steps = fieldSteps(unpackValue(value, /^struct$/).type, name);
    return steps ? nestedField(value, steps) : invalidValue();
  },
  Index([value, index]) {
    const list = unpackValue(value, /^(array|slice|string)$/);
    const [datum, at] = [asSlice(list), index as number];
    if (at < 0 || at >= lengthOf(datum)) misuse();
    if (typeof datum === 'string')
      return makeValue(BYTE, refTo(datum.charCodeAt(at)), inheritedFlags(list));
    const addressable = list.type.kind === 'slice' ? IS_ADDRESSABLE : list.flags & IS_ADDRESSABLE;
    const slot = new Ref((datum as Slice).array, (datum as Slice).offset + at);
    return makeValue(list.type.elem, slot, inheritedFlags(list) | addressable);
  },
  Slice([value, ...bounds]) {
    const list = sliceable(value, /^(array|slice|string)$/);
    const [datum, [low, high]] = [asSlice(list) as Slice | string | null, bounds as number[]];
    const isText = typeof datum === 'string';
    if (low < 0 || high < low || high > (isText ? datum.length : (datum?.capacity ?? 0))) misuse();
    return makeValue(
      list.type.kind === 'array' ? sliceOf(list.type.elem) : list.type,
      refTo(isText ? datum.slice(low, high) : reslice(datum, low, high)),
      isText ? list.flags : inheritedFlags(list),
    );
  },
  MapKeys([value]) {
    const map = unpackValue(value, /^map$/);
    return sliceOver(Array.from(entriesOf(map), (entry) => entryPart(map, entry, 0)));
  },
  MapIndex([value, key]) {
    const [map, wanted] = [unpackValue(value, /^map$/), unpackValue(key)];
    const entry = (map.ref.get() as GoMap | null)?.find(assignable(wanted, map.type.key));
    return entry
      ? makeValue(
          map.type.elem,
          refTo(copyOf(entry[1])),
          inheritedFlags(map) | inheritedFlags(wanted),
        )
      : invalidValue();
  },
  MapRange([value]) {
    const map = unpackValue(value, /^map$/);
    return new MapIterator(map, entriesOf(map)[Symbol.iterator]());
  },
};

export const VALUE_READERS: Natives = {
  ...withPrefixes(['Value'], METHODS),
  ValueOf: ([box]) => valueIn(box),
  'MapIter.Next'([iterator]) {
    const state = iteratorAt(iterator);
    return (state.entry = state.entries.next().value) !== undefined;
  },
  'MapIter.Key': currentPart(0),
  'MapIter.Value': currentPart(1),
};
