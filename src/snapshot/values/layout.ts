import type { GoType, Kind } from './types';

export interface Extent {
  size: number;
  align: number;
}

/** Marks a size as not yet known, because a part of the type is still being described. */
export const UNMEASURED = -1;

const FIXED_SIZES: Partial<Record<Kind, number>> = {
  bool: 1,
  int8: 1,
  int16: 2,
  int32: 4,
  int64: 8,
  uint8: 1,
  uint16: 2,
  uint32: 4,
  uint64: 8,
  float32: 4,
  float64: 8,
  complex64: 8,
  complex128: 16,
};
const WORD_COUNTS: Partial<Record<Kind, number>> = { string: 2, interface: 2, slice: 3 };

/** Gives the size and alignment of any kind but an array or a struct. */
export function extentOfKind(kind: Kind, wordSize: number): Extent {
  const size = FIXED_SIZES[kind] ?? (WORD_COUNTS[kind] ?? 1) * wordSize;
  return { size, align: Math.min(kind.startsWith('complex') ? size / 2 : size, wordSize) };
}

export function arrayExtent(length: number, elem: Extent): Extent {
  return { size: length * elem.size, align: elem.align };
}

/** Places fields as the Go compiler does. */
export function structExtent(fields: Extent[]): Extent & { offsets: number[] } {
  let end = 0;
  let align = 1;
  const offsets = fields.map((field) => {
    const offset = roundUp(end, field.align);
    end = offset + field.size;
    align = Math.max(align, field.align);
    return offset;
  });
  // A pointer to an empty last field must not point past the struct.
  if (end > 0 && fields.at(-1)?.size === 0) end++;
  return { size: roundUp(end, align), align, offsets };
}

/** Fills in the size, alignment and offsets of a type whose parts are all described. */
export function measure(type: GoType, wordSize: number): GoType {
  if (type.size !== UNMEASURED) return type;
  // Set first, so that the recursion ends even if the debugger says that a type contains itself.
  type.size = 0;
  if (type.kind === 'struct') {
    const { offsets, ...extent } = structExtent(type.fields.map((f) => measure(f.type, wordSize)));
    type.fields.forEach((field, index) => (field.offset = offsets[index]));
    return Object.assign(type, extent);
  }
  if (type.kind === 'array' && type.elem) {
    return Object.assign(type, arrayExtent(type.length ?? 0, measure(type.elem, wordSize)));
  }
  return Object.assign(type, extentOfKind(type.kind, wordSize));
}

/** Tells whether an interface holds a value of this type in its data word, and not behind it. */
export function isPointerShaped(type: GoType): boolean {
  if (type.kind === 'struct')
    return type.fields.length === 1 && isPointerShaped(type.fields[0].type);
  if (type.kind === 'array') return type.length === 1 && !!type.elem && isPointerShaped(type.elem);
  return ['pointer', 'map', 'chan', 'func', 'unsafe.Pointer'].includes(type.kind);
}

function roundUp(size: number, align: number): number {
  return Math.ceil(size / align) * align;
}
