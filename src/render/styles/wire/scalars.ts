// Spells strings and numbers as encoding/json does.

import { formatFloat } from '../../../go/format-float';
import { COMMON_ESCAPES, hex } from '../../../go/quote';
import type { FloatValue } from '../../../snapshot/values/values';

const FIRST_WITH_SHORT_CONTROLS = 22;
/** From this release on, a byte that is not UTF-8 becomes U+FFFD itself, and not its escape. */
const FIRST_WITH_PLAIN_REPLACEMENT = 27;
const SHORT_CONTROLS: Record<string, string> = { '\b': '\\b', '\f': '\\f' };
const UNSAFE_IN_HTML = /[<>&\u2028\u2029]/g;
export const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;

function unicodeEscape(char: string): string {
  return `\\u${hex(char.charCodeAt(0), 4)}`;
}

export function htmlSafe(json: string): string {
  return json.replace(UNSAFE_IN_HTML, unicodeEscape);
}

export function wireString(text: string, goMinor: number): string {
  const escaped = text.replace(/["\\\p{Cs}]|[^ -\u{10ffff}]/gu, (char) => {
    if (char > '\\') return goMinor < FIRST_WITH_PLAIN_REPLACEMENT ? '\\ufffd' : '\ufffd';
    return (
      COMMON_ESCAPES[char] ??
      (goMinor >= FIRST_WITH_SHORT_CONTROLS ? SHORT_CONTROLS[char] : undefined) ??
      unicodeEscape(char)
    );
  });
  return `"${htmlSafe(escaped)}"`;
}

/** Go chooses an exponent where JavaScript does, and spells it alike. */
export function wireFloat(float: FloatValue): string {
  if (Object.is(float.value, -0)) return '-0';
  return String(float.type.size === 4 ? Number(formatFloat(float)) : float.value);
}

/** Cuts the JSON that a method has written into its tokens, or returns undefined if it is not valid. */
export function jsonTokens(json: string): string[] | undefined {
  try {
    JSON.parse(json);
  } catch {
    return undefined;
  }
  return json.match(/"[^"\\]*(?:\\.[^"\\]*)*"|[{[]\s*[\]}]|[{}[\],:]|[^\s{}[\],:]+/gs) ?? undefined;
}
