// The images of the package `image`. Each pixel is what `color.NRGBAModel` makes of the result of
// the image's `At`.

import { qualifiedName } from '../snapshot/values/types';
import { unboxed } from '../snapshot/values/values';
import type { Value } from '../snapshot/values/values';
import type { Bitmap, Library, LibraryType } from './toolkit/entry';
import { bytes, field, giveUp, items, number, target } from './toolkit/fields';

const FULL = 0xffff;
/** Multiplying by this widens a channel from 8 bits to 16. */
const WIDEN = 0x101;

/** Converts a premultiplied colour of 16 bits a channel to a non-premultiplied one of 8. */
function toNrgba(red: number, green: number, blue: number, alpha = FULL): number[] {
  if (alpha === 0) return [0, 0, 0, 0];
  return [...[red, green, blue].map((part) => (((part * FULL) / alpha) >> 8) & 0xff), alpha >> 8];
}

/** Premultiplies a 16-bit colour and converts it back to NRGBA, so that it is rounded as in Go. */
function withAlpha([red, green, blue]: number[], alpha: number): number[] {
  const scale = (part: number): number => Math.floor((part * alpha) / FULL);
  return toNrgba(scale(red), scale(green), scale(blue), alpha);
}

/** Converts to 16-bit RGB with the factors of JFIF, times 65536. */
function fromYCbCr(luma: number, blue: number, red: number): number[] {
  const [y, cb, cr] = [luma * 0x10101, blue - 128, red - 128];
  return [y + 91881 * cr, y - 22554 * cb - 46802 * cr, y + 116130 * cb].map((part) =>
    Math.max(0, Math.min(FULL, part >> 8)),
  );
}

const grey = (level: number): number[] => toNrgba(level, level, level);
const whiteWithAlpha = (alpha: number): number[] => toNrgba(alpha, alpha, alpha, alpha);

/** Converts each type of `image/color` to NRGBA. `parts` are its fields, in order. */
const COLOURS: Record<string, (parts: number[]) => number[]> = {
  RGBA: ([r, g, b, a]) => toNrgba(r * WIDEN, g * WIDEN, b * WIDEN, a * WIDEN),
  RGBA64: ([r, g, b, a]) => toNrgba(r, g, b, a),
  NRGBA: (parts) => parts,
  NRGBA64: (parts) => withAlpha(parts, parts[3]),
  Alpha: ([alpha]) => whiteWithAlpha(alpha * WIDEN),
  Alpha16: ([alpha]) => whiteWithAlpha(alpha),
  Gray: ([level]) => grey(level * WIDEN),
  Gray16: ([level]) => grey(level),
  CMYK: ([c, m, y, k]) =>
    withAlpha(
      [c, m, y].map((ink) => Math.floor(((FULL - ink * WIDEN) * (FULL - k * WIDEN)) / FULL)),
      FULL,
    ),
  YCbCr: ([y, cb, cr]) => withAlpha(fromYCbCr(y, cb, cr), FULL),
  NYCbCrA: ([y, cb, cr, a]) => withAlpha(fromYCbCr(y, cb, cr), a * WIDEN),
};

interface Bounds {
  left: number;
  top: number;
  width: number;
  height: number;
}

function boundsOf(image: Value): Bounds {
  const [left, top, right, bottom] = ['Min', 'Max'].flatMap((corner) =>
    ['X', 'Y'].map((axis) => number(field(image, 'Rect', corner, axis))),
  );
  return { left, top, width: Math.max(0, right - left), height: Math.max(0, bottom - top) };
}

/** Gives the function that reads one byte of a plane. It gives up beyond the plane's end. */
function plane(image: Value, name: string, strideName: string): (x: number, y: number) => number {
  const [data, stride] = [bytes(field(image, name)), number(field(image, strideName))];
  return (x, y) => data[y * stride + x] ?? giveUp();
}

/** Makes the entry of an image whose pixels are in `Pix`, each as `parts` channels of `size` bytes. */
function packed(name: string, parts: number, size: number): LibraryType {
  return {
    bitmap(image) {
      const byteAt = plane(image, 'Pix', 'Stride');
      const at = (x: number, y: number): number[] => {
        const own: number[] = [];
        for (let from = x * parts * size; own.length < parts; from += size)
          own.push(size === 1 ? byteAt(from, y) : (byteAt(from, y) << 8) | byteAt(from + 1, y));
        return COLOURS[name](own);
      };
      return { ...boundsOf(image), at };
    },
  };
}

function paletted(image: Value): Bitmap {
  const partsOf = (part: Value): number[] =>
    part.kind === 'struct' ? part.fields.flatMap(partsOf) : [number(part)];
  const palette = items(field(image, 'Palette')).map((entry) => {
    const colour = target(unboxed(entry));
    const name = /^image\/color\.(\w+)$/.exec(qualifiedName(colour.type))?.[1] ?? '';
    return Object.hasOwn(COLOURS, name) ? COLOURS[name](partsOf(colour)) : giveUp();
  });
  const indexAt = plane(image, 'Pix', 'Stride');
  return { ...boundsOf(image), at: (x, y) => palette[indexAt(x, y)] ?? giveUp() };
}

/** For each `YCbCrSubsampleRatio`, how many pixels across and down share a chroma sample. */
const SUBSAMPLING = [
  [1, 1],
  [2, 1],
  [2, 2],
  [1, 2],
  [4, 1],
  [4, 2],
];

function planar(image: Value, alphaAt?: (x: number, y: number) => number): Bitmap {
  const bounds = boundsOf(image);
  const [across, down] = SUBSAMPLING[number(field(image, 'SubsampleRatio'))] ?? SUBSAMPLING[0];
  const lumaAt = plane(image, 'Y', 'YStride');
  const [blueAt, redAt] = ['Cb', 'Cr'].map((name) => plane(image, name, 'CStride'));
  const shared = (start: number, offset: number, size: number): number =>
    Math.trunc((start + offset) / size) - Math.trunc(start / size);
  const at = (x: number, y: number): number[] => {
    const [column, row] = [shared(bounds.left, x, across), shared(bounds.top, y, down)];
    return COLOURS.NYCbCrA([
      lumaAt(x, y),
      blueAt(column, row),
      redAt(column, row),
      alphaAt?.(x, y) ?? 255,
    ]);
  };
  return { ...bounds, at };
}

export const IMAGE: Library = {
  types: {
    'image.RGBA': packed('RGBA', 4, 1),
    'image.RGBA64': packed('RGBA64', 4, 2),
    'image.NRGBA': packed('NRGBA', 4, 1),
    'image.NRGBA64': packed('NRGBA64', 4, 2),
    'image.Alpha': packed('Alpha', 1, 1),
    'image.Alpha16': packed('Alpha16', 1, 2),
    'image.Gray': packed('Gray', 1, 1),
    'image.Gray16': packed('Gray16', 1, 2),
    'image.CMYK': packed('CMYK', 4, 1),
    'image.Paletted': { bitmap: paletted },
    'image.YCbCr': { bitmap: (image) => planar(image) },
    'image.NYCbCrA': {
      bitmap: (image) => planar(field(image, 'YCbCr'), plane(image, 'A', 'AStride')),
    },
  },
};
