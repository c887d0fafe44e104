// Adds up cells one at a time, and keeps none of them.

import { getOrMake } from '../../base/collections';
import { formatFloat, PLAIN_DIGITS } from '../../go/format-float';
import { exactly, rational, sum } from '../../go/rational';
import { nanosecondsText } from '../../libraries/time/format';
import type { Glance } from '../../meaning/glances';
import type { ColumnCells } from './cells';
import type { ColumnMeaning } from './column-meaning';
import { RANKS } from './order';
import type { SortKey } from './order';

/** A float's last digits are those of its rounding, and so are left out of a sum. */
const FLOAT_DIGITS = { 4: 7, 8: 15 };

interface Total {
  /** Most numbers share a few denominators, so few fractions have to be reduced. */
  tops: Map<bigint, bigint>;
  float: number;
  /** Neumaier's summation keeps here what each addition of floats rounds away. */
  lost: number;
}

/** Each unit has a sum of its own. Nil counts for nothing, and the text counts any other cell that is no number. */
export class Sum {
  private readonly byUnit = new Map<string, Total>();
  private others = 0;
  private hasNaN = false;
  private floatSize?: 4 | 8;

  constructor(private readonly meaning: ColumnMeaning) {}

  add({ rank, text, exact, approximate }: SortKey, cell: Glance | undefined): void {
    if (rank === RANKS.nan) this.hasNaN = true;
    else if (rank > RANKS.number) this.others++;
    if (rank !== RANKS.number || !this.meaning.hasSums) return;
    if (!exact && cell?.value.kind !== 'int')
      this.floatSize = cell?.value.type.size === 4 ? 4 : (this.floatSize ?? 8);
    const total = getOrMake(this.byUnit, text, () => ({ tops: new Map(), float: 0, lost: 0 }));
    const [before, next] = [total.float, total.float + approximate];
    total.lost +=
      Math.abs(before) >= Math.abs(approximate)
        ? before - next + approximate
        : approximate - next + before;
    total.float = next;
    if (this.floatSize) return;
    const { top, bottom } = exact ?? exactly(approximate);
    total.tops.set(bottom, (total.tops.get(bottom) ?? 0n) + top);
  }

  get text(): string | undefined {
    const { others, byUnit } = this;
    if (!this.meaning.hasSums) return undefined;
    if (this.hasNaN) return 'NaN';
    const terms = [...byUnit].sort().map(([unit, total]) => this.termOf(unit, total));
    if (others > 0) terms.push(`${others} ${others === 1 ? 'cell' : 'cells'} with no number`);
    return terms.join(' + ') || undefined;
  }

  private termOf(unit: string, { tops, float, lost }: Total): string {
    const { meaning, floatSize } = this;
    if (floatSize) {
      const all = Number.isFinite(float) ? float + lost : float;
      const value = Number(all.toPrecision(FLOAT_DIGITS[floatSize]));
      return formatFloat({ value, type: { size: 8 } }, PLAIN_DIGITS) + (unit && ` ${unit}`);
    }
    const total = [...tops].reduce((all, [bottom, top]) => sum(all, { top, bottom }), rational(0n));
    return meaning.scale === 'duration'
      ? nanosecondsText(total.top)
      : meaning.amounts.textOf(total, unit);
  }
}

export function sumOf({ keys, cells, meaning }: ColumnCells, rows: number[]): string | undefined {
  const total = new Sum(meaning);
  for (const row of rows) total.add(keys[row], cells[row]);
  return total.text;
}
