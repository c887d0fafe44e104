// A change is found in one decoding of a value, and may be shown in another. These find it there by its steps.

import { appendTo, getOrMake } from '../base/collections';
import { sameStep } from '../meaning/same-path';
import { ChangedParts } from '../render/changed-parts';
import type { Document } from '../render/document/document';
import { hasPages, PAGE_MEMBERS } from '../snapshot/pages/page-source';
import { MAX_STEPS } from '../snapshot/paths/expression';
import { positionOf } from '../snapshot/paths/positions';
import { innermost, rootPath } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../snapshot/redact';
import { heldValues } from '../snapshot/values/values';
import type { Collection, Value } from '../snapshot/values/values';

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

  /** Takes a step in a container, or in whichever of its pages in the text has that member. */
  private stepIn(container: ValuePath, step: ValuePath): ValuePath | undefined {
    const { value } = container;
    for (const page of [...this.pagesFor(value, step), value]) {
      const found = sameStep(step, page === value ? container : { ...container, value: page });
      if (found) return found;
    }
    return undefined;
  }

  private pagesFor(value: Value, step: ValuePath): Collection[] {
    if (!hasPages(value)) return [];
    const position = value.kind === 'list' ? positionOf(step) : 0;
    const before = (position - (position % PAGE_MEMBERS)) * (value.type.elem?.size ?? 0);
    return this.pages.get(`${value.type.name} ${(value.address ?? 0) + before}`) ?? [];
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
