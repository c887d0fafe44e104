// The smallest pieces of a file: whole numbers, floats, bytes and texts.

import { isUtf8 } from 'node:buffer';
import { damaged, MAX_BYTES, tooLarge } from './faults';

const [MORE, NEGATIVE] = [0x80, 0x40];
/** A 64-bit number takes at most this many bytes. */
const MAX_NUMBER_BYTES = 10;
const LONE_SURROGATE = /\p{Cs}/u;

export class ByteWriter {
  private buffer = Buffer.allocUnsafe(1 << 12);
  private used = 0;

  get written(): Buffer {
    return this.buffer.subarray(0, this.used);
  }

  /** The first byte has the sign and six bits, and each further one seven. The low bits come first. */
  integer(value: number): void {
    if (!Number.isInteger(value) || Math.abs(value) > 2 ** 64) damaged('a number is not whole');
    this.reserve(MAX_NUMBER_BYTES);
    let rest = Math.abs(value);
    let byte = (rest % NEGATIVE) | (value < 0 ? NEGATIVE : 0);
    for (rest = Math.floor(rest / NEGATIVE); rest > 0; rest = Math.floor(rest / MORE)) {
      this.buffer[this.used++] = byte | MORE;
      byte = rest % MORE;
    }
    this.buffer[this.used++] = byte;
  }

  float(value: number): void {
    this.reserve(8);
    this.used = this.buffer.writeDoubleLE(value, this.used);
  }

  bytes(data: Uint8Array): void {
    this.integer(data.length);
    this.reserve(data.length);
    this.buffer.set(data, this.used);
    this.used += data.length;
  }

  /** UTF-8 cannot hold a lone surrogate, so such a text is in UTF-16, and its length is negative. */
  text(text: string): void {
    const encoding = LONE_SURROGATE.test(text) ? 'utf16le' : 'utf8';
    const length = Buffer.byteLength(text, encoding);
    this.integer(encoding === 'utf8' ? length : -length);
    this.reserve(length);
    this.used += this.buffer.write(text, this.used, length, encoding);
  }

  private reserve(size: number): void {
    const needed = this.used + size;
    if (needed <= this.buffer.length) return;
    if (needed > MAX_BYTES) tooLarge();
    const larger = Buffer.allocUnsafe(Math.min(MAX_BYTES, 2 * needed));
    this.buffer.copy(larger, 0, 0, this.used);
    this.buffer = larger;
  }
}

export class ByteReader {
  private at = 0;

  constructor(private readonly buffer: Buffer) {}

  get remaining(): number {
    return this.buffer.length - this.at;
  }

  integer(): number {
    const first = this.buffer[this.advance(1)];
    let value = first % NEGATIVE;
    for (let byte = first, scale = NEGATIVE, size = 1; byte >= MORE; scale *= MORE) {
      if (++size > MAX_NUMBER_BYTES) damaged('a number is too long');
      byte = this.buffer[this.advance(1)];
      value += (byte % MORE) * scale;
    }
    return first & NEGATIVE ? 0 - value : value;
  }

  float(): number {
    return this.buffer.readDoubleLE(this.advance(8));
  }

  bytes(length = this.integer()): Buffer {
    return this.buffer.subarray(this.advance(length), this.at);
  }

  text(): string {
    const length = this.integer();
    if (length < 0) return this.bytes(-length).toString('utf16le');
    const start = this.advance(length);
    const text = this.buffer.toString('utf8', start, this.at);
    if (text.includes('\ufffd') && !isUtf8(this.buffer.subarray(start, this.at)))
      damaged('a text is not UTF-8');
    return text;
  }

  /** Gives the offset of the next `size` bytes, and moves past them. */
  private advance(size: number): number {
    if (size < 0 || size > this.remaining) damaged('its contents end too soon');
    return (this.at += size) - size;
  }
}
