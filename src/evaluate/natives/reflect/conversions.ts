// Conversions by `reflect`, which are nearly those of the language.

import { isAssignableTo, underlyingOf } from '../../compile/checks';
import { converter } from '../../compile/conversions';
import { unsupported } from '../../declined';
import { convertedSlice } from '../../runtime/capacities';
import { copyOf, refTo } from '../../runtime/data';
import type { Datum } from '../../runtime/data';
import { currentRun } from '../../runtime/run';
import { lengthOf } from '../../runtime/slices';
import { bytesOf, runesOf } from '../../runtime/text';
import { missingMethod } from '../../types/members';
import { BYTE, RUNE } from '../../types/types';
import type { Type } from '../../types/types';
import type { Natives } from '../native';
import { fromReflectType, misuse, typeIn } from './type-handles';
import { assignable, inheritedFlags, makeValue, unpackValue } from './value-handles';
import type { UnpackedValue } from './value-handles';

function isNumber({ isInteger, isFloat }: Type): boolean {
  return isInteger || isFloat;
}

function isText(type: Type): boolean {
  if (type.kind !== 'slice' || !/^(uint8|int32)$/.test(type.elem.kind)) return false;
  // Releases differ on a slice of a named byte.
  return type.elem === BYTE || type.elem === RUNE || unsupported('this conversion by reflect');
}

/** Gives the array that a slice would be converted to, or to a pointer to. */
function arrayIn(from: Type, to: Type): Type | undefined {
  const array = to.kind === 'pointer' ? to.elem : to;
  const fits = from.kind === 'slice' && array.kind === 'array' && array.elem === from.elem;
  return fits ? array : undefined;
}

function isConvertible(from: Type, to: Type): boolean {
  if (to.kind === 'interface') return !missingMethod(from, to);
  if ((isNumber(from) && isNumber(to)) || (from.isComplex && to.isComplex)) return true;
  if (to.kind === 'string' && (from.isInteger || isText(from))) return true;
  if ((from.kind === 'string' && isText(to)) || arrayIn(from, to)) return true;
  if (from.kind !== to.kind) return false;
  const arePlainPointers = from.kind === 'pointer' && !from.name && !to.name;
  const [a, b] = [from, to].map((type) => underlyingOf(arePlainPointers ? type.elem : type));
  if (a === b || isAssignableTo(from, to)) return true;
  // A conversion ignores the tags of fields, at any depth.
  const { program } = currentRun();
  const hasTags = [a, b].some((type) => program.typeText(type).includes('"'));
  return hasTags ? unsupported('a conversion by reflect between structs with tags') : false;
}

function canConvert({ type: from, ref }: UnpackedValue, to: Type): boolean {
  const array = arrayIn(from, to);
  return isConvertible(from, to) && (!array || lengthOf(ref.get()) >= array.length);
}

function converted(source: UnpackedValue, to: Type): Datum {
  const { type: from, ref } = source;
  if (!canConvert(source, to)) misuse();
  if (to.kind === 'interface') return assignable(source, to);
  const datum = copyOf(ref.get());
  if (from.kind === 'string' && to.kind === 'slice')
    return convertedSlice((to.elem === BYTE ? bytesOf : runesOf)(datum as string), to.elem);
  // `reflect` goes by way of a float64, even to a float32.
  const number = from.isInteger && to.isFloat ? Number(datum) : datum;
  const change = converter(from, to, currentRun().program);
  return change ? change(number) : number;
}

export const CONVERSION_NATIVES: Natives = {
  'rtype.ConvertibleTo': ([from, to]) => isConvertible(fromReflectType(from), typeIn(to)),
  'Value.CanConvert': ([value, type]) => canConvert(unpackValue(value), typeIn(type)),
  'Value.Convert'([value, type]) {
    const [source, to] = [unpackValue(value), typeIn(type)];
    return makeValue(to, refTo(converted(source, to)), inheritedFlags(source));
  },
};
