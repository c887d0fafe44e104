import { formatDecimal } from '../go/format-float';
import { hex } from '../go/quote';
import type { Value } from '../snapshot/values/values';
import { bigint, boolean, field, items, number, giveUp } from './toolkit/fields';

/** Beyond this, working out the digits would hold everything else up. */
const MAX_BITS = 1 << 20;
const FLOAT_DIGITS = 10;
const [ZERO, FINITE] = [0, 1];

/** A `nat` is a list of words, least first. */
function natural(nat: Value): { value: bigint; bits: number } {
  const words = items(nat);
  const size = nat.type.elem?.size ?? giveUp();
  if (words.length * size * 8 > MAX_BITS) giveUp();
  const digits = words.map((word) => hex(bigint(word), size * 2));
  return { value: BigInt(`0x0${digits.reverse().join('')}`), bits: words.length * size * 8 };
}

export function bigIntOf(int: Value): bigint {
  const { value } = natural(field(int, 'abs'));
  return boolean(field(int, 'neg')) ? -value : value;
}

/** The numerator and the denominator. An empty denominator means 1. */
export function bigRatOf(rat: Value): [bigint, bigint] {
  return [bigIntOf(field(rat, 'a')), bigIntOf(field(rat, 'b')) || 1n];
}

/** As `%.10g`. The value is `0.mant × 2^exp`. */
export function bigFloatString(float: Value): string {
  const sign = boolean(field(float, 'neg')) ? '-' : '';
  const form = number(field(float, 'form'));
  if (form !== FINITE) return form === ZERO ? `${sign}0` : `${sign || '+'}Inf`;
  const { value, bits } = natural(field(float, 'mant'));
  const twos = number(field(float, 'exp')) - bits;
  if (Math.abs(twos) > MAX_BITS) giveUp();
  const exact = twos < 0 ? value * 5n ** BigInt(-twos) : value << BigInt(twos);

  const dropped = Math.max(0, String(exact).length - FLOAT_DIGITS);
  const unit = 10n ** BigInt(dropped);
  const [kept, rest] = [exact / unit, exact % unit];
  const roundsUp = rest * 2n > unit || (rest * 2n === unit && kept % 2n === 1n);
  const digits = String(roundsUp ? kept + 1n : kept);
  const point = digits.length + dropped + Math.min(twos, 0);
  return sign + formatDecimal({ digits: digits.replace(/0+$/, ''), point }, FLOAT_DIGITS);
}
