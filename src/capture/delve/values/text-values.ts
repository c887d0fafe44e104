import { formatFloat } from '../../../go/format-float';
import { byteLength } from '../../../go/strings';
import { Refusal, unlessRefused } from '../../../session/adapter';
import { parseComplex, parseFloatText, parseInteger } from '../../../session/delve/row-text';
import type { ShownString } from '../../../session/delve/row-text';
import type { Row } from '../../../session/stop';
import type { GoType } from '../../../snapshot/values/types';
import { toInteger, unreadable } from '../../../snapshot/values/values';
import type { FloatValue, Value } from '../../../snapshot/values/values';
import { partType } from './numbers';
import type { ValueReader } from './reader';
import { readString } from './strings';

const NILABLE = new Set(['pointer', 'slice', 'map', 'chan', 'func', 'interface']);

export function isNilRow({ value, variablesReference }: Row, type: GoType): boolean {
  if (type.kind === 'unsafe.Pointer') return /\((nil|0x0)\)$/.test(value);
  // An interface that holds a nil pointer ends the same way, but has a child.
  return NILABLE.has(type.kind) && !variablesReference && /(^| )nil$/.test(value);
}

/** Makes a value that has no child rows from the text that Delve shows for it. */
export async function valueFromText(reader: ValueReader, row: Row, type: GoType): Promise<Value> {
  const value =
    type.kind === 'string' ? await stringOf(reader, row, type) : parse(reader, row, type);
  if (!value) throw new Refusal(`the debugger shows ${JSON.stringify(row.value.slice(0, 100))}`);
  return value;
}

async function stringOf(reader: ValueReader, row: Row, type: GoType): Promise<Value | undefined> {
  const shown = await reader.program.delve.stringIn(row);
  const base = Number(row.memoryReference);
  if (shown && base) return readString(reader, type, base, await lengthOf(reader, base, shown));
  const gap = shown?.cut ? unreadable('the debugger shows no more') : undefined;
  return shown && { kind: 'string', type, text: shown.text, length: shown.length, gap };
}

/** A whole string may itself end in `...+5 more`, as a truncated one does. Memory tells them apart. */
async function lengthOf(
  { memory }: ValueReader,
  base: number,
  shown: ShownString,
): Promise<number> {
  if (!shown.cut) return shown.length;
  const kept = byteLength(shown.text);
  const ending = `...+${shown.length - kept} more`;
  const next = await unlessRefused(memory.read(base + kept, ending.length));
  return next?.bytes.toString('latin1') === ending ? kept + ending.length : shown.length;
}

function parse(reader: ValueReader, row: Row, type: GoType): Value | undefined {
  const text = row.value;
  const float = (value: number, of: GoType): FloatValue => {
    if (value === 0) reader.caveats.add('The debugger shows a negative zero as 0.');
    if (of.size === 8) return { kind: 'float', type: of, value };
    // Rounding text to 64 bits and then to 32 can give a neighbour of the number that it means.
    const near = [1, 1 - 1e-12, 1 + 1e-12].map((factor): FloatValue => ({
      kind: 'float',
      type: of,
      value: Math.fround(value * factor),
    }));
    return near.find((each) => Number(formatFloat(each)) === value) ?? near[0];
  };
  switch (type.kind) {
    case 'bool':
      return /^(true|false)$/.test(text)
        ? { kind: 'bool', type, value: text === 'true' }
        : undefined;
    case 'float32':
    case 'float64': {
      const value = parseFloatText(text);
      return value === undefined ? undefined : float(value, type);
    }
    case 'complex64':
    case 'complex128': {
      const [real, imag] = parseComplex(text)?.map((part) => float(part, partType(type))) ?? [];
      return real && { kind: 'complex', type, real, imag };
    }
    case 'func':
      // The variables that a closure has captured follow its name.
      return { kind: 'func', type, name: text.replace(/ \{.*/s, '') };
    case 'unsafe.Pointer': {
      const address = /\((0x[\da-f]+)\)$/.exec(text)?.[1];
      return address ? { kind: 'unsafe', type, address: toInteger(BigInt(address)) } : undefined;
    }
    case 'chan':
    case 'invalid':
      return undefined;
    default: {
      const value = parseInteger(text);
      if (value === undefined) return undefined;
      // Delve computes without overflow; Go wraps.
      const wrap = type.kind.startsWith('uint') ? BigInt.asUintN : BigInt.asIntN;
      return reader.integer(type, toInteger(wrap(type.size * 8, BigInt(value))));
    }
  }
}
