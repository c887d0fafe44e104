// A Go string is any bytes. Here it is held as JavaScript text in which each byte that is not
// part of valid UTF-8 stands as the lone surrogate U+DC00 + byte, so nothing is lost.

const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTES = /[\udc80-\udcff]+/gu;
const strictDecoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const encoder = new TextEncoder();

export function decodeGoString(bytes: Uint8Array): string {
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return decodeMixed(bytes);
  }
}

function decodeMixed(bytes: Uint8Array): string {
  let text = '';
  let validFrom = 0;
  for (let at = 0; at < bytes.length;) {
    const width = sequenceWidth(bytes, at);
    if (width === 0) {
      if (validFrom < at) text += strictDecoder.decode(bytes.subarray(validFrom, at));
      text += String.fromCharCode(ESCAPE_BASE + bytes[at]);
      validFrom = at + 1;
    }
    at += width || 1;
  }
  return text + strictDecoder.decode(bytes.subarray(validFrom));
}

/** Gives the length of the valid UTF-8 sequence at `at`, or 0 if there is none. */
function sequenceWidth(bytes: Uint8Array, at: number): number {
  const first = bytes[at];
  if (first < 0x80) return 1;
  if (first < 0xc2 || first > 0xf4) return 0;
  const width = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  // The second byte's range rules out overlong forms, surrogates and code points past U+10FFFF.
  const low = first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80;
  const high = first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf;
  if (!(bytes[at + 1] >= low && bytes[at + 1] <= high)) return 0;
  for (let next = 2; next < width; next++) {
    if ((bytes[at + next] & 0xc0) !== 0x80) return 0;
  }
  return width;
}

export function encodeGoString(text: string): Uint8Array {
  if (isValidUtf8(text)) return encoder.encode(text);
  const bytes = new Uint8Array(text.length * 3);
  let length = 0;
  let from = 0;
  const encodeUpTo = (end: number): void => {
    length += encoder.encodeInto(text.slice(from, end), bytes.subarray(length)).written;
  };
  for (const { 0: run, index } of text.matchAll(ESCAPED_BYTES)) {
    encodeUpTo(index);
    for (const escaped of run) bytes[length++] = escaped.charCodeAt(0) - ESCAPE_BASE;
    from = index + run.length;
  }
  encodeUpTo(text.length);
  return bytes.slice(0, length);
}

/** Converts the text of a language that allows lone surrogates. Each becomes its three bytes. */
export function fromUtf16(text: string): string {
  return text.replace(/\p{Cs}/gu, (half) => {
    const code = half.charCodeAt(0);
    const bytes = [0xed, 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f)];
    return String.fromCharCode(...bytes.map((byte) => ESCAPE_BASE + byte));
  });
}

export function isValidUtf8(text: string): boolean {
  return text.search(ESCAPED_BYTES) < 0;
}

/** Gives the invalid byte that a code point stands for, if it stands for one. */
export function invalidByte(codePoint: number): number | undefined {
  return codePoint >= 0xdc80 && codePoint <= 0xdcff ? codePoint - ESCAPE_BASE : undefined;
}

export function isAscii(text: string): boolean {
  // Starting a regular expression costs more than scanning a short text.
  if (text.length > 32) return !/[\u0080-\uffff]/.test(text);
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) > 0x7f) return false;
  return true;
}

export function byteLength(text: string): number {
  return isAscii(text) ? text.length : encodeGoString(text).length;
}
