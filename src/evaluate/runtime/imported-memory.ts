// The private layer over the program's memory. Evaluated code works on copies of the snapshot's
// values, made when it first touches them, so its writes reach neither the snapshot nor the program.
// Two copies may stand for the same bytes, as a struct and a pointer to one of its fields do. That is
// harmless while both are only read, so it is checked once, at the end.

import { decline } from '../declined';
import { copyOf } from './data';
import type { Aggregate, Datum } from './data';

/** Where an aggregate is in the program. A struct has its fields' offsets, and an array a stride. */
interface Origin {
  address: number;
  layout: readonly { offset: number }[] | number;
}

interface Region {
  start: number;
  end: number;
  holder: Aggregate;
  /** This is what the holder held when it was copied from the snapshot. */
  original: Datum;
}

export class ImportedMemory {
  /** These are the copies that have been made, by the snapshot's object or by address and type. */
  readonly copies = new Map<unknown, Datum>();
  hasChangedMap = false;
  private readonly origins = new Map<Aggregate, Origin>();
  private readonly regions: Region[] = [];

  addressOf(holder: Aggregate, index: number): number | undefined {
    const origin = this.origins.get(holder);
    if (!origin) return undefined;
    const { address, layout } = origin;
    return address + (typeof layout === 'number' ? index * layout : layout[index].offset);
  }

  noteOrigin(holder: Aggregate, address: number | undefined, layout: Origin['layout']): void {
    if (address) this.origins.set(holder, { address, layout });
  }

  /** Notes what a pointer or a slice leads to. */
  noteRegion(holder: Aggregate, start: number | undefined, size: number): void {
    if (start && size > 0)
      this.regions.push({ start, end: start + size, holder, original: copyOf(holder) });
  }

  /** Tells whether all that was copied is still as the snapshot has it. */
  isPristine(): boolean {
    return (
      !this.hasChangedMap &&
      this.regions.every(({ holder, original }) => isUnchanged(holder, original))
    );
  }

  /** Declines if one copy of some bytes was changed while another was in use. */
  checkAliases(): void {
    let widest: Region | undefined;
    const shared = new Set<Region>();
    for (const region of this.regions.sort((a, b) => a.start - b.start)) {
      if (widest && region.start < widest.end) shared.add(widest).add(region);
      if (!widest || region.end > widest.end) widest = region;
    }
    for (const { holder, original } of shared)
      if (!isUnchanged(holder, original))
        decline('it writes to memory that it also reaches by another way');
  }
}

function isUnchanged(now: Datum, original: Datum): boolean {
  if (!Array.isArray(now) || !Array.isArray(original)) return Object.is(now, original);
  const slot = (holder: Aggregate, index: number): Datum => {
    const found = Object.getOwnPropertyDescriptor(holder, index);
    return found?.get ?? found?.value;
  };
  for (let at = 0; at < now.length; at++)
    if (!isUnchanged(slot(now, at), slot(original, at))) return false;
  return true;
}
