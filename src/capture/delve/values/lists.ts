import type { Block } from '../../../program/memory/block';
import { badAddress, isAddress } from '../../../program/memory/memory';
import type { GoType } from '../../../snapshot/values/types';
import { missing, unreadable } from '../../../snapshot/values/values';
import type { BytesValue, Gap, Integer, ListValue, Value } from '../../../snapshot/values/values';
import { readBytes } from './bytes';
import type { ValueReader } from './reader';
import type { Steps } from './schedule';

const TURN_BYTES = 1 << 20;
/** Go's heap is never larger than this. */
const MAX_BYTES = 2 ** 48;
const OVER_CAPACITY =
  'A slice is longer than its capacity, so it was made with unsafe or is not yet set. It is read to its length, as Go would read it.';

export function isPossibleSize(count: Integer, elementSize = 1): count is number {
  return typeof count === 'number' && count * elementSize <= MAX_BYTES;
}

export function readSlice(
  reader: ValueReader,
  type: GoType,
  address: Integer,
  length: Integer,
  capacity: Integer,
): Value {
  const size = type.elem?.size ?? 1;
  if (!isPossibleSize(capacity, size) || !isPossibleSize(length, size)) {
    return missing(type, unreadable(`impossible length ${length} and capacity ${capacity}`));
  }
  if (length * size > 0 && !isAddress(address)) {
    return missing(type, unreadable(badAddress(address)));
  }
  if (length > capacity) reader.caveats.add(OVER_CAPACITY);
  const read = (): Value => readElements(reader, type, Number(address), length, capacity);
  return length === 0
    ? read()
    : reader.once('slice', type, `${address} ${length} ${capacity}`, read);
}

/** Reads an array that is too large to be fetched whole. */
export function readArray(reader: ValueReader, type: GoType, address: number): Value {
  return readElements(reader, type, address, type.length ?? 0, type.length ?? 0);
}

export function readInlineArray(
  reader: ValueReader,
  block: Block,
  offset: number,
  type: GoType,
): Value {
  const { elem, length = 0 } = type;
  const header = { type, address: block.addressOf(offset), length, capacity: length };
  if (elem?.kind === 'uint8') {
    return {
      kind: 'bytes',
      ...header,
      data: Uint8Array.from(block.bytes.subarray(offset, offset + length)),
    };
  }
  const list: ListValue = { kind: 'list', ...header, items: [] };
  let count = length;
  if (elem && reader.paging?.suits(reader, list)) {
    // A page could not tell that the whole array is zero. One element can stand for all of those.
    if (block.bytes.subarray(offset, offset + type.size).every((byte) => byte === 0)) {
      reader.paging.isUsed = true;
      return { ...list, items: new Array(length).fill(reader.decode(block, offset, elem)) };
    }
    count = reader.paging.pageList(reader, list);
  }
  for (let index = 0; elem && index < count; index++) {
    if (reader.budget.remaining === 0) return { ...list, gap: reader.budget.gap };
    list.items.push(reader.decode(block, offset + index * elem.size, elem));
  }
  return list;
}

function readElements(
  reader: ValueReader,
  type: GoType,
  address: number,
  length: number,
  capacity: number,
): Value {
  const { elem } = type;
  if (!elem) return missing(type, unreadable('the type of its elements is unknown'));
  if (elem.kind === 'uint8') {
    const bytes: BytesValue = { kind: 'bytes', type, address, length, capacity, data: NO_BYTES };
    if (length > 0)
      readBytes(reader, address, length, (data, gap) => Object.assign(bytes, { data, gap }));
    return bytes;
  }
  const list: ListValue = { kind: 'list', type, address, length, capacity, items: [] };
  const cut = (gap: Gap): void => void (list.gap = gap);
  const count = reader.paging?.suits(reader, list) ? reader.paging.pageList(reader, list) : length;
  if (count > 0) reader.schedule.steps(fillList(reader, list, count), cut);
  reader.hidden.readByLibrary(list, address);
  return list;
}

const NO_BYTES = new Uint8Array();

/** Decodes the first `length` elements of a list. */
export function* fillList(reader: ValueReader, list: ListValue, length: number): Steps {
  const { items, address = 0 } = list;
  const elem = list.type.elem as GoType;
  const next = (): number => address + items.length * elem.size;
  const turn = Math.min(reader.budget.membersPerTurn, Math.floor(TURN_BYTES / elem.size));
  while (items.length < length) {
    if (reader.isLarge(elem)) {
      // The element's first byte shows whether the list has run into unmapped memory.
      yield [{ address: next(), size: 1 }];
      reader.memory.number(next(), 1);
      reader.append(items, next(), elem);
      continue;
    }
    const end = Math.min(length, items.length + turn);
    yield [{ address: next(), size: (end - items.length) * elem.size }];
    while (items.length < end && reader.budget.remaining > 0) {
      items.push(reader.loaded(next(), elem));
    }
  }
}
