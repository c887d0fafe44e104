// A port of Go's amd64 assembly for `math.Log`. It uses only exactly rounded operations, so the
// results are the same.

const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
const [L1, L2, L3, L4, L5, L6, L7] = [
  0.6666666666666735, 0.3999999999940942, 0.2857142874366239, 0.22222198432149784,
  0.1818357216161805, 0.15313837699209373, 0.14798198605116586,
];
const EXPONENT_OF_HALF = 0x3fe;

const bits = new DataView(new ArrayBuffer(8));

export function logarithm(x: number): number {
  if (!(x > 0 && x < Infinity)) return Math.log(x);
  bits.setFloat64(0, x);
  const exponent = (bits.getUint16(0) >> 4) - EXPONENT_OF_HALF;
  bits.setUint16(0, (bits.getUint16(0) & 0xf) | (EXPONENT_OF_HALF << 4));
  const fraction = bits.getFloat64(0);
  const [k, f] =
    fraction <= Math.SQRT1_2 ? [exponent - 1, 2 * fraction - 1] : [exponent, fraction - 1];
  const s = f / (2 + f);
  const s2 = s * s;
  const s4 = s2 * s2;
  const rest = s2 * (L1 + s4 * (L3 + s4 * (L5 + s4 * L7))) + s4 * (L2 + s4 * (L4 + s4 * L6));
  const halfSquare = 0.5 * f * f;
  return k * LN2_HIGH - (halfSquare - (s * (halfSquare + rest) + k * LN2_LOW) - f);
}
