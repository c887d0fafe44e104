// A file is a short header and a gzip stream. The header says how large all of it is, so a file that
// is foreign, newer, cut or too large is refused before any of it is unpacked.

import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { checkFile } from './checks';
import { damaged, FileFault, MAX_BYTES, MAX_PARTS, tooLarge } from './faults';
import { FILE } from './file-schema';
import type { SavedFile } from './file-schema';
import { Decoder, Encoder } from './tables';

/** As in a PNG file, these bytes show whether a file's line ends or encoding have been converted. */
const SIGNATURE = Buffer.from('\x89SPEW\r\n\x1a', 'latin1');
const VERSION = 2;
const HEADER_WORDS = 4;
export const HEADER_BYTES = SIGNATURE.length + 4 * HEADER_WORDS;
/** Gzip makes data that it cannot compress a little larger. */
export const MAX_FILE_BYTES = MAX_BYTES + (1 << 20);
/** The smallest `chunkSize` that zlib takes. */
const MIN_CHUNK = 64;

export async function encodeFile(file: SavedFile): Promise<Buffer> {
  const out = new Encoder();
  await out.writeAll(FILE, file);
  await checkFile(file, out);
  return packWithHeader(out.written, out.parts);
}

/** Packs a file's contents, and puts the header before them. */
export async function packWithHeader(
  contents: Buffer,
  parts: number,
  version = VERSION,
): Promise<Buffer> {
  const packed = await promisify(gzip)(contents);
  const words = Buffer.alloc(4 * HEADER_WORDS);
  [version, HEADER_BYTES + packed.length, contents.length, parts].forEach((word, index) =>
    words.writeUInt32LE(word, 4 * index),
  );
  return Buffer.concat([SIGNATURE, words, packed]);
}

/** Tells whether a file starts as a snapshot does, even after it has been converted like a text. */
export function wasSnapshot(start: Buffer): boolean {
  return /^[\x80-\xff?]{0,6}[ 0]?SPEW[\r\n]+\cZ/.test(
    start.toString('latin1').replaceAll('\0', ''),
  );
}

/** Checks a file's header against its size, and gives what the header says of the contents. */
export function checkHeader(
  start: Buffer,
  fileSize: number,
): { version: number; size: number; parts: number } {
  if (fileSize === 0) throw new FileFault('is empty');
  if (!SIGNATURE.subarray(0, start.length).equals(start.subarray(0, SIGNATURE.length)))
    throw new FileFault(
      wasSnapshot(start)
        ? 'has been treated as text, which has changed its line ends or its encoding. Copy it again as a binary file; in Git, add `*.spew binary` to .gitattributes'
        : 'is not a Spew snapshot',
    );
  if (start.length < HEADER_BYTES) throw new FileFault('is cut short, within its header');
  const [version, wholeSize, size, parts] = Array.from({ length: HEADER_WORDS }, (_, index) =>
    start.readUInt32LE(SIGNATURE.length + 4 * index),
  );
  if (version > VERSION)
    throw new FileFault(`is of a newer format, version ${version}. Update Spew to open it`);
  if (version < 1) damaged('it has no version');
  if (fileSize > MAX_FILE_BYTES || size > MAX_BYTES || parts > MAX_PARTS) tooLarge();
  if (fileSize < wholeSize)
    throw new FileFault(`is cut short: it has ${fileSize} of its ${wholeSize} bytes`);
  if (fileSize > wholeSize) damaged('it goes on after its end');
  return { version, size, parts };
}

export async function decodeFile(bytes: Buffer): Promise<SavedFile> {
  const { version, size, parts } = checkHeader(bytes, bytes.length);
  const contents = await promisify(gunzip)(bytes.subarray(HEADER_BYTES), {
    maxOutputLength: Math.max(1, size),
    chunkSize: Math.max(MIN_CHUNK, size + 1),
  }).catch(() => undefined);
  if (contents?.length !== size) return damaged('its contents do not match their checksum or size');
  const decoder = new Decoder(contents, parts, version);
  const file = await decoder.readAll(FILE);
  await checkFile(file, decoder);
  return file;
}
