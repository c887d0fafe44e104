import { Comparison } from '../../inspect/comparison';
import type { Inspection } from '../../inspect/inspection';
import type { Settings } from '../../settings/definitions';
import { reportingFailure } from '../notices';

/** A large value's text waits this long for its changes, so that their list does not flicker. After that it is shown without them. */
const WAIT_MS = 1000;
/** Any other text comes with its changes, even on a busy machine, unless they take this long. */
const STALLED_MS = 10_000;

interface Search {
  comparison: Comparison;
  /** This settles when the search ends, or else when a text has waited long enough. */
  soon: Promise<unknown>;
}

/** Keeps a panel's one search for changes, which goes on while the reader scrolls. */
export class PanelComparing {
  private current?: Search;

  /** `onLate` is called when a search ends that a text has not waited for. */
  constructor(private readonly onLate: () => Promise<void>) {}

  /** Gives the search for two values, once it has had a moment to end. Any other search is cancelled. */
  async of(
    baseline: Inspection | undefined,
    value: Inspection,
    settings: Settings,
  ): Promise<Comparison | undefined> {
    if (!baseline || !this.current?.comparison.isOf([baseline, value], settings)) this.cancel();
    if (!baseline) return undefined;
    const { comparison, soon } = (this.current ??= this.start([baseline, value], settings));
    await soon;
    return comparison;
  }

  cancel(): void {
    this.current?.comparison.cancel();
    this.current = undefined;
  }

  private start(pair: Inspection[], settings: Settings): Search {
    const comparison = new Comparison(pair, settings);
    let isLate = false;
    let timer: NodeJS.Timeout;
    const timeout = new Promise((resolve) => {
      timer = setTimeout(resolve, comparison.isLarge ? WAIT_MS : STALLED_MS);
    });
    const ended = reportingFailure(async () => {
      await comparison.ended.finally(() => clearTimeout(timer));
      if (isLate && comparison === this.current?.comparison) await this.onLate();
    });
    return { comparison, soon: Promise.race([ended, timeout.then(() => (isLate = true))]) };
  }
}
