import type { Gap } from '../snapshot/values/values';

const [FEWEST_IN_SKIM, FEWEST_PER_TURN, MAX_PER_TURN] = [8, 128, 8192];

/** The number of values that a read may take. A limit of 0 means no limit. */
export class Budget {
  spent = 0;
  readonly limit: number;
  /** A read for the first screen has passed over something that is not on it. */
  hasPassedOver = false;
  /** The evaluator has no use for a part of a map, as it looks a key up by itself. */
  skipsLargeMaps = false;

  /**
   * How many members of a long list or map are read before the jobs for what they point at get a
   * turn. So if the budget runs out, the members read so far are complete.
   */
  membersPerTurn: number;

  constructor(
    limit: number,
    /** This gap stands for what is left unread once the budget is spent. */
    readonly gap: Gap = { reason: 'budget', detail: `maxNodes is ${limit}` },
  ) {
    this.limit = limit || Infinity;
    this.membersPerTurn = Math.max(
      FEWEST_PER_TURN,
      Math.min(MAX_PER_TURN, Math.floor(this.limit / 32)),
    );
  }

  /** Gives the budget of a read for a few words, which need the first members whole more than many. */
  static forSkim(limit: number): Budget {
    const budget = new Budget(limit, { reason: 'budget', detail: 'the panel reads more' });
    budget.membersPerTurn = Math.max(FEWEST_IN_SKIM, Math.floor(limit / 128));
    return budget;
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
