import { decline, unsupported } from '../declined';
import type { Aggregate, Datum } from './data';
import { keyOf } from './equality';
import { allocate, currentRun, chargeScan, step } from './run';

/** A key and then its value. */
export type MapEntry = Aggregate;

export const DEPENDS_ON_MAP_ORDER = 'its result depends on the order of a map';

const STEPS_FOR_ADDING = 4;

export class GoMap {
  private additions = 0;
  protected readonly table = new Map<unknown, MapEntry>();

  static make(): GoMap {
    allocate(32);
    return new GoMap();
  }

  protected get entries(): Map<unknown, MapEntry> {
    return this.table;
  }

  protected noteChange(): void {}

  get size(): number {
    return this.entries.size;
  }

  find(key: Datum): MapEntry | undefined {
    return this.entries.get(this.idToFind(key));
  }

  /** The map keeps the key and the value, so the caller copies them. */
  set(key: Datum, value: Datum): void {
    this.noteChange();
    const id = keyOf(key);
    const entry = this.entries.get(id);
    if (entry) [entry[0], entry[1]] = [key, value];
    else {
      allocate(16);
      step(STEPS_FOR_ADDING);
      this.additions++;
      this.entries.set(id, [key, value]);
    }
  }

  delete(key: Datum): void {
    if (this.entries.delete(this.idToFind(key))) this.noteChange();
  }

  clear(): void {
    this.noteChange();
    chargeScan(this.size);
    this.entries.clear();
  }

  /** Gives the entries for a use in which their order plays no part. */
  unordered(): Iterable<MapEntry> {
    return this.entries.values();
  }

  /** Gives the entries that are there at the start and have not been deleted meanwhile. */
  *range(): Generator<MapEntry> {
    const run = currentRun();
    const { mapStart = 0, reversesMaps } = run.choices;
    allocate(this.size * 4);
    const [all, additions] = [[...this.entries], this.additions];
    if (reversesMaps) all.reverse();
    run.largestMapRanged = Math.max(run.largestMapRanged, all.length);
    run.openMapLoops.push(all.length);
    for (let turn = 0; turn < all.length; turn++) {
      const [id, entry] = all[(mapStart + turn) % all.length];
      if (this.table.get(id) !== entry) continue;
      yield entry;
      // Go may or may not visit an entry that is added during the loop.
      if (this.additions !== additions) decline(DEPENDS_ON_MAP_ORDER);
    }
    run.openMapLoops.splice(run.openMapLoops.lastIndexOf(all.length), 1);
  }

  /** For an empty map, the text of the panic on an unhashable key varies between Go releases. */
  private idToFind(key: Datum): unknown {
    return this.size > 0
      ? keyOf(key)
      : keyOf(key, () => unsupported('an unhashable key for an empty map'));
  }
}

/** Stands in for a nil map wherever one is only read. */
export const NIL_MAP = new GoMap();
