// Reads and writes numbers as programs print them: with a currency or a unit, and with separators.

import { nearestFloat, rational } from '../../go/rational';
import type { Rational } from '../../go/rational';

export type DecimalMark = '.' | ',';

/** How an amount is written, so that a sum can be written alike. */
export interface AmountForm {
  before: string;
  after: string;
  mark: DecimalMark;
  /** This stands between groups of digits. */
  separator: string;
  places: number;
}

export interface Amount {
  approximate: number;
  /** A number with a huge exponent has none. */
  exact?: Rational;
  unit: string;
  form: AmountForm;
}

export const PLAIN_FORM: AmountForm = {
  before: '',
  after: '',
  mark: '.',
  separator: '',
  places: 0,
};

/** Matches a currency's sign or code. */
export const CURRENCY = `\\p{Lu}{0,3}\\p{Sc}|${Intl.supportedValuesOf('currency').join('|')}`;
const AMOUNT = new RegExp(
  [
    '^(?<sign>[-+−])?',
    `(?<before>(?:${CURRENCY})\\s?)?(?<innerSign>[-−])?`,
    "(?<digits>[.,]?\\d(?:[\\d.,'’_\\s]*\\d)?)",
    '(?:[eE](?<exponent>[-+]?\\d+)|/(?<divisor>[1-9]\\d*))?',
    '(?<after>\\s?[\\p{L}\\p{Sc}%°][\\p{L}\\p{Sc}/]*)?$',
  ].join(''),
  'u',
);
/** Groups have three digits, or two in India's way of writing. */
const WHOLE_PART = /^(?:\d*|[1-9]\d{0,2}(?=(\D))(?:\1\d{2,3})*\1\d{3})$/;
const [MAX_LENGTH, MAX_EXPONENT, MAX_PLACES] = [1000, 5000, 40];

/** Returns nothing unless the whole text is one number. Accountants put a negative one in parentheses. */
export function parseAmount(text: string, mark: DecimalMark): Amount | undefined {
  const inParentheses = /^\((.*)\)$/.exec(text)?.[1];
  const parts = text.length < MAX_LENGTH && AMOUNT.exec(inParentheses ?? text)?.groups;
  if (!parts) return undefined;
  const { sign, innerSign, before = '', after = '', exponent = '0', divisor } = parts;
  const [grouped, fraction = '', surplus] = parts.digits.split(mark);
  const [isWhole, separator = ''] = WHOLE_PART.exec(grouped) ?? [];
  const signs = [sign, innerSign, inParentheses].filter(Boolean).length;
  if (isWhole === undefined || surplus || /\D/.test(fraction) || signs > 1) return undefined;
  const digits = (signs > 0 && sign !== '+' ? '-' : '') + grouped.replace(/\D/g, '') + fraction;
  const tens = Number(exponent) - fraction.length;
  const amount: Amount = {
    approximate: Number(`${digits}e${tens}`) + 0,
    unit: `${before.trim()} ${after.trim()}`.trim(),
    form: { before, after, mark, separator, places: exponent === '0' ? fraction.length : 0 },
  };
  if (Math.abs(tens) > MAX_EXPONENT) return amount;
  const [top, bottom, scale] = [
    BigInt(digits),
    BigInt(divisor ?? 1),
    10n ** BigInt(Math.abs(tens)),
  ];
  amount.exact = tens < 0 ? { top, bottom: bottom * scale } : { top: top * scale, bottom };
  if (divisor) amount.approximate = nearestFloat(amount.exact, 64);
  return amount;
}

/** Writes a number exactly, with at least the form's places. One that has no end is a fraction. */
export function amountText(number: Rational, form: AmountForm): string {
  const { top, bottom } = rational(number.top, number.bottom);
  const size = top < 0n ? -top : top;
  let { places } = form;
  while (places <= MAX_PLACES && 10n ** BigInt(places) % bottom !== 0n) places++;
  const digits = String((size * 10n ** BigInt(places)) / bottom).padStart(places + 1, '0');
  const whole = digits.slice(0, digits.length - places).replace(/\B(?=(\d{3})+$)/g, form.separator);
  const decimal = places > 0 ? whole + form.mark + digits.slice(-places) : whole;
  const text = places > Math.max(MAX_PLACES, form.places) ? `${size}/${bottom}` : decimal;
  return (top < 0n ? '-' : '') + form.before + text + form.after;
}

const MAGNITUDE = /^(?:(?<milli>m)|(?:(?<prefix>[kKMGTPE])(?<isBinary>i)?)?B?)$/;

/** Returns what a unit such as `k`, `MB` or `Gi` multiplies by, if it is one of those. */
export function magnitudeOf(unit: string): Rational | undefined {
  const parts = MAGNITUDE.exec(unit)?.groups;
  if (!parts || parts.milli) return parts && rational(1n, 1000n);
  const power = parts.prefix ? 'KMGTPE'.indexOf(parts.prefix.toUpperCase()) + 1 : 0;
  return rational((parts.isBinary ? 1024n : 1000n) ** BigInt(power));
}
