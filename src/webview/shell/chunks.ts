import type { Chunk, Page } from '../../protocol/messages';

/** Puts a page together again from the chunks that came before it. */
export function assemble(rest: Page, chunks: Chunk[]): Page {
  const page = { ...rest };
  for (const field of new Set(chunks.map((chunk) => chunk.field))) {
    const pieces = chunks.filter((chunk) => chunk.field === field).map(({ piece }) => piece);
    const arrays = pieces.filter((piece) => typeof piece !== 'string');
    const length = arrays.reduce((sum, piece) => sum + piece.length, 0);
    const SameKind = (arrays[0]?.constructor ?? Uint8Array) as new (length: number) => Int32Array;
    const whole = new SameKind(length);
    arrays.forEach((piece, index) => whole.set(piece, index * arrays[0].length));
    Object.assign(page, { [field]: field === 'text' ? pieces.join('') : whole });
  }
  return page;
}
