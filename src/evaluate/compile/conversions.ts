import { nearestFloat, rational } from '../../go/rational';
import type { Kind } from '../../snapshot/values/types';
import { toInteger } from '../../snapshot/values/values';
import type { Integer } from '../../snapshot/values/values';
import { decline, unsupported } from '../declined';
import { Channel, Complex, copyOf, Ref, refTo, Slice, UnsafePointer } from '../runtime/data';
import type { Datum, Func } from '../runtime/data';
import { importedFunctions, ImportedMap, ImportedSlice } from '../runtime/importer';
import { arithmeticOf } from '../runtime/integers';
import type { IntegerArithmetic } from '../runtime/integers';
import { runtimePanic } from '../runtime/panics';
import { currentRun } from '../runtime/run';
import { elementsOf, lengthOf, reslice, sliceOver } from '../runtime/slices';
import { bytesOf, encodeRune, runesOf, textOf } from '../runtime/text';
import { syntaxOf } from '../types/spelling';
import { PREDECLARED_TYPES } from '../types/types';
import type { Type } from '../types/types';
import { underlyingOf } from './checks';
import { roundingOf } from './floats';
import { coerce, computed, valueOf } from './operand';
import type { Eval, Operand } from './operand';
import { constantOperand } from './operators';
import type { Scope } from './scope';

/** Compiles `T(x)`. */
export function convert(operand: Operand, type: Type, scope: Scope): Operand {
  const isBasic = PREDECLARED_TYPES.has(type.kind);
  if (operand.mode === 'constant' && isBasic) return constantOperand(operand.constant, type, scope);
  const isAdaptable =
    operand.mode === 'nil' ||
    operand.mode === 'generic' ||
    (operand.mode === 'flexible' && type.isInteger);
  if (isAdaptable || type.kind === 'interface') return coerce(operand, type, scope);
  const value = valueOf(operand, scope);
  const change = converter(value.type, type, scope);
  if (!change) return computed(type, value.run, value.isFresh === true);
  const run: Eval = (frame) => change(value.run(frame));
  return computed(type, value.type.kind === 'string' ? scope.early(run) : run);
}

