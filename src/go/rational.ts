// Exact fractions, for Go's constant arithmetic.

/** A fraction in lowest terms, whose denominator is positive. */
export interface Rational {
  top: bigint;
  bottom: bigint;
}

export function rational(top: bigint, bottom = 1n): Rational {
  let [divisor, rest] = [top < 0n ? -top : top, bottom < 0n ? -bottom : bottom];
  while (rest) [divisor, rest] = [rest, divisor % rest];
  if (bottom < 0n) divisor = -divisor;
  return { top: top / divisor, bottom: bottom / divisor };
}

export function sum(a: Rational, b: Rational): Rational {
  return rational(a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom);
}

export function difference(a: Rational, b: Rational): Rational {
  return sum(a, { top: -b.top, bottom: b.bottom });
}

export function product(a: Rational, b: Rational): Rational {
  return rational(a.top * b.top, a.bottom * b.bottom);
}

export function quotient(a: Rational, b: Rational): Rational {
  return rational(a.top * b.bottom, a.bottom * b.top);
}

/** Gives the exact value of a finite float. */
export function exactly(float: number): Rational {
  let bottom = 1n;
  for (; !Number.isInteger(float); float *= 2) bottom *= 2n;
  return rational(BigInt(float), bottom);
}

/** Rounds once, to the nearest float of 32 or 64 bits. A tie goes to the even one. */
export function nearestFloat({ top, bottom }: Rational, bits: number): number {
  if (top === 0n) return 0;
  const [precision, lowest] = bits === 32 ? [24, -149] : [53, -1074];
  const size = top < 0n ? -top : top;
  const scaled = (twos: number): [bigint, bigint] =>
    twos < 0 ? [size << BigInt(-twos), bottom] : [size, bottom << BigInt(twos)];
  // The result is a whole number of `precision` bits, times a power of two.
  let twos = size.toString(2).length - bottom.toString(2).length - precision;
  const [tooLarge, unit] = scaled(twos);
  if (tooLarge / unit >= 1n << BigInt(precision)) twos++;
  twos = Math.max(twos, lowest);
  const [over, under] = scaled(twos);
  const [whole, twiceRest] = [over / under, (over % under) * 2n];
  const roundsUp = twiceRest > under || (twiceRest === under && whole % 2n === 1n);
  // Two steps keep each power of two within the range in which it is exact.
  const half = Math.trunc(twos / 2);
  const float = Number(roundsUp ? whole + 1n : whole) * powerOfTwo(half) * powerOfTwo(twos - half);
  return (top < 0n ? -1 : 1) * (bits === 32 ? Math.fround(float) : float);
}

function powerOfTwo(exponent: number): number {
  const power = Number(1n << BigInt(Math.abs(exponent)));
  return exponent < 0 ? 1 / power : power;
}
