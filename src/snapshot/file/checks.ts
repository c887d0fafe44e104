// A file may come from anyone. These checks hold what the rest of Spew takes for granted of a
// snapshot, and what no single codec can see.

import { Pacer } from '../../base/pacer';
import { runPaced } from '../../base/task';
import type { Task } from '../../base/task';
import type { TypeSyntax } from '../../go/type-syntax';
import { isContainer } from '../paths/value-path';
import { identityOf } from '../sharing/analysis';
import type { GoType, Kind } from '../values/types';
import type { Value } from '../values/values';
import { damaged, MAX_PARTS } from './faults';
import type { SavedFile } from './file-schema';
import type { Tables } from './tables';
import { SYNTAX, TYPE } from './type-schema';
import { VALUE } from './value-schema';

/** Types are walked by recursion, so they may nest only so deep. */
const MAX_DEPTH = 500;
/** A type may be spelled with so many others. */
const MAX_SPELLED = 100_000;

/** A value must have the shape that its type has. This gives it by the kind of either. */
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
    if (!agreesWithItself(value)) damaged('a value does not fit its type or its length');
    if (pacer.due()) await pacer.rest();
  }
  for (const { kind, fields } of tables.all(TYPE))
    if (fields.length > 0 && kind !== 'struct') damaged('a type has fields, but is no struct');
  await checkNesting('the name of a type', tables.all(SYNTAX), syntaxParts, MAX_SPELLED);
  await checkNesting('a type', tables.all(TYPE), inlineTypes, MAX_PARTS);
  await checkNesting('a value', tables.all(VALUE), inlineValues, MAX_PARTS);
}

/** What was not read of a value has to say so, or the value would pass for a whole one. */
function agreesWithItself(value: Value): boolean {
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

/** Refuses a thing that lies within itself, or that is too deep or too large once it is written out. */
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
      // A thing that lies within itself is never measured, and so ends at this limit too.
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

function syntaxParts(syntax: TypeSyntax): TypeSyntax[] {
  switch (syntax.form) {
    case 'named':
      return syntax.args;
    case 'map':
      return [syntax.key, syntax.elem];
    case 'func':
      return [...syntax.params, ...syntax.results];
    case 'struct':
      return syntax.fields.map(({ type }) => type);
    case 'interface':
      return syntax.methods.flatMap(({ type }) => [...type.params, ...type.results]);
    default:
      return [syntax.elem];
  }
}

function inlineTypes({ kind, fields, elem }: GoType): GoType[] {
  return [...fields.map(({ type }) => type), ...(kind === 'array' && elem ? [elem] : [])];
}

/** A walk ends a cycle only at a value that has an identity, or at an interface around a container. */
function inlineValues(value: Value): Value[] | undefined {
  if (identityOf(value)) return undefined;
  if (value.kind === 'pointer') return [value.target.value];
  if (value.kind === 'interface') return isContainer(value.value) ? undefined : [value.value];
  return value.kind === 'struct' ? value.fields : value.kind === 'list' ? value.items : undefined;
}
