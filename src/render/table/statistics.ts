import type { Glance } from '../../meaning/glances';
import type { ColumnMeaning } from './column-meaning';
import { compareKeys, identityOf, RANKS } from './order';
import type { SortKey } from './order';
import { isPlottable } from './plots';
import { Sum } from './sums';
import type { ColumnSummary } from './view-model';

/** Summarises a column's cells one at a time. */
export class Statistics {
  count = 0;
  private readonly byRank = Object.values(RANKS).map(() => 0);
  private readonly distinct = new Set<string | number>();
  private readonly sum: Sum;
  private least?: { key: SortKey; text?: string };
  private greatest?: { key: SortKey; text?: string };
  private canPlot = false;

  constructor(
    private readonly meaning: ColumnMeaning,
    /** No more values than this are told apart. */
    private readonly maxDistinct = Infinity,
  ) {
    this.sum = new Sum(meaning);
  }

  add(key: SortKey, cell: Glance | undefined): void {
    const { least, greatest, distinct } = this;
    this.count++;
    this.byRank[key.rank]++;
    this.sum.add(key, cell);
    this.canPlot ||= isPlottable(key, this.meaning);
    if (key.rank < RANKS.number || key.rank > RANKS.text) return;
    if (distinct.size <= this.maxDistinct) distinct.add(identityOf(key));
    if (!least || compareKeys(key, least.key) < 0) this.least = { key, text: cell?.text };
    if (!greatest || compareKeys(key, greatest.key) > 0) this.greatest = { key, text: cell?.text };
  }

  get summary(): ColumnSummary {
    const { byRank, maxDistinct } = this;
    const { size } = this.distinct;
    const distinct = size > maxDistinct ? `over ${maxDistinct.toLocaleString('en')}` : size;
    return {
      count: this.count,
      // The text of a compound value may be cut, and so cannot tell it from another.
      distinct: byRank[RANKS.compound] > 0 ? undefined : distinct,
      nil: byRank[RANKS.nil] + byRank[RANKS.absent],
      nan: byRank[RANKS.nan],
      unread: byRank[RANKS.unread],
      least: this.least?.text,
      greatest: this.greatest?.text,
      sum: this.sum.text,
      order: this.meaning.remark,
      canPlot: this.canPlot,
    };
  }
}
