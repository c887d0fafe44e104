// These functions parse Delve's text for a value. Each returns `undefined` if the text does not fit.

import { unquoteAt } from '../../go/quote';
import { byteLength } from '../../go/strings';
import { toInteger } from '../../snapshot/values/values';
import type { Integer } from '../../snapshot/values/values';
import { isOptimisedAway } from './refusals';

/** Parses `-5`, `5 = 0x5`, `Hour (3600000000000)` or `A|B (3) = 0x3`. */
export function parseInteger(text: string): Integer | undefined {
  const match = /^(?:(-?\d{1,400})|\S+ \((-?\d{1,20})\))(?: = 0x[\da-f]+)?$/.exec(text);
  return match ? toInteger(BigInt(match[1] ?? match[2])) : undefined;
}

export function parseFloatText(text: string): number | undefined {
  if (text === 'NaN') return NaN;
  if (text === '+Inf' || text === '-Inf') return text === '+Inf' ? Infinity : -Infinity;
  return /^-?\d+(\.\d+)?(e[-+]?\d+)?$/.test(text) ? Number(text) : undefined;
}

/** Parses `(1 + -2i)`. */
export function parseComplex(text: string): [number, number] | undefined {
  const match = /^\((\S+) \+ (\S+)i\)$/.exec(text);
  const [real, imag] = match ? [parseFloatText(match[1]), parseFloatText(match[2])] : [];
  return real === undefined || imag === undefined ? undefined : [real, imag];
}

/** By default Delve keeps at least 64 bytes of a string that it truncates, and says so inside the quotes. */
const SHORTEST_CUT = 64;

/** A string as Delve shows it. `length` also counts the bytes that were cut. */
export interface ShownString {
  text: string;
  length: number;
  cut?: true;
}

/** Parses `"abc"` or `"abc...+17 more"`. */
export function parseString(text: string, shortestCut = SHORTEST_CUT): ShownString | undefined {
  const quoted = unquoteAt(text, 0);
  if (quoted?.end !== text.length) return undefined;
  const cut = /\.\.\.\+(\d{1,15}) more$/.exec(quoted.text);
  const shown = quoted.text.slice(0, cut?.index);
  return cut && byteLength(shown) >= shortestCut
    ? { text: shown, length: byteLength(shown) + Number(cut[1]), cut: true }
    : { text: quoted.text, length: byteLength(quoted.text) };
}

/** Parses `[]int len: 2, cap: 4, [1,2]`. */
export function parseSliceHeader(text: string): { length: number; capacity: number } | undefined {
  const match = / len: (\d{1,15}), cap: (\d{1,15}), /.exec(text);
  if (!match) return undefined;
  return { length: Number(match[1]), capacity: Number(match[2]) };
}

/** Parses `*(*main.T)(0xc000010000)`, which is a pointer whose target Delve has not loaded. */
export function parsePointerTarget(text: string): Integer | undefined {
  const address = /^\*\((?:\*[^\s"()]+|"\*[^\s"()]+"|\*"[^\s"()]+")\)\((0x[\da-f]+)\)$/.exec(
    text,
  )?.[1];
  return address === undefined ? undefined : toInteger(BigInt(address));
}

/** Returns the cause in a text such as `(unreadable could not find loclist entry)`. */
export function parseUnreadable(text: string): string | undefined {
  const cause = /^\(unreadable (.*)\)$/s.exec(text)?.[1];
  return cause && isOptimisedAway(cause) ? 'optimised away' : cause;
}
