// `reflect.Value`. The real one is a struct of a type, a pointer and flags, and so is this one. So the
// zero value is the same, and evaluated code copies it like any struct.

import { addressOf } from '../compile/conversions';
import { decline, unsupported } from '../declined';
import { Boxed, Complex, copyOf, follow, Ref, refTo, UnsafePointer, zeroOf } from '../runtime/data';
import type { Aggregate, Datum, Slice } from '../runtime/data';
import { GoMap } from '../runtime/maps';
import type { Entry } from '../runtime/maps';
import { checkedIndex } from '../runtime/panics';
import { currentRun } from '../runtime/run';
import { lengthOf, reslice, sliceOver } from '../runtime/slices';
import { toBytes } from '../runtime/text';
import { BYTE, pointerTo, sliceOf, Type } from '../types/types';
import { under } from './native';
import type { Native, Natives } from './native';
import { isAssignableTo, kindNumber, reflected, requireKind, unreflected } from './reflect-types';

const [VALID, ADDRESSABLE_VALUE, IN_PRIVATE_FIELD, IS_PRIVATE_EMBEDDED] = [1, 2, 4, 8];
const IS_PRIVATE = IN_PRIVATE_FIELD | IS_PRIVATE_EMBEDDED;
const NILABLE = /^(chan|func|interface|map|pointer|slice|unsafe\.Pointer)$/;
const NOT_VALID = (): Aggregate => [null, null, 0];

interface Reflected {
  type: Type;
  ref: Ref;
  flags: number;
}

function made(type: Type, ref: Ref, flags: number): Aggregate {
  return [type, ref, flags | VALID];
}

function opened(value: Datum, kinds = /^/): Reflected {
  const [type, ref, flags] = value as Aggregate;
  if (!(type instanceof Type))
    return flags
      ? unsupported('a reflect.Value of the program')
      : decline('it uses the zero reflect.Value');
  return { type: requireKind(type, kinds), ref: ref as Ref, flags: flags as number };
}

function isValid(value: Datum): boolean {
  return (value as Aggregate)[2] !== 0;
}

/** What is reached through a private value is private. */
function inherited({ flags }: Reflected): number {
  return flags & IS_PRIVATE ? IN_PRIVATE_FIELD : 0;
}

function valueIn(box: Datum, flags = 0): Aggregate {
  return box instanceof Boxed ? made(box.type, refTo(box.value), flags) : NOT_VALID();
}

function asInterface({ type, ref, flags }: Reflected): Datum {
  if (flags & IS_PRIVATE) decline('it asks reflect for a private value');
  return type.kind === 'interface' ? ref.get() : new Boxed(type, copyOf(ref.get()));
}

function assignable(value: Datum, target: Type): Datum {
  const source = opened(value);
  if (!isAssignableTo(source.type, target))
    decline('it has reflect assign a value of another type');
  return target.kind === 'interface' ? asInterface(source) : copyOf(source.ref.get());
}

function asSlice({ type, ref }: Reflected): Datum {
  return type.kind === 'array' ? sliceOver(ref.get() as Aggregate) : ref.get();
}

function getter(kinds: RegExp): Native {
  return ([value]) => opened(value, kinds).ref.get();
}

function isZeroDatum(datum: Datum): boolean {
  if (Array.isArray(datum)) return datum.every(isZeroDatum);
  return datum instanceof Complex
    ? datum.real === 0 && datum.imag === 0
    : !datum && !Number.isNaN(datum);
}

/** These are the iterators that `MapRange` has given out. */
const iterators = new WeakMap<Ref, { map: Reflected; entries: Iterator<Entry>; entry?: Entry }>();

function entryPart(side: 0 | 1): Native {
  return ([iterator]) => {
    const { map, entry } = iterators.get(follow(iterator)) ?? {};
    if (!map || !entry) return unsupported('this use of a reflect.MapIter');
    return made(
      side === 0 ? map.type.key : map.type.elem,
      refTo(copyOf(entry[side])),
      inherited(map),
    );
  };
}

function entriesOf({ ref }: Reflected): Iterable<Entry> {
  return (ref.get() as GoMap | null)?.range() ?? [];
}

