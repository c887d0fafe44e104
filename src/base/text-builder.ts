const FIRST_BUFFER = 512;
const LARGEST_BUFFER = 1 << 16;
/** A longer piece becomes a chunk of its own, and is not copied into the buffer. */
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
    this.reserve(piece.length);
    const { buffer, used } = this;
    for (let at = 0; at < piece.length; at++) {
      const code = piece.charCodeAt(at);
      if (code > 0xff) return this.flush(piece);
      buffer[used + at] = code;
    }
    this.used += piece.length;
  }

  /** Adds a piece only if it is ASCII and within `LONGEST_COPIED`, and tells whether it did. */
  addAscii(piece: string): boolean {
    const { length } = piece;
    if (length > LONGEST_COPIED) return false;
    if (this.used + length > this.buffer.length) this.reserve(length);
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
    if (this.used === this.buffer.length) this.reserve(1);
    this.buffer[this.used++] = code;
  }

  /** Adds a text in quotes only if it needs no escape and is within `LONGEST_COPIED`, and tells whether it did. */
  addQuoted(text: string): boolean {
    if (text.length > LONGEST_COPIED) return false;
    this.reserve(text.length + 2);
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

  /** Adds characters by their codes. `length` must not exceed `FIRST_BUFFER`. */
  addCodes(codes: Uint8Array, length: number): void {
    this.reserve(length);
    this.buffer.set(length === codes.length ? codes : codes.subarray(0, length), this.used);
    this.used += length;
  }

  /**
   * Adds a non-negative integer, with `0x` in hex, and gives its length. Making a string would cost
   * several times as much.
   */
  addDigits(value: number, radix: 10 | 16): number {
    this.reserve(MAX_DIGITS);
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

  private reserve(length: number): void {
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
