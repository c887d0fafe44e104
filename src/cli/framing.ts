// The Debug Adapter Protocol frames a message as HTTP does: header lines, an empty line, and then as
// many bytes of JSON as the `Content-Length` header says.

const HEADER_END = '\r\n\r\n';
const CONTENT_LENGTH = /^Content-Length: +(\d+) *$/m;
/** A real header is one short line. Only a peer that is not a debug adapter sends a longer one. */
const MAX_HEADER_BYTES = 1024;
const NO_BYTES = Buffer.alloc(0);

interface PartialBody {
  chunks: Buffer[];
  missingBytes: number;
}

/** Splits a stream of bytes into the bodies of its messages, and skips whatever is not a message. */
export class MessageReader {
  /** The start of a header whose end has not arrived yet. */
  private header: Buffer = NO_BYTES;
  /** A body may be megabytes long, so its chunks are joined only once, when all have arrived. */
  private body?: PartialBody;

  constructor(private readonly onBody: (json: string) => void) {}

  push(chunk: Buffer): void {
    let rest = chunk;
    while (rest.length > 0)
      rest = this.body ? this.readBody(this.body, rest) : this.readHeader(rest);
  }

  /** Returns the bytes that follow the header. */
  private readHeader(chunk: Buffer): Buffer {
    const bytes = this.header.length > 0 ? Buffer.concat([this.header, chunk]) : chunk;
    const end = bytes.indexOf(HEADER_END);
    if (end < 0) {
      this.header = bytes.subarray(-MAX_HEADER_BYTES);
      return NO_BYTES;
    }
    this.header = NO_BYTES;
    const length = Number(CONTENT_LENGTH.exec(bytes.toString('latin1', 0, end))?.[1]);
    if (length > 0) this.body = { chunks: [], missingBytes: length };
    return bytes.subarray(end + HEADER_END.length);
  }

  /** Returns the bytes that follow the body. */
  private readBody(body: PartialBody, chunk: Buffer): Buffer {
    const part = chunk.subarray(0, body.missingBytes);
    body.chunks.push(part);
    body.missingBytes -= part.length;
    if (body.missingBytes === 0) {
      this.body = undefined;
      this.onBody((body.chunks.length === 1 ? part : Buffer.concat(body.chunks)).toString());
    }
    return chunk.subarray(part.length);
  }
}

/** Puts the header before a message. */
export function frame(message: object): string {
  const json = JSON.stringify(message);
  return `Content-Length: ${Buffer.byteLength(json)}${HEADER_END}${json}`;
}
