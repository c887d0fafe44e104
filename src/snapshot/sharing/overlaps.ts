// Finds what lies within something else: slices of one array, and pointers to fields and
// elements.
//
// Each pointer and slice covers a region of addresses. The regions are sorted by their start, outer
// before inner, and swept once. Slices of one element type form a group for as long as each starts
// before the group's end. A region that lies within an earlier one is located by walking down that
// one's fields and elements to its offset, which also gives its path.

import type { Field, GoType } from '../values/types';
import { elementAt, elementCount, gapOf } from '../values/values';
import type { BytesValue, ListValue, Value } from '../values/values';

/** The memory that a pointer points at, or that a slice's elements take up. */
export interface Region<Source> {
  source: Source;
  value: Value;
  start: number;
  end: number;
  /** The same as `value`, if the region is a slice's elements. */
  slice?: ListValue | BytesValue;
  /** The type of the value pointed at, or of one element. */
  type: GoType;
}

export interface Containment<Source> {
  owner: Source;
  /** The path leads from the owner to the region, as in `.Items[2]`. */
  path: string;
  /** A slice starts at this index of the list that the path leads to. */
  from?: number;
}

export function regionOf<Source>(
  source: Source,
  value: Value,
  start: number | undefined,
  asSlice: boolean,
): Region<Source>[] {
  const slice = asSlice && (value.kind === 'list' || value.kind === 'bytes') ? value : undefined;
  const type = slice?.type.elem ?? value.type;
  const size = type.size * (slice?.length ?? 1);
  return start && size > 0 && !gapOf(value)
    ? [{ source, value, start, end: start + size, slice, type }]
    : [];
}

function sorted<Each extends Region<unknown>>(regions: Each[]): Each[] {
  return regions.toSorted((a, b) => a.start - b.start || b.end - a.end || nesting(b) - nesting(a));
}

/** Counts a region's levels of nesting. Of two with the same bounds, the deeper holds the other. */
function nesting({ type, slice }: Region<unknown>): number {
  let levels = slice ? 0.5 : 0;
  for (let inner: GoType | undefined = type; inner; levels++) {
    inner =
      inner.kind === 'array' ? inner.elem : inner.fields.find((field) => field.type.size > 0)?.type;
  }
  return levels;
}

/** Gives the groups of two or more slices that overlap, each in the order of addresses. */
export function overlappingSlices<Each extends Region<unknown>>(regions: Each[]): Each[][] {
  const groups: Each[][] = [];
  const latest = new Map<GoType, { group: Each[]; end: number }>();
  for (const region of sorted(regions.filter(({ slice }) => slice))) {
    const open = latest.get(region.type);
    if (open && region.start < open.end && (open.end - region.start) % region.type.size === 0) {
      open.group.push(region);
      open.end = Math.max(open.end, region.end);
    } else latest.set(region.type, { group: groups[groups.push([region]) - 1], end: region.end });
  }
  return groups.filter((group) => group.length > 1);
}

/** Finds where each region lies within an outermost one, which no third region holds. */
export function findContainments<Source>(
  regions: Region<Source>[],
  mayEnter: (struct: GoType, field: Field) => boolean,
): Map<Source, Containment<Source>> {
  const insides = new Map<Source, Containment<Source>>();
  let open: Region<Source>[] = [];
  for (const region of sorted(regions)) {
    open = open.filter((outer) => outer.end > region.start);
    let found: Containment<Source> | undefined;
    for (const outer of open)
      found ??= outer.end >= region.end ? locate(outer, region, mayEnter) : undefined;
    if (found) insides.set(region.source, found);
    else open.push(region);
  }
  return insides;
}

function locate<Source>(
  outer: Region<Source>,
  inner: Region<Source>,
  mayEnter: (struct: GoType, field: Field) => boolean,
): Containment<Source> | undefined {
  const owner = outer.source;
  let { value } = outer;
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
    } else if (value.kind === 'struct') {
      const index = value.type.fields.findIndex((field) => offset < field.offset + field.type.size);
      const field = value.type.fields[index];
      if (!field || offset < field.offset || !mayEnter(value.type, field)) return undefined;
      offset -= field.offset;
      path += `.${field.name}`;
      value = value.fields[index];
    } else return undefined;
  }
}
