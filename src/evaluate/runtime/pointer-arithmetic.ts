// Moves an `unsafe.Pointer`. Memory is not held as bytes, so it must land on the start of a field or an
// element of what it points to, or on a neighbouring element.

import type { Integer } from '../../snapshot/values/values';
import { unsupported } from '../declined';
import { extentOf } from '../types/spelling';
import type { Type } from '../types/types';
import { Ref, UnsafePointer } from './data';
import type { Aggregate, Datum } from './data';
import { currentRun } from './run';

type Pointee = NonNullable<UnsafePointer['origin']>;

function sizeOf(type: Type): number {
  return extentOf(type, currentRun().program.wordSize).size;
}

export function pointerAt(address: Integer): UnsafePointer | null {
  return address === 0 ? null : new UnsafePointer(undefined, address);
}

/** Gives what `unsafe.Add` does. */
export function addedTo(datum: Datum, bytes: number): Datum {
  if (bytes === 0) return datum;
  const pointer = datum as UnsafePointer | null;
  const found = pointer?.origin && pointeeAt(pointer.origin, bytes);
  if (found) return new UnsafePointer(found);
  const address = Number(pointer ? pointer.address : 0) + bytes;
  return Number.isSafeInteger(address) && address >= 0
    ? pointerAt(address)
    : unsupported('this arithmetic on an address');
}

function pointeeAt(start: Pointee, bytes: number): Pointee | undefined {
  let [found, offset]: [Pointee | undefined, number] = [start, bytes];
  const size = sizeOf(start.type);
  if (start.isElement && size > 0) {
    const { holder, index } = start.target;
    const moved = index + Math.floor(bytes / size);
    if (!(moved >= 0 && moved < holder.length)) return undefined;
    found = { ...start, target: new Ref(holder, moved) };
    offset -= (moved - index) * size;
  }
  while (found && offset !== 0) [found, offset] = partAround(found, offset) ?? [undefined, 0];
  return found;
}

/** Gives the field or the element that an offset lies in, and the offset within that. */
function partAround({ target, type }: Pointee, offset: number): [Pointee, number] | undefined {
  if (!type.isAggregate || offset < 0 || offset >= sizeOf(type)) return undefined;
  const partAt = (index: number): Ref => new Ref(target.get() as Aggregate, index);
  if (type.kind === 'array') {
    const size = sizeOf(type.elem);
    const element = { target: partAt(Math.floor(offset / size)), type: type.elem, isElement: true };
    return [element, offset % size];
  }
  const { offsets = [] } = extentOf(type, currentRun().program.wordSize);
  const index = offsets.findLastIndex((each) => each <= offset);
  return [{ target: partAt(index), type: type.fields[index].type }, offset - offsets[index]];
}

export function firstPartOf(whole: Pointee): Pointee | undefined {
  return partAround(whole, 0)?.[0];
}

/** A struct and its first field have one address, so unsafe pointers are compared by their innermost part. */
export function firstByteOf(whole: Pointee): Ref {
  let inner = whole;
  for (let part; !inner.target.address && (part = firstPartOf(inner));) inner = part;
  return inner.target;
}
