// The methods of `reflect.Value` that change nothing.

import { toBytes } from '../../../go/byte-text';
import { addressOf } from '../../compile/unsafe-pointers';
import { unsupported } from '../../declined';
import { Channel, Complex, copyOf, follow, Ref, refTo, UnsafePointer } from '../../runtime/data';
import type { Aggregate, Datum, Slice } from '../../runtime/data';
import { GoMap } from '../../runtime/maps';
import type { Entry } from '../../runtime/maps';
import { currentRun, scan } from '../../runtime/run';
import { elementsOf, lengthOf, reslice, sliceOver } from '../../runtime/slices';
import { BYTE, pointerTo, sliceOf } from '../../types/types';
import type { Type } from '../../types/types';
import { under } from '../native';
import type { Native, Natives } from '../native';
import { misuse, reflected, requireKind } from './type-handles';
import { fieldSteps, kindNumber, methodCount, overflows } from './type-methods';
import {
  asInterface,
  asSlice,
  assignable,
  exported,
  IN_PRIVATE_FIELD,
  inherited,
  IS_ADDRESSABLE,
  IS_PRIVATE,
  IS_PRIVATE_EMBEDDED,
  isValid,
  made,
  notValid,
  opened,
  valueIn,
} from './value-handles';
import type { Reflected } from './value-handles';

const NILABLE = /^(chan|func|interface|map|pointer|slice|unsafe\.Pointer)$/;
const HAS_ADDRESS = /^(chan|func|map|pointer|slice|unsafe\.Pointer)$/;
const NUMBERS = { Int: /^int\d*$/, Uint: /^uint/, Float: /^float/, Complex: /^complex/ };
const FIRST_WITH_NEGATIVE_ZERO_AS_ZERO = 22;

