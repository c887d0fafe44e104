import type { GoType } from './types';

/** A `number` whenever that is exact, else a `bigint`, so `===` compares any two. */
export type Integer = number | bigint;

/** An address below this is only a field's offset within a value that has no address. */
export const LOWEST_ADDRESS = 4096;

export function toInteger(value: bigint): Integer {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

export function fitsInt64(value: Integer): boolean {
  return BigInt.asIntN(64, BigInt(value)) === BigInt(value);
}

/** The reason why a value, or the rest of one, is not in the snapshot. */
export interface Gap {
  reason:
    | 'budget'
    | 'loading'
    | 'declined'
    | 'unreadable'
    | 'cancelled'
    | 'interrupted'
    | 'masked'
    /** The value is a library's description of a type, such as a protobuf descriptor, and is not data. */
    | 'descriptor';
  detail: string;
}

/** The first screen shows these words in place of whatever is still being read. */
export const STILL_LOADING = 'still loading';

export type Value =
  | NilValue
  | BoolValue
  | IntValue
  | FloatValue
  | ComplexValue
  | StringValue
  | BytesValue
  | ListValue
  | StructValue
  | MapValue
  | PointerValue
  | InterfaceValue
  | ChanValue
  | FuncValue
  | UnsafePointerValue
  | MissingValue;

interface Typed<K extends string> {
  kind: K;
  type: GoType;
  /** What the value holds behind an unsafe pointer or in the runtime, where Go's printers cannot see it. */
  hidden?: Value;
}

/** The nil of any type that has one. */
export type NilValue = Typed<'nil'>;

export interface BoolValue extends Typed<'bool'> {
  value: boolean;
}

export interface IntValue extends Typed<'int'> {
  value: Integer;
}

export interface FloatValue extends Typed<'float'> {
  value: number;
  /** The bits of a NaN, since a JavaScript NaN does not keep its sign and payload. */
  nanBits?: bigint;
}

export interface ComplexValue extends Typed<'complex'> {
  real: FloatValue;
  imag: FloatValue;
}

export type BoolOrNumber = BoolValue | IntValue | FloatValue | ComplexValue;

export function isBoolOrNumber(value: Value): value is BoolOrNumber {
  const { kind } = value;
  return kind === 'int' || kind === 'bool' || kind === 'float' || kind === 'complex';
}

interface MayHaveMasks {
  /** Secrets within the text have been replaced, so it is not the program's own. */
  hasMasks?: boolean;
}

export interface StringValue extends Typed<'string'>, MayHaveMasks {
  /** `go/strings.ts` says how bytes that are not UTF-8 are held. */
  text: string;
  /** The length counts bytes, including any that were not read. It is 0 if it is unknown. */
  length: number;
  gap?: Gap;
  /** If set, the text is the debugger's summary of a value or a function of another language. */
  summary?: 'data' | 'code';
  /** The line of source that the text refers to, as a stack frame does. */
  source?: SourceLine;
}

export interface SourceLine {
  file: string;
  line: number;
}

interface Sequence {
  /** The address of the first element, if the debugger gave one. */
  address?: number;
  length: number;
  capacity: number;
  /** There is a gap if fewer than `length` elements were read. */
  gap?: Gap;
}

/** A slice or array whose elements are of kind uint8. */
export interface BytesValue extends Typed<'bytes'>, Sequence, MayHaveMasks {
  data: Uint8Array;
}

interface MayHavePages {
  /** The collection is long, so it holds only a few members and a gap. All of them are in these pages. */
  pages?: { readonly isSorted: boolean };
  /** The value is one page of a long collection, and its first member has this position there. */
  first?: number;
  /** The collection that the page is of has this many members. */
  wholeLength?: number;
}

/** Any other slice or array. Equal slices are one object. */
export interface ListValue extends Typed<'list'>, Sequence, MayHavePages {
  items: Value[];
}

export interface StructValue extends Typed<'struct'> {
  fields: Value[];
}

/** A map. There is one object for each map of the program, with its entries in memory order. */
export interface MapValue extends Typed<'map'>, MayHavePages {
  address?: number;
  length: number;
  keys: Value[];
  values: Value[];
  /** Each entry has two addresses here: that of its key, and then that of its value. */
  addresses?: number[];
  gap?: Gap;
}

export type Collection = ListValue | MapValue;

/** The target of a pointer. There is one for each address and type. */
export interface Cell {
  /** An evaluated expression has made the value, so it is nowhere in the program's memory. */
  isNew?: boolean;
  /** The address is absent if the debugger gave none. */
  address?: Integer;
  value: Value;
}

export interface PointerValue extends Typed<'pointer'> {
  target: Cell;
}

export interface InterfaceValue extends Typed<'interface'> {
  value: Value;
  /** The address of the value inside. */
  address?: number;
  words?: [Integer, Integer];
}

export interface ChanValue extends Typed<'chan'> {
  /** A channel that evaluated code has made has no address. */
  address?: number;
  length: number;
  capacity: number;
  closed: boolean;
  /** The values in the channel's buffer. The goroutines that wait are in `hidden`. */
  queued?: ListValue;
}

/** A channel that was read from the program. */
export type ProgramChan = ChanValue & { address: number };

export interface FuncValue extends Typed<'func'> {
  /** The address of the code, if the debugger gave one. */
  address?: Integer;
  /** The linker's name, as in `net/http.NotFound` or `main.run.func1`. */
  name?: string;
  /** The address of a closure's captured variables or a method value's receiver, if it may have any. */
  captures?: number;
}

export interface UnsafePointerValue extends Typed<'unsafe'> {
  address: Integer;
}

export interface MissingValue extends Typed<'missing'> {
  gap: Gap;
}

export function missing(type: GoType, gap: Gap): MissingValue {
  return { kind: 'missing', type, gap };
}

/** Says why a value, or the rest of it, is not in the snapshot. */
export function gapOf(value: Value): Gap | undefined {
  return 'gap' in value ? value.gap : undefined;
}

export function unreadable(detail: string): Gap {
  return { reason: 'unreadable', detail };
}

/** Gives the value inside an interface, or else the value itself. */
export function unboxed(value: Value): Value {
  return value.kind === 'interface' ? value.value : value;
}

/** Gives an element of a slice or array as a value of its own. */
export function elementAt(list: ListValue | BytesValue, index: number): Value {
  if (list.kind === 'list') return list.items[index];
  return { kind: 'int', type: list.type.elem ?? list.type, value: list.data[index] };
}

/** Counts the elements that were read. */
export function elementCount(list: ListValue | BytesValue): number {
  return list.kind === 'list' ? list.items.length : list.data.length;
}

/** Gives a struct's fields, a list's elements or a map's values. Bytes have no values of their own. */
export function heldValues(value: Value): Value[] {
  if (value.kind === 'struct') return value.fields;
  return value.kind === 'list' ? value.items : value.kind === 'map' ? value.values : [];
}

/** Says how many elements or entries were not read, as in `3 more`, if that is known. */
export function unreadAmount(value: ListValue | BytesValue | MapValue): string {
  const left = value.length - (value.kind === 'map' ? value.keys.length : elementCount(value));
  return left > 0 ? `${left} more` : '';
}

export function hexAddress(address: Integer): string {
  if (typeof address === 'bigint' || address < 2 ** 30) return `0x${address.toString(16)}`;
  // Formatting two small integers is several times as fast as formatting one large one.
  return `0x${Math.floor(address / 2 ** 24).toString(16)}${(address & 0xffffff).toString(16).padStart(6, '0')}`;
}
