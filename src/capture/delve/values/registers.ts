import { Block } from '../../../program/memory/block';
import { readRegisters } from '../../../program/memory/routes';
import type { GoType } from '../../../snapshot/values/types';
import { missing, unreadable } from '../../../snapshot/values/values';
import type { Value } from '../../../snapshot/values/values';
import { isZero } from '../../../snapshot/values/zero';
import type { ValueReader } from './reader';

const DOUBTFUL = unreadable('zero, or optimised away');

/**
 * Reads a value in registers, through the fake address that Delve gives it. `isVariable` says that
 * the value is a whole variable, and not a part of one.
 */
export async function readFromRegisters(
  reader: ValueReader,
  address: bigint,
  type: GoType,
  isVariable: boolean,
): Promise<Value | undefined> {
  const { delve, machine } = reader.program;
  const bytes = type.size > 0 ? await readRegisters(delve, address, type.size) : Buffer.alloc(0);
  if (bytes.length < type.size) return undefined;
  const value = reader.decode(new Block(undefined, bytes, machine), 0, type);
  // A one-word variable is either readable or not. In a larger one, Delve shows the parts that were
  // optimised away as zero.
  const isOnePart = isVariable && type.size <= machine.wordSize && type.kind !== 'struct';
  return !isOnePart && (await delve.locals()).name.includes('optimized')
    ? doubtingZeros(value)
    : value;
}

function doubtingZeros(value: Value): Value {
  if (value.kind === 'struct') return { ...value, fields: value.fields.map(doubtingZeros) };
  if (value.kind === 'list' && value.type.kind === 'array')
    return { ...value, items: value.items.map(doubtingZeros) };
  return isZero(value) ? missing(value.type, DOUBTFUL) : value;
}
