// Sharing is found by one depth-first pass over the members that will be shown. Each pointer, map
// and slice has an identity. One that is met again is repeated, and is not entered again; if the
// pass is still inside it, the value has a cycle. The path at which each was first met is kept, so
// that `aliasMarks` can compare their addresses and name what a pointer or slice lies within.

import { addIfNew } from '../../base/collections';
import type { Task } from '../../base/task';
import { expressionFor } from '../paths/expression';
import { inside, isContainer, mapKey, member } from '../paths/value-path';
import type { Members, ValuePath } from '../paths/value-path';
import type { Cell, Value } from '../values/values';
import { findContainments, overlappingSlices, regionOf } from './overlaps';

/** A key that two values share if they are one and the same. */
export type Identity = Cell | Value | string;

/**
 * Identifies a pointer, map or slice. Zero-size targets and empty slices share addresses by chance,
 * so have no identity.
 */
export function identityOf(value: Value): Cell | Value | undefined {
  if (value.kind === 'pointer') return value.target.value.type.size > 0 ? value.target : undefined;
  const isSlice =
    (value.kind === 'list' || value.kind === 'bytes') &&
    value.type.kind === 'slice' &&
    value.length > 0;
  return isSlice || value.kind === 'map' ? value : undefined;
}

/** A pass over a value before it is written, to find what it holds more than once. */
export class SharingAnalysis {
  readonly repeated = new Set<Identity>();
  hasCycle = false;
  /** The path at which each identity was first met. */
  private readonly first = new Map<Identity, ValuePath>();
  private readonly open = new Set<Identity>();
  private readonly boxVisits = new Map<Value, number>();
  private readonly seenContents = new Set<Value>();

  constructor(
    private readonly filter: {
      members(container: ValuePath): Members;
      /** Gives the contents that are shown in place of a value's members. */
      contents(holder: ValuePath): ValuePath | undefined;
    },
    private readonly identify: (value: Value) => Identity | undefined = identityOf,
  ) {}

  visit(valuePath: ValuePath): Task | void {
    const { value } = valuePath;
    const contents = this.filter.contents(valuePath);
    if (contents) return this.visitContents(contents);
    const identity = this.identify(value);
    if (identity !== undefined) {
      this.hasCycle ||= this.open.has(identity);
      if (this.first.has(identity)) return void this.repeated.add(identity);
      this.first.set(identity, valuePath);
    }
    if (value.kind === 'interface' && isContainer(value.value)) {
      // A second visit finds all that is in it repeated, and a third would find nothing new.
      const visits = (this.boxVisits.get(value) ?? 0) + 1;
      this.boxVisits.set(value, visits);
      if (visits > 2) return;
    }
    if (
      value.kind === 'pointer' ||
      value.kind === 'interface' ||
      (isContainer(value) && value.kind !== 'bytes')
    ) {
      return this.descend(valuePath, identity);
    }
  }

  /** Gives a mark for each slice that shares an array, and for each pointer into another value. */
  aliasMarks(rootName: string, root: ValuePath): Map<Identity, string> {
    const regions = [...this.first].flatMap(([identity, valuePath]) => {
      const { value, address } = inside(valuePath);
      if (valuePath.value.kind === 'pointer') return regionOf(identity, value, address, false);
      return value.kind === 'list' || value.kind === 'bytes'
        ? regionOf(identity, value, value.address, true)
        : [];
    });
    const marks = new Map<Identity, string>();
    // Slices share an array if their capacities overlap, even where their elements do not.
    const toCapacity = regions.map((region) => ({
      ...region,
      end:
        region.start +
        region.type.size *
          (region.slice ? Math.max(region.slice.capacity, region.slice.length) : 1),
    }));
    const groups = overlappingSlices(toCapacity);
    const grouped = new Set(groups.flat().map(({ source }) => source));
    groups.push(
      ...regions
        .filter(({ source, slice }) => slice && this.repeated.has(source) && !grouped.has(source))
        .map((region) => [region]),
    );
    groups.forEach((group, index) => {
      for (const { source, start, type, slice } of group) {
        const from = (start - group[0].start) / type.size;
        marks.set(source, `array${index + 1}[${from}:${from + (slice?.length ?? 0)}]`);
      }
    });
    for (const [identity, { owner, path, from }] of findContainments(regions, () => true)) {
      const [ownerPath, { value }] = [
        this.first.get(owner),
        this.first.get(identity),
      ] as ValuePath[];
      const base = expressionFor(rootName, ownerPath) + path;
      if (from === undefined || !('length' in value)) marks.set(identity, `&${base}`);
      else if (path || ownerPath.value.kind === 'pointer')
        marks.set(identity, `${base}[${from}:${from + value.length}]`);
    }
    // A frame's variables have addresses, and may point at each other.
    const variables =
      rootName === '' ? root.value.type.fields.map((_, slot) => member(root, slot)) : [];
    for (const { source, start, type, slice } of variables.length > 0 ? regions : []) {
      const variable = variables.find(
        ({ address, value }) => !slice && address === start && value.type === type,
      );
      if (variable) marks.set(source, `&${variable.field?.name}`);
    }
    return marks;
  }

  private *visitContents(contents: ValuePath): Task {
    if (addIfNew(this.seenContents, contents.value)) yield this.visit(contents);
  }

  private *descend(valuePath: ValuePath, identity: Identity | undefined): Task {
    if (identity !== undefined) this.open.add(identity);
    if (!isContainer(valuePath.value)) yield this.visit(inside(valuePath));
    else {
      const members = this.filter.members(valuePath);
      for (let index = 0; index < members.count; index++) {
        if (valuePath.value.kind === 'map') yield this.visit(mapKey(valuePath, index));
        yield this.visit(members.at(index));
      }
    }
    if (identity !== undefined) this.open.delete(identity);
  }
}
