// This module reads values that are nowhere in memory, such as `&x`, `s[1:3]` and `a + b`.

import { encodeGoString } from '../../go/strings';
import type { GoType } from '../../snapshot/values/types';
import type { Integer } from '../../snapshot/values/values';
import { CaptureError, Refusal } from '../session/adapter';
import type { Row } from '../session/stop';
import type { Delve } from './client';
import { Block } from './memory/block';
import { expressionRefusal } from './refusals';
import { parseInteger, parseSliceHeader } from './row-text';
import type { Deliver, ValueReader } from './values/reader';

const CONVERSION = /^(?:string|\[\]byte|\[\]uint8)\((.*)\)$/s;
const RESLICE = /:[^[\]]*\][\s)]*$/;
const FLOAT_CAVEAT =
  'Delve worked this out with exact fractions, so Go itself may round it otherwise.';

export async function readComputed(
  reader: ValueReader,
  expression: string,
  deliver: Deliver,
): Promise<void> {
  const { delve, types, machine } = reader.program;
  const row = await delve.evaluate(expression).catch((error: unknown) => {
    throw error instanceof Refusal ? explain(expression, error) : error;
  });
  if (!row.type && (await delve.showsRawStrings()) && (await delve.probe(`len(${expression})`)))
    row.type = 'string';
  const type = await types.named(typeNameOf(row));
  const words = await headerWords(delve, expression, row, type);
  if (words) return deliver(reader.decode(Block.ofWords(words, machine), 0, type));

  const constant =
    type.elem?.kind === 'uint8' && (await delve.probe(CONVERSION.exec(expression)?.[1] ?? 'nil'));
  const text = constant && !isSliceRow(constant) && (await delve.stringIn(constant));
  if (text && !text.cut) {
    return deliver({
      kind: 'bytes',
      type,
      data: encodeGoString(text.text),
      length: text.length,
      capacity: text.length,
    });
  }
  const usesFloats =
    /^(float|complex)/.test(type.kind) || (type.kind === 'bool' && /\b\d+[.e]/.test(expression));
  if (usesFloats && /[-+*/<>=]/.test(expression)) reader.caveats.add(FLOAT_CAVEAT);
  reader.walker.walk(row, type, deliver);
}

/**
 * Gives the words that make up a computed pointer, slice or string. What it refers to is in memory,
 * even though the value itself is not.
 */
async function headerWords(
  delve: Delve,
  expression: string,
  row: Row,
  type: GoType,
): Promise<Integer[] | undefined> {
  if (type.kind === 'pointer') {
    const target = await delve.word(expression);
    return typeof target === 'number' ? [target] : undefined;
  }
  // Delve makes up addresses for a conversion, so the bytes are taken from what was converted.
  const inner = CONVERSION.exec(expression)?.[1];
  const source = inner === undefined ? RESLICE.test(expression) && row : await delve.probe(inner);
  if (
    !source ||
    (inner !== undefined &&
      (CONVERSION.test(inner) ||
        !/^(uint8|byte)$/.test((await delve.typeOf(`(${inner})[0]`)) ?? '')))
  )
    return undefined;
  const header = isSliceRow(source) ? parseSliceHeader(source.value) : await delve.stringIn(source);
  const base = header?.length && (await delve.word(`&(${inner ?? expression})[0]`));
  if (!header || typeof base !== 'number' || !base) return undefined;
  return [base, header.length, 'capacity' in header ? header.capacity : header.length];
}

/** A string shown without quotes may look like a slice, but its row has no count of elements. */
function isSliceRow({ value, indexedVariables, type = 'string' }: Row): boolean {
  return type !== 'string' && (!!indexedVariables || / len: 0, cap: \d+, (nil|\[\])$/.test(value));
}

/**
 * Gives the name of a row's type. Delve gives none for an untyped constant, so its text decides.
 */
export function typeNameOf({ type, value: text }: Row): string {
  if (type) return type;
  if (text === 'true' || text === 'false') return 'bool';
  if (text.startsWith('"')) return 'string';
  if (text.startsWith('(')) return 'complex128';
  return parseInteger(text) === undefined ? 'float64' : 'int';
}

function explain(expression: string, { message }: Refusal): CaptureError {
  const cause = expressionRefusal(message);
  return new CaptureError(
    `Cannot read ${expression}: ${/^\s*call\s/.test(expression) ? 'Spew does not call functions' : cause}.`,
  );
}
