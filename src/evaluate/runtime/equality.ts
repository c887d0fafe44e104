import { toBytes } from '../../go/byte-text';
import { unsupported } from '../declined';
import { checkDistinct } from '../types/local-types';
import { isComparable } from '../types/members';
import type { Type } from '../types/types';
import { MadeChannel } from './channels';
import { Boxed, Channel, Complex, Ref, UnsafePointer } from './data';
import type { Aggregate, Datum } from './data';
import { contentOf } from './imported-memory';
import { runtimePanic } from './panics';
import { firstByteOf } from './pointer-arithmetic';
import { allocateText, currentRun, chargeScan, step } from './run';

/** Compares as `==` does. The two data have the same type. */
export function areEqual(a: Datum, b: Datum): boolean {
  if (typeof a === 'string') scanText(a);
  if (typeof a !== 'object' || a === null || b === null) return a === b;
  if (a instanceof Boxed) {
    const other = b as Boxed;
    if (a.type !== other.type) return (checkDistinct(a.type, other.type), false);
    if (!isComparable(a.type)) panicFor('comparing uncomparable type', a.type);
    step();
    return areEqual(a.value, other.value);
  }
  if (Array.isArray(a)) {
    chargeScan(a.length);
    return a.every((part, index) => areEqual(part, (b as Aggregate)[index]));
  }
  if (a instanceof Complex) return a.real === (b as Complex).real && a.imag === (b as Complex).imag;
  if (a === b) return true;
  if (
    a instanceof Ref &&
    !a.identity &&
    !(a.address && (b as Ref).address) &&
    pointsToZeroSize(a.address ? (b as Ref) : a)
  )
    unsupported('a comparison of pointers to values of no size');
  return keyOf(a) === keyOf(b);
}

/** Go may or may not give two zero-size variables the same address. */
function pointsToZeroSize(pointer: Ref): boolean {
  const isEmpty = (datum: Datum): boolean =>
    Array.isArray(datum) &&
    (chargeScan(datum.length),
    Array.from(datum.keys()).every((at) => isEmpty(contentOf(datum, at))));
  return isEmpty(contentOf(pointer.holder, pointer.index));
}

function scanText(text: string): void {
  if (text.length > 256) chargeScan(text.length / 16);
}

function panicFor(complaint: string, type: Type): never {
  return runtimePanic(`${complaint} ${toBytes(currentRun().program.typeText(type))}`);
}

const ids = new WeakMap<object, number>();
let lastId = 0;

function idOf(object: object): number {
  step();
  if (!ids.has(object)) ids.set(object, ++lastId);
  return ids.get(object) as number;
}

/** Two pointers to one array may have holders of their own, if a slice was converted to each. */
function locationKey({ holder, index }: Ref): unknown {
  const target = contentOf(holder, index);
  if (!Array.isArray(target)) return `${idOf(holder)}:${index}`;
  return (target.length > 0 && currentRun().imported.addressOf(target, 0)) || `${idOf(target)}`;
}

/** Gives a JavaScript primitive that two data of one type share if, and only if, they are equal. */
export function keyOf(datum: Datum, onUnhashable?: () => never): unknown {
  if (typeof datum === 'string') scanText(datum);
  // NaN equals nothing, so each is a key of its own.
  if (typeof datum !== 'object' || datum === null)
    return Number.isNaN(datum) ? `NaN ${++lastId}` : datum;
  if (datum instanceof Ref) return datum.identity?.() ?? datum.address ?? locationKey(datum);
  if (datum instanceof UnsafePointer)
    return datum.origin ? keyOf(firstByteOf(datum.origin)) : datum.address;
  if (datum instanceof MadeChannel) return `channel ${idOf(datum)}`;
  if (datum instanceof Channel) return datum.source.address;
  if (datum instanceof Boxed && !isComparable(datum.type))
    return onUnhashable?.() ?? panicFor('hash of unhashable type', datum.type);
  const parts =
    datum instanceof Boxed
      ? [datum.type.id, datum.value]
      : datum instanceof Complex
        ? [datum.real, datum.imag]
        : (datum as Aggregate);
  const texts = parts.map((part) => String(keyOf(part, onUnhashable)));
  step(4 + texts.length);
  allocateText(texts.reduce((bytes, text) => bytes + text.length + 16, 0));
  return texts.map((text) => `${text.length}:${text}`).join('');
}
