// A change is found in one decoding of a value, and may be shown in another. These find it there by its steps.

import { appendTo, getOrMake } from '../base/collections';
import { contentsPath } from '../libraries/contents';
import { ChangedParts } from '../render/changed-parts';
import type { Document } from '../render/document/document';
import { hasPages, PAGE_MEMBERS } from '../snapshot/pages/page-source';
import { MAX_STEPS } from '../snapshot/paths/expression';
import { positionOf } from '../snapshot/paths/positions';
import { CONTENTS_SLOT, innermost, keyOf, member, rootPath } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../snapshot/redact';
import { fingerprint } from '../snapshot/sharing/fingerprint';
import { elementCount, heldValues } from '../snapshot/values/values';
import type { Collection, MapValue, Value } from '../snapshot/values/values';

/** Names a map, or what a pointer leads to, by where it is. */
function addressOf({ value, held, address }: ValuePath): string | undefined {
  const own = value.kind === 'map' ? value.address : held !== value && address;
  return own ? `${value.type.name} ${own}` : undefined;
}

/** Finds paths among the nodes of a text's own snapshot, and of the pages that it shows. */
export class TextPlaces {
  private readonly pages = new Map<string, Collection[]>();
  /** Each page has nodes of its own for what several pages refer to. */
  private readonly byAddress = new Map<string, Set<Value>>();
  private readonly slots = new Map<Value, Map<string, number>>();
  private readonly known = new Map<ValuePath, { path: ValuePath; isReached: boolean }>();

  constructor(
    private readonly snapshot: RedactedSnapshot,
    { nodes }: Document,
  ) {
    const containers = new Set(nodes.containers);
    for (const container of containers) {
      if ((container.kind === 'list' || container.kind === 'map') && container.first !== undefined)
        appendTo(this.pages, `${container.type.name} ${container.address}`, container);
      for (const held of heldValues(container)) {
        const path = innermost(rootPath(held));
        const address = containers.has(path.value) && addressOf(path);
        if (address) getOrMake(this.byAddress, address, () => new Set()).add(path.value);
      }
    }
  }

  /** Gives the same part in each node that the text has for the shared value around it. */
  twins(path: ValuePath): ValuePath[] {
    const steps: ValuePath[] = [];
    let address: string | undefined;
    for (; path.parent && !address && steps.length < MAX_STEPS; path = path.parent) {
      steps.unshift(path);
      address = addressOf(path.parent);
    }
    return [...(this.byAddress.get(address ?? '') ?? [])].flatMap((twin) => {
      let found: ValuePath | undefined = rootPath(twin);
      for (const step of steps) found &&= this.stepIn(innermost(found), step);
      return found ?? [];
    });
  }

  /** Gives the same part, or else the innermost one around it that the text may have. */
  nearest(path: ValuePath): ValuePath {
    const unknown: ValuePath[] = [];
    for (; path.parent && !this.known.has(path); path = path.parent) unknown.push(path);
    const { root, address } = this.snapshot;
    let found = this.known.get(path) ?? { path: rootPath(root, address), isReached: true };
    for (const step of unknown.reverse()) {
      const next = found.isReached ? this.stepIn(innermost(found.path), step) : undefined;
      this.known.set(step, (found = { path: next ?? found.path, isReached: !!next }));
    }
    return found.path;
  }

  private stepIn(container: ValuePath, step: ValuePath): ValuePath | undefined {
    const { value } = container;
    if (step.slot === CONTENTS_SLOT) return contentsPath(container);
    if (value.kind !== step.parent?.value.kind) return undefined;
    if (value.kind === 'struct') return member(container, step.slot);
    if (value.kind === 'map') {
      const pages = hasPages(value) ? this.pages.get(`${value.type.name} ${value.address}`) : [];
      for (const page of [...(pages ?? []), value] as MapValue[]) {
        const slot = this.slotOfKey(page, step);
        if (slot !== undefined) return member({ ...container, value: page }, slot);
      }
    }
    if (value.kind !== 'list') return undefined;
    const position = positionOf(step);
    if (position < elementCount(value)) return member(container, position);
    const first = position - (position % PAGE_MEMBERS);
    const start = (value.address ?? 0) + first * (value.type.elem?.size ?? 0);
    const page = this.pages.get(`${value.type.name} ${start}`)?.find((one) => one.first === first);
    return page?.kind === 'list' && position - first < page.items.length
      ? member({ ...container, value: page }, position - first)
      : undefined;
  }

  /** Two keys may look alike, so the entry at the same slot comes first. */
  private slotOfKey(map: MapValue, step: ValuePath): number | undefined {
    const print = fingerprint(keyOf(step).value);
    const same = map.keys[step.slot];
    if (same && fingerprint(same) === print) return step.slot;
    const index = (): Map<string, number> =>
      new Map(map.keys.map((key, slot) => [fingerprint(key), slot]));
    return getOrMake(this.slots, map, index).get(print);
  }
}

/** Knows a member by its address, or by its steps from one that has an address, and so in whichever page it is. */
export class ChangedPlaces extends ChangedParts {
  /** The paths that are asked about start at this one of several values. Those that are added start above it. */
  rootSlot = -1;

  protected override placeOf(container: ValuePath, slot: number): [string, number] {
    const address = memberAddress(container.value, slot);
    return address ? [container.value.type.name, address] : [this.nameOf(container), slot];
  }

  private nameOf(path: ValuePath): string {
    for (let steps = ''; ; path = path.parent) {
      const own = addressOf(path);
      if (own) return own + steps;
      if (!path.parent) return this.rootSlot < 0 ? steps : `/${this.rootSlot}${steps}`;
      const address = memberAddress(path.parent.value, path.slot);
      if (address) return `${path.parent.value.type.name} at ${address}${steps}`;
      steps = `/${path.slot}${steps}`;
    }
  }
}

/** An entry goes by its key, as values of no size share their address. */
function memberAddress(container: Value, slot: number): number | undefined {
  if (slot < 0) return undefined;
  if (container.kind === 'map') return container.addresses?.[2 * slot];
  if (container.kind !== 'list' || !container.address) return undefined;
  return container.address + slot * (container.type.elem?.size ?? 0);
}
