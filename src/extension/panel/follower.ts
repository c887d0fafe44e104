import { logFailure } from '../../base/log';
import { whyUnfollowable } from '../../inspect/finding-again';
import { heapKindOf } from '../../inspect/heap-question';
import type { Inspection } from '../../inspect/inspection';
import { CaptureError } from '../../session/adapter';
import type { SessionState } from '../../session/session-state';
import { reportingFailure } from '../notices';

/** A read waits this long after a stop, so that none is begun for a user who steps quickly. */
const FOLLOW_DELAY_MS = 60;

/** The part of a panel that its follower needs. */
interface Followed {
  latest(): Inspection | undefined;
  isCalling(): boolean;
  isVisible(): boolean;
  readAgain(): Promise<void>;
  onChange(): void;
}

/** Implements Follow: while it is on, the panel's value is read again at each stop. */
export class Follower {
  isOn = false;
  /** Why the value could not be read at this stop. */
  failure?: string;
  private timer?: NodeJS.Timeout;
  private unlisten?: () => void;

  constructor(private readonly panel: Followed) {}

  track(inspection: Inspection): void {
    // A scan at each step is costly, so it does not take over the Follow of the value before.
    this.isOn &&= !whyUnfollowable(inspection) && !heapKindOf(inspection.snapshot);
    this.failure = undefined;
    this.unlisten?.();
    this.unlisten = sessionStateOf(inspection)?.onDisturbed(() => this.wake());
  }

  toggle(): void {
    const latest = this.panel.latest();
    const problem = !this.isOn && latest && whyUnfollowable(latest);
    if (problem) throw new Error(problem);
    this.isOn = !this.isOn;
    this.wake();
  }

  /** Schedules a read if following is on. It is called after any event that may make one due. */
  wake(): void {
    const latest = this.panel.latest();
    clearTimeout(this.timer);
    // Following a call of ours to a breakpoint would make the same call again, without end.
    if (this.panel.isCalling() && sessionStateOf(latest)?.stop)
      this.isOn &&= latest?.liveness !== 'resumed';
    this.failure = undefined;
    this.panel.onChange();
    if (this.isOn)
      this.timer = setTimeout(() => void reportingFailure(() => this.follow()), FOLLOW_DELAY_MS);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.unlisten?.();
  }

  private async follow(): Promise<void> {
    const latest = this.panel.latest();
    const stop = sessionStateOf(latest)?.shownStop;
    if (!this.isOn || !this.panel.isVisible() || !stop) return;
    try {
      if (latest?.liveness !== 'stopped') await this.panel.readAgain();
      const read = this.panel.latest();
      if (read?.liveness === 'stopped') await read.keepBytes({ isCompared: true });
    } catch (error) {
      if (sessionStateOf(latest)?.stop !== stop) return;
      if (!(error instanceof CaptureError)) throw error;
      logFailure(error);
      this.failure = error.message;
      this.panel.onChange();
    }
  }
}

function sessionStateOf(value: Inspection | undefined): SessionState | undefined {
  return value?.liveness === 'kept' ? undefined : value?.target.session.state;
}
