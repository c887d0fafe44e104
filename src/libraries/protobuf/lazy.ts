// `Unmarshal` leaves a `lazy` field nil, and keeps the message's bytes for the field's getter to decode.

import { structWithFields } from '../../snapshot/values/assembled';
import type { Value } from '../../snapshot/values/values';
import { bytes, field, giveUp } from '../toolkit/fields';
import type { HiddenReader, ReadSteps } from '../toolkit/program';
import { Decoder } from './decoder';
import { LAZY_INFO, tagOf, undecodedSlots } from './fields';
import { recordsIn } from './wire-format';

/** Gives a struct of the fields that the program has not decoded yet, under their own names. */
export function* readLazyFields(
  message: Value,
  reader: HiddenReader,
  address: number | undefined,
): ReadSteps<Value | undefined> {
  if (field(message, LAZY_INFO).kind === 'nil') return undefined;
  const declared = undecodedSlots(message).map((slot) => message.type.fields[slot]);
  if (declared.length === 0) return structWithFields([], []);
  // A message starts with the address of its type's `MessageInfo`.
  const start = address ?? giveUp();
  yield* reader.load([start], reader.wordSize);
  const decoder = new Decoder(reader);
  const infos = yield* decoder.fieldInfos(reader.number(start));
  const records = recordsIn(bytes(field(message, LAZY_INFO, 'Protobuf')));
  const values: Value[] = [];
  for (const each of declared) {
    const { number } = tagOf(each) ?? giveUp();
    const own = records.filter((record) => record.number === number);
    if (own.length === 0) giveUp();
    values.push(yield* decoder.field(each, own, infos.get(number)?.inner || giveUp()));
  }
  return structWithFields(declared, values);
}
