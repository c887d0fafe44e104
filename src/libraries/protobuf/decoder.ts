// Decodes the bytes of a message into the Go value that `Unmarshal` would make of them.

import { appendTo } from '../../base/collections';
import { decodeGoString } from '../../go/strings';
import {
  assembledInteger,
  assembledMap,
  assembledText,
  newPointer,
} from '../../snapshot/values/assembled';
import { fieldIndex, isUnsigned } from '../../snapshot/values/types';
import type { Field, GoType } from '../../snapshot/values/types';
import type { StructValue, Value } from '../../snapshot/values/values';
import { giveUp } from '../toolkit/fields';
import type { HiddenReader, ReadSteps } from '../toolkit/program';
import { declaredSlots, isMessage, isOneof, PRESENCE, tagOf } from './fields';
import { readFieldInfos } from './message-info';
import type { FieldInfo } from './message-info';
import { recordsIn, unpacked } from './wire-format';
import type { WireRecord } from './wire-format';

/** Bytes whose messages nest deeper than this, or have more values, are left as they are. */
const MAX_DEPTH = 50;
const MAX_VALUES = 1_000_000;

/** Each `info` is the address of a `MessageInfo`. With 0 in its place, the struct tags alone are used. */
export class Decoder {
  private readonly infos = new Map<number, Map<number, FieldInfo>>([[0, new Map()]]);
  private depth = 0;
  private values = 0;

  constructor(private readonly reader: HiddenReader) {}

  *fieldInfos(info: number): ReadSteps<Map<number, FieldInfo>> {
    const fields = this.infos.get(info) ?? (yield* readFieldInfos(this.reader, info));
    this.infos.set(info, fields);
    return fields;
  }

  *message(type: GoType, data: Uint8Array, info: number): ReadSteps<StructValue> {
    if (!isMessage(type) || ++this.depth > MAX_DEPTH) giveUp();
    const infos = yield* this.fieldInfos(info);
    const slots = declaredSlots(type);
    const { bySlot, unknown } = sortedIntoFields(type, recordsIn(data), infos);
    const fields = type.fields.map((each) => zeroOf(each.type));
    const presence = fields[fieldIndex(type, PRESENCE)];
    for (const [slot, records] of bySlot) {
      const declared = type.fields[slot];
      const own = infos.get(records[0].number);
      const { wrapper, inner = 0, hasPresenceBit = mayHavePresenceBit(declared) } = own ?? {};
      if (wrapper?.elem) {
        const member = yield* this.field(wrapper.elem.fields[0], records, inner);
        const value = newPointer({ kind: 'struct', type: wrapper.elem, fields: [member] }, wrapper);
        fields[slot] = { kind: 'interface', type: declared.type, value };
      } else fields[slot] = yield* this.field(declared, records, inner);
      if (hasPresenceBit && presence?.kind === 'list') setBit(presence.items, slots.indexOf(slot));
    }
    if (unknown.length > 0) {
      const slot = fieldIndex(type, 'unknownFields');
      fields[slot] = bytesValue(type.fields[slot]?.type ?? giveUp(), Buffer.concat(unknown));
    }
    this.depth--;
    return { kind: 'struct', type, fields };
  }

  *field(declared: Field, records: WireRecord[], info: number): ReadSteps<Value> {
    const { type } = declared;
    const { key, elem = type } = type;
    const { encoding } = tagOf(declared) ?? giveUp();
    if (key) return yield* this.map(declared, records, info);
    // The opaque API keeps a list of messages behind a pointer.
    if (type.kind === 'pointer' && elem.kind === 'slice')
      return newPointer(yield* this.field({ ...declared, type: elem }, records, info), type);
    if (type.kind !== 'slice' || elem.kind === 'uint8')
      return yield* this.single(type, encoding, records, info);
    const items: Value[] = [];
    for (const record of records.flatMap((each) => unpacked(each, formOf(encoding))))
      items.push(yield* this.single(elem, encoding, [record], info));
    return { kind: 'list', type, length: items.length, capacity: items.length, items };
  }

  private *map(declared: Field, records: WireRecord[], info: number): ReadSteps<Value> {
    const { type } = declared;
    const parts = (number: number, entry: WireRecord[]): WireRecord[] =>
      entry.filter((each) => each.number === number);
    // Of two entries with one key, the later counts.
    const entries = new Map<string, WireRecord[]>();
    for (const entry of records.map(({ data }) => recordsIn(data))) {
      const { bits = 0n, data = [] } = parts(1, entry).at(-1) ?? {};
      entries.set(`${bits} ${data.join()}`, entry);
    }
    const [ofKeys, ofValues] = ['protobuf_key', 'protobuf_val'].map(
      (name) => tagOf(declared, name)?.encoding ?? giveUp(),
    );
    const map = { ...assembledMap([], []), type, length: entries.size };
    for (const entry of entries.values()) {
      map.keys.push(yield* this.single(type.key ?? giveUp(), ofKeys, parts(1, entry), 0));
      map.values.push(yield* this.single(type.elem ?? giveUp(), ofValues, parts(2, entry), info));
    }
    return map;
  }

