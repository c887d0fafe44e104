import type { Gap } from '../snapshot/values/values';

/** The number of values that a read may take. A limit of 0 means no limit. */
export class Budget {
  spent = 0;
  readonly limit: number;
  /** A read for the first screen has passed over something that is not on it. */
  hasPassedOver = false;
  /** The evaluator has no use for a part of a map, as it looks a key up by itself. */
  skipsLargeMaps = false;

  constructor(
    limit: number,
    /** This gap stands for what is left unread once the budget is spent. */
    readonly gap: Gap = { reason: 'budget', detail: `maxNodes is ${limit}` },
  ) {
    this.limit = limit || Infinity;
  }

  get isForFirstScreen(): boolean {
    return this.gap.reason === 'loading';
  }

  /** Tells whether a read for the first screen has left something to a second one. */
  get leavesMore(): boolean {
    return this.isForFirstScreen && (this.hasPassedOver || this.remaining === 0);
  }

  get remaining(): number {
    return Math.max(0, this.limit - this.spent);
  }
}
