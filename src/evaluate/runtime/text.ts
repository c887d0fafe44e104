// Evaluated code holds a string as one JavaScript character for each byte.

import { fromBytes } from '../../go/byte-text';
import { characterOf } from '../../go/quote';
import { invalidByte } from '../../go/strings';
import type { Integer } from '../../snapshot/values/values';
import type { Datum } from './data';
import { allocate } from './run';
import { elementsOf } from './slices';

const REPLACEMENT = 0xfffd;

export function encodeRune(rune: Integer): string {
  if (rune >= 0 && rune < 0x80) return String.fromCharCode(Number(rune));
  return Buffer.from(characterOf(rune) ?? String.fromCodePoint(REPLACEMENT)).toString('latin1');
}

/** Decodes as `utf8.DecodeRuneInString` does: a byte that starts no rune is U+FFFD. */
export function decodeRune(bytes: string, at: number): [rune: number, width: number] {
  const first = bytes.charCodeAt(at);
  if (first < 0x80) return [first, 1];
  const rune = fromBytes(bytes.slice(at, at + 4)).codePointAt(0) ?? 0;
  if (invalidByte(rune) !== undefined) return [REPLACEMENT, 1];
  return [rune, rune < 0x800 ? 2 : rune < 0x10000 ? 3 : 4];
}

export function runesOf(bytes: string): number[] {
  allocate(bytes.length);
  return Array.from(fromBytes(bytes), (char) => {
    const rune = char.codePointAt(0) ?? 0;
    return invalidByte(rune) === undefined ? rune : REPLACEMENT;
  });
}

export function bytesOf(text: string): number[] {
  allocate(text.length);
  const bytes: number[] = [];
  for (let at = 0; at < text.length; at++) bytes.push(text.charCodeAt(at));
  return bytes;
}

/** Gives the bytes of a string or of a byte slice as a string. */
export function stringOfBytes(datum: Datum): string {
  if (typeof datum === 'string') return datum;
  const bytes = elementsOf(datum) as number[];
  return bytes.length < 1000
    ? String.fromCharCode(...bytes)
    : Buffer.from(bytes).toString('latin1');
}

/** V8 puts off the copy for a longer sum, and so would take its memory when no limit is checked. */
const MAX_LAZY_SUM = 4096;

export function joined(a: string, b: string): string {
  const text = a + b;
  // Reading a character makes the copy.
  return text.length > MAX_LAZY_SUM && Number.isNaN(text.charCodeAt(0)) ? '' : text;
}
