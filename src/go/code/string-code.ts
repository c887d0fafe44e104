import { decodeGoString } from '../strings';
import { escapeCharacter, quote } from '../quote';
import { word } from './code';
import type { Word } from './code';

/** Tells whether every character is printable, a line break or a tab. */
function isReadable(text: string, alsoReturns = false): boolean {
  for (const [char] of text.matchAll(alsoReturns ? /[^ -~\n\t\r]/gu : /[^ -~\n\t]/gu)) {
    if (escapeCharacter(char) !== char) return false;
  }
  return true;
}

export function canBackquote(text: string): boolean {
  return !text.includes('`') && isReadable(text);
}

/** Writes a string, in backquotes if it has several lines or would need many backslashes. */
export function stringCode(text: string): Word {
  const wantsRaw = /\n[^]/.test(text) || (/["\\]/.test(text) && !/[\n\t]/.test(text));
  return word(wantsRaw && canBackquote(text) ? `\`${text}\`` : quote(text), 'string');
}

/** Gives the bytes as text, or nothing if they are not readable text. */
export function asText(bytes: Uint8Array): string | undefined {
  const text = decodeGoString(bytes);
  return text !== '' && isReadable(text, true) ? text : undefined;
}
