import type { Gap } from '../snapshot/values/values';

/** How many values a read may take. 0 is no limit. */
export class Budget {
  spent = 0;
  readonly limit: number;

  constructor(
    limit: number,
    /** Stands for what is left unread once it is spent. */
    readonly gap: Gap = { reason: 'budget', detail: `maxNodes is ${limit}` },
  ) {
    this.limit = limit || Infinity;
  }

  get remaining(): number {
    return Math.max(0, this.limit - this.spent);
  }
}
