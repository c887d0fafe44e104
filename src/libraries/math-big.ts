import { call, numeral } from '../go/code/code';
import type { Code } from '../go/code/code';
import { stringCode } from '../go/code/string-code';
import { formatDecimal } from '../go/format-float';
import { hex } from '../go/quote';
import { fitsInt64 } from '../snapshot/values/values';
import type { Value } from '../snapshot/values/values';
import { isZero } from '../snapshot/values/zero';
import type { Facts, Library } from './toolkit/entry';
import { bigint, boolean, field, giveUp, items, number } from './toolkit/fields';
import { inSteps, newOf } from './toolkit/recipe';
import type { RecipeContext, RecipeScope } from './toolkit/recipe';

/** Converting a larger number to decimal would block the thread for too long. */
const MAX_BITS = 1 << 20;
const BIG = 'math/big';
const FLOAT_DIGITS = 10;
const [ZERO, FINITE] = [0, 1];
const ROUNDING_MODES = [
  'ToNearestEven',
  'ToNearestAway',
  'ToZero',
  'AwayFromZero',
  'ToNegativeInf',
  'ToPositiveInf',
];

/** A `nat` is a list of words, the least significant first. */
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

/** Gives the numerator and the denominator. An empty denominator means 1. */
function bigRatOf(rat: Value): [bigint, bigint] {
  return [bigIntOf(field(rat, 'a')), bigIntOf(field(rat, 'b')) || 1n];
}

/** Formats a `big.Float` to `maxDigits` digits, as `%g` does. Its value is `0.mant × 2^exp`. */
function bigFloatText(float: Value, maxDigits: number): string {
  const sign = boolean(field(float, 'neg')) ? '-' : '';
  const form = number(field(float, 'form'));
  if (form !== FINITE) return form === ZERO ? `${sign}0` : `${sign || '+'}Inf`;
  const { value, bits } = natural(field(float, 'mant'));
  const twos = number(field(float, 'exp')) - bits;
  if (Math.abs(twos) > MAX_BITS) giveUp();
  const exact = twos < 0 ? value * 5n ** BigInt(-twos) : value << BigInt(twos);

  const dropped = Math.max(0, String(exact).length - maxDigits);
  const unit = 10n ** BigInt(dropped);
  const [kept, rest] = [exact / unit, exact % unit];
  const roundsUp = rest * 2n > unit || (rest * 2n === unit && kept % 2n === 1n);
  const digits = String(roundsUp ? kept + 1n : kept);
  const point = digits.length + dropped + Math.min(twos, 0);
  return sign + formatDecimal({ digits: digits.replace(/0+$/, ''), point }, FLOAT_DIGITS);
}

/** The accuracy is not compared, as it describes only the last operation. */
function bigFloatFacts(float: Value): Facts {
  const mode = number(field(float, 'mode'));
  return {
    exactly: bigFloatText(float, Infinity),
    precision: String(number(field(float, 'prec'))),
    rounding: ROUNDING_MODES[mode] ?? String(mode),
  };
}

/** The sign is compared separately, because `Cmp` tells a zero with `neg` set from a plain one. */
function bigIntFacts(int: Value): Facts {
  return { value: bigIntOf(int).toString(16), negative: String(boolean(field(int, 'neg'))) };
}

function bigInt(value: bigint, scope: RecipeScope): Code {
  if (fitsInt64(value)) return scope.call(BIG, 'NewInt', numeral(value));
  const parse = call(
    [newOf(scope, BIG, 'Int'), '.SetString'],
    stringCode(String(value)),
    numeral(10),
  );
  return inSteps(scope.global(BIG, 'Int', 'type'), 'n', [', _ := ', parse], []);
}

/** A decimal text of up to this many characters parses back exactly. A longer number is written in hexadecimal. */
const MAX_EXACT_DECIMAL = 18;

function bigFloatCode(float: Value, { scope }: RecipeContext): Code {
  const [precision, mode, form] = ['prec', 'mode', 'form'].map((name) =>
    number(field(float, name)),
  );
  if (precision === 0) giveUp();
  let text = bigFloatText(float, Infinity);
  const asDouble = Number(text);
  const isLikeDouble = precision === 53 && mode === 0;
  if (isLikeDouble && form !== FINITE) {
    const sign = numeral(text.startsWith('-') ? -1 : 1);
    const special =
      form === ZERO
        ? scope.call('math', 'Copysign', numeral(0), sign)
        : scope.call('math', 'Inf', sign);
    return scope.call(BIG, 'NewFloat', text === '0' ? numeral(0) : special);
  }
  if (isLikeDouble && Math.abs(Math.log2(Math.abs(asDouble))) < 1000)
    return scope.call(BIG, 'NewFloat', numeral(asDouble));
  if (form === FINITE && (text.length > MAX_EXACT_DECIMAL || mode !== 0)) {
    const { value, bits } = natural(field(float, 'mant'));
    const digits = hex(value, bits / 4).replace(/0+$/, '');
    text = `${text.startsWith('-') ? '-' : ''}0x.${digits}p${number(field(float, 'exp'))}`;
  }
  const rounding = scope.global(BIG, ROUNDING_MODES[mode] ?? giveUp());
  const args = [stringCode(text), numeral(0), numeral(precision), rounding];
  const parse = scope.call(BIG, 'ParseFloat', ...args);
  return inSteps(scope.global(BIG, 'Float', 'type'), 'f', [', _, _ := ', parse], []);
}

function bigIntString(int: Value): string {
  return String(bigIntOf(int));
}

export const MATH_BIG: Library = {
  types: {
    'math/big.Int': {
      methods: { onPointer: true, String: bigIntString, MarshalText: bigIntString },
      isNumber: true,
      equality: { by: 'its value', facts: bigIntFacts },
      literal: {
        uses: ['NewInt', 'SetString'],
        pointer(int, { scope }) {
          const value = bigIntOf(int);
          // A zero that results from arithmetic has an empty slice of words, not a nil one.
          const isComputedZero = value === 0n && !isZero(int);
          return isComputedZero ? [bigInt(1n, scope), '.SetInt64(0)'] : bigInt(value, scope);
        },
      },
    },
    'math/big.Rat': {
      methods: {
        onPointer: true,
        String: (value) => bigRatOf(value).join('/'),
        MarshalText: (value) => bigRatOf(value).join('/').replace(/\/1$/, ''),
      },
      equality: {
        by: 'its numerator and denominator',
        facts: (rat) => ({ ...bigIntFacts(field(rat, 'a')), over: bigRatOf(rat)[1].toString(16) }),
      },
      literal: {
        uses: ['NewRat', 'SetFrac'],
        pointer(rat, { scope }) {
          const parts = isZero(rat) ? giveUp() : bigRatOf(rat);
          if (parts.every(fitsInt64)) return scope.call(BIG, 'NewRat', ...parts.map(numeral));
          return call(
            [newOf(scope, BIG, 'Rat'), '.SetFrac'],
            ...parts.map((part) => bigInt(part, scope)),
          );
        },
      },
    },
    'math/big.Float': {
      methods: { onPointer: true, String: (float) => bigFloatText(float, FLOAT_DIGITS) },
      equality: { by: 'its exact value, precision and rounding mode', facts: bigFloatFacts },
      literal: { uses: ['NewFloat', 'ParseFloat'], pointer: bigFloatCode },
    },
  },
};
