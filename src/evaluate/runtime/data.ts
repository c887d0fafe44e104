// How Go values are held while code runs. The compiler knows every type, so a datum carries none:
//   bool: boolean        integers: a number where that is exact, else a bigint
//   floats: number       string: a JavaScript string with one character for each byte
//   struct, array: a JavaScript array, copied on assignment      nil: null
// Every other kind is one of the classes here.

import type { Integer, ProgramChan } from '../../snapshot/values/values';
import { decline, Declined, OverLimit, unsupported } from '../declined';
import type { Type } from '../types/types';
import { nilPanic } from './panics';
import { allocate, currentRun, HEADER_CELLS, chargeScan, requireRoom } from './run';

export type Datum = unknown;
/** The fields of a struct or the elements of an array. Several results are held the same way. */
export type Aggregate = Datum[];
/** A function owns its list of arguments, and may change it. */
export type Func = (args: Datum[]) => Datum;

/** Something that can be assigned to. */
export interface AssignTarget {
  set(value: Datum): void;
}

/** A pointer: one slot of an aggregate, or of a holder that was made for a single variable. */
export class Ref implements AssignTarget {
  /** Gives what `==` compares, for a pointer that Go's runtime interns, as in a `unique.Handle`. */
  declare identity?: () => unknown;

  constructor(
    protected storage: Aggregate,
    readonly index = 0,
  ) {}

  get holder(): Aggregate {
    return this.storage;
  }

  /** Only what is in the program's own memory has an address. */
  get address(): number | undefined {
    return currentRun().imported.addressOf(this.storage, this.index);
  }

  get(): Datum {
    return this.holder[this.index];
  }

  set(value: Datum): void {
    store(this.holder, this.index, value);
  }
}

/** A pointer whose target is not held as a datum. `what` names that in the reason for declining. */
export class OpaqueRef extends Ref {
  constructor(private readonly what: string) {
    super([]);
  }

  override get holder(): never {
    return unsupported(this.what);
  }
}

export function refTo(value: Datum): Ref {
  return new Ref([value]);
}

export class Slice {
  constructor(
    protected storage: Aggregate,
    readonly offset: number,
    readonly length: number,
    readonly capacity: number,
  ) {}

  get array(): Aggregate {
    return this.storage;
  }
}

/** The dynamic type and value of an interface. It never changes, so an aggregate is copied on its way out. */
export class Boxed {
  constructor(
    readonly type: Type,
    protected content: Datum,
  ) {}

  get value(): Datum {
    return this.content;
  }
}

export class Complex {
  constructor(
    readonly real: number,
    readonly imag: number,
  ) {}
}

/** `source` is the channel as the program has it. */
export class Channel {
  constructor(readonly source: ProgramChan) {}
}

/** An `unsafe.Pointer`: either a pointer that evaluated code converted, or an address in the program. */
export class UnsafePointer {
  constructor(
    readonly origin: { target: Ref; type: Type; isElement?: boolean } | undefined,
    private readonly word?: Integer,
    /** The program keeps this pointer at that address. */
    readonly keptAt?: number,
  ) {}

  get address(): Integer | undefined {
    return this.origin ? this.origin.target.address : this.word;
  }
}

/** Assigns to a slot. An aggregate is overwritten in place, as there may be pointers into it. */
export function store(holder: Aggregate, index: number, value: Datum): void {
  const old = Array.isArray(value) && holder[index];
  if (!Array.isArray(old) || !Array.isArray(value)) {
    const { imported, bytesOfTexts } = currentRun();
    if (bytesOfTexts.size > 0 && typeof value === 'number') requireUnshared(holder, index, value);
    imported.noteWrite(holder, index, value);
    holder[index] = value;
    return;
  }
  chargeScan(value.length);
  const { hasUnreadParts, imported } = currentRun();
  const keepsUnread = hasUnreadParts && imported.addressOf(old, 0) === undefined;
  for (let at = 0; at < value.length; at++)
    if (keepsUnread) storeEvenIfUnread(old, at, value);
    else store(old, at, value[at]);
}

/** A part that cannot be read is assigned as such, so that only a real use of it declines. */
function storeEvenIfUnread(holder: Aggregate, index: number, source: Aggregate): void {
  let part: Datum;
  try {
    part = source[index];
  } catch (error) {
    if (!(error instanceof Declined) || error instanceof OverLimit) throw error;
    return markLeavesUnread(holder, index, () => {
      throw error;
    });
  }
  store(holder, index, part);
}

/** An aggregate stays in place, as there may be pointers into it. */
function markLeavesUnread(holder: Aggregate, index: number, fail: () => never): void {
  const old: unknown = Object.getOwnPropertyDescriptor(holder, index)?.value;
  if (Array.isArray(old)) for (const at of old.keys()) markLeavesUnread(old, at, fail);
  else markUnread(holder, index, fail);
}

function requireUnshared(holder: Aggregate, index: number, value: number): void {
  const shared = currentRun().bytesOfTexts.get(holder);
  if (shared && index >= shared.from && index < shared.to && holder[index] !== value)
    decline('it changes bytes that a string shares');
}

/** Copies an aggregate, as deep as its type goes. Anything else needs no copy. */
export function copyOf(value: Datum): Datum {
  if (!Array.isArray(value)) return value;
  allocate(value.length + HEADER_CELLS);
  if (!currentRun().hasUnreadParts) return value.map(copyOf);
  // A part that cannot be read is copied as such, so that only a real use of it declines.
  chargeScan(4 * value.length);
  const copy: Aggregate = [];
  for (let at = 0; at < value.length; at++) {
    const slot = Object.getOwnPropertyDescriptor(value, at);
    if (slot?.get) markUnread(copy, at, slot.get as () => never);
    else copy[at] = copyOf(value[at]);
  }
  return copy;
}

/** Makes a read of a slot call `fail`, which seldom has a value to give, until the slot is written to. */
export function markUnread(holder: Aggregate, index: number, fail: () => Datum): void {
  currentRun().hasUnreadParts = true;
  allocate(16 * HEADER_CELLS);
  const common = { enumerable: true, configurable: true };
  const set = (value: Datum): void =>
    void Object.defineProperty(holder, index, { ...common, value, writable: true });
  Object.defineProperty(holder, index, { ...common, get: fail, set });
}

export function zeroOf(type: Type): Datum {
  switch (type.kind) {
    case 'bool':
      return false;
    case 'string':
      return '';
    case 'struct':
      allocate(type.fields.length + HEADER_CELLS);
      return type.fields.map((field) => zeroOf(field.type));
    case 'array':
      return zeros(type.elem, type.length);
    case 'pointer':
    case 'slice':
    case 'map':
    case 'chan':
    case 'func':
    case 'interface':
    case 'unsafe.Pointer':
      return null;
    default:
      return type.isComplex ? new Complex(0, 0) : 0;
  }
}

export function zeros(elem: Type, count: number): Aggregate {
  allocate(count + HEADER_CELLS);
  if (!elem.isAggregate) return new Array<Datum>(count).fill(zeroOf(elem));
  if (count === 0) return [];
  const before = currentRun().cells;
  const first = zeroOf(elem);
  requireRoom((currentRun().cells - before) * (count - 1));
  return Array.from({ length: count }, (_, index) => (index === 0 ? first : zeroOf(elem)));
}

/** Gives what a pointer leads to, or panics as Go does. */
export function follow(pointer: Datum): Ref {
  return (pointer as Ref | null) ?? nilPanic();
}
