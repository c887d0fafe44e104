import { getOrMake } from '../../base/collections';
import { referenceIn } from '../../program/memory/parts';
import type { PlainKey } from '../../program/memory/parts';
import type { MapValue } from '../../snapshot/values/values';
import { declineGap } from '../read';
import type { Read } from '../read';
import type { Datum } from './data';
import { keyOf } from './equality';
import { Importer } from './importer';
import { GoMap } from './maps';
import type { MapEntry } from './maps';
import { allocate, currentRun } from './run';

/** A key of one of these kinds is equal to another just if their bytes are. */
const PLAIN_KEY = /^(string|bool|u?int(\d*|ptr))$/;
/** A read of a whole map starts with a budget of this many values for each entry. */
const VALUES_PER_ENTRY = 4;

/** A map of the program. If it was not read whole, its length and a single key still cost little. */
export class ImportedMap extends GoMap {
  private isFilled = false;
  readonly importer: Importer;
  readonly source: MapValue;
  /** This would read all of the map. */
  private readonly whole?: Read;

  constructor(importer: Importer, source: MapValue) {
    super();
    const reference = source.gap?.reason === 'budget' ? referenceIn(source) : undefined;
    this.whole = reference && importer.read?.part(reference);
    const loaded = this.whole?.loaded;
    const isMap = loaded?.value.kind === 'map';
    this.importer = isMap ? new Importer(loaded.read) : importer;
    this.source = isMap ? (loaded.value as MapValue) : source;
  }

  override get size(): number {
    // A map whose header was not read has no length yet.
    return this.whole && !this.isFilled && this.source.length > 0 ? this.source.length : super.size;
  }

  override find(key: Datum): MapEntry | undefined {
    const { importer, source, table } = this;
    const { type, address, gap } = source;
    const { read } = importer;
    const isCut = gap?.reason === 'budget' && address && PLAIN_KEY.test(type.key?.kind ?? '');
    const part = isCut ? read?.part({ type, map: address, key: key as PlainKey }) : undefined;
    if (!read || !part) return super.find(key);
    const found = (part.loaded ?? read.wait(part, false)).value as MapValue;
    if (found.gap) declineGap(found.gap);
    if (found.keys.length === 0) return undefined;
    return getOrMake(table, keyOf(key), () => entryOf(new Importer(part), found, 0, key));
  }

  protected override noteChange(): void {
    currentRun().imported.hasChangedMap = true;
  }

  protected override get entries(): Map<unknown, MapEntry> {
    const { importer, source, table } = this;
    if (this.isFilled) return table;
    if (source.gap?.reason === 'budget')
      importer.read?.wait(this.whole, true, source.length * VALUES_PER_ENTRY);
    if (source.gap) importer.unread(source.gap);
    allocate(source.keys.length * 16);
    source.keys.forEach((key, slot) => {
      const entry = entryOf(importer, source, slot, importer.datum(key));
      table.set(keyOf(entry[0]), entry);
    });
    this.isFilled = true;
    return table;
  }
}

function entryOf(importer: Importer, map: MapValue, slot: number, key: Datum): MapEntry {
  const entry = [key];
  importer.fill(entry, 1, map.values[slot], importer.read && map.addresses?.[2 * slot + 1]);
  return entry;
}
