import { isComparable } from '../types/members';
import type { Type } from '../types/types';
import { Boxed, Channel, Complex, Ref, UnsafePointer } from './data';
import type { Aggregate, Datum } from './data';
import { runtimePanic } from './panics';
import { allocateText, currentRun, scan, step } from './run';
import { toBytes } from './text';

/** Compares as `==` does. The two data have the same type. */
export function areEqual(a: Datum, b: Datum): boolean {
  if (typeof a !== 'object' || a === null || b === null) return a === b;
  if (a instanceof Boxed) {
    const other = b as Boxed;
    if (a.type !== other.type) return false;
    requireComparable(a.type, 'comparing uncomparable type');
    step();
    return areEqual(a.value, other.value);
  }
  if (Array.isArray(a)) {
    scan(a.length);
    return a.every((part, index) => areEqual(part, (b as Aggregate)[index]));
  }
  if (a instanceof Complex) return a.real === (b as Complex).real && a.imag === (b as Complex).imag;
  return a === b || keyOf(a) === keyOf(b);
}

const comparable = new WeakSet<Type>();

function requireComparable(type: Type, complaint: string): void {
  if (comparable.has(type)) return;
  if (!isComparable(type))
    runtimePanic(`${complaint} ${toBytes(currentRun().program.typeText(type))}`);
  comparable.add(type);
}

const ids = new WeakMap<object, number>();
let lastId = 0;

function idOf(object: object): number {
  if (!ids.has(object)) ids.set(object, ++lastId);
  return ids.get(object) as number;
}

/** Gives a JavaScript primitive that two data of one type share if, and only if, they are equal. */
export function keyOf(datum: Datum): unknown {
  // NaN equals nothing, so each is a key of its own.
  if (typeof datum !== 'object' || datum === null)
    return Number.isNaN(datum) ? `NaN ${++lastId}` : datum;
  if (datum instanceof Ref)
    return datum.identity?.() ?? datum.address ?? `${idOf(datum.holder)}:${datum.index}`;
  if (datum instanceof UnsafePointer)
    return datum.origin ? keyOf(datum.origin.target) : datum.address;
  if (datum instanceof Channel) return datum.source.address;
  if (datum instanceof Boxed) requireComparable(datum.type, 'hash of unhashable type');
  const parts =
    datum instanceof Boxed
      ? [datum.type.id, datum.value]
      : datum instanceof Complex
        ? [datum.real, datum.imag]
        : (datum as Aggregate);
  const texts = parts.map((part) => String(keyOf(part)));
  allocateText(texts.reduce((bytes, text) => bytes + text.length + 16, 0));
  return texts.map((text) => `${text.length}:${text}`).join('');
}
