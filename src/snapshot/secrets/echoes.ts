// Finds the echoes of secrets: copies of their bytes elsewhere in a value, as of a header in the
// buffer that it was read from. A text here has one character for each byte.

import { addIfNew, getOrMake } from '../../base/collections';
import { toBytes } from '../../go/byte-text';
import { isAscii } from '../../go/strings';
import type { BytesValue, StringValue, Value } from '../values/values';
import { MASK } from './named-spans';
import type { Span } from './named-spans';

/** A shorter secret would be found by chance. */
export const MIN_ECHO_BYTES = 8;
/** At the end of a truncated text, this many bytes of a secret's start count as a match. */
const MIN_CUT_BYTES = 4;
const FILTER_BITS = 18;

export type TextValue = StringValue | BytesValue;

export function isText(value: Value): value is TextValue {
  return value.kind === 'string' || value.kind === 'bytes';
}

export function byteTextOf(value: TextValue): string {
  if (value.kind === 'string') return toBytes(value.text);
  const { buffer, byteOffset, length } = value.data;
  return Buffer.from(buffer, byteOffset, length).toString('latin1');
}

export class Echoes {
  /** This grows with each secret that was not known before. */
  count = 0;
  /** The secrets are kept by their first bytes, and then by their length. */
  private readonly secrets = new Map<string, Map<number, Set<string>>>();
  /** A Bloom filter over the first bytes of the secrets, which rules out most offsets with one lookup. */
  private filter?: Uint8Array;

  /** The secrets of `outer` are found too. */
  constructor(private readonly outer?: Echoes) {}

  /** Adds a secret, also as it would be written in JSON or in a URL, and without a word such as `Bearer`. */
  add(secret: string): void {
    const forms = [secret, /^[A-Za-z]+ (\S+)$/.exec(secret)?.[1] ?? ''];
    if (secret.length < 1000 && /[^\w.-]/.test(secret) && isAscii(secret))
      forms.push(JSON.stringify(secret).slice(1, -1), encodeURIComponent(secret));
    for (const form of forms) {
      // A key that is all zeros is no secret, and would mask every empty buffer.
      if (form.length < MIN_ECHO_BYTES || form.startsWith(MASK) || isFiller(form)) continue;
      const start = form.slice(0, MIN_ECHO_BYTES);
      const byLength = getOrMake(this.secrets, start, () => new Map<number, Set<string>>());
      const ofLength = getOrMake(byLength, form.length, () => new Set<string>());
      if (addIfNew(ofLength, form)) this.count++;
      (this.filter ??= new Uint8Array(1 << FILTER_BITS))[hashAt(form, 0)] = 1;
    }
  }

  /** Finds the secrets in a text. `isCut` says that the rest of the text was not read. */
  spansIn(text: string, isCut = false): Span[] {
    const { filter, secrets } = this;
    const spans = this.outer?.spansIn(text, isCut) ?? [];
    if (!filter) return spans;
    for (let from = 0; from + MIN_ECHO_BYTES <= text.length; from++) {
      if (!filter[hashAt(text, from)]) continue;
      for (const [length, all] of secrets.get(text.slice(from, from + MIN_ECHO_BYTES)) ?? []) {
        const piece = text.slice(from, from + length);
        const isStart = (): boolean => [...all].some((secret) => secret.startsWith(piece));
        if (piece.length === length ? all.has(piece) : isCut && isStart())
          spans.push({ from, to: from + piece.length });
      }
    }
    for (let length = MIN_CUT_BYTES; isCut && length < MIN_ECHO_BYTES; length++) {
      const end = text.slice(-length);
      if (end.length === length && [...secrets.keys()].some((start) => start.startsWith(end)))
        spans.push({ from: text.length - length, to: text.length });
    }
    return spans;
  }
}

function hashAt(text: string, at: number): number {
  const word =
    text.charCodeAt(at) |
    (text.charCodeAt(at + 2) << 8) |
    (text.charCodeAt(at + 5) << 16) |
    (text.charCodeAt(at + 7) << 24);
  return Math.imul(word, 0x9e3779b1) >>> (32 - FILTER_BITS);
}

function isFiller(text: string): boolean {
  return /^[\0* ]/.test(text) && text === text[0].repeat(text.length);
}
