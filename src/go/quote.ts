import { isPrintable } from './printable';
import { decodeGoString, encodeGoString, invalidByte } from './strings';

/** Go shares these escapes with most languages. The key is the letter after the backslash. */
export const SHORT_ESCAPES: Record<string, string> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\\': '\\',
  '"': '"',
};
const ESCAPE_OF = new Map(Object.entries(SHORT_ESCAPES).map(([key, char]) => [char, `\\${key}`]));
/** JSON and protobuf's text format escape these characters as Go does. */
export const COMMON_ESCAPES: Record<string, string> = {
  '"': '\\"',
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};
const NOT_PLAIN = /[^ !#-[\]-~]/gu;

/** Quotes a string as `strconv.Quote` does. */
export function quote(text: string): string {
  return `"${text.replace(NOT_PLAIN, escapeCharacter)}"`;
}

/** Quotes a character as `strconv.QuoteRune` does. */
export function quoteRune(char: string): string {
  return `'${char === "'" ? "\\'" : char === '"' ? char : escapeCharacter(char)}'`;
}

/** Gives the character with a code, if Unicode allows that code. */
export function characterOf(code: number | bigint): string | undefined {
  const isValid = code >= 0 && code <= 0x10ffff && !(code >= 0xd800 && code <= 0xdfff);
  return isValid ? String.fromCodePoint(Number(code)) : undefined;
}

/** Gives a character as Go writes it between double quotes. */
export function escapeCharacter(char: string): string {
  const short = ESCAPE_OF.get(char);
  if (short) return short;
  const code = char.codePointAt(0) ?? 0;
  if (isPrintable(code)) return char;
  const byte = code < 0x80 ? code : invalidByte(code);
  if (byte !== undefined) return `\\x${hex(byte, 2)}`;
  return code < 0x10000 ? `\\u${hex(code, 4)}` : `\\U${hex(code, 8)}`;
}

/** Makes text from the program safe inside a comment or a marker, by blanking what could end one. */
export function commentText(text: string): string {
  return text.replace(/\p{C}|\*\//gu, ' ');
}

export function hex(value: number | bigint, width: number): string {
  return value.toString(16).padStart(width, '0');
}

/** Reads the quoted string that starts at `from`: the inverse of `quote`. */
export function unquoteAt(source: string, from: number): { text: string; end: number } | undefined {
  if (source[from] !== '"') return undefined;
  let text = '';
  for (let at = from + 1; at < source.length;) {
    // Neighbouring `\x` escapes may add up to one character, so the bytes are read again.
    if (source[at] === '"') return { text: decodeGoString(encodeGoString(text)), end: at + 1 };
    const piece = source[at] === '\\' ? readEscape(source, at) : { char: source[at], width: 1 };
    if (!piece) return undefined;
    text += piece.char;
    at += piece.width;
  }
  return undefined;
}

function readEscape(source: string, at: number): { char: string; width: number } | undefined {
  const letter = source[at + 1];
  if (Object.hasOwn(SHORT_ESCAPES, letter)) return { char: SHORT_ESCAPES[letter], width: 2 };
  const match = /^(?:x[\da-f]{2}|u[\da-f]{4}|U00(?:0[\da-f]|10)[\da-f]{4})/.exec(
    source.slice(at + 1, at + 10),
  );
  if (!match) return undefined;
  const code = parseInt(match[0].slice(1), 16);
  const char = letter === 'x' ? decodeGoString(Uint8Array.of(code)) : String.fromCodePoint(code);
  return { char, width: match[0].length + 1 };
}

export function hexBytes(data: Uint8Array, between = ''): string {
  return Array.from(data, (byte) => hex(byte, 2)).join(between);
}
