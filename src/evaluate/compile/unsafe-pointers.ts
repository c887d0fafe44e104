// Conversions to and from `unsafe.Pointer`. Memory is not held as bytes, so only a few casts work.

import { blanked } from '../../go/source/scan';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import type { Integer } from '../../snapshot/values/values';
import { decline, unsupported } from '../declined';
import { Channel, OpaqueRef, Ref, Slice, UnsafePointer } from '../runtime/data';
import type { Datum, Func } from '../runtime/data';
import { ImportedMap } from '../runtime/imported-map';
import { importedFunctions, ImportedSlice } from '../runtime/importer';
import { arithmeticOf } from '../runtime/integers';
import { addedTo, firstPartOf, pointerAt } from '../runtime/pointer-arithmetic';
import { currentRun } from '../runtime/run';
import { bytesUnder, textData, textOver } from '../runtime/shared-text';
import { syntaxOf } from '../types/spelling';
import { isSliceOf } from '../types/types';
import type { Type } from '../types/types';
import { underlyingOf } from './checks';
import { computed } from './operand';
import type { Eval, ValueOperand } from './operand';

export function unsafeConversion(value: ValueOperand, to: Type): ValueOperand {
  const { type: from, run, asPointer, isElementPointer: isElement } = value;
  const converted = (convert: (datum: Datum) => Datum): ValueOperand =>
    computed(to, (frame) => convert(run(frame)));
  if (from.kind === to.kind) return computed(to, run);
  if (from.kind === 'pointer')
    return converted(
      (datum) => datum && new UnsafePointer({ target: datum as Ref, type: from.elem, isElement }),
    );
  if (to.kind === 'uintptr') return { ...converted(addressOf), asPointer: run };
  if (to.kind === 'pointer')
    return converted((datum) => datum && reinterpreted(datum as UnsafePointer, to.elem));
  if (from.kind !== 'uintptr') decline(`a ${from.kind} cannot be converted to a ${to.kind}`);
  return asPointer ? computed(to, asPointer) : converted((word) => pointerAt(word as Integer));
}

/** Compiles arithmetic on a `uintptr` that was a pointer as arithmetic on that pointer, where it can be. */
export function movedPointer(operator: string, pointer: Eval, amount: Eval): Eval | undefined {
  if (operator !== '+' && operator !== '-') return undefined;
  const sign = operator === '+' ? 1 : -1;
  return (frame) => addedTo(pointer(frame), sign * Number(amount(frame)));
}

/** Recognises the function by which libraries hide a pointer from escape analysis. It changes nothing. */
export function hidesPointer(func: SyntaxNode): boolean {
  const code = func.text.length < 1000 ? blanked(func.text).replace(/[\s;]/g, '') : '';
  return HIDES_POINTER.test(code);
}

const HIDES_POINTER =
  /^func\w+\((\w+)unsafe\.Pointer\)unsafe\.Pointer\{(?:(\w+):=uintptr\(\1\)returnunsafe\.Pointer\(\2|returnunsafe\.Pointer\(uintptr\(\1\))(\^0)?\)\}$/;

/** Gives the address in the debugged program of a pointer, a slice, a map, a channel or a function. */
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

/** Gives an `unsafe.Pointer` as a pointer to a type. */
export function reinterpreted(
  { origin, address = 0 }: { origin: UnsafePointer['origin']; address?: Integer },
  type: Type,
): Ref {
  if (!origin)
    return (
      currentRun().memory.refTo({ kind: 'address', address, type: syntaxOf(type) }) ??
      decline('it follows an unsafe pointer')
    );
  if (haveSameLayout(origin.type, type)) return origin.target;
  if (isNumber(type) && isNumber(origin.type) && bitsOf(type) === bitsOf(origin.type))
    return new ReinterpretedRef(
      origin.target,
      (datum) => sameBits(datum, origin.type, type),
      (datum) => sameBits(datum, type, origin.type),
    );
  if (isSliceOf(type, 'uint8') && startsWithText(origin.type))
    return new ReinterpretedRef(origin.target, bytesInHeader);
  const first = firstPartOf(origin);
  if (first) return reinterpreted({ origin: first }, type);
  // Libraries cast bytes to a string like this, to save a copy.
  if (type.kind === 'string' && isSliceOf(origin.type, 'uint8'))
    return new ReinterpretedRef(origin.target, textOver);
  return unsupported(SEEN_AS_ANOTHER_TYPE);
}

function haveSameLayout(a: Type, b: Type): boolean {
  if (a === b || underlyingOf(a) === underlyingOf(b)) return true;
  const areStructs = a.kind === 'struct' && b.kind === 'struct';
  return (
    areStructs &&
    a.fields.length === b.fields.length &&
    a.fields.every(
      (field, at) => field.name !== '_' && haveSameLayout(field.type, b.fields[at].type),
    )
  );
}

/** A slice's header is a string's, and then a capacity. */
function startsWithText({ kind, fields }: Type): boolean {
  return kind === 'string' || fields.map(({ type }) => type.kind).join() === 'string,int';
}

function bytesInHeader(header: Datum): Slice | null {
  const { choices, guessedCapacities } = currentRun();
  const [text, given] = (Array.isArray(header) ? header : [header]) as [string, number?];
  if (!textData(text.slice(0, 1))) return null;
  const bytes = bytesUnder(text);
  if (given !== undefined && given !== text.length) unsupported(SEEN_AS_ANOTHER_TYPE);
  // The capacity is whatever lies after the string in memory, so code that uses it is run both ways.
  if (given === undefined) guessedCapacities.add(bytes);
  const spare = given === undefined && choices.usesStackBuffers ? UNKNOWN_SPARE_CAPACITY : 0;
  return new Slice(bytes, 0, text.length, text.length + spare);
}

const UNKNOWN_SPARE_CAPACITY = 2 ** 40;
const SEEN_AS_ANOTHER_TYPE = 'memory that is seen as another type';

/** A pointer that reads and writes another's target under another type. */
class ReinterpretedRef extends OpaqueRef {
  constructor(
    private readonly target: Ref,
    private readonly reading: (datum: Datum) => Datum,
    private readonly writing: (datum: Datum) => Datum = () => unsupported(SEEN_AS_ANOTHER_TYPE),
  ) {
    super(SEEN_AS_ANOTHER_TYPE);
  }

  override get address(): number | undefined {
    return this.target.address;
  }

  override get(): Datum {
    return this.reading(this.target.get());
  }

  override set(value: Datum): void {
    this.target.set(this.writing(value));
  }
}

function isNumber({ kind }: Type): boolean {
  return /^(float|u?int)(32|64)$/.test(kind);
}

function bitsOf({ kind }: Type): number {
  return kind.endsWith('32') ? 32 : 64;
}

const scratch = new DataView(new ArrayBuffer(8));

/** Reinterprets a float as an integer or the reverse, as `math.Float64bits` does. */
function sameBits(datum: Datum, from: Type, to: Type): Datum {
  const isWide = bitsOf(to) === 64;
  // JavaScript does not keep the sign and the payload of a NaN.
  if (Number.isNaN(datum)) unsupported('the bits of a NaN');
  if (from.isFloat) scratch[isWide ? 'setFloat64' : 'setFloat32'](isWide ? 0 : 4, datum as number);
  else scratch.setBigUint64(0, BigInt(datum as Integer));
  if (to.isFloat) return isWide ? scratch.getFloat64(0) : scratch.getFloat32(4);
  return arithmeticOf(to, 8).wrap(scratch.getBigUint64(0));
}
