// A large page travels in parcels, as the user's next step has to pass through the same connection.

import type { Page, Chunk } from '../../protocol/messages';

const FIELDS = ['text', 'tokens', 'folds', 'links', 'starts', 'keys', 'foldSizes'] as const;
const CHUNK_BYTES = 1 << 20;

/** Gives the parcels, and then what is left of the page. */
export function* chunksOf(page: Page): Generator<Chunk, Page> {
  const rest = { ...page };
  for (const field of FIELDS) {
    const whole = page[field];
    const step = CHUNK_BYTES / (typeof whole === 'string' ? 1 : whole.BYTES_PER_ELEMENT);
    if (whole.length <= step) continue;
    for (let at = 0; at < whole.length; at += step)
      yield { field, piece: whole.slice(at, at + step) };
    Object.assign(rest, { [field]: whole.slice(0, 0) });
  }
  return rest;
}

export function assemble(rest: Page, chunks: Chunk[]): Page {
  const page = { ...rest };
  for (const field of new Set(chunks.map((chunk) => chunk.field))) {
    const pieces = chunks.filter((chunk) => chunk.field === field).map(({ piece }) => piece);
    const arrays = pieces.filter((piece) => typeof piece !== 'string');
    const length = arrays.reduce((sum, piece) => sum + piece.length, 0);
    const whole = field === 'keys' ? new Float64Array(length) : new Int32Array(length);
    arrays.forEach((piece, index) => whole.set(piece, index * arrays[0].length));
    Object.assign(page, { [field]: field === 'text' ? pieces.join('') : whole });
  }
  return page;
}