function isZero(datum: Datum, type: Type): boolean {
  if (Array.isArray(datum)) {
    scan(4 * datum.length);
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
  const outer = opened(value, /^(pointer|interface)$/);
  const datum = outer.ref.get();
  return datum instanceof Ref
    ? made(outer.type.elem, datum, (outer.flags & IS_PRIVATE) | IS_ADDRESSABLE)
    : valueIn(datum, inherited(outer));
}

function field(value: Datum, index: Datum): Aggregate {
  const { type, ref, flags } = opened(value, /^struct$/);
  const { path, embedded, type: fieldType } = type.fields[index as number] ?? misuse();
  const own = !path ? 0 : embedded ? IS_PRIVATE_EMBEDDED : IN_PRIVATE_FIELD;
  const slot = new Ref(ref.get() as Aggregate, index as number);
  return made(fieldType, slot, (flags & ~IS_PRIVATE_EMBEDDED) | own);
}

function nestedField(value: Datum, steps: Datum[]): Datum {
  return steps.reduce(
    (outer, index, depth) =>
      field(depth > 0 && opened(outer).type.kind === 'pointer' ? elem(outer) : outer, index),
    value,
  );
}

function measure(name: 'length' | 'capacity', kinds: RegExp): Native {
  return ([value]) => {
    const list = opened(value, kinds);
    if (list.type.kind === 'array') return list.type.length;
    const datum = list.ref.get();
    if (datum instanceof GoMap) return datum.size;
    return (datum instanceof Channel ? datum.source : (datum as Slice | null))?.[name] ?? 0;
  };
}

/** `reflect` takes the elements of an array as a slice only if that has an address. */
function sliceable(value: Datum, kinds: RegExp): Reflected {
  const list = opened(value, kinds);
  return list.type.kind !== 'array' || list.flags & IS_ADDRESSABLE ? list : misuse();
}

/** These are the iterators that `MapRange` has given out. */
const iterators = new WeakMap<Ref, { map: Reflected; entries: Iterator<Entry>; entry?: Entry }>();

function entryPart(map: Reflected, entry: Entry, side: 0 | 1): Aggregate {
  const type = side === 0 ? map.type.key : map.type.elem;
  return made(type, refTo(copyOf(entry[side])), inherited(map));
}

function currentPart(side: 0 | 1): Native {
  return ([iterator]) => {
    const { map, entry } = iterators.get(follow(iterator)) ?? {};
    return map && entry
      ? entryPart(map, entry, side)
      : unsupported('this use of a reflect.MapIter');
  };
}

function entriesOf({ ref }: Reflected): Iterable<Entry> {
  return (ref.get() as GoMap | null)?.range() ?? [];
}

function numberMethods(): Natives {
  const natives: Natives = {};
  for (const [name, kinds] of Object.entries(NUMBERS)) {
    natives[name] = ([value]) => opened(value, kinds).ref.get();
    natives[`Can${name}`] = ([value]) => isValid(value) && kinds.test(opened(value).type.kind);
    if (name !== 'Complex')
      natives[`Overflow${name}`] = ([value, number]) =>
        overflows(opened(value, kinds).type, number);
  }
  return natives;
}

const METHODS: Natives = {
  ...numberMethods(),
  IsValid: ([value]) => isValid(value),
  Kind: ([value]) => (isValid(value) ? kindNumber(opened(value).type) : 0),
  Type: ([value]) => reflected(opened(value).type),
  CanInterface: ([value]) => (opened(value).flags & IS_PRIVATE) === 0,
  CanAddr: ([value]) => isValid(value) && (opened(value).flags & IS_ADDRESSABLE) !== 0,
  CanSet: ([value]) =>
    isValid(value) && (opened(value).flags & (IS_ADDRESSABLE | IS_PRIVATE)) === IS_ADDRESSABLE,
  Interface: ([value]) => asInterface(exported(opened(value))),
  Bool: ([value]) => opened(value, /^bool$/).ref.get(),
  String([value]) {
    if (!isValid(value)) return '<invalid Value>';
    const held = opened(value);
    return held.type.kind === 'string'
      ? held.ref.get()
      : toBytes(`<${currentRun().program.typeText(held.type)} Value>`);
  },
  Bytes([value]) {
    const list = sliceable(value, /^(slice|array)$/);
    requireKind(list.type.elem, /^uint8$/);
    return asSlice(list);
  },
  IsNil: ([value]) => opened(value, NILABLE).ref.get() === null,
  IsZero: ([value]) => isZero(opened(value).ref.get(), opened(value).type),
  Len: measure('length', /^(array|chan|map|slice|string)$/),
  Cap: measure('capacity', /^(array|chan|slice)$/),
  NumMethod: ([value]) => methodCount(opened(value).type),
  Pointer: ([value]) => addressOf(opened(value, HAS_ADDRESS).ref.get()),
  UnsafePointer([value]) {
    const { type, ref } = opened(value, HAS_ADDRESS);
    const datum = ref.get();
    return (
      datum &&
      (datum instanceof Ref
        ? new UnsafePointer({ target: datum, type: type.elem })
        : new UnsafePointer(undefined, addressOf(datum)))
    );
  },
  Elem: ([value]) => elem(value),
  Addr([value]) {
    const { type, ref, flags } = opened(value);
    return flags & IS_ADDRESSABLE
      ? made(pointerTo(type), refTo(ref), flags & IS_PRIVATE)
      : misuse();
  },
  NumField: ([value]) => opened(value, /^struct$/).type.fields.length,
  Field: ([value, index]) => field(value, index),
  FieldByIndex: ([value, indexes]) => nestedField(value, elementsOf(indexes)),
  FieldByName([value, name]) {
    const steps = fieldSteps(opened(value, /^struct$/).type, name);
    return steps ? nestedField(value, steps) : notValid();
  },
  Index([value, index]) {
    const list = opened(value, /^(array|slice|string)$/);
    const [datum, at] = [asSlice(list), index as number];
    if (at < 0 || at >= lengthOf(datum)) misuse();
    if (typeof datum === 'string') return made(BYTE, refTo(datum.charCodeAt(at)), inherited(list));
    const addressable = list.type.kind === 'slice' ? IS_ADDRESSABLE : list.flags & IS_ADDRESSABLE;
    const slot = new Ref((datum as Slice).array, (datum as Slice).offset + at);
    return made(list.type.elem, slot, inherited(list) | addressable);
  },
  Slice([value, ...bounds]) {
    const list = sliceable(value, /^(array|slice|string)$/);
    const [datum, [low, high]] = [asSlice(list) as Slice | string | null, bounds as number[]];
    const isText = typeof datum === 'string';
    if (low < 0 || high < low || high > (isText ? datum.length : (datum?.capacity ?? 0))) misuse();
    return made(
      list.type.kind === 'array' ? sliceOf(list.type.elem) : list.type,
      refTo(isText ? datum.slice(low, high) : reslice(datum, low, high)),
      isText ? list.flags : inherited(list),
    );
  },
  MapKeys([value]) {
    const map = opened(value, /^map$/);
    return sliceOver(Array.from(entriesOf(map), (entry) => entryPart(map, entry, 0)));
  },
  MapIndex([value, key]) {
    const [map, wanted] = [opened(value, /^map$/), opened(key)];
    const entry = (map.ref.get() as GoMap | null)?.find(assignable(wanted, map.type.key));
    return entry
      ? made(map.type.elem, refTo(copyOf(entry[1])), inherited(map) | inherited(wanted))
      : notValid();
  },
  MapRange([value]) {
    const [map, iterator] = [opened(value, /^map$/), refTo([])];
    iterators.set(iterator, { map, entries: entriesOf(map)[Symbol.iterator]() });
    return iterator;
  },
};

export const VALUE_READERS: Natives = {
  ...under(['Value'], METHODS),
  ValueOf: ([box]) => valueIn(box),
  'MapIter.Next'([iterator]) {
    const state = iterators.get(follow(iterator)) ?? unsupported('this use of a reflect.MapIter');
    return (state.entry = state.entries.next().value) !== undefined;
  },
  'MapIter.Key': currentPart(0),
  'MapIter.Value': currentPart(1),
};
