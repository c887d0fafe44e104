// A large page travels deflated, as messages to the webview carry only a few megabytes a second. It
// goes in chunks, as the user's next step has to pass through the same connection.

import { promisify } from 'node:util';
import { deflateRaw } from 'node:zlib';
import type { Chunk, Page } from '../../protocol/messages';

/** A smaller field costs less to send than to deflate and wait for. */
const MIN_BYTES = 32 << 10;
/** A chunk holds a whole number of records, whatever their stride. */
const CHUNK_BYTES = 3 << 20;

/**
 * These fields are sorted records, with the given number of words each. The differences between
 * records deflate far better than the records do.
 */
const STRIDES: Partial<Record<Chunk['field'], number>> = {
  links: 3,
  folds: 2,
  keys: 2,
  starts: 1,
};

/** Yields the chunks, and then returns what is left of the page. */
export async function* chunksOf(page: Page): AsyncGenerator<Chunk, Page> {
  const rest = { ...page };
  // Each piece is deflated before the next is made, so one buffer serves them all.
  let scratch: Buffer | undefined;
  for (const field of Object.keys(page) as Chunk['field'][]) {
    const whole = page[field];
    if (typeof whole !== 'string' && !ArrayBuffer.isView(whole)) continue;
    const stride = STRIDES[field] ?? 0;
    // A typed array is sent with all of its buffer, which may be larger, so a small one is sliced.
    const isSmall = (typeof whole === 'string' ? whole.length : whole.byteLength) < MIN_BYTES;
    Object.assign(rest, { [field]: whole.slice(0, isSmall ? undefined : 0) });
    if (isSmall) continue;
    scratch ??= Buffer.allocUnsafeSlow(CHUNK_BYTES);
    for (const piece of typeof whole === 'string'
      ? textPieces(whole, scratch)
      : pieces(whole, stride, scratch)) {
      const deflated = await promisify(deflateRaw)(piece, { level: 1, chunkSize: 1 << 17 });
      yield { field, stride, bytes: new Uint8Array(deflated) };
    }
  }
  return rest;
}

function* textPieces(text: string, scratch: Buffer): Generator<Uint8Array> {
  for (let from = 0; from < text.length;) {
    const { read, written } = new TextEncoder().encodeInto(
      text.slice(from, from + CHUNK_BYTES + 1),
      scratch,
    );
    from += read;
    yield scratch.subarray(0, written);
  }
}

function* pieces(array: ArrayBufferView, stride: number, scratch: Buffer): Generator<Uint8Array> {
  const bytes = Buffer.from(array.buffer, array.byteOffset, array.byteLength);
  for (let from = 0; from < bytes.length; from += CHUNK_BYTES) {
    const piece = scratch.subarray(0, bytes.copy(scratch, 0, from));
    const words = new Int32Array(piece.buffer, 0, stride && piece.length / 4);
    for (let at = words.length - 1; at >= stride; at--) words[at] -= words[at - stride];
    yield piece;
  }
}
