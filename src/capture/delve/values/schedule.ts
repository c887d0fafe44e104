import { noteSlowStep, Pacer } from '../../../base/pacer';
import type { ReadSteps } from '../../../libraries/toolkit/program';
import { PAGE_BYTES } from '../../../program/memory/memory';
import type { Memory, Range } from '../../../program/memory/memory';
import { gapFor, Interruption } from '../../../session/adapter';
import type { RequestChannel } from '../../../session/request-channel';
import { unreadable } from '../../../snapshot/values/values';
import type { Gap } from '../../../snapshot/values/values';
import type { Budget } from '../../budget';

/** One round of fetching stays under this, so that the budget is checked before more is read. */
const BATCH_BYTES = 4 << 20;
/** A job that decodes more values than this, as a turn of a long list does, counts as a slow step. */
const SLOW_JOB_VALUES = 100;

/** The placeholder for a value that is still to be read. Its job replaces it, even on failure. */
export const PENDING: Gap = unreadable('not reached');

/** A read from kept bytes has a channel that has ended with this gap. */
export const NOT_KEPT: Gap = { reason: 'interrupted', detail: 'the program has moved on' };

/** Work that needs memory. Each `yield` names ranges, and resumes once they are fetched. */
export type Steps = ReadSteps<void>;

export interface Job {
  readonly needs: readonly Range[];
  /** A `Refusal` that it throws becomes the job's gap. */
  run(): void | Promise<void>;
  abandon(gap: Gap): void;
  /** A free job only completes a value that was already counted, so it runs with no budget left. */
  free?: boolean;
}

/**
 * The queue of jobs that stands in for recursion.
 *
 * Jobs run breadth first, in waves: those that one wave adds make up the next. Each job names the
 * memory that it needs. When a job's memory is not loaded, the memory of the jobs behind it is
 * fetched in the same batch. So the number of requests grows with a value's depth more than with its
 * size. A job that fails, or that comes after the budget is spent or the stop has ended, leaves a
 * gap.
 */
export class Schedule {
  /** Why the capture ended early, if it did. */
  private interruption?: Gap;
  /** The stop had ended before the read began, so a job fails only if its own bytes were not kept. */
  private readonly isAfterStop: boolean;
  private queue: Job[] = [];
  private readonly postponed: (() => void)[] = [];

  constructor(
    private readonly memory: Memory,
    private readonly channel: RequestChannel,
    private readonly budget: Budget,
  ) {
    this.isAfterStop = channel.ending === NOT_KEPT;
  }

  add(job: Job): void {
    this.queue.push(job);
  }

  /** Leaves this gap for each job that has not run yet. */
  interrupt(gap: Gap): void {
    this.interruption ??= gap;
  }

  /** Calls `start` once all other jobs are done, so that it cannot take any of their budget. */
  afterwards(start: () => void): void {
    this.postponed.push(start);
  }

  /** Adds a job that sends the debugger requests of its own. No two such jobs overlap. */
  ask(run: () => Promise<void>, abandon: Job['abandon']): void {
    this.add({ needs: [], run, abandon });
  }

  steps(steps: Steps, abandon: Job['abandon'], free = false): void {
    const run = (answer?: unknown): void => {
      const { done, value } = steps.next(answer);
      if (value instanceof Promise) {
        // The answer is taken up in the next wave, so that the questions of one wave go out together.
        value.catch(() => {});
        this.add({ needs: [], run: () => value.then(run), abandon, free: true });
      } else if (!done) this.add({ needs: value, run, abandon, free });
    };
    this.add({ needs: [], run, abandon, free });
  }

  async drain(onProgress?: (values: number) => void): Promise<void> {
    const pacer = new Pacer();
    while (this.queue.length + this.postponed.length > 0) {
      if (this.queue.length === 0) for (const start of this.postponed.splice(0)) start();
      const wave = this.queue;
      this.queue = [];
      let loadedUpTo = 0;
      for (let index = 0; index < wave.length; index++) {
        const job = wave[index];
        const { spent } = this.budget;
        try {
          if (this.interruption) job.abandon(this.interruption);
          else if (!this.mayRun(job)) job.abandon(this.budget.gap);
          else {
            if (index >= loadedUpTo && !this.isLoaded(job))
              loadedUpTo = await this.loadBatch(wave, index);
            const asking = job.run();
            if (asking) await asking;
          }
        } catch (error) {
          if (error instanceof Interruption && !this.isAfterStop) this.interruption = error.gap;
          job.abandon(gapFor(error));
        }
        if (this.budget.spent - spent > SLOW_JOB_VALUES) noteSlowStep();
        if (pacer.due()) {
          onProgress?.(this.budget.spent);
          await pacer.rest();
          if (!this.isAfterStop) this.interruption ??= this.channel.ending;
        }
      }
    }
  }

  private mayRun(job: Job): boolean {
    return job.free === true || this.budget.remaining > 0;
  }

  private isLoaded({ needs }: Job): boolean {
    for (let index = 0; index < needs.length; index++)
      if (!this.memory.knows(needs[index].address, needs[index].size)) return false;
    return true;
  }

  /** Fetches memory for the jobs from `from` on. Returns the index of the first job left out. */
  private async loadBatch(wave: Job[], from: number): Promise<number> {
    const ranges: Range[] = [];
    let [index, lastPage] = [from, -1];
    for (let bytes = 0; index < wave.length && bytes < BATCH_BYTES; index++) {
      if (!this.mayRun(wave[index])) continue;
      const { needs } = wave[index];
      for (let at = 0; at < needs.length; at++) {
        const { address, size } = needs[at];
        bytes += size + 64;
        // Neighbouring jobs mostly want the same page.
        const page = Math.floor(address / PAGE_BYTES);
        if (page === lastPage && address + size <= (page + 1) * PAGE_BYTES) continue;
        if (size > 0) lastPage = page;
        ranges.push(needs[at]);
      }
    }
    await this.memory.load(ranges);
    return index;
  }
}

/** Inside `Steps`, `yield* answer(promise)` waits as `await` would. */
export function* answer<T>(promise: Promise<T>): Generator<Promise<T>, T, unknown> {
  return (yield promise) as T;
}
