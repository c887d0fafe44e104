// A large page travels deflated, as the way to the webview passes only a few megabytes a second. It
// goes in chunks, as the user's next step has to pass through the same connection.

import { promisify } from 'node:util';
import { deflateRaw } from 'node:zlib';
import type { Chunk, Page } from '../../protocol/messages';

/** A smaller field costs less to send than to deflate and wait for. */
const MIN_BYTES = 32 << 10;
/** This is a whole number of records of any stride. */
const CHUNK_BYTES = 3 << 20;

/** These fields are sorted records of so many words, whose differences deflate far better than they do. */
const STRIDES: Partial<Record<Chunk['field'], number>> = {
  tokens: 3,
  links: 3,
  folds: 2,
  keys: 2,
  starts: 1,
};

/** Yields the chunks, and then returns what is left of the page. */
export async function* chunksOf(page: Page): AsyncGenerator<Chunk, Page> {
  const rest = { ...page };
  for (const field of Object.keys(page) as Chunk['field'][]) {
    const whole = page[field];
    if (typeof whole !== 'string' && !ArrayBuffer.isView(whole)) continue;
    const stride = STRIDES[field] ?? 0;
    // An array is sent with all of its buffer, which may have room to spare.
    const isSmall = (typeof whole === 'string' ? whole.length : whole.byteLength) < MIN_BYTES;
    Object.assign(rest, { [field]: whole.slice(0, isSmall ? undefined : 0) });
    if (isSmall) continue;
    for (const piece of typeof whole === 'string' ? textPieces(whole) : pieces(whole, stride)) {
      const deflated = await promisify(deflateRaw)(piece, { level: 1, chunkSize: 1 << 18 });
      yield { field, stride, bytes: new Uint8Array(deflated) };
    }
  }
  return rest;
}

function* textPieces(text: string): Generator<Uint8Array> {
  for (let from = 0, to; from < text.length; from = to) {
    to = from + CHUNK_BYTES;
    // The two halves of a surrogate pair stay together.
    if ((text.codePointAt(to - 1) ?? 0) > 0xffff) to++;
    yield Buffer.from(text.slice(from, to));
  }
}

function* pieces(array: ArrayBufferView, stride: number): Generator<Uint8Array> {
  const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  for (let from = 0; from < bytes.length; from += CHUNK_BYTES) {
    const piece = bytes.slice(from, from + CHUNK_BYTES);
    const words = new Int32Array(piece.buffer, 0, stride && piece.length / 4);
    for (let at = words.length - 1; at >= stride; at--) words[at] -= words[at - stride];
    yield piece;
  }
}
