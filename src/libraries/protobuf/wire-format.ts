// Protobuf's binary form is a run of records, each a field's number and a value of one of four forms.

import { giveUp } from '../toolkit/fields';

export interface WireRecord {
  number: number;
  form: 'varint' | 'fixed32' | 'fixed64' | 'bytes';
  /** A record of bytes has `data`, and any other has `bits`. */
  bits: bigint;
  data: Uint8Array;
  /** The record as it is encoded. */
  whole: Uint8Array;
}

const FORMS = new Map<bigint, WireRecord['form']>([
  [0n, 'varint'],
  [1n, 'fixed64'],
  [2n, 'bytes'],
  [5n, 'fixed32'],
]);
const NO_DATA = new Uint8Array();

class WireReader {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get isDone(): boolean {
    return this.at === this.bytes.length;
  }

  varint(): bigint {
    for (let [bits, shift] = [0n, 0n]; shift < 70n; shift += 7n) {
      const [byte] = this.take(1);
      bits |= BigInt(byte & 127) << shift;
      if (byte < 128) return BigInt.asUintN(64, bits);
    }
    return giveUp();
  }

  record(number: number, form: WireRecord['form'], start = this.at): WireRecord {
    const data = form === 'bytes' ? this.take(Number(this.varint())) : NO_DATA;
    const bits =
      form === 'bytes'
        ? 0n
        : form === 'varint'
          ? this.varint()
          : this.fixed(form === 'fixed32' ? 4 : 8);
    return { number, form, bits, data, whole: this.bytes.subarray(start, this.at) };
  }

  recordWithKey(): WireRecord {
    const start = this.at;
    const key = this.varint();
    return this.record(Number(key >> 3n), FORMS.get(key & 7n) ?? giveUp(), start);
  }

  private fixed(size: number): bigint {
    return this.take(size).reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  }

  private take(count: number): Uint8Array {
    if (this.at + count > this.bytes.length) giveUp();
    return this.bytes.subarray(this.at, (this.at += count));
  }
}

/** Gives up on bytes that are malformed, and on the groups of proto2. */
export function recordsIn(bytes: Uint8Array): WireRecord[] {
  const reader = new WireReader(bytes);
  const records: WireRecord[] = [];
  while (!reader.isDone) records.push(reader.recordWithKey());
  return records;
}

/** A repeated number may be packed into one record of bytes. */
export function unpacked(packed: WireRecord, form: WireRecord['form']): WireRecord[] {
  if (packed.form === form) return [packed];
  const reader = new WireReader(packed.form === 'bytes' ? packed.data : giveUp());
  const records: WireRecord[] = [];
  while (!reader.isDone) records.push(reader.record(packed.number, form));
  return records;
}
