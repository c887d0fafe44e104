// A spreadsheet computes only with bare numbers and times. So a unit or a zone that a whole column shares
// moves to its header.

import { amountText, PLAIN_FORM } from './amounts';
import type { ColumnCells } from './cells';
import { RANKS } from './order';

export interface Spelling {
  unit: string;
  /** Gives a row's cell without the unit, if it has one. */
  bare?(row: number): string | undefined;
}

const TIME_AND_ZONE = /^(\S+ \S+) (.+)$/;

export function spreadsheetSpelling({ cells, keys, meaning }: ColumnCells): Spelling {
  const { scale, amounts } = meaning;
  if (scale === 'time') {
    const partsOf = (row: number): string[] =>
      (keys[row].rank === RANKS.time && TIME_AND_ZONE.exec(cells[row]?.whole ?? '')) || [];
    const [unit, other] = new Set(cells.flatMap((_, row) => partsOf(row)[2] ?? []));
    return unit && !other ? { unit, bare: (row) => partsOf(row)[1] } : { unit: '' };
  }
  if (scale !== 'number' || amounts.units.length !== 1) return { unit: '' };
  const { before, after, separator, mark } = amounts.formOf(amounts.units[0]);
  // The zeros in front of a postcode are data.
  if (!before && !after && !separator && mark === '.') return { unit: '' };
  return {
    unit: `${before} ${after}`.trim(),
    bare(row) {
      const [{ exact }, amount] = [keys[row], amounts.amountOf(cells[row]?.whole ?? '')];
      return exact && amount && amountText(exact, { ...PLAIN_FORM, places: amount.form.places });
    },
  };
}
