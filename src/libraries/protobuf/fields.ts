// The struct tags of a generated message say all that is needed here, so no descriptor is read.

import { lookUpTag } from '../../go/struct-tag';
import { qualifiedName } from '../../snapshot/values/types';
import type { Field, GoType } from '../../snapshot/values/types';
import { unboxed } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import { giveUp, target } from '../toolkit/fields';

export const MESSAGE_STATE = 'google.golang.org/protobuf/internal/impl.MessageState';

export const KNOWN_TYPES = 'google.golang.org/protobuf/types/known';
export const ANY_MESSAGE = `${KNOWN_TYPES}/anypb.Any`;

interface FieldTag {
  /** How the field is encoded, as in `varint` or `zigzag64`. */
  encoding: string;
  number: number;
  /** The field's name in the .proto file. */
  name: string;
  options: string[];
}

export function isMessage({ fields }: GoType): boolean {
  return fields.length > 0 && qualifiedName(fields[0].type) === MESSAGE_STATE;
}

/** Reads a tag such as `protobuf:"varint,1,opt,name=id,proto3"`. A map has one for its keys and values too. */
export function tagOf({ tag }: Field, key = 'protobuf'): FieldTag | undefined {
  const [encoding, number, ...options] = lookUpTag(tag, key)?.split(',') ?? [];
  const name = options.find((option) => option.startsWith('name='))?.slice('name='.length);
  return name ? { encoding, number: Number(number), name, options } : undefined;
}

function isOneof({ tag }: Field): boolean {
  return lookUpTag(tag, 'protobuf_oneof') !== undefined;
}

export interface PayloadField {
  field: Field;
  value: Value;
  /** The field is the chosen one of a oneof. */
  isChosen?: boolean;
}

/** Lists the fields that the .proto file declares, with the chosen one in place of each oneof. */
export function payloadFields(message: Value): PayloadField[] {
  if (message.kind !== 'struct') giveUp();
  return message.type.fields.flatMap((field, slot): PayloadField[] => {
    const value = message.fields[slot];
    if (!isOneof(field)) return tagOf(field) ? [{ field, value }] : [];
    const wrapper = target(unboxed(value));
    return wrapper.kind === 'struct'
      ? [{ field: wrapper.type.fields[0], value: wrapper.fields[0], isChosen: true }]
      : [{ field, value }];
  });
}
