// Natives for `strings`, `bytes`, `strconv` and `unicode/utf8`.

import type { Integer } from '../../snapshot/values/values';
import { zeros } from '../runtime/data';
import type { Datum } from '../runtime/data';
import { allocateText, chargeScan } from '../runtime/run';
import { append, lengthOf, reslice, sliceOver } from '../runtime/slices';
import { bytesOf, decodeRune, joined, runesOf, stringOfBytes } from '../runtime/text';
import { BYTE } from '../types/types';
import { withPrefixes } from './native';
import type { Native, Natives } from './native';

function indexOf([text, part]: Datum[]): number {
  const whole = stringOfBytes(text);
  const wanted = typeof part === 'number' ? String.fromCharCode(part) : stringOfBytes(part);
  // Charge for the worst case: V8 skips ahead by the last 250 characters, and may compare the rest
  // at each position.
  chargeScan(Math.max(0, whole.length - wanted.length) * Math.floor(wanted.length / 250));
  const at = whole.indexOf(wanted);
  chargeScan((at < 0 ? whole.length : at) / 16);
  return at;
}

function count([text, byte]: Datum[]): number {
  const whole = stringOfBytes(text);
  let found = 0;
  chargeScan(whole.length);
  for (let at = 0; at < whole.length; at++) found += Number(whole.charCodeAt(at) === byte);
  return found;
}

function compare(args: Datum[]): number {
  const [a, b] = args.map(stringOfBytes);
  chargeScan(Math.min(a.length, b.length) / 16);
  return a < b ? -1 : Number(a > b);
}

function firstRune([text]: Datum[]): Datum {
  const start =
    typeof text === 'string' ? text : stringOfBytes(reslice(text, 0, Math.min(4, lengthOf(text))));
  return start ? decodeRune(start, 0) : [0xfffd, 0];
}

const runeCount: Native = ([text]) => runesOf(stringOfBytes(text)).length;

/** Its Go source looks at all of the text so far for each part that it adds. */
const repeat: Native = (args, { original }) => {
  const [text, count] = args as [string, Integer];
  if (typeof count !== 'number' || count < 0 || !Number.isSafeInteger(text.length * count * 2))
    return original(args);
  allocateText(text.length * count);
  return text && joined(text.repeat(count), '');
};

const formatInteger: Native = (args, { original }) => {
  const [value, base = 10] = args as [Integer, number?];
  return base >= 2 && base <= 36 ? value.toString(base) : original(args);
};

export const TEXT_NATIVES: Natives = {
  ...withPrefixes(['internal/bytealg'], {
    IndexByte: indexOf,
    IndexByteString: indexOf,
    Index: indexOf,
    IndexString: indexOf,
    Count: count,
    CountString: count,
    Compare: compare,
    CompareString: compare,
    MakeNoZero: ([length]) => sliceOver(zeros(BYTE, Number(length))),
  }),
  ...withPrefixes(['strings', 'bytes', 'internal/stringslite'], { Index: indexOf }),
  'strings.Repeat': repeat,
  ...withPrefixes(['unicode/utf8'], {
    DecodeRune: firstRune,
    DecodeRuneInString: firstRune,
    RuneCount: runeCount,
    RuneCountInString: runeCount,
  }),
  ...withPrefixes(['strconv'], {
    Itoa: formatInteger,
    FormatInt: formatInteger,
    FormatUint: formatInteger,
    // The bits of a NaN are not known here, and its text does not depend on them.
    FormatFloat: (args, { original }) => (Number.isNaN(args[0]) ? 'NaN' : original(args)),
    AppendFloat: (args, { original }) =>
      Number.isNaN(args[1]) ? append(args[0], bytesOf('NaN'), BYTE) : original(args),
  }),
};
