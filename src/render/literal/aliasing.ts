import { findContainments, overlappingSlices, regionOf } from '../../snapshot/sharing/overlaps';
import type { Region } from '../../snapshot/sharing/overlaps';
import { elementAt } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import type { Builder } from './builder';
import type { Storage } from './storage';

function regionsOf(storages: Storage[]): Region<Storage>[] {
  return storages.flatMap((storage) =>
    regionOf(storage, storage.value, storage.address, storage.kind === 'slice'),
  );
}

/** For each group of overlapping slices, adds a slice that covers them all, unless one of them does. */
export function spanOverlaps(builder: Builder): void {
  for (const group of overlappingSlices(regionsOf(builder.storages))) {
    const [{ start, end, type, value: first, source }] = group;
    if (group.every((region) => region.end <= end)) continue;
    const items: Value[] = [];
    for (const { slice, start: from } of group) {
      const have = items.length - (from - start) / type.size;
      for (let index = have; slice && index < slice.length; index++)
        items.push(elementAt(slice, index));
    }
    const header = { type: first.type, length: items.length, capacity: items.length };
    const byteOf = (item: Value): number => (item.kind === 'int' ? Number(item.value) : 0);
    const value: Value =
      first.kind === 'bytes'
        ? { kind: 'bytes', ...header, data: Uint8Array.from(items, byteOf) }
        : { kind: 'list', ...header, items };
    builder.storage('slice', value, value, { address: start, field: source.field });
  }
}

/** Sets `within` on each storage that lies inside another, if code can select it from there. */
export function findOwners({ storages, scope, types }: Builder): void {
  const insides = findContainments(
    regionsOf(storages),
    (struct, field) => types.hasField(struct, field) && !scope.recipeFor(struct),
  );
  for (const [storage, inside] of insides) storage.within = inside;
}
