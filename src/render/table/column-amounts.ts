// Decides how the texts of one column are read as numbers: by which decimal mark, and in which units.

import { nearestFloat, product } from '../../go/rational';
import type { Rational } from '../../go/rational';
import { amountText, CURRENCY, magnitudeOf, parseAmount, PLAIN_FORM } from './amounts';
import type { Amount, AmountForm, DecimalMark } from './amounts';
import { RANKS } from './order';
import type { SortKey } from './order';

const MAX_LISTED_UNITS = 4;
const USUAL_UNIT = new RegExp(`^(${CURRENCY}|%)?$`, 'u');

export class ColumnAmounts {
  /** This has those of the texts that are numbers. */
  readonly byText: Map<string, Amount>;
  /** The form that each unit is written in. */
  private readonly forms = new Map<string, AmountForm>();
  private readonly mark: DecimalMark;
  /** Some text would be another number with the other decimal mark. */
  private readonly hasDoubtfulMark: boolean;
  /** The units are multiples of each other, as `KiB` and `MiB` are. */
  private readonly hasMagnitudes: boolean;

  constructor(
    texts: Set<string>,
    /** The column has other texts too. */
    private readonly isSample = false,
  ) {
    const parseAll = (mark: DecimalMark): Map<string, Amount> => {
      const amounts = new Map<string, Amount>();
      for (const text of texts) {
        const amount = parseAmount(text, mark);
        if (amount) amounts.set(text, amount);
      }
      return amounts;
    };
    // Without a comma or a currency, `192.168.100.200` is no number with separators.
    const mayHaveCommas = [...texts].some((text) => /[,\p{Sc}]/u.test(text));
    const [withPoints, withCommas] = [parseAll('.'), mayHaveCommas ? parseAll(',') : undefined];
    const usesCommas = !!withCommas && withCommas.size > withPoints.size;
    [this.mark, this.byText] = usesCommas ? [',', withCommas] : ['.', withPoints];
    this.hasDoubtfulMark =
      withCommas?.size === withPoints.size &&
      [...withPoints].some(
        ([text, { approximate }]) => withCommas.get(text)?.approximate !== approximate,
      );
    for (const amount of this.byText.values()) this.noteForm(amount);
    const { units } = this;
    this.hasMagnitudes =
      units.every(magnitudeOf) && (units.length > 1 || /[Bi]$/.test(units[0] ?? ''));
  }

  get units(): string[] {
    return this.hasMagnitudes ? [''] : [...this.forms.keys()];
  }

  /** Tells whether each amount is a bare number, a percentage or money. */
  get areUsual(): boolean {
    return this.units.every((unit) => USUAL_UNIT.test(unit));
  }

  /** Lists what is in doubt about the order, each as a clause. */
  get doubts(): string[] {
    const { units } = this;
    const listed = units.slice(0, MAX_LISTED_UNITS).map((unit) => unit || 'none');
    return [
      this.hasDoubtfulMark && 'with a point as the decimal mark',
      this.hasMagnitudes && 'with k as 1,000 and Ki as 1,024',
      units.length > 1 &&
        `whatever the unit (${listed.join(', ')}${units.length > listed.length ? ', …' : ''})`,
    ].filter((clause) => clause !== false);
  }

  amountOf(text: string): Amount | undefined {
    const known = this.byText.get(text);
    const amount = known ?? (this.isSample ? parseAmount(text, this.mark) : undefined);
    if (amount && !known) this.noteForm(amount);
    return amount;
  }

  keyOf({ approximate, exact, unit }: Amount): SortKey {
    const factor = this.hasMagnitudes && magnitudeOf(unit);
    if (!factor || !exact) return { rank: RANKS.number, approximate, exact, text: unit };
    const scaled = product(exact, factor);
    return { rank: RANKS.number, approximate: nearestFloat(scaled, 64), exact: scaled, text: '' };
  }

  /** Reads a number that the user has typed. It has no unit, or one of the column's. */
  keyOfTyped(text: string): SortKey | undefined {
    const amount = parseAmount(text, this.mark) ?? parseAmount(text, this.mark === '.' ? ',' : '.');
    const key = amount && this.keyOf(amount);
    const unit = ['', ...this.units].find((each) => each.toLowerCase() === key?.text.toLowerCase());
    return key && unit !== undefined ? { ...key, text: unit } : undefined;
  }

  formOf(unit: string): AmountForm {
    if (!this.hasMagnitudes || unit) return this.forms.get(unit) ?? PLAIN_FORM;
    const isOfBytes = [...this.forms.keys()].some((each) => each.endsWith('B'));
    return { ...PLAIN_FORM, separator: ',', after: isOfBytes ? ' B' : '' };
  }

  textOf(number: Rational, unit: string): string {
    return amountText(number, this.formOf(unit));
  }

  private noteForm({ unit, form }: Amount): void {
    const known = this.forms.get(unit) ?? form;
    const places = Math.max(known.places, form.places);
    this.forms.set(unit, { ...known, places, separator: known.separator || form.separator });
  }
}