  /** The records of a message are merged. Of any other value, the last counts. */
  private *single(
    type: GoType,
    encoding: string,
    records: WireRecord[],
    info: number,
  ): ReadSteps<Value> {
    if (++this.values > MAX_VALUES || records.some(({ form }) => form !== formOf(encoding)))
      giveUp();
    if (type.kind === 'pointer')
      return newPointer(yield* this.single(type.elem ?? giveUp(), encoding, records, info), type);
    if (type.kind === 'struct')
      return yield* this.message(type, Buffer.concat(records.map(({ data }) => data)), info);
    const last = records.at(-1);
    return last ? scalar(type, encoding, last) : zeroOf(type);
  }
}

/** Gives up on a record that may be an extension, or a member of a oneof that is not known. */
function sortedIntoFields(
  type: GoType,
  records: WireRecord[],
  infos: Map<number, FieldInfo>,
): { bySlot: Map<number, WireRecord[]>; unknown: Uint8Array[] } {
  const slots = new Map(type.fields.map((each, slot) => [tagOf(each)?.number, slot]));
  for (const [number, { wrapper, offset }] of infos) {
    const slot =
      wrapper && type.fields.findIndex((each) => isOneof(each) && each.offset === offset);
    if (slot !== undefined) slots.set(number, slot < 0 ? giveUp() : slot);
  }
  const hasUntaggedFields =
    fieldIndex(type, 'extensionFields') >= 0 || (infos.size === 0 && type.fields.some(isOneof));
  const [bySlot, unknown] = [new Map<number, WireRecord[]>(), [] as Uint8Array[]];
  for (const record of records) {
    const slot = slots.get(record.number);
    if (slot === undefined) unknown.push(hasUntaggedFields ? giveUp() : record.whole);
    // One member of a oneof takes the place of another.
    else if (bySlot.get(slot)?.[0].number !== record.number) bySlot.set(slot, [record]);
    else appendTo(bySlot, slot, record);
  }
  return { bySlot, unknown };
}

/** The tags of a file with an edition do not say which fields have a bit. */
function mayHavePresenceBit(declared: Field): boolean {
  const options = tagOf(declared)?.options ?? [];
  return !options.includes('rep') && (!options.includes('proto3') || options.includes('oneof'));
}

function setBit(words: Value[], bit: number): void {
  const word = words[bit >> 5];
  if (word?.kind !== 'int') giveUp();
  words[bit >> 5] = assembledInteger(BigInt(word.value) | (1n << BigInt(bit & 31)), word.type);
}

function formOf(encoding: string): WireRecord['form'] {
  return encoding === 'bytes' || encoding === 'fixed32' || encoding === 'fixed64'
    ? encoding
    : 'varint';
}

function bytesValue(type: GoType, data: Uint8Array): Value {
  return { kind: 'bytes', type, length: data.length, capacity: data.length, data };
}

function scalar(type: GoType, encoding: string, { bits, data }: WireRecord): Value {
  switch (type.kind) {
    case 'string':
      return { ...assembledText(decodeGoString(data)), type };
    case 'slice':
      return bytesValue(type, data);
    case 'bool':
      return { kind: 'bool', type, value: bits !== 0n };
    case 'float32':
      return {
        kind: 'float',
        type,
        value: new Float32Array(Uint32Array.of(Number(bits)).buffer)[0],
      };
    case 'float64':
      return { kind: 'float', type, value: new Float64Array(BigUint64Array.of(bits).buffer)[0] };
    default: {
      const plain = encoding.startsWith('zigzag') ? (bits >> 1n) ^ -(bits & 1n) : bits;
      const cut = isUnsigned(type) ? BigInt.asUintN : BigInt.asIntN;
      return assembledInteger(cut(type.size * 8, plain), type);
    }
  }
}

function zeroOf(type: GoType): Value {
  const { elem } = type;
  if (type.kind === 'struct')
    return { kind: 'struct', type, fields: type.fields.map((each) => zeroOf(each.type)) };
  if (type.kind === 'array') {
    const length = elem?.size ? type.size / elem.size : 0;
    const items = Array.from({ length }, () => zeroOf(elem ?? giveUp()));
    return { kind: 'list', type, length, capacity: length, items };
  }
  if (type.kind === 'bool') return { kind: 'bool', type, value: false };
  if (type.kind === 'string') return { ...assembledText(''), type };
  if (type.kind.startsWith('float')) return { kind: 'float', type, value: 0 };
  return /^u?int(\d|$)/.test(type.kind) ? assembledInteger(0, type) : { kind: 'nil', type };
}
