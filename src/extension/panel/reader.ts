import { inspect } from '../../inspect/inspect';
import type { InspectOptions } from '../../inspect/inspect';
import type { Target } from '../../inspect/inspection';
import type { LiveInspection } from '../../inspect/live-inspection';
import type { Settings } from '../../settings/definitions';
import type { Consent } from '../consent';
import { reportingFailure } from '../notices';
import { titleOf } from './rendered-page';
import type { PanelView } from './view';

const PROGRESS_EVERY_MS = 100;

/** Runs a panel's reads and calls in the debugger, shows their progress, and can cancel them. */
export class PanelReader {
  /** Why the last read failed. */
  failure?: string;
  private capturing?: AbortController;
  private calling?: AbortController;

  constructor(
    private readonly view: PanelView,
    private readonly consent: Consent,
    private readonly onNoResult: () => void,
  ) {}

  get isReading(): boolean {
    return this.capturing !== undefined;
  }

  get isCalling(): boolean {
    return this.calling !== undefined;
  }

  /** Reads a value. It returns undefined if a later read has replaced this one. */
  async read(
    target: Target,
    settings: Settings,
    { onFirstPart, continues }: Pick<InspectOptions, 'onFirstPart' | 'continues'>,
  ): Promise<LiveInspection | undefined> {
    this.capturing?.abort();
    const controller = (this.capturing = new AbortController());
    const isLatest = (): boolean => this.capturing === controller;
    const showFirstPart = (part: LiveInspection): Promise<void> =>
      reportingFailure(() => isLatest() && onFirstPart?.(part));
    let values = 0;
    const progress = this.showProgress(titleOf(target.subject), isLatest, () => values);
    this.failure = undefined;
    try {
      const inspection = await inspect(target, settings, {
        permission: this.consent,
        continues,
        hasWindows: true,
        signal: controller.signal,
        onProgress: (count) => (values = count),
        onFirstPart: onFirstPart && showFirstPart,
      });
      return isLatest() ? inspection : undefined;
    } catch (error) {
      if (!controller.signal.aborted) this.failure = (error as Error).message;
      throw error;
    } finally {
      clearInterval(progress);
      if (isLatest()) {
        this.capturing = undefined;
        this.view.post({ type: 'busy' });
        if (this.failure || controller.signal.aborted) this.onNoResult();
      }
    }
  }

  beginCalls(): AbortSignal {
    this.view.post({ type: 'busy', text: 'Calling methods…' });
    return (this.calling ??= new AbortController()).signal;
  }

  endCalls(): void {
    if (this.calling) this.view.post({ type: 'busy' });
    this.calling = undefined;
  }

  cancel(): void {
    (this.calling ?? this.capturing)?.abort();
  }

  dispose(): void {
    this.calling?.abort();
    this.capturing?.abort();
    this.capturing = undefined;
  }

  /** A read that is over by the first tick shows no progress at all. */
  private showProgress(
    title: string,
    isLatest: () => boolean,
    values: () => number,
  ): NodeJS.Timeout {
    return setInterval(() => {
      const count = values() ? ` ${values().toLocaleString()} values` : '';
      if (isLatest()) this.view.post({ type: 'busy', text: `Reading ${title}…${count}` });
    }, PROGRESS_EVERY_MS);
  }
}
