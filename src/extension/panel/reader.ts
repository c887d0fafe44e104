import { inspect } from '../../inspect/inspect';
import type { InspectOptions } from '../../inspect/inspect';
import type { Inspection, Target } from '../../inspect/inspection';
import type { LiveInspection } from '../../inspect/live-inspection';
import type { Settings } from '../../settings/definitions';
import type { Decoding } from '../../snapshot/pages/page-source';
import type { Consent } from '../consent';
import { reportingFailure } from '../notices';
import { titleOf } from './rendered-page';
import type { PanelView } from './view';

const PROGRESS_EVERY_MS = 100;
/** A text that is written in less time than this shows no progress. */
const QUIET_WRITING_MS = 500;

/** Runs a panel's reads and calls in the debugger, shows their progress, and can cancel them. */
export class PanelReader {
  /** Why the last read failed. */
  failure?: { message: string; isOfScan: boolean };
  private capturing?: AbortController;
  private calling?: AbortController;
  /** The text that is being written is of the first of these, and compares it with the other. */
  private written: Inspection[] = [];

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
    const isScan = !!target.subject.heap;
    let values = 0;
    // A read that is over by the first tick shows no progress at all.
    const progress = setInterval(
      () => isLatest() && this.postReading(titleOf(target.subject), values, isScan),
      PROGRESS_EVERY_MS,
    );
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
      if (!controller.signal.aborted)
        this.failure = { message: (error as Error).message, isOfScan: isScan };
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

  /**
   * Shows the progress of a text, for which values with pages may have to be decoded whole. The
   * writing itself can be cancelled only if it `isRestyled`, as there is then a style to go back to.
   */
  async whileWriting<T>(
    values: Inspection[],
    isRestyled: boolean,
    write: () => Promise<T>,
  ): Promise<T> {
    const [title, started] = [titleOf(values[0].snapshot), performance.now()];
    const hasProgress = (): boolean =>
      this.written === values && !this.isReading && !this.isCalling;
    this.written = values;
    const progress = setInterval(() => {
      if (!hasProgress()) return;
      const [decoding] = this.decodings;
      if (decoding) this.postReading(title, decoding.values);
      else if (performance.now() - started > QUIET_WRITING_MS)
        this.view.post({ type: 'busy', text: `Writing ${title}…`, hasNoCancel: !isRestyled });
    }, PROGRESS_EVERY_MS);
    try {
      return await write();
    } finally {
      clearInterval(progress);
      if (hasProgress()) this.view.post({ type: 'busy' });
      if (this.written === values) this.written = [];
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

  /** Tells whether there was anything to cancel. */
  cancel(): boolean {
    const { decodings } = this;
    (this.calling ?? this.capturing)?.abort();
    for (const decoding of decodings) decoding.cancel();
    return this.isCalling || this.isReading || decodings.length > 0;
  }

  dispose(): void {
    this.calling?.abort();
    this.capturing?.abort();
    this.capturing = undefined;
  }

  private get decodings(): Decoding[] {
    return this.written.flatMap(({ snapshot }) => [...(snapshot.bytes?.decodings ?? [])]);
  }

  private postReading(title: string, values: number, isScan = false): void {
    const [work, unit] = isScan ? ['Scanning the heap', 'objects'] : [`Reading ${title}`, 'values'];
    const count = values ? ` ${values.toLocaleString()} ${unit}` : '';
    this.view.post({ type: 'busy', text: `${work}…${count}` });
  }
}