const VALUE_METHODS: Natives = {
  IsValid: ([value]) => isValid(value),
  Kind: ([value]) => (isValid(value) ? kindNumber(opened(value).type) : 0),
  Type: ([value], { packagePath }) => reflected(opened(value).type, packagePath),
  CanInterface: ([value]) => (opened(value).flags & IS_PRIVATE) === 0,
  CanAddr: ([value]) => isValid(value) && (opened(value).flags & ADDRESSABLE_VALUE) !== 0,
  CanSet: ([value]) =>
    isValid(value) &&
    (opened(value).flags & (ADDRESSABLE_VALUE | IS_PRIVATE)) === ADDRESSABLE_VALUE,
  Interface: ([value]) => asInterface(opened(value)),
  Bool: getter(/^bool$/),
  Int: getter(/^int\d*$/),
  Uint: getter(/^uint/),
  Float: getter(/^float/),
  Complex: getter(/^complex/),
  String([value]) {
    if (!isValid(value)) return '<invalid Value>';
    const { type, ref } = opened(value);
    return type.kind === 'string'
      ? ref.get()
      : toBytes(`<${currentRun().program.typeText(type)} Value>`);
  },
  Bytes([value]) {
    const list = opened(value, /^(slice|array)$/);
    requireKind(list.type.elem, /^uint8$/);
    return asSlice(list);
  },
  IsNil: ([value]) => opened(value, NILABLE).ref.get() === null,
  IsZero: ([value]) => isZeroDatum(opened(value).ref.get()),
  Len([value]) {
    const datum = opened(value, /^(array|map|slice|string)$/).ref.get();
    return datum instanceof GoMap ? datum.size : lengthOf(datum);
  },
  Pointer: ([value]) => addressOf(opened(value, NILABLE).ref.get()),
  UnsafePointer([value]) {
    const { type, ref } = opened(value, NILABLE);
    const datum = ref.get();
    return (
      datum &&
      (datum instanceof Ref
        ? new UnsafePointer({ target: datum, type: type.elem })
        : new UnsafePointer(undefined, addressOf(datum)))
    );
  },
  Elem([value]) {
    const outer = opened(value, /^(pointer|interface)$/);
    const datum = outer.ref.get();
    return datum instanceof Ref
      ? made(outer.type.elem, datum, (outer.flags & IS_PRIVATE) | ADDRESSABLE_VALUE)
      : valueIn(datum, inherited(outer));
  },
  Addr([value]) {
    const { type, ref, flags } = opened(value);
    return flags & ADDRESSABLE_VALUE
      ? made(pointerTo(type), refTo(ref), flags & IS_PRIVATE)
      : decline('it asks reflect for an address that is not there');
  },
  NumField: ([value]) => opened(value, /^struct$/).type.fields.length,
  Field([value, index]) {
    const { type, ref, flags } = opened(value, /^struct$/);
    const field =
      type.fields[index as number] ?? decline('it asks reflect for a field that is not there');
    const own = !field.path ? 0 : field.embedded ? IS_PRIVATE_EMBEDDED : IN_PRIVATE_FIELD;
    return made(
      field.type,
      new Ref(ref.get() as Aggregate, index as number),
      (flags & ~IS_PRIVATE_EMBEDDED) | own,
    );
  },
  Index([value, index]) {
    const list = opened(value, /^(array|slice|string)$/);
    const [datum, at] = [asSlice(list), index as number];
    if (at < 0 || at >= lengthOf(datum))
      decline('it asks reflect for an element that is not there');
    if (typeof datum === 'string') return made(BYTE, refTo(datum.charCodeAt(at)), inherited(list));
    const addressable =
      list.type.kind === 'slice' ? ADDRESSABLE_VALUE : list.flags & ADDRESSABLE_VALUE;
    return made(
      list.type.elem,
      new Ref((datum as Slice).array, (datum as Slice).offset + at),
      inherited(list) | addressable,
    );
  },
  Slice([value, low, high]) {
    const list = opened(value, /^(array|slice)$/);
    return made(
      list.type.kind === 'slice' ? list.type : sliceOf(list.type.elem),
      refTo(reslice(asSlice(list), low as number, high as number)),
      inherited(list),
    );
  },
  MapKeys([value]) {
    const map = opened(value, /^map$/);
    return sliceOver(
      Array.from(entriesOf(map), (entry) =>
        made(map.type.key, refTo(copyOf(entry[0])), inherited(map)),
      ),
    );
  },
  MapIndex([value, key]) {
    const map = opened(value, /^map$/);
    const wanted = opened(key);
    const entry = (map.ref.get() as GoMap | null)?.find(
      assignable(made(wanted.type, wanted.ref, 0), map.type.key),
    );
    return entry
      ? made(map.type.elem, refTo(copyOf(entry[1])), inherited(map) | inherited(wanted))
      : NOT_VALID();
  },
  MapRange([value]) {
    const [map, iterator] = [opened(value, /^map$/), refTo([])];
    iterators.set(iterator, { map, entries: entriesOf(map)[Symbol.iterator]() });
    return iterator;
  },
  Set([value, source]) {
    const { type, ref, flags } = opened(value);
    if ((flags & (ADDRESSABLE_VALUE | IS_PRIVATE)) !== ADDRESSABLE_VALUE)
      decline('it has reflect set a value that cannot be set');
    ref.set(assignable(source, type));
  },
};

export const REFLECT_NATIVES: Natives = under(['reflect', 'internal/reflectlite'], {
  ...under(['Value'], VALUE_METHODS),
  ValueOf: ([box]) => valueIn(box),
  TypeOf: ([box], { packagePath }) => box && reflected((box as Boxed).type, packagePath),
  TypeFor: (_, { typeArguments, packagePath }) => reflected(typeArguments[0], packagePath),
  PointerTo: ([type], { packagePath }) => reflected(pointerTo(unreflected(type)), packagePath),
  Zero: ([type]) => made(unreflected(type), refTo(zeroOf(unreflected(type))), 0),
  New: ([type]) => made(pointerTo(unreflected(type)), refTo(refTo(zeroOf(unreflected(type)))), 0),
  Swapper([box]) {
    const slice = opened(valueIn(box), /^slice$/).ref.get() as Slice;
    return (indexes: Datum[]) => {
      const [a, b] = indexes.map(
        (index) => new Ref(slice.array, slice.offset + checkedIndex(index, lengthOf(slice))),
      );
      const first = copyOf(a.get());
      a.set(b.get());
      b.set(first);
    };
  },
  'MapIter.Next'([iterator]) {
    const state = iterators.get(follow(iterator)) ?? unsupported('this use of a reflect.MapIter');
    return (state.entry = state.entries.next().value) !== undefined;
  },
  'MapIter.Key': entryPart(0),
  'MapIter.Value': entryPart(1),
});
