// This module finds where a row's value is, from where the value of the row above it is.

import { delveName } from '../../../program/types/delve-names';
import { unlessRefused } from '../../../session/adapter';
import { valueAt } from '../../../session/delve/client';
import { parsePointerTarget } from '../../../session/delve/row-text';
import type { Row } from '../../../session/stop';
import type { GoType } from '../../../snapshot/values/types';
import { toInteger } from '../../../snapshot/values/values';
import type { Integer } from '../../../snapshot/values/values';
import { typeNameOf } from '../computed';
import type { ValueReader } from '../values/reader';
import { findEntries } from './entries';
import { declaredName, isCall, packageOf } from './steps';
import type { EntryStep, Link, RowStep } from './steps';

/** A row with an expression or an address for its value. With neither, it is read from Delve's rows. */
export interface LocatedRow extends Link {
  /** This expression leads to the value and to no other, in this frame and at this stop. */
  expression?: string;
  address?: Integer;
  /** The row is part of a call's result. Delve has a copy of that, but its memory may have been reused. */
  isCopy?: boolean;
}

/** Delve's own search for a key of one of these kinds is exact. */
const EXACT_KEYS = /^(string|bool|u?int)/;

/** Locates a row. It sends requests only for a global, or a step that no expression can express. */
export async function locateRow(
  reader: ValueReader,
  link: Link,
  above?: LocatedRow,
): Promise<LocatedRow> {
  const { step, shown } = link;
  if (above ? above.isCopy && isWithin(step, above.row) : isCall(shown))
    return { ...link, isCopy: true };
  const expression = expressionFor(link, above?.expression);
  // Delve may match a global's import path against the end of a longer path, so its address is preferred.
  if (expression && !packageOf(shown)) return { ...link, expression };
  return (await locateByAddress(reader, link, above)) ?? { ...link, expression };
}

export async function locateByAddress(
  reader: ValueReader,
  link: Link,
  above?: LocatedRow,
): Promise<LocatedRow | undefined> {
  const address = await unlessRefused(addressOf(reader, link, above));
  const type = address && (await unlessRefused(typeOf(reader, link.row)));
  return type
    ? { ...link, address, expression: valueAt(delveName(type.syntax), address) }
    : undefined;
}

export function typeOf({ program }: ValueReader, row: Row): Promise<GoType> {
  return program.types.named(typeNameOf(row));
}

/** Returns the address of the first element of a list to which no expression leads. */
export async function firstElement(
  { program }: ValueReader,
  { memoryReference, variablesReference }: Row,
): Promise<Integer | undefined> {
  return Number(memoryReference) || program.delve.childAddress(variablesReference, '');
}

export function addOffset(address: Integer, bytes: number): Integer {
  return toInteger(BigInt(address) + BigInt(bytes));
}

/** Tells whether a step stays within the bytes of the value above, as far as that is known. */
function isWithin({ to }: RowStep, above: Row): boolean {
  const isOfList = to === 'element' || to === 'range';
  return isOfList ? !above.memoryReference : to === 'field' || to === 'unnamed' || to === 'data';
}

function expressionFor({ step }: Link, above: string | undefined): string | undefined {
  if (step.to === 'root') return step.expression;
  if (above === undefined) return undefined;
  switch (step.to) {
    case 'field':
      return `(${above}).${step.name}`;
    case 'element':
      return `(${above})[${step.index}]`;
    case 'target':
      return `*(${above})`;
    case 'data':
      return `(${above}).(data)`;
    case 'length':
      return `len(${above})`;
    default:
      return undefined;
  }
}

async function addressOf(
  reader: ValueReader,
  link: Link,
  above: LocatedRow | undefined,
): Promise<Integer | undefined> {
  const { step, row, shown } = link;
  if (!above) return shown.scope === 'Registers' ? undefined : listedAddress(reader, link);
  switch (step.to) {
    case 'field':
    case 'data':
      return listedAddress(reader, link);
    case 'target':
      return parsePointerTarget(above.row.value) ?? listedAddress(reader, link);
    case 'element': {
      const first = await firstElement(reader, above.row);
      return first && addOffset(first, step.index * (await typeOf(reader, row)).size);
    }
    case 'unnamed': {
      const { kind, fields, size } = await typeOf(reader, above.row);
      const offset = /^complex/.test(kind) ? (step.index * size) / 2 : fields[step.index]?.offset;
      const start = await startOf(reader, above);
      if (start && offset !== undefined) return addOffset(start, offset);
      // Delve has an internal error if it is asked for the address of a complex number's part.
      return /^complex/.test(kind) ? undefined : listedAddress(reader, link);
    }
    case 'key':
    case 'value':
      return entryAddress(reader, step, above);
    default:
      return undefined;
  }
}

async function startOf(
  { program }: ValueReader,
  located: LocatedRow,
): Promise<Integer | undefined> {
  if (located.address || !located.expression) return located.address;
  return program.delve.word(`&(${located.expression})`);
}

/** Delve gives the address of only the first row of each name. */
async function listedAddress(
  { program }: ValueReader,
  { shown: { row, siblings, container } }: Link,
): Promise<Integer | undefined> {
  const name = declaredName(row);
  const isFirst = siblings.find((sibling) => declaredName(sibling) === name) === row;
  return container && isFirst ? program.delve.childAddress(container, name) : undefined;
}

async function entryAddress(
  reader: ValueReader,
  step: EntryStep,
  { expression, row }: LocatedRow,
): Promise<Integer | undefined> {
  const keyAddress = step.keyAddress === undefined ? undefined : toInteger(step.keyAddress);
  if (step.to === 'key' && keyAddress) return keyAddress;
  if (!expression) return undefined;
  const type = await typeOf(reader, row);
  const key = type.key ?? (await typeOf(reader, step.key));
  const isExact = step.to === 'value' && step.keyLiteral && EXACT_KEYS.test(key.kind);
  const found =
    isExact && (await reader.program.delve.word(`&(${expression})[${step.keyLiteral}]`));
  if (found) return found;
  const elem = type.elem ?? (await typeOf(reader, step.value));
  // Keys of no size have no addresses of their own.
  const wanted = keyAddress && key.size > 0 ? { keyAddress } : { start: step.ordinal, count: 1 };
  return (await findEntries(reader, { expression, type, key, elem }, wanted))?.[0][step.to];
}
