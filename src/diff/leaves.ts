// This module compares two values of one type and kind that have no members.

import type { FloatValue, FuncValue, Value } from '../snapshot/values/values';
import type { Obstacle } from './obstacles';

/** The compiler gives these names to the functions that can capture something. */
const CAPTURING_NAME = /\.(func|gowrap|deferwrap)\d+(\.\d+)*$|-(fm|range\d+)$|^reflect\./;

type Verdict = 'equal' | 'changed' | Obstacle;

/** Another language's NaN has no bits to compare, whereas Go's has them even if they were not read. */
export function compareLeaves(a: Value, b: Value, isForeign: boolean): Verdict {
  if (a.kind === 'nil') return 'equal';
  if (a.kind === 'unsafe') return 'unsafe';
  if (a.kind === 'func' && b.kind === 'func') return compareFunctions(a, b);
  if (a.kind === 'float' && b.kind === 'float') return compareFloats(a, b, isForeign);
  if (a.kind === 'complex' && b.kind === 'complex') {
    const parts = [
      compareFloats(a.real, b.real, isForeign),
      compareFloats(a.imag, b.imag, isForeign),
    ];
    if (parts.includes('changed')) return 'changed';
    return parts.find((verdict) => verdict !== 'equal') ?? 'equal';
  }
  if (a.kind === 'string' && b.kind === 'string') {
    if (a.text !== b.text) return 'changed';
    return (a.summary ?? b.summary) ? 'summary' : 'equal';
  }
  if (a.kind === 'bytes' && b.kind === 'bytes')
    return Buffer.compare(a.data, b.data) === 0 ? 'equal' : 'changed';
  return 'value' in a && 'value' in b && a.value === b.value ? 'equal' : 'changed';
}

function compareFloats(a: FloatValue, b: FloatValue, isForeign: boolean): Verdict {
  if (!Object.is(a.value, b.value)) return 'changed';
  if (!Number.isNaN(a.value) || isForeign) return 'equal';
  if (a.nanBits === undefined || b.nanBits === undefined) return 'unread';
  return a.nanBits === b.nanBits ? 'equal' : 'changed';
}

function compareFunctions(a: FuncValue, b: FuncValue): Verdict {
  if (a.name !== undefined && b.name !== undefined && a.name !== b.name) return 'changed';
  if (mayCapture(a) || mayCapture(b)) return 'captures';
  // A name may be unknown, or may leave out the type arguments.
  const isNamed = [a, b].every(({ name }) => name !== undefined && !name.includes('[...]'));
  return isNamed || (a.address !== undefined && a.address === b.address) ? 'equal' : 'unread';
}

/** A function that was read from the debugger's text has only its name to go by. */
function mayCapture({ address, captures, name = '' }: FuncValue): boolean {
  return address === undefined ? CAPTURING_NAME.test(name) : captures !== undefined;
}
