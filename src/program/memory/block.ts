import { decodeGoString } from '../../go/strings';
import { toInteger } from '../../snapshot/values/values';
import type { Integer } from '../../snapshot/values/values';

/** The target's pointer size and byte order. */
export interface Machine {
  wordSize: number;
  littleEndian: boolean;
}

const HIGH_HALF = 2 ** 32;
const SAFE_HIGH_HALF = 2 ** 21 - 1;

/** A range of the debugged process's bytes. Offsets count from its start. */
export class Block {
  readonly view: DataView;

  constructor(
    /** This address is absent for bytes that are not in memory, such as those of a register. */
    readonly start: number | undefined,
    readonly bytes: Buffer,
    readonly machine: Machine,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  static ofWords(words: Integer[], machine: Machine, start?: number): Block {
    return new Block(start, packWords(words, machine.wordSize, machine), machine);
  }

  addressOf(offset: number): number | undefined {
    return this.start === undefined ? undefined : this.start + offset;
  }

  unsigned(offset: number, size: number): Integer {
    const { littleEndian } = this.machine;
    if (size === 1) return this.bytes[offset];
    if (size === 2) return this.view.getUint16(offset, littleEndian);
    if (size === 4) return this.view.getUint32(offset, littleEndian);
    const high = this.view.getUint32(offset + (littleEndian ? 4 : 0), littleEndian);
    if (high >= SAFE_HIGH_HALF) return toInteger(this.view.getBigUint64(offset, littleEndian));
    return high * HIGH_HALF + this.view.getUint32(offset + (littleEndian ? 0 : 4), littleEndian);
  }

  signed(offset: number, size: number): Integer {
    const value = this.unsigned(offset, size);
    if (typeof value === 'bigint') return toInteger(BigInt.asIntN(64, value));
    if (size === 8) return value;
    const spareBits = 32 - size * 8;
    return (value << spareBits) >> spareBits;
  }

  /** Returns bytes as a Go string. */
  text(offset: number, length: number): string {
    // Buffer's decoder is much quicker on short text, but it replaces what is not UTF-8.
    const text = this.bytes.toString('utf8', offset, offset + length);
    return text.includes('\ufffd')
      ? decodeGoString(this.bytes.subarray(offset, offset + length))
      : text;
  }

  /** Returns the word that is `index` words past `offset`. */
  word(offset: number, index = 0): Integer {
    const { wordSize } = this.machine;
    return this.unsigned(offset + index * wordSize, wordSize);
  }
}

export function packWords(words: Integer[], size: number, { littleEndian }: Machine): Buffer {
  const bytes = Buffer.alloc(words.length * size);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  words.forEach((word, index) => {
    if (size === 8) view.setBigUint64(index * 8, BigInt(word), littleEndian);
    else view.setUint32(index * 4, Number(word), littleEndian);
  });
  return bytes;
}
