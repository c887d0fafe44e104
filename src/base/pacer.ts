const SLICE_MS = 12;
const STEPS_BETWEEN_CLOCK_READS = 256;

/** Lets long work share the thread: `if (pacer.due()) await pacer.rest()`. */
export class Pacer {
  private steps = 0;
  private deadline = performance.now() + SLICE_MS;

  due(): boolean {
    return ++this.steps % STEPS_BETWEEN_CLOCK_READS === 0 && performance.now() > this.deadline;
  }

  async rest(): Promise<void> {
    await new Promise((resolve) => setImmediate(resolve));
    this.deadline = performance.now() + SLICE_MS;
  }
}
