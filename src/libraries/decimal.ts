import type { Value } from '../snapshot/values/values';
import { bigIntOf } from './math-big';
import type { Library } from './toolkit/entry';
import { field, number } from './toolkit/fields';
import { byParser } from './toolkit/recipe';

const PATH = 'github.com/shopspring/decimal';
/** A number with more places than this is written with an exponent. */
const MAX_PLACES = 40;

/** A decimal is `value × 10^exp`. The text keeps `exp`, so 12.50 stays apart from 12.5. */
function exactText(decimal: Value): string {
  const digits = field(decimal, 'value');
  const [value, exponent] = [
    digits.kind === 'nil' ? 0n : bigIntOf(digits),
    number(field(decimal, 'exp')),
  ];
  if (exponent === 0) return String(value);
  if (exponent > 0 || exponent < -MAX_PLACES) return `${value}e${exponent}`;
  const padded = String(value < 0 ? -value : value).padStart(1 - exponent, '0');
  return `${value < 0 ? '-' : ''}${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
}

export const DECIMAL: Library = {
  types: {
    [`${PATH}.Decimal`]: {
      equality: {
        by: 'its digits and scale',
        facts: (decimal) => ({ exactly: exactText(decimal) }),
      },
      summary: exactText,
      literal: byParser(PATH, 'RequireFromString', exactText),
    },
  },
};
