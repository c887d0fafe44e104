const FIRST_BUFFER = 512;
const LARGEST_BUFFER = 1 << 16;
/** A longer piece is kept as it is. */
const LONGEST_COPIED = 256;
const DIGITS = Buffer.from('0123456789abcdef');
const [LETTER_X, SPACE, TILDE, QUOTE, BACKSLASH] = Buffer.from('x ~"\\');
/** A safe integer has at most this many digits. */
export const MAX_DIGITS = 16;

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

  /** Tells whether the piece is short and all ASCII, and so has been added. */
  addAscii(piece: string): boolean {
    const { length } = piece;
    if (length > LONGEST_COPIED) return false;
    if (this.used + length > this.buffer.length) this.makeRoom(length);
    const { buffer, used } = this;
    for (let at = 0; at < length; at++) {
      const code = piece.charCodeAt(at);
      if (code > 0x7f) return false;
      buffer[used + at] = code;
    }
    this.used += length;
    return true;
  }

  addCode(code: number): void {
    if (this.used === this.buffer.length) this.makeRoom(1);
    this.buffer[this.used++] = code;
  }

  /** Tells whether the text is short and needs no escape, and so has been added. */
  addQuoted(text: string): boolean {
    if (text.length > LONGEST_COPIED) return false;
    this.makeRoom(text.length + 2);
    const { buffer, used } = this;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < SPACE || code > TILDE || code === QUOTE || code === BACKSLASH) return false;
      buffer[used + 1 + at] = code;
    }
    buffer[used] = buffer[used + 1 + text.length] = QUOTE;
    this.used += text.length + 2;
    return true;
  }

  /** Adds characters by their codes. There may be no more than fit the first buffer. */
  addCodes(codes: Uint8Array, length: number): void {
    this.makeRoom(length);
    this.buffer.set(length === codes.length ? codes : codes.subarray(0, length), this.used);
    this.used += length;
  }

  /** Gives the number of characters. A string for each number would cost several times as much. */
  addDigits(value: number, radix: 10 | 16): number {
    this.makeRoom(MAX_DIGITS);
    const { buffer, used } = this;
    let length = radix === 16 ? 3 : 1;
    for (let power: number = radix; power <= value; power *= radix) length++;
    for (let at = used + length - 1; at >= used; at--) {
      const higher = Math.floor(value / radix);
      buffer[at] = DIGITS[(value - higher * radix) | 0];
      value = higher;
    }
    if (radix === 16) buffer[used + 1] = LETTER_X;
    this.used += length;
    return length;
  }

  toString(): string {
    this.flush('');
    return this.chunks.join('');
  }

  private makeRoom(length: number): void {
    if (this.used + length <= this.buffer.length) return;
    this.flush('');
    if (this.buffer.length >= LARGEST_BUFFER) return;
    this.buffer = Buffer.allocUnsafe(this.buffer.length * 2);
  }

  private flush(next: string): void {
    if (this.used > 0) this.chunks.push(this.buffer.toString('latin1', 0, this.used));
    if (next) this.chunks.push(next);
    this.used = 0;
  }
}
