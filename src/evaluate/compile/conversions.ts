import { nearestFloat, rational } from '../../go/rational';
import { toInteger } from '../../snapshot/values/values';
import type { Integer } from '../../snapshot/values/values';
import { decline, unsupported } from '../declined';
import type { SourceProgram } from '../packages/source-program';
import { convertedSlice } from '../runtime/capacities';
import { Complex, copyOf, refTo } from '../runtime/data';
import type { Datum, Ref, Slice } from '../runtime/data';
import { arithmeticOf } from '../runtime/integers';
import type { IntegerArithmetic } from '../runtime/integers';
import { boundsPanic } from '../runtime/panics';
import { allocate } from '../runtime/run';
import { elementsOf, lengthOf, reslice, sliceOver } from '../runtime/slices';
import { bytesOf, encodeRune, runesOf, stringOfBytes } from '../runtime/text';
import { isSliceOf, PREDECLARED_TYPES } from '../types/types';
import type { Type } from '../types/types';
import { underlyingOf } from './checks';
import { roundingOf } from './floats';
import { asValue, coerce, computed } from './operand';
import type { Operand } from './operand';
import { constantOperand } from './operators';
import type { Scope } from './scope';
import { unsafeConversion } from './unsafe-pointers';

/** Compiles `T(x)`. */
export function convert(operand: Operand, type: Type, scope: Scope): Operand {
  const isBasic = PREDECLARED_TYPES.has(type.kind);
  if (operand.mode === 'constant' && isBasic) return constantOperand(operand.constant, type, scope);
  const isAdaptable =
    operand.mode === 'nil' ||
    operand.mode === 'generic' ||
    (operand.mode === 'flexible' && type.isInteger);
  if (isAdaptable || type.kind === 'interface') return coerce(operand, type, scope);
  const value = asValue(operand, scope);
  if (value.type.kind === 'string' && (isSliceOf(type, 'uint8') || isSliceOf(type, 'int32'))) {
    const itemsOf = isSliceOf(type, 'uint8') ? bytesOf : runesOf;
    const toSlice = operand.mode === 'constant' ? sliceOver : convertedSlice;
    return computed(
      type,
      scope.hoist((frame) => toSlice(itemsOf(value.run(frame) as string), type.elem)),
    );
  }
  if (value.type.kind === 'unsafe.Pointer' || type.kind === 'unsafe.Pointer')
    return unsafeConversion(value, type);
  const change = converter(value.type, type, scope.program, scope.isUserInput);
  // An explicit conversion rounds a product, which rules out a fused multiply-add.
  const source = value.rounded ?? value.run;
  if (!change) return computed(type, source, value.isFresh === true);
  return computed(type, (frame) => change(source(frame)));
}

/** Gives the function that converts a datum, or nothing if the datum stays as it is. */
export function converter(
  from: Type,
  to: Type,
  program: SourceProgram,
  isUserInput = false,
): ((datum: Datum) => Datum) | undefined {
  if (to.isInteger && (from.isInteger || from.isFloat)) {
    const { wrap } = arithmeticOf(to, program.wordSize);
    return from.isInteger
      ? (datum) => wrap(datum as Integer)
      : (datum) => truncated(datum as number, wrap);
  }
  if (to.isFloat && (from.isInteger || from.isFloat)) {
    const round = roundingOf(to);
    return (datum) =>
      typeof datum === 'bigint'
        ? nearestFloat(rational(datum), to.kind === 'float32' ? 32 : 64)
        : round(datum as number);
  }
  if (to.isComplex && from.isComplex) {
    const round = roundingOf(to);
    return (datum) => new Complex(round((datum as Complex).real), round((datum as Complex).imag));
  }
  if (to.kind === 'string' && from.isInteger) return (datum) => encodeRune(datum as Integer);
  if (to.kind === 'string' && isSliceOf(from, 'uint8')) return stringOfBytes;
  if (to.kind === 'string' && isSliceOf(from, 'int32'))
    return (datum) => (
      allocate(2 * lengthOf(datum)),
      (elementsOf(datum) as number[]).map(encodeRune).join('')
    );
  if (from.kind === 'slice' && to.kind === 'array')
    return (datum) => copyOf(elementsOf(cutToArrayLength(to, datum)));
  if (from.kind === 'slice' && to.kind === 'pointer' && to.elem.kind === 'array')
    return (datum) => arrayPointer(cutToArrayLength(to.elem, datum));
  if (from.shape.direction === 'chan' && to.kind === 'chan' && from.elem === to.elem)
    return undefined;
  const bases = [from, to].map((type) =>
    type.kind === 'pointer' && !type.name ? type.elem : type,
  );
  if (from.kind !== to.kind || (isUserInput && underlyingOf(bases[0]) !== underlyingOf(bases[1])))
    decline(`a ${program.typeText(from)} cannot be converted to a ${program.typeText(to)}`);
  return undefined;
}

/** Declines a float that the integer type cannot hold, as the result depends on the processor. */
function truncated(float: number, wrap: IntegerArithmetic['wrap']): Integer {
  const whole = Number.isFinite(float) ? toInteger(BigInt(Math.trunc(float))) : undefined;
  return whole !== undefined && wrap(whole) === whole
    ? whole
    : decline('it converts a float to an integer that cannot hold it');
}

function cutToArrayLength({ length }: Type, slice: Datum): Slice | null {
  if (lengthOf(slice) >= length) return reslice(slice, 0, length);
  return boundsPanic(
    `cannot convert slice with length ${lengthOf(slice)} to array or pointer to array with length ${length}`,
  );
}

function arrayPointer(slice: Slice | null): Ref | null {
  if (!slice) return null;
  const { array } = slice;
  if (slice.offset > 0 || slice.length !== array.length)
    unsupported('a pointer to a part of a slice as an array');
  return refTo(array);
}
