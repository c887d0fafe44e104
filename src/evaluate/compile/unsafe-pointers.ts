// Conversions to and from `unsafe.Pointer`. Memory is not held as bytes, so only a few casts work.

import type { Integer } from '../../snapshot/values/values';
import { decline, unsupported } from '../declined';
import { Channel, Ref, Slice, UnsafePointer } from '../runtime/data';
import type { Datum, Func } from '../runtime/data';
import { importedFunctions, ImportedMap, ImportedSlice } from '../runtime/importer';
import { arithmeticOf } from '../runtime/integers';
import { currentRun } from '../runtime/run';
import { textOver } from '../runtime/shared-text';
import { syntaxOf } from '../types/spelling';
import type { Type } from '../types/types';
import { underlyingOf } from './checks';

export function unsafeConverter(from: Type, to: Type): ((datum: Datum) => Datum) | undefined {
  if (from.kind === to.kind) return undefined;
  if (from.kind === 'pointer')
    return (datum) => datum && new UnsafePointer({ target: datum as Ref, type: from.elem });
  if (to.kind === 'uintptr') return (datum) => addressOf(datum);
  if (to.kind !== 'pointer') return () => unsupported('arithmetic on addresses');
  return (datum) => datum && reinterpreted(datum as UnsafePointer, to.elem);
}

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
    return new ReinterpretedRef(
      origin.target,
      (datum) => sameBits(datum, origin.type, type),
      (datum) => sameBits(datum, type, origin.type),
    );
  // Libraries cast bytes to a string like this, to save a copy.
  if (type.kind === 'string' && origin.type.kind === 'slice' && origin.type.elem.kind === 'uint8')
    return new ReinterpretedRef(origin.target, textOver, () => unsupported(SEEN_AS_ANOTHER_TYPE));
  return unsupported(SEEN_AS_ANOTHER_TYPE);
}

const SEEN_AS_ANOTHER_TYPE = 'memory that is seen as another type';

/** A pointer that reads and writes another's target under another type. */
class ReinterpretedRef extends Ref {
  constructor(
    private readonly target: Ref,
    private readonly reading: (datum: Datum) => Datum,
    private readonly writing: (datum: Datum) => Datum,
  ) {
    super([]);
  }

  override get holder(): never {
    return unsupported(SEEN_AS_ANOTHER_TYPE);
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
