// A text may name its own parts: JSON has keys, an HTTP request has headers, a query or an environment
// has `NAME=value`, and a URL has a password. The text may be cut, or be only one piece of a buffer.

import type { SecretNames } from '../../settings/secret-patterns';
import { namesCount } from './harmless';

export const MASK = '<redacted>';

/** A part of a text. `quote` is put on both sides of its mask, so that JSON stays JSON. */
export interface Span {
  from: number;
  to: number;
  quote?: string;
}

interface NamedSpan {
  name: string;
  isHarmless: boolean;
  /** The name itself starts here. */
  nameAt: number;
  from: number;
  /** It takes a scan to find the end of a JSON value, so that is put off. */
  span(): Span;
}

/** In JSON within a JSON string, each quote has backslashes before it. */
const JSON_KEY = /(\\{0,15})"((?:[^"\\\n]|\\[^"]){1,200}?)\1"\s*:\s*(?!null\b)(?=\S)/g;
const HEADER = /(?<=^|\n)([\w-]{1,80}): ?([^\r\n]+)(?=\r\n)/g;
const ASSIGNMENT = /(?<![\w.-])([\w.-]{1,80})=(?!=)("[^"\n]+"|'[^'\n]+'|[^\0- "`&;,\\]+)/g;
const VARIABLE = /^([A-Z\d_]{1,80})=([^\n]+)$/g;
const URL_PASSWORD = /:\/\/[^\s:/@"`]{0,200}:([^\s@"`/]{1,500})(?=@)/g;

export function* namedSpans(text: string, withJson = true): Generator<NamedSpan> {
  const found = (name: string, nameAt: number, from: number, span: () => Span): NamedSpan => {
    const start = text.slice(from, from + 40);
    const isCount = /^-?[\d.]+(\W|$)/.test(start) && namesCount(name);
    return { name, nameAt, from, span, isHarmless: isCount || /^(true|false)\b/.test(start) };
  };
  const atEnd = (match: RegExpExecArray, name: string, value: string): NamedSpan => {
    const to = match.index + match[0].length;
    const quote = /^["']/.test(value) && value.at(-1) === value[0] ? value[0] : undefined;
    return found(name, match.index, to - value.length, () => ({
      from: to - value.length,
      to,
      quote,
    }));
  };
  if (withJson && text.includes('"'))
    for (const { 0: whole, 1: escapes, 2: key, index } of text.matchAll(JSON_KEY)) {
      const [from, quote] = [index + whole.length, `${escapes}"`];
      const span = (): Span => ({ from, to: jsonEnd(text, from, escapes.length), quote });
      yield found(unescapeJson(key), index, from, span);
    }
  if (text.includes('\r\n'))
    for (const match of text.matchAll(HEADER)) yield atEnd(match, match[1], match[2]);
  if (text.includes('='))
    for (const pattern of [VARIABLE, ASSIGNMENT])
      for (const match of text.matchAll(pattern)) yield atEnd(match, match[1], match[2]);
  if (text.includes('://'))
    for (const match of text.matchAll(URL_PASSWORD)) yield atEnd(match, 'password', match[1]);
}

export function secretSpans(text: string, { matches }: SecretNames, withJson = true): Span[] {
  const spans: Span[] = [];
  for (const { name, isHarmless, from, span } of namedSpans(text, withJson)) {
    const last = spans.at(-1);
    const isWithinLast = last && from >= last.from && from < last.to;
    if (!isWithinLast && matches(name, isHarmless)) spans.push(span());
  }
  return spans;
}

export function isTooShortForMask({ from, to, quote = '' }: Span): boolean {
  return to - from - 2 * quote.length < MASK.length;
}

/** Puts a mask in the place of each span. With `keepsLength`, nothing after it moves. */
export function withMasks(text: string, spans: Span[], keepsLength = false): string {
  const merged: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.from - b.from || b.to - a.to)) {
    const last = merged.at(-1);
    if (!last || span.from >= last.to) merged.push({ ...span });
    else last.to = Math.max(last.to, span.to);
  }
  let [result, done] = ['', 0];
  for (const { from, to, quote = '' } of merged) {
    const marks = keepsLength && to - from < 2 * quote.length ? '' : quote;
    const width = to - from - 2 * marks.length;
    const mask = keepsLength ? (width < MASK.length ? '' : MASK).padEnd(width, '*') : MASK;
    result += text.slice(done, from) + marks + mask + marks;
    done = to;
  }
  return result + text.slice(done);
}

export function unescapeJson(json: string): string {
  try {
    return json.includes('\\') ? JSON.parse(`"${json}"`) : json;
  } catch {
    return json;
  }
}

/** Finds the end of a JSON value, whose quotes each have this many backslashes before them. */
function jsonEnd(text: string, from: number, escapes: number): number {
  let [depth, backslashes, isInString] = [0, 0, false];
  for (let at = from; at < text.length; at++) {
    const char = text[at];
    if (char === '"' && backslashes % (2 * escapes + 2) === escapes) {
      isInString = !isInString;
      if (!isInString && depth === 0) return at + 1;
    } else if (!isInString) {
      if (depth === 0 && /[\s,\]}\0]/.test(char)) return at;
      if (char === '[' || char === '{') depth++;
      else if ((char === ']' || char === '}') && --depth === 0) return at + 1;
    }
    backslashes = char === '\\' ? backslashes + 1 : 0;
  }
  return text.length;
}
