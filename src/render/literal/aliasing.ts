// Finds what lies within something else: slices of one array, and pointers to fields and elements.

import type { GoType } from '../../snapshot/types';
import { elementAt, elementCount } from '../../snapshot/values';
import type { BytesValue, ListValue, Value } from '../../snapshot/values';
import type { Builder } from './builder';
import { recipeFor } from './recipes/table';
import type { Scope } from './scope';
import type { Storage } from './storage';

interface Region {
  storage: Storage;
  start: number;
  end: number;
  /** Set for a slice. */
  slice?: ListValue | BytesValue;
  /** Of the cell, or of the slice's elements. */
  type: GoType;
}

function regionsOf(storages: Storage[]): Region[] {
  const regions: Region[] = [];
  for (const storage of storages) {
    const { kind, value, address: start } = storage;
    if (!start || ('gap' in value && value.gap)) continue;
    const slice =
      kind === 'slice' && (value.kind === 'list' || value.kind === 'bytes') ? value : undefined;
    const type = slice?.type.elem ?? value.type;
    if (type.size > 0)
      regions.push({ storage, start, end: start + type.size * (slice?.length ?? 1), slice, type });
  }
  return regions.sort((a, b) => a.start - b.start || b.end - a.end || nesting(b) - nesting(a));
}

/** Of two regions with the same bounds, the one with more levels holds the other. */
function nesting({ type, slice }: Region): number {
  let levels = slice ? 0.5 : 0;
  for (let inner: GoType | undefined = type; inner; levels++) {
    inner =
      inner.kind === 'array' ? inner.elem : inner.fields.find((field) => field.type.size > 0)?.type;
  }
  return levels;
}

/** Adds a slice that spans each run of overlapping ones, where none of them spans it already. */
export function spanOverlaps(builder: Builder): void {
  const runs = new Map<GoType, Region[][]>();
  const ends = new Map<GoType, number>();
  for (const region of regionsOf(builder.storages).filter(({ slice }) => slice)) {
    const { type, start, end } = region;
    if (!runs.has(type)) runs.set(type, []);
    const reached = ends.get(type) ?? 0;
    if (start >= reached || (reached - start) % type.size !== 0) runs.get(type)?.push([region]);
    else if (end > reached) runs.get(type)?.at(-1)?.push(region);
    ends.set(type, Math.max(reached, end));
  }
  for (const run of [...runs.values()].flat().filter((run) => run.length > 1)) {
    const [{ start, type, storage }] = run;
    const items: Value[] = [];
    for (const { slice, start: from } of run) {
      const have = items.length - (from - start) / type.size;
      for (let index = have; slice && index < slice.length; index++)
        items.push(elementAt(slice, index));
    }
    const header = { type: storage.value.type, length: items.length, capacity: items.length };
    const value: Value =
      storage.value.kind === 'bytes'
        ? {
            kind: 'bytes',
            ...header,
            data: Uint8Array.from(items, (item) => (item.kind === 'int' ? Number(item.value) : 0)),
          }
        : { kind: 'list', ...header, items };
    builder.storage('slice', value, value, { address: start, field: storage.field });
  }
}

/** Sets `within` on each storage that code can reach from another. */
export function findOwners(storages: Storage[], scope: Scope): void {
  let open: Region[] = [];
  for (const region of regionsOf(storages)) {
    open = open.filter((outer) => outer.end > region.start);
    for (const outer of open) {
      if (outer.end >= region.end && !outer.storage.constructed)
        region.storage.within ??= locate(outer, region, scope);
    }
    if (!region.storage.within) open.push(region);
  }
}

function locate(outer: Region, inner: Region, scope: Scope): Storage['within'] {
  const owner = outer.storage;
  let { value } = owner;
  let offset = inner.start - outer.start;
  for (let path = ''; ;) {
    if (path && !inner.slice && offset === 0 && value.type === inner.type) return { owner, path };
    if ((value.kind === 'list' || value.kind === 'bytes') && value.type.elem) {
      const { elem } = value.type;
      // A slice's elements are elsewhere, unless that slice is the owner.
      if (value.type.kind === 'slice' && (path || !outer.slice)) return undefined;
      const index = Math.floor(offset / elem.size);
      offset -= index * elem.size;
      if (inner.slice && elem === inner.type && offset === 0) {
        return index + inner.slice.length <= value.length
          ? { owner, path, from: index }
          : undefined;
      }
      if (index >= elementCount(value)) return undefined;
      path += `[${index}]`;
      value = elementAt(value, index);
    } else if (value.kind === 'struct' && !recipeFor(value.type, scope)) {
      const index = value.type.fields.findIndex((field) => offset < field.offset + field.type.size);
      const field = value.type.fields[index];
      if (!field || offset < field.offset || field.name === '_' || !scope.canSelect(field))
        return undefined;
      offset -= field.offset;
      path += `.${field.name}`;
      value = value.fields[index];
    } else return undefined;
  }
}
