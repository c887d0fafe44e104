// Natives for `math`, `math/bits` and `math/big`. A function whose last digit depends on the
// processor, such as `math.Exp`, is left out, so it is declined wherever Go has it in assembly.

import { toInteger } from '../../snapshot/values/values';
import type { Integer } from '../../snapshot/values/values';
import type { Datum } from '../runtime/data';
import { currentRun, chargeScan, step } from '../runtime/run';
import { elementsOf, lengthOf, sliceOver } from '../runtime/slices';
import { bytesOf } from '../runtime/text';
import { logarithm } from './logarithm';
import { structAt, withPrefixes } from './native';
import type { Native, Natives } from './native';

const WORD_64 = 1n << 64n;
const STEPS_FOR_BIGINTS = 4;

function onFloats(compute: (...values: number[]) => number): Native {
  return (args) => compute(...(args as number[]));
}

function onBigints(compute: (...values: bigint[]) => bigint[]): Native {
  return (args) => {
    step(STEPS_FOR_BIGINTS);
    return compute(...(args as Integer[]).map(BigInt)).map(toInteger);
  };
}

/** A `big.nat` is a slice of words, least significant first. */
function natural(words: Datum): bigint {
  const bits = BigInt(currentRun().program.wordSize * 8);
  chargeScan(lengthOf(words) ** 2 / 16);
  return (elementsOf(words) as Integer[]).reduceRight<bigint>(
    (total, word) => (total << bits) | BigInt(word),
    0n,
  );
}

/** Every text of a `big.Int`, and so of a decimal, comes from this method of `big.nat`. */
const digits: Native = (args, { original }) => {
  const [words, isNegative, base] = args as [Datum, boolean, number];
  if (base < 2 || base > 36) return original(args);
  const size = natural(words);
  return sliceOver(bytesOf((isNegative ? -size : size).toString(base)));
};

/** A shortcut for the common case, which skips the byte slice. A `big.Int` is its sign and its words. */
const bigIntText: Native = (args, { original }) => {
  const [pointer, base = 10] = args as [Datum, number?];
  if (!pointer || base < 2 || base > 36) return original(args);
  const [isNegative, words] = structAt(pointer);
  const size = natural(words);
  return (isNegative ? -size : size).toString(base);
};

export const MATH_NATIVES: Natives = {
  ...withPrefixes(['math'], {
    Abs: onFloats(Math.abs),
    Ceil: onFloats(Math.ceil),
    Floor: onFloats(Math.floor),
    Trunc: onFloats(Math.trunc),
    Sqrt: onFloats(Math.sqrt),
    archLog: (args, { original }) =>
      currentRun().program.build.tags.has('amd64') ? logarithm(args[0] as number) : original(args),
    // As in Go, an infinity goes before NaN.
    Max: onFloats((a, b) => (a === Infinity || b === Infinity ? Infinity : Math.max(a, b))),
    Min: onFloats((a, b) => (a === -Infinity || b === -Infinity ? -Infinity : Math.min(a, b))),
    Modf: (args, { original }) => {
      const [value] = args as number[];
      return Number.isFinite(value) ? [Math.trunc(value), value % 1] : original(args);
    },
  }),
  ...withPrefixes(['math/bits'], {
    Mul64: onBigints((a, b) => [(a * b) / WORD_64, (a * b) % WORD_64]),
    Add64: onBigints((a, b, carry) => [(a + b + carry) % WORD_64, (a + b + carry) / WORD_64]),
    Sub64: onBigints((a, b, borrow) => [
      BigInt.asUintN(64, a - b - borrow),
      BigInt(a - b - borrow < 0n),
    ]),
  }),
  'math/big.nat.itoa': digits,
  'math/big.Int.String': bigIntText,
  'math/big.Int.Text': bigIntText,
};
