import { SHORT_COLLECTION } from '../pages/page-source';
import { rankOfKey } from '../values/key-order';
import type { Value } from '../values/values';
import type { ValuePath } from './value-path';

/** Gives a member's index in its whole collection, of which its container may be one page. */
export function positionOf({ parent, slot }: Pick<ValuePath, 'parent' | 'slot'>): number {
  return parent ? positionIn(parent.value, slot) : slot;
}

/** A long map's entries are counted in the order of their keys, which is the same with and without pages. */
export function positionIn(container: Value, slot: number): number {
  if ('first' in container) return (container.first ?? 0) + slot;
  const isLongMap =
    container.kind === 'map' && container.keys.length > SHORT_COLLECTION && slot >= 0;
  return isLongMap ? rankOfKey(container, slot) : slot;
}
