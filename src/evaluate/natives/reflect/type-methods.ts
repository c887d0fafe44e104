// The methods of `reflect.Type`, and the functions that give one.

import { fromBytes, toBytes } from '../../../go/byte-text';
import type { ChanDirection } from '../../../go/type-syntax';
import { KINDS } from '../../../snapshot/values/types';
import { isAssignableTo } from '../../compile/checks';
import { unsupported } from '../../declined';
import { canAllocate } from '../../runtime/capacities';
import { markUnread, zeroOf } from '../../runtime/data';
import type { Aggregate, Boxed, Datum } from '../../runtime/data';
import { arithmeticOf } from '../../runtime/integers';
import { currentRun } from '../../runtime/run';
import { elementsOf, sliceOver } from '../../runtime/slices';
import { isComparable, missingMethod, select } from '../../types/members';
import { extentOf, syntaxOf } from '../../types/spelling';
import { memberName, pointerTo, sliceOf, unnamed } from '../../types/types';
import type { Type } from '../../types/types';
import { fieldIndex } from '../native';
import type { Native, Natives } from '../native';
import { fromReflectType, misuse, requireKind, toReflectType, typeIn } from './type-handles';

const CHANNEL_DIRECTIONS = { '<-chan': 1, 'chan<-': 2, chan: 3 };
const MAX_CHANNEL_ELEMENT = 1 << 16;
/** Every release of `reflect` can make a function with this many parameters and results. */
const MAX_FUNC_PARTS = 50;

export function kindNumber({ kind }: Type): number {
  return KINDS.indexOf(kind);
}

/** Gives the indexes that lead to a field. `reflect` finds it by its name alone, in any package. */
export function fieldSteps(struct: Type, name: Datum): number[] | undefined {
  const wanted = fromBytes(name as string);
  const member = memberName(wanted, '?');
  if (member.path) {
    const index = struct.fields.findIndex((field) => field.name === wanted);
    if (index >= 0) return [index];
    if (!struct.fields.some(({ embedded }) => embedded)) return undefined;
  }
  const found = member.path ? undefined : select(struct, member);
  if (member.path || found?.method || found?.interfaceMethod)
    unsupported('this search for a field by its name');
  return found?.steps;
}

export function overflows(type: Type, number: Datum): boolean {
  if (type.isInteger)
    return arithmeticOf(type, currentRun().program.wordSize).wrap(number as number) !== number;
  const size = Math.abs(number as number);
  return type.kind === 'float32' && size > 3.4028234663852886e38 && size < Infinity;
}

function extent(type: Type): ReturnType<typeof extentOf> {
  return extentOf(type, currentRun().program.wordSize);
}

/** Describes the field that the last of the indexes leads to. */
function structField(outer: Type, steps: number[]): Aggregate {
  const behind = (type: Type): Type => (type.kind === 'pointer' ? type.elem : type);
  const fieldOf = (type: Type, index: number): Type['fields'][number] =>
    requireKind(type, /^struct$/).fields[index] ?? misuse();
  const struct = steps.slice(0, -1).reduce((type, at) => behind(fieldOf(type, at).type), outer);
  const index = steps.at(-1) ?? misuse();
  const { name, path, tag, embedded, type } = fieldOf(struct, index);
  const parts: Record<string, Datum> = {
    Name: toBytes(name),
    PkgPath: toBytes(path),
    Type: toReflectType(type),
    Tag: toBytes(tag),
    Index: sliceOver([...steps]),
    Anonymous: embedded,
  };
  const field: Aggregate = [];
  structFieldType().fields.forEach(({ name: part }, slot) => {
    if (Object.hasOwn(parts, part)) field[slot] = parts[part];
    // An offset needs the source of every field of the struct, and is seldom asked for.
    else if (part === 'Offset') markUnread(field, slot, () => extent(struct).offsets?.[index]);
    else markUnread(field, slot, () => unsupported(`reflect.StructField.${part}`));
  });
  return field;
}

function structFieldType(): Type {
  return currentRun().program.namedType('reflect', 'StructField');
}

const funcType = (type: Type): Type => requireKind(type, /^func$/);

