// These functions parse the forms of text that values have in most languages.

import { SHORT_ESCAPES } from '../../go/quote';
import type { Leaf } from './dialect';

const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|U(00(?:0[\da-f]|10)[\da-f]{4})|([^]))/gi;

/** Returns the text between a pair of quotes, with its escapes read. */
export function unquoted(text: string): string | undefined {
  if (text.length < 2 || !`'"\``.includes(text[0]) || text.at(-1) !== text[0]) return undefined;
  return text.slice(1, -1).replace(ESCAPE, (all, byte, short, long, char: string | undefined) => {
    if (char === undefined) return String.fromCodePoint(parseInt(byte ?? short ?? long, 16));
    return SHORT_ESCAPES[char] ?? (/\w/.test(char) ? all : char);
  });
}

export function numberLeaf(text: string): Leaf | undefined {
  if (/^-?(0|[1-9]\d*)$/.test(text) && text !== '-0') return { form: 'int', value: BigInt(text) };
  if (/^nan$/i.test(text)) return { form: 'float', value: NaN };
  if (/^[-+]?inf(inity)?$/i.test(text))
    return { form: 'float', value: text[0] === '-' ? -Infinity : Infinity };
  return /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i.test(text)
    ? { form: 'float', value: Number(text) }
    : undefined;
}

/** Parses a number, a boolean, a null or a quoted string. */
export function commonLeaf(text: string): Leaf | undefined {
  if (/^(true|false)$/i.test(text)) return { form: 'bool', value: /^t/i.test(text) };
  if (/^(null|nil|None|undefined|NULL|nullptr)$/.test(text)) return { form: 'nil' };
  const string = unquoted(text);
  return string === undefined ? numberLeaf(text) : { form: 'string', text: string };
}

/** Returns the index in a name such as `7`, `007` or `[7]`. */
export function indexIn(name: string): number | undefined {
  const match = /^(?:(\d{1,15})|\[(\d{1,15})\])$/.exec(name);
  return match ? Number(match[1] ?? match[2]) : undefined;
}
