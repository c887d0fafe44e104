// Follows the steps of a path in a snapshot, which may be another than the path's own.

import { getOrMake } from '../base/collections';
import { contentsPath } from '../libraries/contents';
import { PAGE_MEMBERS } from '../snapshot/pages/page-source';
import { withPages } from '../snapshot/pages/visible-pages';
import type { PagedMembers } from '../snapshot/pages/visible-pages';
import { positionIn, positionOf } from '../snapshot/paths/positions';
import { CONTENTS_SLOT, innermost, keyOf, member, rootPath } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../snapshot/redact';
import { fingerprint } from '../snapshot/sharing/fingerprint';
import { naturalOrder } from '../snapshot/values/key-order';
import { fieldIndex } from '../snapshot/values/types';
import { elementCount } from '../snapshot/values/values';
import type { MapValue } from '../snapshot/values/values';

/** Works like `samePath`, and loads the pages on the way. */
export function settledPath(
  path: ValuePath,
  snapshot: RedactedSnapshot,
): Promise<ValuePath | undefined> {
  return withPages(() => samePath(path, snapshot));
}

export function samePath(path: ValuePath, snapshot: RedactedSnapshot): ValuePath | undefined {
  const { root, address, several, pages } = snapshot;
  const steps: ValuePath[] = [];
  let top = path;
  for (; top.parent; top = top.parent) steps.push(top);
  // Each of several values is a root of its own.
  const own = several && root.kind === 'struct' ? root.fields : [root];
  // A page may have been decoded anew since the path was made.
  if (own.includes(top.held) && !pages) return path;
  const start = own.includes(top.held)
    ? top.held
    : own.find(({ type }) => type.name === top.held.type.name);
  let found = start && rootPath(start, several ? undefined : address);
  for (const step of steps.reverse()) {
    const container = found && innermost(found);
    const paged = container && pages?.membersOf(container);
    found = paged
      ? samePagedMember(step, container, paged)
      : container && sameStep(step, container);
  }
  return found;
}

/** Takes a path's last step in another container, which may be one page of a collection. */
export function sameStep(step: ValuePath, container: ValuePath): ValuePath | undefined {
  const { slot, field, parent } = step;
  const { value } = container;
  if (slot === CONTENTS_SLOT) return contentsPath(container);
  let own = -1;
  if (value.kind === 'struct')
    own = value.type.fields[slot] === field ? slot : fieldIndex(value.type, field?.name ?? '');
  else if (value.kind === 'list' || value.kind === 'bytes') {
    const index = positionOf(step) - positionIn(value, 0);
    own = index < elementCount(value) ? index : -1;
  } else if (value.kind === 'map' && parent?.value.kind === 'map') own = slotOfKey(value, step);
  return own < 0 ? undefined : member(container, own);
}

const slotsByPrint = new WeakMap<MapValue, Map<string, number>>();

/** Two keys may look alike, so the entry at the same slot comes first. */
function slotOfKey(map: MapValue, step: ValuePath): number {
  const print = fingerprint(keyOf(step).value);
  const same = map.keys[step.slot];
  if (same && fingerprint(same) === print) return step.slot;
  const index = (): Map<string, number> =>
    new Map(map.keys.map((key, slot) => [fingerprint(key), slot] as const).reverse());
  return getOrMake(slotsByPrint, map, index).get(print) ?? -1;
}

/** A key is looked for where it was before, and then by halving the pages if they are sorted. */
function samePagedMember(
  step: ValuePath,
  { value }: ValuePath,
  members: PagedMembers,
): ValuePath | undefined {
  const position = positionOf(step);
  const atPosition = position >= 0 && position < members.count ? members.at(position) : undefined;
  if (value.kind !== 'map') return atPosition;
  if (step.parent?.value.kind !== 'map') return undefined;
  const key = keyOf(step).value;
  if (atPosition && fingerprint(keyOf(atPosition).value) === fingerprint(key)) return atPosition;
  let [low, high] = [0, value.pages?.isSorted ? Math.ceil(members.count / PAGE_MEMBERS) : 0];
  while (low < high) {
    const middle = (low + high) >> 1;
    const page = members.at(middle * PAGE_MEMBERS).parent as ValuePath;
    const map = page.value as MapValue;
    const slot = slotOfKey(map, step);
    if (slot >= 0) return member(page, slot);
    const [first] = naturalOrder({ ...map, keys: [map.keys[0], key] });
    if (first === 0) low = middle + 1;
    else high = middle;
  }
  return undefined;
}
