import { plainField } from '../values/assembled';
import type { Field } from '../values/types';
import { elementAt } from '../values/values';
import type { BytesValue, ListValue, MapValue, StructValue, Value } from '../values/values';

export type Container = StructValue | ListValue | BytesValue | MapValue;

/**
 * A value with the path that led to it. Like a `reflect.Value`, it knows what access is allowed.
 */
export interface ValuePath {
  value: Value;
  /** The value as its container holds it, before any pointer or interface was followed. */
  held: Value;
  address?: number;
  flags: number;
  /** The value is a member of this container, at the index `slot`. */
  parent?: ValuePath;
  slot: number;
  field?: Field;
}

export const ADDRESSABLE = 1;
/** The value is in an unexported field. */
const PRIVATE = 2;
/** The value is an unexported embedded field, whose own exported fields are public again. */
const PRIVATE_EMBEDDED = 4;
export const READ_ONLY = PRIVATE | PRIVATE_EMBEDDED;
/** The user asked to see the value without the text of any method. */
export const RAW = 8;

export function rootPath(value: Value, address?: number): ValuePath {
  return { value, held: value, address, flags: 0, parent: undefined, slot: 0, field: undefined };
}

export function isContainer(value: Value): value is Container {
  return (
    value.kind === 'struct' ||
    value.kind === 'list' ||
    value.kind === 'bytes' ||
    value.kind === 'map'
  );
}

/** Mirrors `reflect.Value.CanInterface`. Most libraries call no method on a value in an unexported field. */
export function isPublic({ flags }: ValuePath): boolean {
  return (flags & READ_ONLY) === 0;
}

function inherited({ flags }: ValuePath): number {
  return (flags & RAW) | (flags & READ_ONLY ? PRIVATE : 0);
}

/** Steps to what a pointer points at or an interface holds. Any other path stays as it is. */
export function inside(path: ValuePath): ValuePath {
  const { value, held, parent, slot, field } = path;
  if (value.kind === 'interface') {
    return {
      value: value.value,
      held,
      address: value.address,
      flags: inherited(path),
      parent,
      slot,
      field,
    };
  }
  if (value.kind !== 'pointer') return path;
  const address = typeof value.target.address === 'number' ? value.target.address : undefined;
  return {
    value: value.target.value,
    held,
    address,
    flags: path.flags | ADDRESSABLE,
    parent,
    slot,
    field,
  };
}

export function unbox(path: ValuePath): ValuePath {
  return path.value.kind === 'interface' ? inside(path) : path;
}

/** Follows pointers and interfaces to their end, or to where they loop. */
export function innermost(path: ValuePath): ValuePath {
  const seen = new Set<Value>();
  for (let inner; !seen.has(path.value) && (inner = inside(path)) !== path; path = inner)
    seen.add(path.value);
  return path;
}

/** Steps to a field, an element, or the value of a map's entry. */
export function member(parent: ValuePath, slot: number): ValuePath {
  const container = parent.value as Container;
  const offsetBy = (start: number | undefined, offset: number): number | undefined =>
    start === undefined ? undefined : start + offset;
  if (container.kind === 'struct') {
    const field = container.type.fields[slot];
    const own = field.path === '' ? 0 : field.embedded ? PRIVATE_EMBEDDED : PRIVATE;
    const flags = (parent.flags & ~PRIVATE_EMBEDDED) | own;
    return {
      value: container.fields[slot],
      held: container.fields[slot],
      address: offsetBy(parent.address, field.offset),
      flags,
      parent,
      slot,
      field,
    };
  }
  if (container.kind === 'map')
    return entryPart(parent, slot, container.values[slot], container.addresses?.[slot * 2 + 1]);
  const isSlice = container.type.kind === 'slice';
  const address = offsetBy(
    isSlice || 'first' in container ? container.address : parent.address,
    slot * (container.type.elem?.size ?? 0),
  );
  const flags = inherited(parent) | (isSlice ? ADDRESSABLE : parent.flags & ADDRESSABLE);
  const value = elementAt(container, slot);
  return { value, held: value, address, flags, parent, slot, field: undefined };
}

/** This slot leads from a value to its contents, such as the items of a `list.List`. */
export const CONTENTS_SLOT = -2;

/** Steps to a value's contents. `selector` leads there in an expression, if anything does. */
export function toContents(parent: ValuePath, value: Value, selector?: string): ValuePath {
  const field = { ...plainField('', value.type), selector };
  return { value, held: value, address: undefined, flags: 0, parent, slot: CONTENTS_SLOT, field };
}

export function mapKey(parent: ValuePath, slot: number): ValuePath {
  const map = parent.value as MapValue;
  return entryPart(parent, slot, map.keys[slot], map.addresses?.[slot * 2]);
}

/** Steps from the value of a map's entry to its key. */
export function keyOf({ parent, slot }: ValuePath): ValuePath {
  return mapKey(parent as ValuePath, slot);
}

function entryPart(
  parent: ValuePath,
  slot: number,
  value: Value,
  address: number | undefined,
): ValuePath {
  return { value, held: value, address, flags: inherited(parent), parent, slot, field: undefined };
}

/** The members of a container that are shown, in their order. */
export interface Members {
  count: number;
  at(index: number): ValuePath;
}
