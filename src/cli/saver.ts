import { LatestHits } from '../inspect/hits/timeline';
import type { Inspection } from '../inspect/inspection';
import { saveFile } from '../inspect/saving/files';
import { freeze } from '../inspect/saving/freezing';
import type { FrozenValue } from '../inspect/saving/freezing';
import type { Settings } from '../settings/definitions';
import type { HitMark } from '../snapshot/snapshot';
import { printMessage } from './report';

/** Collects what `--save` is to write. */
export class Saver {
  private readonly stops = new LatestHits<FrozenValue[]>((values) =>
    values.reduce((sum, { snapshot }) => sum + snapshot.size, 0),
  );
  private writing?: Promise<void>;

  constructor(
    private readonly file: string,
    private readonly settings: Settings,
  ) {}

  /** Reads now all the memory that a value's methods need. */
  async prepare(value: Inspection): Promise<void> {
    await freeze(value, this.settings);
  }

  async add(values: Inspection[], hit: HitMark | undefined): Promise<void> {
    const frozen: FrozenValue[] = [];
    for (const value of values) frozen.push({ ...(await freeze(value, this.settings)), hit });
    if (frozen.length > 0) this.stops.add(frozen);
  }

  /** Writes the file once, and only if a value has been read. */
  write(): Promise<void> {
    const { all, loss } = this.stops;
    if (all.length === 0) return Promise.resolve();
    return (this.writing ??= saveFile(this.file, all.flat()).then(() => {
      if (loss) printMessage(`${this.file}: ${loss}`);
    }));
  }
}
