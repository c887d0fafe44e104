import { decodeGoString } from '../../../go/strings';
import type { GoType } from '../../../snapshot/values/types';
import { missing, unreadable } from '../../../snapshot/values/values';
import type { Integer, StringValue, Value } from '../../../snapshot/values/values';
import { badAddress, isAddress } from '../memory/memory';
import type { Memory } from '../memory/memory';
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

  const value: StringValue = { kind: 'string', type, text: '', length };
  if (length > BYTES_PER_VALUE)
    return reader.once('string', type, `${address} ${length}`, () => {
      readBytes(reader, address, length, (bytes, gap) => {
        value.text = textOf(bytes, 0, bytes.length);
        if (gap) value.gap = gap;
      });
      return value;
    });

  // Most strings are short, and cost less to read again than to remember.
  const { memory, schedule } = reader;
  if (!fillShort(value, memory, address)) {
    schedule.add({
      needs: [{ address, size: length }],
      run() {
        if (fillShort(value, memory, address)) return;
        const readable = memory.available(address, length);
        value.text = decodeGoString(memory.copy(address, readable));
        value.gap = unreadable(badAddress(address + readable));
      },
      abandon: (gap) => (value.gap = gap),
      free: true,
    });
  }
  return value;
}

function fillShort(value: StringValue, memory: Memory, address: number): boolean {
  const block = memory.block(address, value.length);
  const from = block ? address - block.start : 0;
  if (block) value.text = textOf(block.bytes, from, from + value.length);
  return block !== undefined;
}

function textOf(bytes: Buffer, from: number, to: number): string {
  // Buffer's decoder is much quicker on short text, but it replaces what is not UTF-8.
  const text = bytes.toString('utf8', from, to);
  return text.includes('\ufffd') ? decodeGoString(bytes.subarray(from, to)) : text;
}
