import type { PageStore } from '../../../program/memory/memory';
import type { PausedProgram } from '../../../program/paused-program';
import type { ProgramSession } from '../../../program/program';
import { CaptureError } from '../../../session/adapter';
import { Delve } from '../../../session/delve/client';
import { RequestChannel } from '../../../session/request-channel';
import { runExclusive } from '../../../session/session';
import type { Frame } from '../../../session/session';
import { NOT_KEPT } from '../values/schedule';
import { PassingPages } from './passing-pages';
import { References } from './references';

/** A value keeps at most about this much of the program's memory, and more if a later stop is to be compared with it. */
const [MAX_KEPT_BYTES, MAX_COMPARED_BYTES] = [64 << 20, 256 << 20];

/**
 * The memory of one stop, as far as a value's reads have fetched it. While the program stays as it
 * was, a read fetches what is missing. Afterwards it gets a gap for that, and never a later stop's bytes.
 */
export class KeptMemory {
  readonly references = new References();
  /** A later stop is to be compared with this one. */
  isCompared = false;
  private readonly kept: PageStore;
  private readonly passing: PassingPages;
  private readonly writes: number;

  constructor(
    private readonly session: ProgramSession,
    private readonly frame: Frame,
    private readonly program: PausedProgram,
  ) {
    this.kept = program.memory.store;
    this.passing = new PassingPages(this.kept);
    this.writes = this.writesSoFar;
  }

  get size(): number {
    return this.kept.bytesFetched;
  }

  get isFull(): boolean {
    return this.size > (this.isCompared ? MAX_COMPARED_BYTES : MAX_KEPT_BYTES);
  }

  get isAtStop(): boolean {
    const { state } = this.session;
    return !state.ended && state.stop === this.frame.stop && this.writesSoFar === this.writes;
  }

  /** Runs some work in a turn of its own. If the program resumes meanwhile, it is run again on the kept bytes. */
  async read<T>(work: (program: PausedProgram) => Promise<T>): Promise<T> {
    const done = this.isAtStop && (await this.atStop(work));
    if (done) return done.result;
    const channel = new RequestChannel(this.session.adapter);
    channel.end(NOT_KEPT);
    return work(this.programOver(channel));
  }

  /** Works like `read`, but gives nothing once the program has resumed. */
  async atStop<T>(
    work: (program: PausedProgram) => Promise<T>,
  ): Promise<{ result: T } | undefined> {
    try {
      const { result } = await runExclusive(this.session, this.frame, undefined, async (channel) =>
        // A call that has had its turn before this one has let the program run.
        this.isAtStop ? { result: await work(this.programOver(channel)) } : undefined,
      );
      return this.isAtStop ? result : undefined;
    } catch (error) {
      if (error instanceof CaptureError && !this.isAtStop) return undefined;
      throw error;
    } finally {
      // The stop's cache has the same pages, and would hold them once the value is gone.
      this.session.program.stopMemory?.dropPagesIfLarge();
    }
  }

  private get writesSoFar(): number {
    const { disturbances, ownCalls } = this.session.state;
    return disturbances + ownCalls;
  }

  private programOver(channel: RequestChannel): PausedProgram {
    const delve = new Delve(channel, this.frame.frameId, this.session.state.capabilities);
    return this.program.over(delve, this.isFull ? this.passing.store() : this.kept);
  }
}
