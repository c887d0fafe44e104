// A large page travels in chunks, as the user's next step has to pass through the same connection.

import type { Chunk, Page } from '../../protocol/messages';

const CHUNK_BYTES = 1 << 20;

/** Yields the chunks, and then returns what is left of the page. */
export function* chunksOf(page: Page): Generator<Chunk, Page> {
  const rest = { ...page };
  for (const field of Object.keys(page) as Chunk['field'][]) {
    const whole = page[field];
    if (typeof whole !== 'string' && !ArrayBuffer.isView(whole)) continue;
    const step = CHUNK_BYTES / (typeof whole === 'string' ? 1 : whole.BYTES_PER_ELEMENT);
    if (whole.length <= step) continue;
    for (let at = 0; at < whole.length; at += step)
      yield { field, piece: whole.slice(at, at + step) };
    Object.assign(rest, { [field]: whole.slice(0, 0) });
  }
  return rest;
}
