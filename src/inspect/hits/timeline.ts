import { changesBetween } from '../../diff/changes';
import type { Change } from '../../diff/changes';
import type { Settings } from '../../settings/definitions';
import type { RedactedSnapshot } from '../../snapshot/redact';
import type { KeptInspection } from '../kept-inspection';

/** The most hits that are kept, and the most values in all of them together. */
export const [MAX_HITS, MAX_HIT_VALUES] = [1000, 2_000_000];

/** Keeps the latest hits, within `MAX_HITS` and `MAX_HIT_VALUES`. */
export class LatestHits<Hit> {
  readonly all: Hit[] = [];
  /** How many of the earliest hits were dropped for later ones. */
  dropped = 0;
  private values = 0;

  constructor(private readonly sizeOf: (hit: Hit) => number) {}

  add(hit: Hit): void {
    const { all } = this;
    all.push(hit);
    this.values += this.sizeOf(hit);
    for (
      ;
      all.length > MAX_HITS || (all.length > 1 && this.values > MAX_HIT_VALUES);
      this.dropped++
    )
      this.values -= this.sizeOf(all.shift() as Hit);
  }

  /** Says what was dropped and why, if anything was. */
  get loss(): string | undefined {
    const { dropped } = this;
    const first = dropped === 1 ? 'The first hit was' : `The first ${dropped} hits were`;
    const bound = `${MAX_HITS} hits, or ${MAX_HIT_VALUES / 1e6} million values`;
    return dropped > 0 ? `${first} dropped: Spew keeps the latest ${bound}.` : undefined;
  }
}

/** The hits of one line in one run, oldest first. */
export class Timeline extends LatestHits<KeptInspection> {
  /** How many hits could not be read at all. */
  missed = 0;
  /** How many times the point's condition could not be evaluated. */
  untested = 0;
  /** The program has been started again since these hits. */
  isOfEarlierRun = false;
  private readonly listeners = new Set<() => void>();
  private readonly changes = new WeakMap<RedactedSnapshot, Change[]>();

  constructor() {
    super(({ snapshot }) => snapshot.size);
  }

  /** Makes the timeline of a file's hits, whose numbers tell how many were dropped or missed. */
  static of(hits: KeptInspection[]): Timeline {
    const timeline = new Timeline();
    timeline.dropped = Math.max(0, (hits[0].hit?.number ?? 1) - 1);
    for (const hit of hits) timeline.add(hit);
    timeline.missed = Math.max(0, (hits.at(-1)?.hit?.number ?? 0) - timeline.total);
    return timeline;
  }

  get total(): number {
    return this.dropped + this.missed + this.all.length;
  }

  /** Sentences about the hits that are not in the timeline. */
  get losses(): string[] {
    const { missed, untested, loss } = this;
    return [
      this.isOfEarlierRun && 'The latest run has had no hits here.',
      loss,
      missed > 0 && `${missed} ${missed === 1 ? 'hit' : 'hits'} could not be read.`,
      untested > 0 &&
        `The condition could not be evaluated ${untested} ${untested === 1 ? 'time' : 'times'}.`,
    ].filter((sentence) => typeof sentence === 'string');
  }

  onChange(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  override add(hit: KeptInspection): void {
    super.add(hit);
    this.notify();
  }

  noteMissed(hits: number): void {
    this.missed += hits;
    this.notify();
  }

  noteUntested(): void {
    this.untested++;
    this.notify();
  }

  noteLaterRun(): void {
    this.isOfEarlierRun = true;
    this.notify();
  }

  private notify(): void {
    for (const listener of this.listeners) listener();
  }

  /** Returns what may be shown of each hit, and how that differs from the hit before. */
  async compared(settings: Settings): Promise<ComparedHit[]> {
    const hits: ComparedHit[] = [];
    for (const inspection of [...this.all]) {
      const [before, snapshot] = [hits.at(-1)?.snapshot, await inspection.visible(settings)];
      if (before && !this.changes.has(snapshot)) {
        const { changes } = await changesBetween(before, snapshot);
        this.changes.set(snapshot, changes);
      }
      hits.push({ inspection, snapshot, changes: before && this.changes.get(snapshot) });
    }
    return hits;
  }
}

export interface ComparedHit {
  inspection: KeptInspection;
  snapshot: RedactedSnapshot;
  /** The first hit has none before it. */
  changes?: Change[];
}

/** Returns a time of day on this machine's clock, as in `09:30:05.120`. */
export function clockTime(time: number): string {
  const date = new Date(time);
  return `${date.toTimeString().slice(0, 8)}.${String(date.getMilliseconds()).padStart(3, '0')}`;
}
