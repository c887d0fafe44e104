import { Block } from '../../../program/memory/block';
import { badAddress, isAddress } from '../../../program/memory/memory';
import type { Memory, Range } from '../../../program/memory/memory';
import type { GoType } from '../../../snapshot/values/types';
import { missing, unreadable } from '../../../snapshot/values/values';
import type { Gap, Integer, StringValue, Value } from '../../../snapshot/values/values';
import { BYTES_PER_VALUE, readBytes } from './bytes';
import { isPossibleSize } from './lists';
import type { ValueReader } from './reader';
import type { Job } from './schedule';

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
  // Most strings are short, and cost less to read again than to remember.
  if (length > BYTES_PER_VALUE)
    return reader.once('string', type, `${address} ${length}`, () =>
      fillLater(reader, value, address),
    );
  const block = reader.memory.block(address, length);
  if (block) value.text = block.text(address - block.start, length);
  else reader.schedule.add(new ShortStringJob(reader.memory, value, address));
  return value;
}

class ShortStringJob implements Job {
  readonly free = true;

  constructor(
    private readonly memory: Memory,
    private readonly value: StringValue,
    private readonly address: number,
  ) {}

  get needs(): Range[] {
    return [{ address: this.address, size: this.value.length }];
  }

  run(): void {
    const { memory, value, address } = this;
    const length = memory.available(address, value.length);
    const block = memory.block(address, length);
    if (block) value.text = block.text(address - block.start, length);
    if (length < value.length) value.gap = unreadable(badAddress(address + length));
  }

  abandon(gap: Gap): void {
    this.value.gap = gap;
  }
}

function fillLater(reader: ValueReader, value: StringValue, address: number): StringValue {
  readBytes(reader, address, value.length, (bytes, gap) => {
    value.text = new Block(address, bytes, reader.memory.machine).text(0, bytes.length);
    if (gap) value.gap = gap;
  });
  return value;
}