const METHODS: Record<string, (type: Type, argument: Datum) => Datum> = {
  Kind: kindNumber,
  String: (type) => toBytes(currentRun().program.typeText(type)),
  Name(type) {
    const syntax = syntaxOf(type);
    return syntax.form === 'named' ? toBytes(syntax.linkName) : '';
  },
  PkgPath: (type) => toBytes(type.name?.path ?? ''),
  Comparable: isComparable,
  Size: (type) => extent(type).size,
  Align: (type) => extent(type).align,
  FieldAlign: (type) => extent(type).align,
  Bits: (type) => extent(requireKind(type, /^u?int(\d*|ptr)$|^float|^complex/)).size * 8,
  Elem: (type) => toReflectType(requireKind(type, /^(array|chan|map|pointer|slice)$/).elem),
  Key: (type) => toReflectType(requireKind(type, /^map$/).key),
  Len: (type) => requireKind(type, /^array$/).length,
  ChanDir: (type) => CHANNEL_DIRECTIONS[requireKind(type, /^chan$/).shape.direction ?? 'chan'],
  NumField: (type) => requireKind(type, /^struct$/).fields.length,
  Field: (type, index) => structField(type, [index as number]),
  FieldByIndex(type, indexes) {
    const steps = elementsOf(indexes) as number[];
    const field = structField(type, steps);
    // Go's `FieldByIndex` puts only the last index in `Index`.
    field[fieldIndex(structFieldType(), 'Index')] = sliceOver(steps.slice(-1));
    return field;
  },
  FieldByName(type, name) {
    const steps = fieldSteps(requireKind(type, /^struct$/), name);
    return steps ? [structField(type, steps), true] : [zeroOf(structFieldType()), false];
  },
  NumIn: (type) => funcType(type).params.length,
  NumOut: (type) => funcType(type).results.length,
  In: (type, index) => toReflectType(funcType(type).params[index as number] ?? misuse()),
  Out: (type, index) => toReflectType(funcType(type).results[index as number] ?? misuse()),
  IsVariadic: (type) => funcType(type).shape.variadic === true,
  Implements: (type, other) => !missingMethod(type, typeIn(other, /^interface$/)),
  AssignableTo: (type, other) => isAssignableTo(type, typeIn(other)),
  OverflowInt: (type, number) => overflows(requireKind(type, /^int\d*$/), number),
  OverflowUint: (type, number) => overflows(requireKind(type, /^uint/), number),
  OverflowFloat: (type, number) => overflows(requireKind(type, /^float/), number),
};

/** A struct that embeds a field would need methods that no source declares. */
function structOf(described: Aggregate[]): Type {
  const fields = described.map((field) => {
    const part = (name: string): Datum => field[fieldIndex(structFieldType(), name)];
    const [name, path, tag] = ['Name', 'PkgPath', 'Tag'].map((each) =>
      fromBytes(part(each) as string),
    );
    if (part('Anonymous') || path) unsupported('reflect.StructOf with a private or embedded field');
    if (!/^\p{Lu}[\p{L}\p{Nd}_]*$/u.test(name)) misuse();
    return { name, path, tag, embedded: false, type: typeIn(part('Type')) };
  });
  if (new Set(fields.map(({ name }) => name)).size < fields.length) misuse();
  return unnamed({ kind: 'struct', fields });
}

const pointerType: Native = ([type]) => toReflectType(pointerTo(fromReflectType(type)));

export const TYPE_NATIVES: Natives = {
  ...Object.fromEntries(
    Object.entries(METHODS).map(([name, method]): [string, Native] => [
      `rtype.${name}`,
      ([pointer, argument]) => method(fromReflectType(pointer), argument),
    ]),
  ),
  TypeOf: ([box]) => box && toReflectType((box as Boxed).type),
  TypeFor: (_, { typeArguments }) => toReflectType(typeArguments[0]),
  PointerTo: pointerType,
  PtrTo: pointerType,
  SliceOf: ([type]) => toReflectType(sliceOf(fromReflectType(type))),
  ArrayOf([datum, given]) {
    const [length, elem] = [Number(datum), fromReflectType(given)];
    return canAllocate(length, elem)
      ? toReflectType(unnamed({ kind: 'array', length, elem }))
      : misuse();
  },
  ChanOf([number, given]) {
    const [direction] =
      Object.entries(CHANNEL_DIRECTIONS).find(([, each]) => each === number) ?? misuse();
    const elem = fromReflectType(given);
    if (extent(elem).size >= MAX_CHANNEL_ELEMENT) misuse();
    return toReflectType(unnamed({ kind: 'chan', direction: direction as ChanDirection, elem }));
  },
  FuncOf([inputs, outputs, isVariadic]) {
    const [params, results] = [inputs, outputs].map((list) =>
      elementsOf(list).map(fromReflectType),
    );
    const variadic = isVariadic as boolean;
    if (variadic && params.at(-1)?.kind !== 'slice') misuse();
    if (params.length + results.length > MAX_FUNC_PARTS) misuse();
    return toReflectType(unnamed({ kind: 'func', params, results, variadic }));
  },
  StructOf: ([fields]) => toReflectType(structOf(elementsOf(fields) as Aggregate[])),
  MapOf(types) {
    const [key, elem] = types.map(fromReflectType);
    return isComparable(key) ? toReflectType(unnamed({ kind: 'map', key, elem })) : misuse();
  },
};
