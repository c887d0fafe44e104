import { clockTime } from '../../inspect/hits/timeline';
import type { ComparedHit, Timeline } from '../../inspect/hits/timeline';
import type { HitList, HitRow } from '../../protocol/messages';
import type { Settings } from '../../settings/definitions';
import { reportingFailure } from '../notices';

/** Hits can come far more quickly than they can be read, or drawn. */
const REFRESH_MS = 200;

/** Redraws a panel after new hits, one drawing at a time and at least `REFRESH_MS` apart. */
export class HitWatcher {
  private readonly unlisten: () => void;
  private timer?: NodeJS.Timeout;
  private isStale = false;

  constructor(
    readonly timeline: Timeline,
    private readonly refresh: () => Promise<void>,
    private readonly isVisible: () => boolean,
  ) {
    this.unlisten = timeline.onChange(() => {
      this.isStale = true;
      this.wake();
    });
  }

  wake(): void {
    if (!this.isStale || !this.isVisible()) return;
    this.timer ??= setTimeout(async () => {
      this.isStale = false;
      await reportingFailure(this.refresh);
      this.timer = undefined;
      this.wake();
    }, REFRESH_MS);
  }

  dispose(): void {
    this.isStale = false;
    this.unlisten();
    clearTimeout(this.timer);
  }
}

export async function hitListOf(timeline: Timeline, settings: Settings): Promise<HitList> {
  const { total, losses, isOfEarlierRun } = timeline;
  const hits = await timeline.compared(settings);
  return {
    summary: `${total} ${total === 1 ? 'hit' : 'hits'}${isOfEarlierRun ? ' of an earlier run' : ''}`,
    losses,
    rows: hits.map((hit, index) => rowOf(hit, hits[index - 1])),
  };
}

function rowOf({ inspection, changes }: ComparedHit, before: ComparedHit | undefined): HitRow {
  const { number = 0, time = 0, goroutine = 0 } = inspection.hit ?? {};
  const gap = time - (before?.inspection.hit?.time ?? time);
  const count = changes?.filter(({ kind }) => kind !== 'unknown').length;
  const none = changes?.length ? 'no change seen' : 'no change';
  return {
    number,
    time: clockTime(time),
    gap: before ? `+${gap < 10_000 ? `${gap} ms` : `${Math.round(gap / 1000)} s`}` : '',
    goroutine,
    changes: count ? `${count} ${count === 1 ? 'change' : 'changes'}` : before ? none : '',
    isChanged: !!count,
  };
}
