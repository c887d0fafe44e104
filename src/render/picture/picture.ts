// Finds the picture that a value is: an image of the standard library, or the bytes of an image file.

import { Pacer } from '../../base/pacer';
import { libraryType } from '../../libraries/registry';
import { attempt, optionalField } from '../../libraries/toolkit/fields';
import { gapWords } from '../../meaning/findings';
import { innermost } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { BytesValue, Value } from '../../snapshot/values/values';
import type { Picture } from './view-model';

const MAX_PIXELS = 4096 * 4096;
const MAX_FILE_BYTES = 16 << 20;

const SIGNATURES = { PNG: '\x89PNG\r\n\x1a\n', JPEG: '\xff\xd8\xff', GIF: 'GIF8' };
type Format = keyof typeof SIGNATURES;

/** The bytes may also be those of a buffer or a reader. */
function subjectOf(path: ValuePath): Value {
  const { value } = innermost(path);
  const name = libraryType(value.type)?.bytesField;
  return (name && optionalField(value, name)) || value;
}

function formatOf(value: Value): Format | undefined {
  if (value.kind !== 'bytes') return undefined;
  const start = String.fromCharCode(...value.data.subarray(0, 8));
  return (Object.keys(SIGNATURES) as Format[]).find((name) => start.startsWith(SIGNATURES[name]));
}

export function isPicture(path: ValuePath): boolean {
  const value = subjectOf(path);
  return value.kind === 'struct' ? !!libraryType(value.type)?.bitmap : !!formatOf(value);
}

/** Gives the picture of a path for which `isPicture` holds. */
export async function drawPicture(path: ValuePath): Promise<Picture> {
  const value = subjectOf(path);
  const format = formatOf(value);
  if (format) return fromFile(value as BytesValue, format);
  const bitmap = attempt(() => libraryType(value.type)?.bitmap?.(value));
  const { width = 0, height = 0 } = bitmap ?? {};
  const problem = bitmap
    ? sizeProblem(width, height)
    : 'Its pixels were not all read, are redacted, or have colours of an unknown type.';
  const picture = { format: value.type.name, width, height, problem };
  if (!bitmap || problem) return picture;
  const pixels = new Uint8Array(width * height * 4);
  const pacer = new Pacer();
  for (let index = 0; index < width * height; index++) {
    const pixel = attempt(() => bitmap.at(index % width, Math.floor(index / width)));
    if (!pixel) return { ...picture, problem: 'Its pixels do not fit its bounds or its palette.' };
    pixels.set(pixel, index * 4);
    if (pacer.due()) await pacer.rest();
  }
  return { ...picture, pixels };
}

function sizeProblem(width: number, height: number): string | undefined {
  if (width * height === 0) return 'It has no pixels.';
  return width * height > MAX_PIXELS
    ? `It has more than ${MAX_PIXELS.toLocaleString('en')} pixels, the most that Spew shows.`
    : undefined;
}

/** The size is checked in the header, as a small file could decode to enough pixels to fill the memory. */
function fromFile({ data, gap, length }: BytesValue, format: Format): Picture {
  const [width = 0, height = 0] = sizeIn(
    Buffer.from(data.buffer, data.byteOffset, data.length),
    format,
  );
  const problem =
    length > MAX_FILE_BYTES
      ? `It has more than ${MAX_FILE_BYTES >> 20} MiB, the most that Spew shows.`
      : gap
        ? `It is cut short: the rest is ${gapWords(gap)}.`
        : width * height === 0
          ? 'Its header is damaged or cut short.'
          : sizeProblem(width, height);
  return { format, width, height, problem, file: problem ? undefined : new Uint8Array(data) };
}

function sizeIn(file: Buffer, format: Format): number[] {
  if (format === 'PNG') return file.length < 24 ? [] : [16, 20].map((at) => file.readUInt32BE(at));
  if (format === 'GIF') {
    // A decoder allocates the whole first frame, even if that is larger than the header says.
    const frame = firstGifFrame(file);
    if (frame + 9 > file.length) return [];
    const word = (at: number): number => file.readUInt16LE(at);
    return [0, 2].map((axis) =>
      Math.max(word(6 + axis), word(frame + 1 + axis) + word(frame + 5 + axis)),
    );
  }
  // A JPEG is a sequence of segments, and the one that starts a frame has the size.
  for (let at = 2; at + 9 <= file.length && file[at] === 0xff;) {
    const marker = file[at + 1];
    if (marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker))
      return [7, 5].map((offset) => file.readUInt16BE(at + offset));
    at += marker === 0xff ? 1 : 2 + file.readUInt16BE(at + 2);
  }
  return [];
}

/** Skips the header, the table of colours and the extensions, each of which is a sequence of blocks. */
function firstGifFrame(file: Buffer): number {
  let at = 13 + (file[10] & 0x80 ? 3 << ((file[10] & 7) + 1) : 0);
  for (; file[at] === 0x21; at++) for (at += 2; file[at] > 0;) at += file[at] + 1;
  return file[at] === 0x2c ? at : Infinity;
}
