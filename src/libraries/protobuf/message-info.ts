// Protobuf's runtime keeps a `MessageInfo` for each type of message. It has what struct tags lack: the
// members of each oneof, and which fields record that they are set.

import type { GoType } from '../../snapshot/values/types';
import { giveUp } from '../toolkit/fields';
import type { HiddenReader, ReadSteps } from '../toolkit/program';
import { tagOf } from './fields';

const IMPL = 'google.golang.org/protobuf/internal/impl';
const NO_PRESENCE = 0xffffffff;
const MAX_FIELDS = 10_000;

export interface FieldInfo {
  /** The offset of the struct field that holds it, which the members of a oneof share. */
  offset: number;
  hasPresenceBit: boolean;
  /** The address of the `MessageInfo` of the messages in the field, or 0. */
  inner: number;
  /** A member of a oneof is held by a pointer of this type. */
  wrapper?: GoType;
}

/** Gives a type's fields by their numbers. There are none if the program has not used the type yet. */
export function* readFieldInfos(
  reader: HiddenReader,
  address: number,
): ReadSteps<Map<number, FieldInfo>> {
  const [coder, wrappers] = yield* offsets(
    reader,
    'MessageInfo',
    'coderMessageInfo',
    'OneofWrappers',
  );
  const [ordered] = yield* offsets(reader, 'coderMessageInfo', 'orderedCoderFields');
  const [inner] = yield* offsets(reader, 'validationInfo', 'mi');
  const own = yield* offsets(
    reader,
    'coderFieldInfo',
    'num',
    'offset',
    'validation',
    'presenceIndex',
  );
  const [number, offset, validation, presence] = own;

  const addresses = yield* firstWords(reader, address + coder + ordered, 1);
  yield* reader.load(addresses, Math.max(...own) + reader.wordSize);
  const fields = new Map<number, FieldInfo>();
  for (const at of addresses)
    fields.set(reader.number(at + number, 4), {
      offset: reader.number(at + offset),
      hasPresenceBit: reader.number(at + presence, 4) !== NO_PRESENCE,
      inner: reader.number(at + validation + inner),
    });
  for (const descriptor of yield* firstWords(reader, address + wrappers, 2)) {
    const wrapper = yield* reader.typeAt(descriptor);
    const member = fields.get(tagOf(wrapper.elem?.fields[0] ?? giveUp())?.number ?? 0);
    if (member) member.wrapper = wrapper;
  }
  return fields;
}

function* offsets(reader: HiddenReader, type: string, ...fields: string[]): ReadSteps<number[]> {
  return (yield* reader.offsets(`${IMPL}.${type}`, fields)) ?? giveUp();
}

/** Reads the first word of each element of the slice at an address. */
function* firstWords(reader: HiddenReader, slice: number, wordsEach: number): ReadSteps<number[]> {
  const { wordSize } = reader;
  yield* reader.load([slice], 2 * wordSize);
  const [start, length] = [reader.number(slice), reader.number(slice + wordSize)];
  if (length > MAX_FIELDS) giveUp();
  if (length > 0) yield* reader.load([start], length * wordsEach * wordSize);
  return Array.from({ length }, (_, at) => reader.number(start + at * wordsEach * wordSize));
}
