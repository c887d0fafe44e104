import type { Inspection } from '../../inspect/inspection';

const MAX_STOPS = 20;
const MAX_VALUES = 2_000_000;
/** The kept bytes of a value's pages count as one value for each so many. */
const BYTES_PER_VALUE = 32;

/** The inspections of one expression at the stops that were followed, or at a point's hits, oldest first. */
export class History {
  inspections: Inspection[] = [];
  private index = -1;

  get current(): Inspection | undefined {
    return this.inspections[this.index];
  }

  /** The inspections before the current one. */
  get earlier(): Inspection[] {
    return this.inspections.slice(0, this.index);
  }

  get latest(): Inspection | undefined {
    return this.inspections.at(-1);
  }

  /** What "Save snapshot" writes: all of a point's hits, or else the one stop that is shown. */
  get valuesToSave(): Inspection[] {
    const { current } = this;
    return current?.hit ? this.inspections : this.inspections.slice(this.index, this.index + 1);
  }

  get position(): { position: number; length: number } {
    return { position: this.index + 1, length: this.inspections.length };
  }

  /** A second inspection at one stop replaces the first, unless the program was changed between. */
  add(inspection: Inspection): void {
    if (this.latest?.liveness === 'stopped') this.inspections.pop();
    this.inspections.push(inspection);
    const size = (): number =>
      this.inspections.reduce(
        (sum, { snapshot }) => sum + snapshot.size + (snapshot.bytes?.size ?? 0) / BYTES_PER_VALUE,
        0,
      );
    while (
      this.inspections.length > MAX_STOPS ||
      (this.inspections.length > 2 && size() > MAX_VALUES)
    )
      this.inspections.shift();
    this.index = this.inspections.length - 1;
  }

  /**
   * Replaces the list with a timeline's hits. A user at the latest hit moves to the new latest.
   * Otherwise the current hit stays, even if the timeline has dropped it.
   */
  setHits(hits: Inspection[]): void {
    const own = this.current === this.latest ? hits.at(-1) : this.current;
    this.inspections = own && !hits.includes(own) ? [own, ...hits] : [...hits];
    this.index = own ? this.inspections.indexOf(own) : -1;
  }

  forgetEarlier(): void {
    this.inspections.splice(0, this.index);
    this.index = 0;
  }

  move(steps: number): void {
    this.index = Math.max(0, Math.min(this.inspections.length - 1, this.index + steps));
  }
}
