// Arithmetic on floats and complex numbers.

import { difference, exactly, nearestFloat, product, sum } from '../../go/rational';
import { decline, unsupported } from '../declined';
import { Complex } from '../runtime/data';
import { step } from '../runtime/run';
import type { Type } from '../types/types';
import { computed } from './operand';
import type { Eval, Frame, ValueOperand } from './operand';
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
  if (operator === '*') return { ...computed(type, run), factors: [a, b] };
  if (!mayFuse || !isSum || !(left.factors ?? right.factors)) return computed(type, run);
  return computed(type, (frame) =>
    unlessFusingMatters(run(frame) as number, operator, [left, right], frame),
  );
}

const DEPENDS_ON_FUSING = 'its result depends on how the processor rounds a product';

/** On arm64 and others the compiler may, or may not, add to a product without rounding that first. */
function unlessFusingMatters(
  result: number,
  operator: string,
  sides: ValueOperand[],
  frame: Frame,
): number {
  const rounded = sides.map(({ run }) => run(frame) as number);
  if (!rounded.every(Number.isFinite)) return result;
  step(50);
  for (const [index, { factors, type }] of sides.entries()) {
    if (!factors) continue;
    const terms = rounded.map(exactly);
    terms[index] = product(
      exactly(factors[0](frame) as number),
      exactly(factors[1](frame) as number),
    );
    const fused = (operator === '+' ? sum : difference)(terms[0], terms[1]);
    if (nearestFloat(fused, type.kind === 'float32' ? 32 : 64) !== result)
      decline(DEPENDS_ON_FUSING);
  }
  return result;
}

export function negatedFloat({ type, run }: ValueOperand): ValueOperand {
  if (type.isFloat) return computed(type, (frame) => -(run(frame) as number));
  if (!type.isComplex) decline(`- does not work on a ${type.kind}`);
  return computed(type, (frame) => {
    const { real, imag } = run(frame) as Complex;
    return new Complex(-real, -imag);
  });
}

/** This is Smith's algorithm, as in Go's runtime, which has further rules for infinities. */
function divideComplex(a: Complex, b: Complex): [number, number] {
  const isWide = Math.abs(b.real) >= Math.abs(b.imag);
  const ratio = isWide ? b.imag / b.real : b.real / b.imag;
  const divisor = isWide ? b.real + ratio * b.imag : b.imag + ratio * b.real;
  const [real, imag] = isWide
    ? [a.real + a.imag * ratio, a.imag - a.real * ratio]
    : [a.real * ratio + a.imag, a.imag * ratio - a.real];
  if (Number.isNaN(real / divisor) && Number.isNaN(imag / divisor))
    unsupported('a complex division that has no finite result');
  return [real / divisor, imag / divisor];
}
