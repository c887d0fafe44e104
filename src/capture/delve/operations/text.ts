// Converts, concatenates and slices strings, bytes and runes as Go does. If an operand has a gap,
// meaning that it was not read whole, so has the result.

import { byteLength, decodeGoString, encodeGoString, invalidByte } from '../../../go/strings';
import type { GoType } from '../../../snapshot/values/types';
import { elementCount, missing } from '../../../snapshot/values/values';
import type { BytesValue, ListValue, StringValue, Value } from '../../../snapshot/values/values';
import type { ValueReader } from '../values/reader';

export type Text = StringValue | BytesValue | ListValue;

const REPLACEMENT = 0xfffd;

export function isTextType({ kind, elem }: GoType): boolean {
  return kind === 'string' || (kind === 'slice' && /^(uint8|int32)$/.test(elem?.kind ?? ''));
}

/** Converts to a string, bytes or runes. Returns undefined if that is not a conversion of text. */
export function converted(reader: ValueReader, value: Value, type: GoType): Value | undefined {
  if (value.kind === 'missing') return missing(type, value.gap);
  if (type.kind === 'string') return stringOf(value, type);
  if (value.kind !== 'string') return undefined;
  const { length, gap } = value;
  if (type.elem?.kind === 'uint8')
    return { kind: 'bytes', type, data: encodeGoString(value.text), length, capacity: length, gap };
  // The number of runes is known only from all of the bytes.
  return gap ? missing(type, gap) : runesOf(reader, value.text, type);
}

/** The result ends with the first truncated string, as the bytes that follow that are unknown. */
export function concatenated(strings: StringValue[]): StringValue {
  const cutAt = strings.findIndex(({ gap }) => gap);
  const shown = cutAt < 0 ? strings : strings.slice(0, cutAt + 1);
  const isLengthKnown = strings.every(({ length, gap }) => length > 0 || !gap);
  return {
    kind: 'string',
    type: (strings.find(({ type }) => type.name !== 'string') ?? strings[0]).type,
    // The halves of a character may come from two strings.
    text: decodeGoString(Buffer.concat(shown.map(({ text }) => encodeGoString(text)))),
    length: isLengthKnown ? strings.reduce((sum, { length }) => sum + length, 0) : 0,
    gap: strings[cutAt]?.gap,
  };
}

/** Returns a range of a text that has no gap. */
export function sliced(value: Text, from: number, to: number): Text {
  const length = to - from;
  if (value.kind === 'string')
    return { ...value, text: decodeGoString(encodeGoString(value.text).slice(from, to)), length };
  const header = { length, capacity: value.capacity - from };
  return value.kind === 'bytes'
    ? { ...value, ...header, data: value.data.slice(from, to) }
    : { ...value, ...header, items: value.items.slice(from, to) };
}

function stringOf(value: Value, type: GoType): StringValue | undefined {
  if (value.kind === 'string') return { ...value, type };
  if (value.kind === 'nil' && isTextType(value.type))
    return { kind: 'string', type, text: '', length: 0 };
  if (value.kind === 'bytes') {
    const { data, length, gap } = value;
    return { kind: 'string', type, text: decodeGoString(data), length, gap };
  }
  if (value.kind !== 'list' || value.type.elem?.kind !== 'int32') return undefined;
  const lost = value.items.find((item) => item.kind === 'missing');
  const runes = value.items.slice(0, lost ? value.items.indexOf(lost) : elementCount(value));
  const text = runes
    .map((rune) => characterOf(rune.kind === 'int' ? Number(rune.value) : -1))
    .join('');
  const gap = lost?.gap ?? value.gap;
  return { kind: 'string', type, text, length: gap ? 0 : byteLength(text), gap };
}

function characterOf(rune: number): string {
  const isValid = rune >= 0 && rune <= 0x10ffff && (rune < 0xd800 || rune > 0xdfff);
  return String.fromCodePoint(isValid ? rune : REPLACEMENT);
}

function runesOf({ budget }: ValueReader, text: string, type: GoType): ListValue {
  const items: Value[] = [];
  let length = 0;
  for (const character of text) {
    if (length++ >= budget.remaining) continue;
    const code = character.codePointAt(0) ?? 0;
    const value = invalidByte(code) === undefined ? code : REPLACEMENT;
    items.push({ kind: 'int', type: type.elem ?? type, value });
  }
  budget.spent += items.length;
  const gap = items.length < length ? budget.gap : undefined;
  return { kind: 'list', type, items, length, capacity: length, gap };
}
