import type { Chunk, Page } from '../../protocol/messages';

/** One chunk's part of a field. */
export interface Piece {
  field: Chunk['field'];
  content: string | ArrayBuffer;
}

export function inflated(bytes: Uint8Array): Promise<ArrayBuffer> {
  const deflated = new Response(bytes as Uint8Array<ArrayBuffer>).body;
  return new Response(deflated?.pipeThrough(new DecompressionStream('deflate-raw'))).arrayBuffer();
}

export async function inflate({ field, bytes, stride }: Chunk): Promise<Piece> {
  const buffer = await inflated(bytes);
  if (field === 'text')
    return { field, content: new TextDecoder('utf-8', { ignoreBOM: true }).decode(buffer) };
  const words = new Int32Array(buffer, 0, stride && buffer.byteLength / 4);
  for (let at = stride; at < words.length; at++) words[at] += words[at - stride];
  return { field, content: buffer };
}

/** Puts a page together again from the pieces that came before it. */
export function assemble(rest: Page, pieces: Piece[]): Page {
  const page = { ...rest };
  for (const field of new Set(pieces.map((piece) => piece.field))) {
    const contents = pieces.filter((piece) => piece.field === field).map(({ content }) => content);
    if (field === 'text') page.text = contents.join('');
    else {
      const SameKind = rest[field].constructor as new (buffer: ArrayBuffer) => ArrayBufferView;
      Object.assign(page, { [field]: new SameKind(joined(contents as ArrayBuffer[])) });
    }
  }
  return page;
}

function joined(buffers: ArrayBuffer[]): ArrayBuffer {
  const bytes = new Uint8Array(buffers.reduce((sum, { byteLength }) => sum + byteLength, 0));
  buffers.forEach((buffer, index) =>
    bytes.set(new Uint8Array(buffer), index * buffers[0].byteLength),
  );
  return bytes.buffer;
}
