const FIRST_BUFFER = 512;
const LARGEST_BUFFER = 1 << 16;
/** A longer piece is kept as it is. */
const LONGEST_COPIED = 256;

/** Joins millions of short pieces. Copying their characters is quicker than `join`. */
export class TextBuilder {
  private readonly chunks: string[] = [];
  private buffer = Buffer.allocUnsafe(FIRST_BUFFER);
  private used = 0;

  add(piece: string): void {
    if (piece.length > LONGEST_COPIED) return this.flush(piece);
    this.makeRoom(piece.length);
    const { buffer, used } = this;
    for (let at = 0; at < piece.length; at++) {
      const code = piece.charCodeAt(at);
      if (code > 0xff) return this.flush(piece);
      buffer[used + at] = code;
    }
    this.used += piece.length;
  }

  /** For no more characters than fit the first buffer. */
  addCodes(codes: Uint8Array, from: number, to: number): void {
    this.makeRoom(to - from);
    const { buffer } = this;
    let { used } = this;
    for (let at = from; at < to; at++) buffer[used++] = codes[at];
    this.used = used;
  }

  toString(): string {
    this.flush('');
    return this.chunks.join('');
  }

  private makeRoom(length: number): void {
    if (this.used + length <= this.buffer.length) return;
    this.flush('');
    if (this.buffer.length < LARGEST_BUFFER)
      this.buffer = Buffer.allocUnsafe(this.buffer.length * 2);
  }

  private flush(next: string): void {
    if (this.used > 0) this.chunks.push(this.buffer.toString('latin1', 0, this.used));
    if (next) this.chunks.push(next);
    this.used = 0;
  }
}
