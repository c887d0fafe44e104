// How values are written in a file. The order of every list here is part of the format.

import { toInteger } from '../values/values';
import type { Cell, FloatValue, Gap, Integer, ListValue } from '../values/values';
import type { SourceLine, Value } from '../values/values';
import { always, BYTES, checked, converted, COUNT, FLAG, FLOAT, INTEGER } from './codecs';
import {
  list,
  oneOf,
  optional,
  pair,
  record,
  since,
  TEXT,
  variants,
  withExtraParts,
} from './codecs';
import type { Properties } from './codecs';
import { Table } from './tables';
import type { Codec } from './tables';
import { TYPE } from './type-schema';

type OfKind<Kind> = Extract<Value, { kind: Kind }>;

/** Other languages have integers of any size, whose decimal text takes long to work out. */
const HEX_DIGITS = /^-?[\da-f]{1,100000}$/;

const BIG_INTEGER = converted<string, bigint>(
  checked(TEXT, (text) => HEX_DIGITS.test(text), 'an integer has no digits, or too many'),
  (value) => value.toString(16),
  (text) => (text[0] === '-' ? -BigInt(`0x${text.slice(1)}`) : BigInt(`0x${text}`)),
);
export const ANY_INTEGER = variants<Integer, 'small' | 'big'>(
  (value) => (Number.isSafeInteger(value) ? 'small' : 'big'),
  {
    small: checked(INTEGER, Number.isSafeInteger, 'an integer is not exact'),
    big: converted<bigint, Integer>(BIG_INTEGER, BigInt, toInteger),
  },
);

/** Only a value that is decoded whole is saved. */
const NO_PAGES = {
  pages: always(undefined),
  first: always(undefined),
  wholeLength: always(undefined),
};

const GAP = withExtraParts(
  1,
  record<Gap>({
    reason: oneOf([
      'budget',
      'loading',
      'declined',
      'unreadable',
      'cancelled',
      'interrupted',
      'masked',
      'descriptor',
    ]),
    detail: TEXT,
  }),
);
const ADDRESS = optional(INTEGER);
/** A channel that evaluated code has made is written with the address 0. */
const ADDRESS_OR_ZERO = converted<number, number | undefined>(
  INTEGER,
  (address) => address ?? 0,
  (stored) => stored || undefined,
);
const SEQUENCE = { address: ADDRESS, length: COUNT, capacity: INTEGER, gap: optional(GAP) };

export const VALUE: Table<Value> = new Table(() =>
  variants<Value, Value['kind']>(({ kind }) => kind, {
    nil: ofKind('nil', {}),
    bool: ofKind('bool', { value: FLAG }),
    int: ofKind('int', { value: ANY_INTEGER }),
    float: ofKind('float', { value: FLOAT, nanBits: optional(BIG_INTEGER) }),
    complex: ofKind('complex', {
      real: VALUE as Codec<FloatValue>,
      imag: VALUE as Codec<FloatValue>,
    }),
    string: ofKind('string', {
      text: TEXT,
      length: COUNT,
      gap: optional(GAP),
      summary: optional(oneOf(['data', 'code'])),
      source: optional(record<SourceLine>({ file: TEXT, line: INTEGER })),
      hasMasks: since(2, FLAG),
    }),
    bytes: ofKind('bytes', { ...SEQUENCE, data: BYTES, hasMasks: since(2, FLAG) }),
    list: ofKind('list', { ...SEQUENCE, ...NO_PAGES, items: list(VALUE) }),
    struct: ofKind('struct', { fields: list(VALUE) }),
    map: ofKind('map', {
      ...NO_PAGES,
      address: ADDRESS,
      length: COUNT,
      keys: list(VALUE),
      values: list(VALUE),
      addresses: optional(list(INTEGER)),
      gap: optional(GAP),
    }),
    pointer: ofKind('pointer', { target: CELL }),
    interface: ofKind('interface', {
      value: VALUE,
      address: ADDRESS,
      words: optional(pair(ANY_INTEGER, ANY_INTEGER)),
    }),
    chan: ofKind('chan', {
      address: ADDRESS_OR_ZERO,
      length: INTEGER,
      capacity: INTEGER,
      closed: FLAG,
      queued: optional(VALUE as Codec<ListValue>),
    }),
    func: ofKind('func', {
      address: optional(ANY_INTEGER),
      name: optional(TEXT),
      captures: ADDRESS,
    }),
    unsafe: ofKind('unsafe', { address: ANY_INTEGER }),
    missing: ofKind('missing', { gap: GAP }),
  }),
);

const CELL = new Table(() =>
  record<Cell>({ isNew: optional(FLAG), address: optional(ANY_INTEGER), value: VALUE }),
);

function ofKind<Kind extends Value['kind']>(
  kind: Kind,
  own: Properties<Omit<OfKind<Kind>, 'kind' | 'type' | 'hidden'>>,
): Codec<Value> {
  const properties = { kind: always(kind), type: TYPE, ...own, hidden: optional(VALUE) };
  return record(properties as Properties<Value>);
}
