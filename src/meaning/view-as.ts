// The other ways in which one value can be shown.

import { characterOf, commentText, hexBytes, quoteRune } from '../go/quote';
import { decodeGoString, encodeGoString } from '../go/strings';
import { assembledTime } from '../libraries/time/assembled';
import { timeString } from '../libraries/time/format';
import type { Names } from '../snapshot/snapshot';
import { gapOf } from '../snapshot/values/values';
import type { Value } from '../snapshot/values/values';
import { formatJson } from './format-json';

const MAX_ITEMS = 10_000;
/** A Unix time is taken to count the largest of these units that puts it before the year 5000. */
const TIME_UNITS = [1_000_000_000n, 1_000_000n, 1000n, 1n];
const LATEST_NANOSECOND = 95_617_584_000n * 1_000_000_000n;

const inRadix =
  (prefix: string, radix: number) =>
  (value: bigint): string =>
    `${value < 0 ? '-' : ''}${prefix}${(value < 0 ? -value : value).toString(radix)}`;

function character(value: bigint): string | undefined {
  const char = characterOf(value);
  return char && quoteRune(char);
}

function unixTime(value: bigint, names: Names): string | undefined {
  const unit = TIME_UNITS.find((each) => (value * each) ** 2n < LATEST_NANOSECOND ** 2n);
  return unit ? timeString(assembledTime(value * unit), names) : undefined;
}

const OF_INTEGER = {
  decimal: (value: bigint): string => String(value),
  hex: inRadix('0x', 16),
  binary: inRadix('0b', 2),
  character,
  'Unix time': unixTime,
};

export const VIEW_NAMES = [
  'decimal',
  'hex',
  'binary',
  'character',
  'text',
  'JSON',
  'Unix time',
] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

/** Returns a value's text in a view, or undefined if the view does not fit it. */
export async function viewText(
  value: Value,
  view: ViewName,
  names: Names,
): Promise<string | undefined> {
  if (gapOf(value)) return undefined;
  if (view === 'text' || view === 'JSON') {
    const text = textIn(value);
    if (text === undefined) return undefined;
    if (view === 'JSON') return (await formatJson(text))?.trimEnd();
    return text.split(/\r?\n/).map(commentText).join('\n');
  }
  if (value.kind === 'int') return OF_INTEGER[view](BigInt(value.value), names);
  if (value.kind === 'string' && view === 'hex') return hexBytes(encodeGoString(value.text), ' ');
  if (value.kind === 'bytes' && view === 'hex') return hexBytes(value.data, ' ');
  const numbers = numbersIn(value);
  if (!numbers || numbers.length > MAX_ITEMS || (value.kind === 'bytes' && view === 'Unix time'))
    return undefined;
  const texts = numbers.map((number) => OF_INTEGER[view](number, names));
  return texts.includes(undefined) ? undefined : `[${texts.join(', ')}]`;
}

function numbersIn(value: Value): bigint[] | undefined {
  if (value.kind === 'bytes') return Array.from(value.data.subarray(0, MAX_ITEMS + 1), BigInt);
  if (value.kind !== 'list' || value.length === 0) return undefined;
  return value.items.every((item) => item.kind === 'int')
    ? value.items.map((item) => BigInt(item.value))
    : undefined;
}

function textIn(value: Value): string | undefined {
  if (value.kind === 'string') return value.text;
  if (value.kind === 'bytes') return decodeGoString(value.data);
  const runes = value.type.elem?.kind === 'int32' ? numbersIn(value) : undefined;
  const characters = runes?.map(characterOf);
  return characters?.every(Boolean) ? characters.join('') : undefined;
}
