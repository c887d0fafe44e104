import { predeclared } from '../../../go/type-syntax';
import type { Block } from '../../../program/memory/block';
import type { GoType } from '../../../snapshot/values/types';
import type { ComplexValue, FloatValue } from '../../../snapshot/values/values';

const [FLOAT32, FLOAT64] = (['float32', 'float64'] as const).map((kind, index): GoType => {
  const size = 4 << index;
  return { kind, name: kind, syntax: predeclared(kind), size, align: size, fields: [] };
});

export function readFloat(block: Block, offset: number, type: GoType): FloatValue {
  const { view, machine } = block;
  const value =
    type.size === 4
      ? view.getFloat32(offset, machine.littleEndian)
      : view.getFloat64(offset, machine.littleEndian);
  if (!Number.isNaN(value)) return { kind: 'float', type, value };
  return { kind: 'float', type, value, nanBits: BigInt(block.unsigned(offset, type.size)) };
}

/** Returns the type of a complex number's two parts. */
export function partType(complex: GoType): GoType {
  return complex.size === 8 ? FLOAT32 : FLOAT64;
}

export function readComplex(block: Block, offset: number, type: GoType): ComplexValue {
  const part = partType(type);
  const [real, imag] = [0, part.size].map((skip) => readFloat(block, offset + skip, part));
  return { kind: 'complex', type, real, imag };
}
