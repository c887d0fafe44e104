import { pathTo } from '../snapshot/path';
import { inside, isContainer, mapKey, member } from '../snapshot/spot';
import type { Spot } from '../snapshot/spot';
import type { Cell, Value } from '../snapshot/values';
import type { FieldFilter } from './members';
import { findInsides, overlappingSlices, regionOf } from './overlaps';
import type { Task } from './task';

/** What makes two values one and the same. */
export type Identity = Cell | Value | string;

/** That of a pointer, a map or a slice. Empty things share addresses by chance, and have none. */
export function identityOf(value: Value): Cell | Value | undefined {
  if (value.kind === 'pointer') return value.target.value.type.size > 0 ? value.target : undefined;
  const isSlice =
    (value.kind === 'list' || value.kind === 'bytes') &&
    value.type.kind === 'slice' &&
    value.length > 0;
  return isSlice || value.kind === 'map' ? value : undefined;
}

/** A pass over a value before it is written, to find what it holds more than once. */
export class Survey {
  readonly repeated = new Set<Identity>();
  hasCycle = false;
  /** Where each thing was first met. */
  private readonly first = new Map<Identity, Spot>();
  private readonly open = new Set<Identity>();
  private readonly boxVisits = new Map<Value, number>();

  constructor(
    private readonly filter: FieldFilter,
    private readonly identify: (value: Value) => Identity | undefined = identityOf,
  ) {}

  visit(spot: Spot): Task | void {
    const { value } = spot;
    const identity = this.identify(value);
    if (identity !== undefined) {
      this.hasCycle ||= this.open.has(identity);
      if (this.first.has(identity)) return void this.repeated.add(identity);
      this.first.set(identity, spot);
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
      return this.descend(spot, identity);
    }
  }

  /** The mark of each slice that shares an array, and of each pointer into another value. */
  aliasMarks(rootName: string, root: Spot): Map<Identity, string> {
    const regions = [...this.first].flatMap(([identity, spot]) => {
      const isSlice = spot.value.kind !== 'pointer';
      const { value, address } = inside(spot);
      return value.kind === 'map' && isSlice
        ? []
        : regionOf(
            identity,
            value,
            isSlice && 'address' in value ? Number(value.address) : address,
            isSlice,
          );
    });
    const marks = new Map<Identity, string>();
    // Slices share an array if their capacities overlap, even where their elements do not.
    const toCapacity = regions.map((region) => ({
      ...region,
      end: region.start + region.type.size * (region.slice?.capacity ?? 1),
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
    for (const [identity, { owner, path, from }] of findInsides(regions, () => true)) {
      const [ownerSpot, { value }] = [this.first.get(owner), this.first.get(identity)] as Spot[];
      const base = pathTo(rootName, ownerSpot) + path;
      if (from === undefined || !('length' in value)) marks.set(identity, `&${base}`);
      else if (path || ownerSpot.value.kind === 'pointer')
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

  private *descend(spot: Spot, identity: Identity | undefined): Task {
    if (identity !== undefined) this.open.add(identity);
    if (!isContainer(spot.value)) yield this.visit(inside(spot));
    else {
      const members = this.filter.members(spot);
      for (let index = 0; index < members.count; index++) {
        if (spot.value.kind === 'map') yield this.visit(mapKey(spot, index));
        yield this.visit(members.at(index));
      }
    }
    if (identity !== undefined) this.open.delete(identity);
  }
}
