import type { Gap } from '../snapshot/values/values';

/** The number of values that a read may take. A limit of 0 means no limit. */
export class Budget {
  spent = 0;
  readonly limit: number;

  constructor(
    limit: number,
    /** This gap stands for what is left unread once the budget is spent. */
    readonly gap: Gap = { reason: 'budget', detail: `maxNodes is ${limit}` },
  ) {
    this.limit = limit || Infinity;
  }

  get remaining(): number {
    return Math.max(0, this.limit - this.spent);
  }
}
