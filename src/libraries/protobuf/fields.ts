// The struct tags of a generated message say which fields it has, so no descriptor is read.

import { lookUpTag } from '../../go/struct-tag';
import { qualifiedName } from '../../snapshot/values/types';
import type { Field, GoType } from '../../snapshot/values/types';
import { missing, unboxed, unreadable } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import { bigint, giveUp, items, optionalField, target } from '../toolkit/fields';

export const MESSAGE_STATE = 'google.golang.org/protobuf/internal/impl.MessageState';

export const KNOWN_TYPES = 'google.golang.org/protobuf/types/known';
export const ANY_MESSAGE = `${KNOWN_TYPES}/anypb.Any`;

/** The opaque API keeps each field under this prefix. */
const HIDDEN_PREFIX = /^xxx_hidden_/;
/** It has a bit for each of `declaredSlots`, of which only those that can be unset use theirs. */
export const PRESENCE = 'XXX_presence';
export const LAZY_INFO = 'XXX_lazyUnmarshalInfo';
const UNDECODED = unreadable('a lazy field that the program has not decoded yet');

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

export function isOpaque({ fields }: GoType): boolean {
  return fields.some(({ name }) => HIDDEN_PREFIX.test(name));
}

export function isOneof({ tag }: Field): boolean {
  return lookUpTag(tag, 'protobuf_oneof') !== undefined;
}

/** Lists the struct fields that hold a field or a oneof of the .proto file. */
export function declaredSlots({ fields }: GoType): number[] {
  return [...fields.keys()].filter((slot) => /(^| )protobuf(_oneof)?:"/.test(fields[slot].tag));
}

/** Gives the name that the opaque API has for a field in its getter and its builder. */
export function accessorName(field: Field): string {
  // A struct field gets a further `_` if its name is that of a method, as in `String_`.
  const ending = /_*$/.exec(tagOf(field)?.name ?? '')?.[0];
  const name = field.name.replace(HIDDEN_PREFIX, '').replace(/_*$/, ending ?? '');
  return name === 'Build' ? 'Build_' : name;
}

function presentSlots(message: Value): number[] {
  const bitmap = optionalField(message, PRESENCE);
  const words = bitmap ? items(bitmap).map(bigint) : [];
  return declaredSlots(message.type).filter(
    (_, bit) => ((words[bit >> 5] ?? 0n) >> BigInt(bit & 31)) & 1n,
  );
}

/** Lists the lazy fields that are set, but still only in the message's bytes. */
export function undecodedSlots(message: Value): number[] {
  const info = optionalField(message, LAZY_INFO);
  if (message.kind !== 'struct' || !info || info.kind === 'nil') return [];
  return presentSlots(message).filter((slot) => {
    const { kind, type } = message.fields[slot];
    return kind === 'nil' && type.kind === 'pointer' && type.elem?.kind !== 'string';
  });
}

export interface PayloadField {
  field: Field;
  value: Value;
  /** The field is the chosen one of a oneof. */
  isChosen?: boolean;
  /** The message records that the field is set, so even a zero counts. */
  isSet?: boolean;
}

/** Lists the fields that the .proto file declares, with the chosen one in place of each oneof. */
export function payloadFields(message: Value): PayloadField[] {
  if (message.kind !== 'struct') giveUp();
  const [present, undecoded] = [presentSlots(message), undecodedSlots(message)];
  return declaredSlots(message.type).map((slot): PayloadField => {
    const field = message.type.fields[slot];
    const value = undecoded.includes(slot)
      ? ((message.hidden && optionalField(message.hidden, field.name)) ??
        missing(field.type, UNDECODED))
      : message.fields[slot];
    const wrapper = isOneof(field) ? target(unboxed(value)) : undefined;
    if (wrapper?.kind === 'struct')
      return {
        field: wrapper.type.fields[0],
        value: wrapper.fields[0],
        isChosen: true,
        isSet: true,
      };
    const { kind, elem } = field.type;
    if (kind !== 'pointer' || elem?.kind !== 'slice')
      return { field, value, isSet: present.includes(slot) };
    // The opaque API keeps a list of messages behind a pointer.
    const list = target(value);
    const isEmpty = list.kind === 'nil' || (list.kind === 'list' && list.length === 0);
    return { field: { ...field, type: elem }, value: isEmpty ? { kind: 'nil', type: elem } : list };
  });
}