/** Gives nothing if the datum stays as it is. */
function converter(from: Type, to: Type, scope: Scope): ((datum: Datum) => Datum) | undefined {
  if (from.kind === 'unsafe.Pointer' || to.kind === 'unsafe.Pointer')
    return unsafeConverter(from, to);
  if (to.isInteger && (from.isInteger || from.isFloat)) {
    const { wrap } = arithmeticOf(to, scope.wordSize);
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
  if (to.kind === 'string' && isSliceOf(from, 'uint8')) return textOf;
  if (to.kind === 'string' && isSliceOf(from, 'int32'))
    return (datum) => (elementsOf(datum) as number[]).map(encodeRune).join('');
  if (from.kind === 'string' && isSliceOf(to, 'uint8'))
    return (datum) => sliceOver(bytesOf(datum as string));
  if (from.kind === 'string' && isSliceOf(to, 'int32'))
    return (datum) => sliceOver(runesOf(datum as string));
  if (from.kind === 'slice' && to.kind === 'array')
    return (datum) => copyOf(elementsOf(asLongAs(to, datum)));
  if (from.kind === 'slice' && to.kind === 'pointer' && to.elem.kind === 'array')
    return (datum) => arrayPointer(asLongAs(to.elem, datum));
  const bases = [from, to].map((type) =>
    type.kind === 'pointer' && !type.name ? type.elem : type,
  );
  if (
    from.kind !== to.kind ||
    (scope.isUserInput && underlyingOf(bases[0]) !== underlyingOf(bases[1]))
  )
    decline(
      `a ${scope.program.typeText(from)} cannot be converted to a ${scope.program.typeText(to)}`,
    );
  return undefined;
}

function isSliceOf(type: Type, kind: Kind): boolean {
  return type.kind === 'slice' && type.elem.kind === kind;
}

/** Each processor has its own result for a float that the integer cannot hold. */
function truncated(float: number, wrap: IntegerArithmetic['wrap']): Integer {
  const whole = Number.isFinite(float) ? toInteger(BigInt(Math.trunc(float))) : undefined;
  return whole !== undefined && wrap(whole) === whole
    ? whole
    : decline('it converts a float to an integer that cannot hold it');
}

function asLongAs({ length }: Type, slice: Datum): Slice | null {
  if (lengthOf(slice) >= length) return reslice(slice, 0, length);
  return runtimePanic(
    `cannot convert slice with length ${lengthOf(slice)} to array or pointer to array with length ${length}`,
  );
}

function arrayPointer(slice: Slice | null): Ref | null {
  if (!slice) return null;
  return slice.length === slice.array.length
    ? refTo(slice.array)
    : unsupported('a pointer to a part of a slice as an array');
}

function unsafeConverter(from: Type, to: Type): ((datum: Datum) => Datum) | undefined {
  if (from.kind === to.kind) return undefined;
  if (from.kind === 'pointer')
    return (datum) => datum && new UnsafePointer({ target: datum as Ref, type: from.elem });
  if (to.kind === 'uintptr') return (datum) => addressOf(datum);
  if (to.kind !== 'pointer') return () => unsupported('arithmetic on addresses');
  return (datum) => datum && reinterpreted(datum as UnsafePointer, to.elem);
}

/** Gives the number that a pointer, a map, a channel or a function is in the program. */
export function addressOf(datum: Datum): Integer {
  if (datum === null) return 0;
  let address: Integer | undefined;
  if (datum instanceof Ref || datum instanceof UnsafePointer) address = datum.address;
  else if (
    datum instanceof Channel ||
    datum instanceof ImportedMap ||
    datum instanceof ImportedSlice
  )
    address = datum.source.address;
  else if (datum instanceof Slice) address = new Ref(datum.array, datum.offset).address;
  else address = importedFunctions.get(datum as Func)?.address;
  return address ?? decline('it uses the address of something that it has made');
}

function reinterpreted(
  { origin, address = 0 }: { origin: UnsafePointer['origin']; address?: Integer },
  type: Type,
): Ref {
  if (!origin)
    return (
      currentRun().memory.refTo({ kind: 'address', address, type: syntaxOf(type) }) ??
      decline('it follows an unsafe pointer')
    );
  if (origin.type === type || underlyingOf(origin.type) === underlyingOf(type))
    return origin.target;
  if (isNumber(type) && isNumber(origin.type) && bitsOf(type) === bitsOf(origin.type))
    return refTo(sameBits(origin.target.get(), origin.type, type));
  // Libraries see bytes as a string in this way, to save a copy.
  if (type.kind === 'string' && isSliceOf(origin.type, 'uint8'))
    return refTo(textOf(origin.target.get()));
  return unsupported('memory that is seen as another type');
}

function isNumber({ kind }: Type): boolean {
  return /^(float|u?int)(32|64)$/.test(kind);
}

function bitsOf({ kind }: Type): number {
  return kind.endsWith('32') ? 32 : 64;
}

const scratch = new DataView(new ArrayBuffer(8));

/** Sees a float as an integer or the reverse, as `math.Float64bits` does. */
function sameBits(datum: Datum, from: Type, to: Type): Datum {
  const isWide = bitsOf(to) === 64;
  // JavaScript does not keep the sign and the payload of a NaN.
  if (Number.isNaN(datum)) unsupported('the bits of a NaN');
  if (from.isFloat) scratch[isWide ? 'setFloat64' : 'setFloat32'](isWide ? 0 : 4, datum as number);
  else scratch.setBigUint64(0, BigInt(datum as Integer));
  if (to.isFloat) return isWide ? scratch.getFloat64(0) : scratch.getFloat32(4);
  return arithmeticOf(to, 8).wrap(scratch.getBigUint64(0));
}
