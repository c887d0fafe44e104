// Arithmetic on floats and complex numbers.

import { difference, exactly, nearestFloat, product, sum } from '../../go/rational';
import { decline, unsupported } from '../declined';
import { Complex } from '../runtime/data';
import { allocate, currentRun, step } from '../runtime/run';
import type { Type } from '../types/types';
import { computed } from './operand';
import type { Eval, ValueOperand } from './operand';
import type { Scope } from './scope';

const ON_FLOATS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

const ON_COMPLEX: Record<string, (a: Complex, b: Complex) => [number, number]> = {
  '+': (a, b) => [a.real + b.real, a.imag + b.imag],
  '-': (a, b) => [a.real - b.real, a.imag - b.imag],
  '*': (a, b) => [a.real * b.real - a.imag * b.imag, a.real * b.imag + a.imag * b.real],
  '/': divideComplex,
};

/** Gives the function that rounds a result to the precision of a type. */
export function roundingOf({ kind }: Type): (value: number) => number {
  return kind === 'float32' || kind === 'complex64' ? Math.fround : (value) => value;
}

export function floatArithmetic(
  operator: string,
  left: ValueOperand,
  right: ValueOperand,
  scope: Scope,
): ValueOperand {
  const [{ type, run: a }, { run: b }] = [left, right];
  const round = roundingOf(type);
  if (!Object.hasOwn(ON_FLOATS, operator)) decline(`${operator} does not work on a ${type.kind}`);
  const mayFuse = scope.program.build.fusesMultiplyAdd;
  const isSum = operator === '+' || operator === '-';
  if (type.isComplex) {
    if (mayFuse && !isSum) decline(DEPENDS_ON_FUSING);
    return computed(type, (frame) => {
      const [real, imag] = ON_COMPLEX[operator](a(frame) as Complex, b(frame) as Complex);
      return new Complex(round(real), round(imag));
    });
  }
  const operate = ON_FLOATS[operator];
  const run: Eval = (frame) => round(operate(a(frame) as number, b(frame) as number));
  if (!mayFuse || operator === '/') return computed(type, run);
  if (isSum)
    return computed(type, (frame) => {
      const [x, y] = [a(frame) as number, (operator === '+' ? 1 : -1) * (b(frame) as number)];
      checkFusing(x, y, type);
      checkFusing(y, x, type);
      return round(x + y);
    });
  const noted: Eval = (frame) => {
    const [x, y] = [a(frame) as number, b(frame) as number];
    noteProduct(round(x * y), x, y);
    return round(x * y);
  };
  return { ...computed(type, noted), rounded: run };
}

const DEPENDS_ON_FUSING = 'its result depends on how the processor rounds a product';

/** Records the factors of a product that may have been rounded, for `checkFusing`. */
function noteProduct(result: number, x: number, y: number): void {
  const isExact = Number.isInteger(x) && Number.isInteger(y) && Math.abs(result) < 2 ** 24;
  if (isExact || !Number.isFinite(x) || !Number.isFinite(y)) return;
  const { products } = currentRun();
  const known = products.get(Math.abs(result)) ?? [];
  step(known.length);
  if (known.some(([a, b]) => a === Math.abs(x) && b === Math.abs(y))) return;
  allocate(16);
  products.set(Math.abs(result), [...known, [Math.abs(x), Math.abs(y)]]);
}

/**
 * On arm64 and some others, Go may fuse a product with a sum, even one in a later statement, and so
 * round once instead of twice. This declines if `term` equals an earlier product and fusing would
 * change the sum.
 */
function checkFusing(term: number, other: number, type: Type): void {
  for (const [x, y] of currentRun().products.get(Math.abs(term)) ?? []) {
    if (!Number.isFinite(term)) decline(DEPENDS_ON_FUSING);
    if (!Number.isFinite(other)) return;
    step(
      [x, y, other].reduce((steps, each) => steps + Math.abs(Math.log2(Math.abs(each) || 1)), 50),
    );
    const exact = product(exactly(x), exactly(y));
    const fused = (term < 0 || Object.is(term, -0) ? difference : sum)(exactly(other), exact);
    if (nearestFloat(fused, type.kind === 'float32' ? 32 : 64) !== roundingOf(type)(term + other))
      decline(DEPENDS_ON_FUSING);
  }
}

export function negatedFloat({ type, run }: ValueOperand): ValueOperand {
  if (type.isFloat) return computed(type, (frame) => -(run(frame) as number));
  if (!type.isComplex) decline(`- does not work on a ${type.kind}`);
  return computed(type, (frame) => {
    const { real, imag } = run(frame) as Complex;
    return new Complex(-real, -imag);
  });
}

/** Divides by Smith's algorithm, as Go's runtime does. */
function divideComplex(a: Complex, b: Complex): [number, number] {
  const isWide = Math.abs(b.real) >= Math.abs(b.imag);
  const ratio = isWide ? b.imag / b.real : b.real / b.imag;
  const divisor = isWide ? b.real + ratio * b.imag : b.imag + ratio * b.real;
  const [real, imag] = isWide
    ? [a.real + a.imag * ratio, a.imag - a.real * ratio]
    : [a.real * ratio + a.imag, a.imag * ratio - a.real];
  const hasResult = !Number.isNaN(real / divisor) || !Number.isNaN(imag / divisor);
  return (hasResult ? undefined : quotientAtInfinity(a, b)) ?? [real / divisor, imag / divisor];
}

/** Applies C99's rules for a division by zero, of an infinity, and by an infinity. */
function quotientAtInfinity(a: Complex, b: Complex): [number, number] | undefined {
  const isInfinite = (part: number): boolean => Math.abs(part) === Infinity;
  const isFinite = ({ real, imag }: Complex): boolean =>
    Number.isFinite(real) && Number.isFinite(imag);
  const sign = (part: number): number => (part < 0 || Object.is(part, -0) ? -1 : 1);
  const unit = ({ real, imag }: Complex): Complex =>
    new Complex(sign(real) * Number(isInfinite(real)), sign(imag) * Number(isInfinite(imag)));
  const scaled = (scale: number, x: Complex, y: Complex): [number, number] => [
    scale * (x.real * y.real + x.imag * y.imag),
    scale * (x.imag * y.real - x.real * y.imag),
  ];
  if (b.real === 0 && b.imag === 0)
    return [sign(b.real) * Infinity * a.real, sign(b.real) * Infinity * a.imag];
  if ((isInfinite(a.real) || isInfinite(a.imag)) && isFinite(b))
    return scaled(Infinity, unit(a), b);
  if (!(isInfinite(b.real) || isInfinite(b.imag)) || !isFinite(a)) return undefined;
  // The sign of a zero would come from that of the NaN, which is not known here.
  if (Number.isNaN(b.real + b.imag) && !(isInfinite(b.real) && isInfinite(b.imag)))
    unsupported('a division by a complex infinity with a NaN');
  return scaled(0, a, unit(b));
}
