// An `Any` is the bytes of a message and the name of its type. The program's registry leads from
// that name to the Go type, by whose tags the bytes are decoded.

import { decodeGoString } from '../../go/strings';
import { assembledInteger, assembledMap, assembledText } from '../../snapshot/values/assembled';
import { isUnsigned } from '../../snapshot/values/types';
import type { Field, GoType } from '../../snapshot/values/types';
import type { StructValue, Value } from '../../snapshot/values/values';
import { bytes, field, giveUp, string } from '../toolkit/fields';
import type { HiddenReader, ReadSteps } from '../toolkit/program';
import { isMessage, tagOf } from './fields';
import { recordsIn, unpacked } from './wire-format';
import type { WireRecord } from './wire-format';

const REGISTRY = '"google.golang.org/protobuf/reflect/protoregistry".GlobalTypes.typesByName';
/** Bytes whose messages nest deeper than this are left as they are. */
const MAX_DEPTH = 50;

export function* readPacked(any: Value, reader: HiddenReader): ReadSteps<Value | undefined> {
  const name = /[\w.]+$/.exec(string(field(any, 'TypeUrl')))?.[0] ?? giveUp();
  const descriptor = yield* reader.fixedAddress(
    `${REGISTRY}["${name}"].(data).GoReflectType.(data)`,
  );
  const { elem } = yield* reader.typeAt(descriptor ?? giveUp());
  return message(elem ?? giveUp(), bytes(field(any, 'Value')), 0);
}

/** Gives up on a field that no tag has, such as a member of a oneof. */
function message(type: GoType, data: Uint8Array, depth: number): StructValue {
  if (!isMessage(type) || depth > MAX_DEPTH) giveUp();
  const records = recordsIn(data);
  const tags = type.fields.map((each) => tagOf(each));
  if (records.some(({ number }) => !tags.some((tag) => tag?.number === number))) giveUp();
  const fields = type.fields.map((each, slot) => {
    const own = records.filter(({ number }) => number === tags[slot]?.number);
    return own.length > 0 ? fieldValue(each, own, depth + 1) : zeroOf(each.type);
  });
  return { kind: 'struct', type, fields };
}

function fieldValue(declared: Field, records: WireRecord[], depth: number): Value {
  const { type } = declared;
  const [key, elem = type] = [type.key, type.elem];
  const { encoding } = tagOf(declared) ?? giveUp();
  if (key) {
    const entries = records.map(({ data }) => recordsIn(data));
    const parts = (number: number, partType: GoType, tagKey: string): Value[] =>
      entries.map((entry) => {
        const record = entry.find((each) => each.number === number);
        return record
          ? single(partType, tagOf(declared, tagKey)?.encoding ?? '', record, depth)
          : zeroOf(partType);
      });
    return { ...assembledMap(parts(1, key, 'protobuf_key'), parts(2, elem, 'protobuf_val')), type };
  }
  // Several records for one message would have to be merged.
  if (type.kind !== 'slice' || elem.kind === 'uint8')
    return records.length === 1 ? single(type, encoding, records[0], depth) : giveUp();
  const items = records
    .flatMap((record) => unpacked(record, formOf(encoding)))
    .map((record) => single(elem, encoding, record, depth));
  return { kind: 'list', type, length: items.length, capacity: items.length, items };
}

function formOf(encoding: string): WireRecord['form'] {
  return encoding === 'bytes' || encoding === 'fixed32' || encoding === 'fixed64'
    ? encoding
    : 'varint';
}

function single(type: GoType, encoding: string, record: WireRecord, depth: number): Value {
  const { bits, data } = record.form === formOf(encoding) ? record : giveUp();
  switch (type.kind) {
    case 'pointer': {
      const value = single(type.elem ?? giveUp(), encoding, record, depth);
      return { kind: 'pointer', type, target: { isNew: true, value } };
    }
    case 'struct':
      return message(type, data, depth);
    case 'string':
      return { ...assembledText(decodeGoString(data)), type };
    case 'slice':
      return { kind: 'bytes', type, length: data.length, capacity: data.length, data };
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
  if (type.kind === 'struct')
    return { kind: 'struct', type, fields: type.fields.map((each) => zeroOf(each.type)) };
  if (type.kind === 'array') return { kind: 'list', type, length: 0, capacity: 0, items: [] };
  if (type.kind === 'bool') return { kind: 'bool', type, value: false };
  if (type.kind === 'string') return { ...assembledText(''), type };
  if (type.kind.startsWith('float')) return { kind: 'float', type, value: 0 };
  return /^u?int(\d|$)/.test(type.kind) ? assembledInteger(0, type) : { kind: 'nil', type };
}
