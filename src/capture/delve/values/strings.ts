import { decodeGoString } from '../../../snapshot/go-string';
import type { GoType } from '../../../snapshot/types';
import { missing, unreadable } from '../../../snapshot/values';
import type { Integer, StringValue, Value } from '../../../snapshot/values';
import { badAddress, isAddress } from '../memory/memory';
import { BYTES_PER_VALUE, readBytes } from './bytes';
import { isPossibleSize } from './lists';
import type { ValueReader } from './reader';

export function readString(
  reader: ValueReader,
  type: GoType,
  address: Integer,
  length: Integer,
): Value {
  if (length === 0) return { kind: 'string', type, text: '', length };
  if (!isPossibleSize(length)) return missing(type, unreadable(`impossible length ${length}`));
  if (!isAddress(address)) return missing(type, unreadable(badAddress(address)));

  const block = length <= BYTES_PER_VALUE && reader.memory.block(address, length);
  if (block) {
    const from = address - block.start;
    return { kind: 'string', type, text: textOf(block.bytes, from, from + length), length };
  }
  const read = (): StringValue => {
    const value: StringValue = { kind: 'string', type, text: '', length };
    readBytes(reader, address, length, (bytes, gap) => {
      value.text = textOf(bytes, 0, bytes.length);
      if (gap) value.gap = gap;
    });
    return value;
  };
  // A short string costs less to read again than to remember.
  return length <= BYTES_PER_VALUE
    ? read()
    : reader.once('string', type, `${address} ${length}`, read);
}

function textOf(bytes: Buffer, from: number, to: number): string {
  // Buffer's decoder is much quicker on short text, but it replaces what is not UTF-8.
  const text = bytes.toString('utf8', from, to);
  return text.includes('\ufffd') ? decodeGoString(bytes.subarray(from, to)) : text;
}
