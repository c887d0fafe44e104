const SLICE_MS = 12;
const STEPS_BETWEEN_CLOCK_READS = 256;

let wasStepSlow = false;

/** Makes the next `due` read the clock, since one step has taken far longer than usual. */
export function noteSlowStep(): void {
  wasStepSlow = true;
}

/** Lets long work share the thread: `if (pacer.due()) await pacer.rest()`. */
export class Pacer {
  private steps = 0;
  private deadline = performance.now() + SLICE_MS;

  due(): boolean {
    const readsClock = ++this.steps % STEPS_BETWEEN_CLOCK_READS === 0 || wasStepSlow;
    wasStepSlow = false;
    return readsClock && performance.now() > this.deadline;
  }

  async rest(): Promise<void> {
    await new Promise((resolve) => setImmediate(resolve));
    this.deadline = performance.now() + SLICE_MS;
  }
}
