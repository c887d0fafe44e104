import type { Reading } from './reading';

const MOST_STOPS = 20;
const MOST_VALUES = 2_000_000;

/** One expression's readings at the stops that were followed, oldest first. */
export class History {
  readings: Reading[] = [];
  private index = -1;

  get current(): Reading | undefined {
    return this.readings[this.index];
  }

  get previous(): Reading | undefined {
    return this.readings[this.index - 1];
  }

  get latest(): Reading | undefined {
    return this.readings.at(-1);
  }

  get position(): { position: number; length: number } {
    return { position: this.index + 1, length: this.readings.length };
  }

  /** A second reading at one stop replaces the first, unless the program was changed in between. */
  add(reading: Reading): void {
    if (this.latest?.liveness === 'stopped') this.readings.pop();
    this.readings.push(reading);
    const size = (): number => this.readings.reduce((sum, { snapshot }) => sum + snapshot.size, 0);
    while (this.readings.length > MOST_STOPS || (this.readings.length > 2 && size() > MOST_VALUES))
      this.readings.shift();
    this.index = this.readings.length - 1;
  }

  forgetEarlier(): void {
    this.readings.splice(0, this.index);
    this.index = 0;
  }

  move(steps: number): void {
    this.index = Math.max(0, Math.min(this.readings.length - 1, this.index + steps));
  }
}
