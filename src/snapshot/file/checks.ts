// A file may come from anyone. These checks enforce what the rest of Spew assumes of a snapshot,
// and no single codec can see.

import { Pacer } from '../../base/pacer';
import { runPaced } from '../../base/task';
import type { Task } from '../../base/task';
import { syntaxParts } from '../../go/type-syntax';
import { isContainer } from '../paths/value-path';
import { identityOf } from '../sharing/analysis';
import type { GoType, Kind } from '../values/types';
import type { Value } from '../values/values';
import { damaged, MAX_PARTS } from './faults';
import type { SavedFile } from './file-schema';
import type { Tables } from './tables';
import { SYNTAX, TYPE } from './type-schema';
import { VALUE } from './value-schema';

/** Types are walked by recursion, so their nesting has to be limited. */
const MAX_DEPTH = 500;
/** The name of one type may mention at most this many types. */
const MAX_SPELLED = 100_000;

/** A value's kind and its type's kind must map to the same shape here. */
const SHAPES: Partial<Record<Kind | Value['kind'], string>> = {
  struct: 'fields',
  map: 'entries',
  list: 'elements',
  bytes: 'elements',
  slice: 'elements',
  array: 'elements',
  complex: 'two floats',
  complex64: 'two floats',
  complex128: 'two floats',
  chan: 'channel',
  func: 'code',
  unsafe: 'address',
  'unsafe.Pointer': 'address',
};

export async function checkFile({ values }: SavedFile, tables: Tables): Promise<void> {
  if (values.length === 0) damaged('it holds no value');
  for (const { snapshot } of values) {
    const { several, root } = snapshot;
    if (several && (root.kind !== 'struct' || root.fields.length !== several.length))
      damaged('a list of values lacks some of them');
  }
  const pacer = new Pacer();
  for (const value of tables.all(VALUE)) {
    if (!isConsistent(value)) damaged('a value does not fit its type or its length');
    if (pacer.due()) await pacer.rest();
  }
  for (const { kind, fields } of tables.all(TYPE))
    if (fields.length > 0 && kind !== 'struct') damaged('a type has fields, but is no struct');
  await checkNesting('the name of a type', tables.all(SYNTAX), syntaxParts, MAX_SPELLED);
  await checkNesting('a type', tables.all(TYPE), inlineTypes, MAX_PARTS);
  await checkNesting('a value', tables.all(VALUE), inlineValues, MAX_PARTS);
}

/**
 * Checks a value against its type and its length. One with unread parts must have a gap, or it
 * would pass for complete.
 */
function isConsistent(value: Value): boolean {
  const isAll = (count: number, { length, gap }: { length: number; gap?: object }): boolean =>
    count === length || gap !== undefined;
  const { kind, type } = value;
  if (kind !== 'nil' && kind !== 'missing' && SHAPES[kind] !== SHAPES[type.kind]) return false;
  switch (value.kind) {
    case 'complex':
      return value.real.kind === 'float' && value.imag.kind === 'float';
    case 'struct':
      return value.fields.length === value.type.fields.length;
    case 'bytes':
      return !SHAPES[(type.elem ?? type).kind] && isAll(value.data.length, value);
    case 'list':
      return isAll(value.items.length, value);
    case 'map': {
      const { keys, values, addresses } = value;
      const hasAddresses = !addresses || addresses.length >= 2 * keys.length;
      return keys.length === values.length && hasAddresses && isAll(keys.length, value);
    }
    case 'chan':
      return !value.queued || value.queued.kind === 'list' || value.queued.kind === 'bytes';
    default:
      return true;
  }
}

/** Refuses an object that contains itself, or that is too deep or too large once it is expanded. */
async function checkNesting<T extends object>(
  what: string,
  all: Iterable<T>,
  partsOf: (thing: T) => T[] | undefined,
  maxSize: number,
): Promise<void> {
  const measured = new Map<T, { size: number; depth: number }>();
  function* measure(thing: T, parts: T[], level: number): Task {
    let [size, depth] = [1, 0];
    for (const part of parts) {
      const inner = partsOf(part);
      // An object that contains itself is never measured, and so ends at this limit too.
      if (level > MAX_DEPTH) damaged(`${what} lies within itself, or is nested too deep`);
      if (inner && !measured.has(part)) yield measure(part, inner, level + 1);
      const own = inner && measured.get(part);
      size += own?.size ?? 1;
      depth = Math.max(depth, 1 + (own?.depth ?? 0));
    }
    if (size > maxSize || depth > MAX_DEPTH) damaged(`${what} is too large or too deep`);
    if (level > 0) measured.set(thing, { size, depth });
  }
  function* measureAll(): Task {
    for (const thing of all) {
      const parts = partsOf(thing);
      yield parts && !measured.has(thing) ? measure(thing, parts, 0) : undefined;
    }
  }
  await runPaced(measureAll(), () => false);
}

function inlineTypes({ kind, fields, elem }: GoType): GoType[] {
  return [...fields.map(({ type }) => type), ...(kind === 'array' && elem ? [elem] : [])];
}

/**
 * Gives the parts that a printer enters with no check for a cycle. It checks only at a value that
 * has an identity, or at an interface around a container.
 */
function inlineValues(value: Value): Value[] | undefined {
  if (identityOf(value)) return undefined;
  if (value.kind === 'pointer') return [value.target.value];
  if (value.kind === 'interface') return isContainer(value.value) ? undefined : [value.value];
  return value.kind === 'struct' ? value.fields : value.kind === 'list' ? value.items : undefined;
}
