// Go's arithmetic on integers of each width. Up to 32 bits, JavaScript's own operators are exact.
// At 64 bits, plain numbers serve for as long as the result is a safe integer, and bigints beyond.

import { getOrMake } from '../../base/collections';
import { toInteger } from '../../snapshot/values/values';
import type { Integer } from '../../snapshot/values/values';
import type { Type } from '../types/types';
import { runtimePanic } from './panics';

type Operation = (a: Integer, b: Integer) => Integer;

export interface IntegerArithmetic {
  bits: number;
  isSigned: boolean;
  /** Converts any integer to this type. */
  wrap(value: Integer): Integer;
  operations: Record<string, Operation>;
}

const ARITHMETIC_BY_WIDTH = new Map<string, IntegerArithmetic>();

export function arithmeticOf({ kind }: Type, wordSize: number): IntegerArithmetic {
  const bits = Number(/\d+/.exec(kind)?.[0] ?? wordSize * 8);
  const isSigned = !kind.startsWith('u');
  return getOrMake(ARITHMETIC_BY_WIDTH, `${isSigned} ${bits}`, () =>
    bits === 64 ? wide(isSigned) : narrow(bits, isSigned),
  );
}

function divisor(value: Integer): Integer {
  return value === 0 ? runtimePanic('integer divide by zero') : value;
}

/** Any count from 64 up gives the same result. */
function shiftCount(count: Integer): number {
  return count < 0 ? runtimePanic('negative shift amount') : Math.min(Number(count), 64);
}

function narrow(bits: number, isSigned: boolean): IntegerArithmetic {
  const spare = 32 - bits;
  const cut = isSigned
    ? (value: number) => (value << spare) >> spare
    : (value: number) => (value << spare) >>> spare;
  const operations: Record<string, (a: number, b: number) => number> = {
    '+': (a, b) => cut(a + b),
    '-': (a, b) => cut(a - b),
    '*': (a, b) => cut(Math.imul(a, b)),
    '/': (a, b) => cut(a / (divisor(b) as number)),
    '%': (a, b) => cut(a % (divisor(b) as number)),
    '&': (a, b) => cut(a & b),
    '|': (a, b) => cut(a | b),
    '^': (a, b) => cut(a ^ b),
    '&^': (a, b) => cut(a & ~b),
    '<<': (a, b) => (shiftCount(b) >= 32 ? 0 : cut(a << b)),
    '>>': (a, b) => Math.floor(a / 2 ** shiftCount(b)),
  };
  return {
    bits,
    isSigned,
    wrap: (value) => cut(typeof value === 'number' ? value : Number(BigInt.asIntN(32, value))),
    operations: operations as Record<string, Operation>,
  };
}

function wide(isSigned: boolean): IntegerArithmetic {
  const cut = (value: bigint): Integer =>
    toInteger((isSigned ? BigInt.asIntN : BigInt.asUintN)(64, value));
  const least = isSigned ? -Number.MAX_SAFE_INTEGER : 0;
  /** `quick` gives NaN, or a result that is out of range, where it cannot be trusted. */
  const withBigintFallback =
    (quick: (a: number, b: number) => number, exact: (a: bigint, b: bigint) => bigint): Operation =>
    (a, b) => {
      const result = typeof a === 'number' && typeof b === 'number' ? quick(a, b) : NaN;
      // Adding zero turns a negative zero into a plain one.
      return result >= least && result <= Number.MAX_SAFE_INTEGER
        ? result + 0
        : cut(exact(BigInt(a), BigInt(b)));
    };
  const areSmall = (a: number, b: number): boolean => (a | 0) === a && (b | 0) === b;
  const divide = withBigintFallback(
    (a, b) => (a - (a % b)) / b,
    (a, b) => a / b,
  );
  const remainder = withBigintFallback(
    (a, b) => a % b,
    (a, b) => a % b,
  );
  const shiftLeft = withBigintFallback(
    (a, b) => a * 2 ** b,
    (a, b) => a << b,
  );
  const shiftRight = withBigintFallback(
    (a, b) => Math.floor(a / 2 ** b),
    (a, b) => a >> b,
  );
  return {
    bits: 64,
    isSigned,
    wrap: (value) => (typeof value === 'number' && value >= least ? value : cut(BigInt(value))),
    operations: {
      '+': withBigintFallback(
        (a, b) => a + b,
        (a, b) => a + b,
      ),
      '-': withBigintFallback(
        (a, b) => a - b,
        (a, b) => a - b,
      ),
      '*': withBigintFallback(
        (a, b) => a * b,
        (a, b) => a * b,
      ),
      '/': (a, b) => divide(a, divisor(b)),
      '%': (a, b) => remainder(a, divisor(b)),
      '&': withBigintFallback(
        (a, b) => (areSmall(a, b) ? a & b : NaN),
        (a, b) => a & b,
      ),
      '|': withBigintFallback(
        (a, b) => (areSmall(a, b) ? a | b : NaN),
        (a, b) => a | b,
      ),
      '^': withBigintFallback(
        (a, b) => (areSmall(a, b) ? a ^ b : NaN),
        (a, b) => a ^ b,
      ),
      '&^': withBigintFallback(
        (a, b) => (areSmall(a, b) ? a & ~b : NaN),
        (a, b) => a & ~b,
      ),
      '<<': (a, b) => shiftLeft(a, shiftCount(b)),
      '>>': (a, b) => shiftRight(a, shiftCount(b)),
    },
  };
}
