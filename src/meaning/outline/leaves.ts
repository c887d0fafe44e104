// Spells the values that have no members to show.

import { asText } from '../../go/code/string-code';
import { formatFloat, PLAIN_DIGITS } from '../../go/format-float';
import { commentText, hex, hexBytes, quote } from '../../go/quote';
import { byteLength } from '../../go/strings';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { Names } from '../../snapshot/snapshot';
import { hexAddress } from '../../snapshot/values/values';
import type { FloatValue, Gap, IntValue, ListValue, Value } from '../../snapshot/values/values';
import { scalarText } from '../go-format';
import type { Token } from '../marks';
import { gapPiece } from './nodes';
import type { Piece } from './nodes';

/** Within a larger value, a string is cut at `MAX_TEXT` characters, and bytes in hex at `MAX_HEX_BYTES`. */
const [MAX_TEXT, MAX_HEX_BYTES] = [240, 32];
const MIN_RUNES = 3;
/** A slice's capacity is shown if at least this many bytes of it are unused, and this many times its length. */
const [MIN_SPARE_BYTES, MIN_SPARE_FACTOR] = [4096, 4];

export interface LeafOptions {
  names: Names;
  inHex: boolean;
  /** Multiplies `MAX_TEXT` and `MAX_HEX_BYTES`. */
  allowance: number;
  /** Makes the mark for the rest of a value, whose whole size is `size`. */
  cutMark(size: string): Piece;
}

export function leafPieces(value: Value, options: LeafOptions): Piece[] | undefined {
  const piece = (text: string, token: Token): Piece[] => [{ text, token }];
  switch (value.kind) {
    case 'missing':
      return [gapPiece(value.gap)];
    case 'nil':
      return piece('nil', 'keyword');
    case 'bool':
      return piece(String(value.value), 'keyword');
    case 'int':
    case 'float':
      return piece(numberText(value, options), 'number');
    case 'complex':
      return piece(scalarText(value), 'number');
    case 'unsafe':
      return piece(hexAddress(value.address), 'note');
    case 'func':
      return piece(
        value.name ? `func ${commentText(value.name.replace(/^[^[]*\//, ''))}` : 'func',
        'type',
      );
    case 'chan':
      return piece(
        `${value.type.name} (${value.length} of ${value.capacity}${value.closed ? ', closed' : ''})`,
        'type',
      );
    case 'string':
      if (value.source)
        return [{ text: commentText(value.text), action: { source: value.source } }];
      return [
        ...textPieces(value.text, options, value.summary ? commentText : quote),
        ...rest(value.gap),
      ];
    case 'bytes':
      return [...bytesPieces(value.data, options), ...rest(value.gap)];
    case 'list': {
      const text = runesText(value);
      return text === undefined
        ? undefined
        : [{ text: 'runes ', token: 'note' }, ...textPieces(text, options, quote)];
    }
    default:
      return undefined;
  }
}

/** Points out a slice that keeps far more memory alive than it uses. */
export function capacityPieces(value: Value): Piece[] {
  if (value.kind !== 'list' && value.kind !== 'bytes') return [];
  const spare = value.capacity - value.length;
  const isWasteful =
    spare * (value.type.elem?.size ?? 0) >= MIN_SPARE_BYTES &&
    spare >= MIN_SPARE_FACTOR * value.length;
  return isWasteful ? [{ text: `(cap=${value.capacity}) `, token: 'note' }] : [];
}

/** Gives a whole float a point, for where no type tells it from an integer. */
export function withPoint([number]: Piece[]): Piece[] {
  return [/^-?\d+$/.test(number.text) ? { ...number, text: `${number.text}.0` } : number];
}

/**
 * Go has no atomic float, so a counter keeps the result of `math.Float64bits` in a field or a type that is
 * named for that. A set of flags would read as a float of an absurd size.
 */
export function floatBitsPieces(path: ValuePath): Piece[] | undefined {
  const { value, parent } = path;
  if (value.kind !== 'int' || value.type.name !== 'uint64') return undefined;
  const isNamedSo = [path, parent, parent?.parent].some(
    (step) =>
      /[a-z]Bits$/.test(step?.field?.name ?? '') ||
      /Float/.test(step?.parent?.value.type.name ?? ''),
  );
  if (!isNamedSo) return undefined;
  const [float] = new Float64Array(BigUint64Array.of(BigInt(value.value)).buffer);
  if (!(Math.abs(Math.log2(Math.abs(float))) < 64)) return undefined;
  return [
    { text: 'bits of ', token: 'note' },
    ...withPoint([{ text: String(float), token: 'number' }]),
  ];
}

function rest(gap: Gap | undefined): Piece[] {
  return gap ? [gapPiece(gap, 'the rest')] : [];
}

export function numberText(
  number: IntValue | FloatValue,
  { names, inHex }: Pick<LeafOptions, 'names' | 'inHex'>,
): string {
  if (number.kind === 'float') return formatFloat(number, PLAIN_DIGITS);
  const { type, value } = number;
  const constants = names.constants.get(type)?.get(value);
  if (constants) return constants.map(({ name }) => name).join(' | ');
  if (!inHex && type.kind !== 'uintptr') return String(value);
  return value < 0 ? `-${hexAddress(-value)}` : hexAddress(value);
}

export function textPieces(
  text: string,
  { allowance, cutMark }: LeafOptions,
  spell: (text: string) => string,
): Piece[] {
  const limit = MAX_TEXT * allowance;
  if (text.length <= limit) return [{ text: spell(text), token: 'string', whole: text }];
  // A pair of surrogates is one character.
  const start = text.slice(0, limit).replace(/[\ud800-\udbff]$/, '');
  return [
    { text: spell(start), token: 'string', whole: text },
    cutMark(`${byteLength(text)} bytes`),
  ];
}

/** A method's text is shown as it is, unless that could pass for something else or break the line. */
export function plainOrQuoted(text: string): string {
  return /^\S(.*\S)?$/u.test(text) && commentText(text) === text ? text : quote(text);
}

function bytesPieces(data: Uint8Array, options: LeafOptions): Piece[] {
  if (data.length === 0) return [{ text: '[]' }];
  const text = asText(data);
  if (text) return [{ text: 'bytes ', token: 'note' }, ...textPieces(text, options, quote)];
  if (data.length > 8 && data.every((byte) => byte === data[0]))
    return [
      { text: `0x${hex(data[0], 2)}`, token: 'number' },
      { text: ` × ${data.length}`, token: 'note' },
    ];
  const limit = MAX_HEX_BYTES * options.allowance;
  const digits: Piece = { text: `0x${hexBytes(data.subarray(0, limit))}`, token: 'number' };
  return [
    { text: 'bytes ', token: 'note' },
    digits,
    ...(data.length > limit ? [options.cutMark(`${data.length} bytes`)] : []),
  ];
}

/** Go cannot tell runes from 32-bit numbers, so only what reads as words is taken for text. */
function runesText({ type, items, gap }: ListValue): string | undefined {
  if (type.elem?.name !== 'int32' || gap || items.length < MIN_RUNES) return undefined;
  const isRune = (item: Value): item is IntValue =>
    item.kind === 'int' && item.value >= 9 && item.value < 0x110000;
  if (!items.every(isRune)) return undefined;
  const text = items.map(({ value }) => String.fromCodePoint(Number(value))).join('');
  const letters = text.match(/[a-z ]|[^\P{L}\p{sc=Latin}]/giu)?.length ?? 0;
  return /^[\P{C}\n\t]*$/u.test(text) && /[a-z]/i.test(text) && 2 * letters > items.length
    ? text
    : undefined;
}
