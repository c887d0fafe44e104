// A message's `String` method prints it in protobuf's text format, on one line. The real one works
// through descriptors. In half of all builds it doubles its spaces, so that no one relies on them.

import { formatFloat } from '../../go/format-float';
import { COMMON_ESCAPES, hex } from '../../go/quote';
import { decodeGoString, invalidByte } from '../../go/strings';
import { naturalOrder } from '../../snapshot/values/key-order';
import { qualifiedName } from '../../snapshot/values/types';
import type { Value } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import type { MethodSources } from '../toolkit/entry';
import {
  bigint,
  bytes,
  field,
  giveUp,
  items,
  optionalField,
  string,
  target,
} from '../toolkit/fields';
import { ANY_MESSAGE, payloadFields, tagOf } from './fields';
import type { PayloadField } from './fields';
import { recordsIn } from './wire-format';
import type { WireRecord } from './wire-format';

const SPACING_SEED = { path: 'google.golang.org/protobuf/internal/detrand', name: 'randSeed' };
/** A message that nests deeper, or that contains itself, is shown by its fields. */
const MAX_DEPTH = 100;
const MAX_FIELDS = 200_000;

export function messageText(pointer: Value, sources: MethodSources): string {
  if (pointer.kind === 'nil') return '<nil>';
  const seed = sources.variable(SPACING_SEED);
  return new TextWriter(sources, seed && bigint(seed) % 2n === 1n ? '  ' : ' ').message(
    target(pointer),
    0,
  );
}

class TextWriter {
  private fieldCount = 0;

  constructor(
    private readonly sources: MethodSources,
    private readonly space: string,
  ) {}

  message(message: Value, depth: number): string {
    if (message.kind === 'nil') return '';
    const extensions = optionalField(message, 'extensionFields');
    if (depth > MAX_DEPTH || (extensions && extensions.kind !== 'nil')) giveUp();
    if (qualifiedName(message.type) === ANY_MESSAGE && !isZero(field(message, 'TypeUrl')))
      return `[${string(field(message, 'TypeUrl'))}]:{${this.message(message.hidden ?? giveUp(), depth + 1)}}`;
    const known = payloadFields(message).flatMap((each) => this.entries(each, depth + 1));
    const unknown = recordsIn(bytes(field(message, 'unknownFields'))).map(unknownText);
    return [...known, ...unknown].join(this.space);
  }

  private entries(
    { field: declared, value, isChosen, isSet }: PayloadField,
    depth: number,
  ): string[] {
    if (value.kind === 'missing') giveUp();
    if (value.kind === 'nil' && !isChosen) return [];
    const { name, encoding, options } = tagOf(declared) ?? giveUp();
    if (encoding === 'group') giveUp();
    if (value.kind === 'list')
      return items(value).map((item) => `${name}:${this.single(item, depth)}`);
    if (value.kind === 'map')
      return naturalOrder(value.gap ? giveUp() : value).map(
        (slot) =>
          `${name}:{key:${this.single(value.keys[slot], depth)}${this.space}value:${this.single(value.values[slot], depth)}}`,
      );
    if (value.kind === 'bytes' && value.length === 0 && !isSet) {
      // The opaque API would have recorded that the field is set.
      if (declared.path) return [];
      if (!options.includes('oneof')) return options.includes('proto3') ? [] : giveUp();
    }
    return isSet || !isZero(value) ? [`${name}:${this.single(value, depth)}`] : [];
  }

  private single(held: Value, depth: number): string {
    if (++this.fieldCount > MAX_FIELDS) giveUp();
    const value = target(held);
    if (value.type.kind === 'slice') return quoted(decodeGoString(bytes(value)));
    switch (value.kind) {
      case 'nil':
      case 'struct':
        return `{${this.message(value, depth)}}`;
      case 'bool':
        return String(value.value);
      case 'int':
        return qualifiedName(value.type).includes('.')
          ? this.sources.stringOf(value)
          : String(value.value);
      case 'float':
        return Number.isFinite(value.value)
          ? formatFloat(value)
          : formatFloat(value).replace('+', '').toLowerCase();
      default:
        return quoted(string(value));
    }
  }
}

function unknownText({ number, form, bits, data }: WireRecord): string {
  if (form === 'bytes') return `${number}:${quoted(decodeGoString(data))}`;
  return `${number}:${form === 'varint' ? bits : `0x${bits.toString(16)}`}`;
}

function quoted(text: string): string {
  const escaped = text.replace(/[^ !#-[\]-~]/gu, (char) => {
    const code = char.codePointAt(0) ?? 0;
    const byte = code < 0x80 ? code : invalidByte(code);
    if (byte !== undefined) return COMMON_ESCAPES[char] ?? `\\x${hex(byte, 2)}`;
    return code < 0xa0 ? `\\u${hex(code, 4)}` : char;
  });
  return `"${escaped}"`;
}
