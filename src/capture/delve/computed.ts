// This module reads values that are nowhere in memory, such as `&x`, `s[1:3]` and `len(m)`.

import { Block } from '../../program/memory/block';
import { CaptureError, Refusal } from '../../session/adapter';
import type { Delve } from '../../session/delve/client';
import { expressionRefusal } from '../../session/delve/refusals';
import { parseInteger } from '../../session/delve/row-text';
import type { Row } from '../../session/stop';
import type { GoType } from '../../snapshot/values/types';
import type { Integer } from '../../snapshot/values/values';
import type { Deliver, ValueReader } from './values/reader';

const CALL_ADVICE = 'leave out the word call, and Spew works the call out with no code run';
const SIGNATURE_CAVEAT =
  'The debugger gives every named function the type func(), whatever its signature.';

export async function readComputed(
  reader: ValueReader,
  expression: string,
  deliver: Deliver,
): Promise<void> {
  const { delve, types, machine } = reader.program;
  const row = await delve.evaluate(expression).catch((error: unknown) => {
    throw error instanceof Refusal ? explainRefusal(expression, error) : error;
  });
  if (!row.type && (await delve.showsRawStrings()) && (await delve.probe(`len(${expression})`)))
    row.type = 'string';
  const type = await types.named(typeNameOf(row));
  const words = await headerWords(delve, expression, type);
  if (words) return deliver(reader.decode(Block.ofWords(words, machine), 0, type));

  if (overflows(row, type))
    throw new CaptureError(`Cannot read ${expression}: the result overflows ${type.name}.`);
  if (row.type === 'func()') reader.caveats.add(SIGNATURE_CAVEAT);
  reader.walker.walk(row, type, deliver);
}

function overflows({ value }: Row, { kind, size }: GoType): boolean {
  if (kind.startsWith('float')) return value.endsWith('Inf');
  const integer = /^u?int/.test(kind) ? parseInteger(value) : undefined;
  const wrap = kind.startsWith('uint') ? BigInt.asUintN : BigInt.asIntN;
  return integer !== undefined && wrap(size * 8, BigInt(integer)) !== BigInt(integer);
}

/**
 * Returns the words that make up a computed pointer, slice or string. What it refers to is in memory,
 * even though the value itself is not.
 */
async function headerWords(
  delve: Delve,
  expression: string,
  { kind }: GoType,
): Promise<Integer[] | undefined> {
  if (kind !== 'pointer' && kind !== 'slice' && kind !== 'string') return undefined;
  const questions =
    kind === 'pointer'
      ? [expression]
      : [
          `&(${expression})[0]`,
          `len(${expression})`,
          ...(kind === 'slice' ? [`cap(${expression})`] : []),
        ];
  const words = await Promise.all(questions.map((question) => delve.word(question)));
  const isInMemory = kind === 'pointer' || words[0] !== 0;
  return isInMemory && words.every((word) => typeof word === 'number') ? words : undefined;
}

/** Returns the name of a row's type. Delve gives none for an untyped constant, so its text decides. */
export function typeNameOf({ type, value: text }: Row): string {
  if (type) return type;
  if (text === 'true' || text === 'false') return 'bool';
  if (text.startsWith('"')) return 'string';
  if (text.startsWith('(')) return 'complex128';
  return parseInteger(text) === undefined ? 'float64' : 'int';
}

function explainRefusal(expression: string, { message }: Refusal): CaptureError {
  const cause = expressionRefusal(message);
  return new CaptureError(
    `Cannot read ${expression}: ${/^\s*call\s/.test(expression) ? CALL_ADVICE : cause}.`,
  );
}
