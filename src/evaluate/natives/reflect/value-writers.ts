// The functions and methods of `reflect` that make or change values.

import type { Integer } from '../../../snapshot/values/values';
import { roundingOf } from '../../compile/floats';
import { Boxed, Complex, copyOf, Ref, refTo, Slice, zeroOf, zeros } from '../../runtime/data';
import type { Datum } from '../../runtime/data';
import { arithmeticOf } from '../../runtime/integers';
import { GoMap } from '../../runtime/maps';
import { currentRun } from '../../runtime/run';
import { append, copyInto, elementsOf, lengthOf, reslice, sliceOver } from '../../runtime/slices';
import { missingMethod } from '../../types/members';
import { pointerTo } from '../../types/types';
import type { Type } from '../../types/types';
import { withPrefixes } from '../native';
import type { Native, Natives } from '../native';
import { misuse, typeIn } from './type-handles';
import {
  asInterface,
  asSlice,
  IS_ADDRESSABLE,
  isValid,
  makeValue,
  requireExported,
  unpackValue,
  valueIn,
  valueToAssign,
} from './value-handles';
import type { UnpackedValue } from './value-handles';
import { VALUE_READERS } from './value-readers';

function settable(value: Datum, kinds?: RegExp): UnpackedValue {
  const target = requireExported(unpackValue(value, kinds));
  return target.flags & IS_ADDRESSABLE ? target : misuse();
}

/** `convert` gives what is stored, and by default that is the argument. */
function setter(kinds: RegExp, convert = (datum: Datum, _type: Type) => datum): Native {
  return ([value, datum]) => {
    const { type, ref } = settable(value, kinds);
    ref.set(convert(datum, type));
  };
}

function wrapped(number: Datum, type: Type): Datum {
  return arithmeticOf(type, currentRun().program.wordSize).wrap(number as Integer);
}

function sliceCapacity(slice: Datum): number {
  return (slice as Slice | null)?.capacity ?? 0;
}

function fromIterator(part: string): Native {
  return ([value, iterator], context) =>
    METHODS.Set([value, VALUE_READERS[part]([iterator], context)], context);
}

const makeMap: Native = ([type]) => makeValue(typeIn(type, /^map$/), refTo(new GoMap()), 0);

const METHODS: Natives = {
  Set: setter(/^/, valueToAssign),
  SetIterKey: fromIterator('MapIter.Key'),
  SetIterValue: fromIterator('MapIter.Value'),
  SetZero: setter(/^/, (_, type) => zeroOf(type)),
  SetBool: setter(/^bool$/),
  SetString: setter(/^string$/),
  SetInt: setter(/^int\d*$/, wrapped),
  SetUint: setter(/^uint/, wrapped),
  SetFloat: setter(/^float/, (number, type) => roundingOf(type)(number as number)),
  SetComplex: setter(/^complex/, (number, type) => {
    const [{ real, imag }, round] = [number as Complex, roundingOf(type)];
    return new Complex(round(real), round(imag));
  }),
  Clear([value]) {
    const { type, ref } = unpackValue(value, /^(map|slice)$/);
    const datum = ref.get();
    if (type.kind === 'map') (datum as GoMap | null)?.clear();
    else copyInto(datum, sliceOver(zeros(type.elem, lengthOf(datum))));
  },
  SetBytes: setter(/^slice$/, (bytes, { elem }) => (elem.kind === 'uint8' ? bytes : misuse())),
  SetLen([value, length]) {
    const { ref } = settable(value, /^slice$/);
    const count = length as number;
    ref.set(
      count < 0 || count > sliceCapacity(ref.get()) ? misuse() : reslice(ref.get(), 0, count),
    );
  },
  Grow([value, extra]) {
    const { type, ref } = settable(value, /^slice$/);
    const slice = ref.get();
    const missing = lengthOf(slice) + Number(extra) - sliceCapacity(slice);
    if (Number(extra) < 0) misuse();
    if (missing <= 0) return;
    const grown = append(
      reslice(slice, 0, sliceCapacity(slice)),
      zeros(type.elem, missing),
      type.elem,
    );
    ref.set(reslice(grown, 0, lengthOf(slice)));
  },
  SetMapIndex([value, key, item]) {
    const { type, ref } = requireExported(unpackValue(value, /^map$/));
    const [map, at] = [ref.get() as GoMap | null, valueToAssign(key, type.key)];
    if (isValid(item)) (map ?? misuse()).set(at, valueToAssign(item, type.elem));
    else map?.delete(at);
  },
};

export const VALUE_WRITERS: Natives = {
  ...withPrefixes(['Value'], METHODS),
  Zero: ([type]) => makeValue(typeIn(type), refTo(zeroOf(typeIn(type))), 0),
  New: ([type]) => makeValue(pointerTo(typeIn(type)), refTo(refTo(zeroOf(typeIn(type)))), 0),
  MakeMap: makeMap,
  MakeMapWithSize: makeMap,
  MakeSlice([datum, ...sizes]) {
    const [type, [length, capacity]] = [typeIn(datum, /^slice$/), sizes.map(Number)];
    if (length < 0 || capacity < length) misuse();
    return makeValue(type, refTo(new Slice(zeros(type.elem, capacity), 0, length, capacity)), 0);
  },
  Append([value, items]) {
    const { type, ref } = requireExported(unpackValue(value, /^slice$/));
    const added = elementsOf(items).map((item) => valueToAssign(item, type.elem));
    return makeValue(type, refTo(append(ref.get(), added, type.elem)), 0);
  },
  AppendSlice(values) {
    const [to, from] = values.map((each) => requireExported(unpackValue(each, /^slice$/)));
    if (to.type.elem !== from.type.elem) misuse();
    const added = elementsOf(from.ref.get()).map(copyOf);
    return makeValue(to.type, refTo(append(to.ref.get(), added, to.type.elem)), 0);
  },
  Copy([to, from]) {
    const [target, source] = [to, from].map((each) =>
      requireExported(unpackValue(each, /^(array|slice)$/)),
    );
    if (target.type.kind === 'array') settable(to);
    if (target.type.elem !== source.type.elem) misuse();
    return copyInto(asSlice(target), asSlice(source));
  },
  TypeAssert([value], { typeArguments: [wanted] }) {
    const box = asInterface(requireExported(unpackValue(value)));
    if (!(box instanceof Boxed)) return [zeroOf(wanted), false];
    if (wanted.kind === 'interface')
      return missingMethod(box.type, wanted) ? [null, false] : [box, true];
    return box.type === wanted ? [copyOf(box.value), true] : [zeroOf(wanted), false];
  },
  Swapper([box]) {
    const slice = unpackValue(valueIn(box), /^slice$/).ref.get() as Slice;
    return (indexes: number[]) => {
      const [a, b] = indexes.map((at) =>
        at >= 0 && at < lengthOf(slice) ? new Ref(slice.array, slice.offset + at) : misuse(),
      );
      const first = copyOf(a.get());
      a.set(b.get());
      b.set(first);
    };
  },
};
