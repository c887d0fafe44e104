import type { Aggregate, Datum } from './data';
import { keyOf } from './equality';
import { allocate, currentRun } from './run';

/** A key and then its value. */
export type Entry = Aggregate;

export class GoMap {
  protected readonly table = new Map<unknown, Entry>();

  protected get entries(): Map<unknown, Entry> {
    return this.table;
  }

  protected noteChange(): void {}

  get size(): number {
    return this.entries.size;
  }

  find(key: Datum): Entry | undefined {
    return this.entries.get(keyOf(key));
  }

  /** The map keeps the key and the value, so the caller copies them. */
  set(key: Datum, value: Datum): void {
    this.noteChange();
    const id = keyOf(key);
    const entry = this.entries.get(id);
    if (entry) [entry[0], entry[1]] = [key, value];
    else {
      allocate(16);
      this.entries.set(id, [key, value]);
    }
  }

  delete(key: Datum): void {
    this.noteChange();
    this.entries.delete(keyOf(key));
  }

  clear(): void {
    this.noteChange();
    this.entries.clear();
  }

  /** Gives the entries for a use in which their order plays no part. */
  unordered(): Iterable<Entry> {
    return this.entries.values();
  }

  /** Gives the entries that are there at the start and have not been deleted meanwhile. */
  *range(): Generator<Entry> {
    const run = currentRun();
    const all = [...this.entries];
    allocate(all.length);
    run.hasRangedOverMap ||= all.length > 1;
    for (const [id, entry] of run.reversesMaps ? all.reverse() : all)
      if (this.table.get(id) === entry) yield entry;
  }
}
