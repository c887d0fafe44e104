import { builtin, call, composite, isLeftOut, numeral, partly, word } from '../../go/code/code';
import type { Code, Item } from '../../go/code/code';
import { asText, stringCode } from '../../go/code/string-code';
import { hex } from '../../go/quote';
import { isBookkeeping, libraryType } from '../../libraries/registry';
import { naturalOrder } from '../../snapshot/values/key-order';
import { isNamed } from '../../snapshot/values/types';
import type { GoType } from '../../snapshot/values/types';
import { elementCount } from '../../snapshot/values/values';
import type { BytesValue, ListValue, MapValue, StructValue } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import type { Builder } from './builder';

const BYTES_PER_LINE = 12;
const NUMBERS_PER_LINE = 10;
/** A longer slice of nothing but zeros is written with `make`. */
const MAX_LISTED_ZEROS = 8;
const HEX_BYTES = Array.from({ length: 256 }, (_, byte): Item => ({
  value: numeral(`0x${hex(byte, 2)}`),
}));

export function structCode(builder: Builder, struct: StructValue, type: Code): Code {
  const items: Item[] = [];
  const hidden: string[] = [];
  struct.type.fields.forEach((field, slot) => {
    const value = struct.fields[slot];
    if (
      isZero(value) ||
      libraryType(struct.type)?.isLock ||
      libraryType(field.type)?.isLock ||
      isBookkeeping(struct.type, field)
    )
      return;
    if (field.name === '_' || !builder.scope.canSelect(field)) {
      hidden.push(field.name);
      return;
    }
    const code = builder.code(value, 'typed', field.name);
    if (isLeftOut(code)) items.push({ value: partly('', `${field.name}, ${code.what}`) });
    else items.push({ key: word(field.name, 'name'), value: code, container: struct, slot });
  });
  const made = composite(type, items);
  return hidden.length > 0
    ? partly(made, `private fields of ${struct.type.name} (${hidden.join(', ')})`)
    : made;
}

export function listCode(builder: Builder, list: ListValue | BytesValue, type: Code): Code {
  const made = elementsCode(builder, list, type);
  const left = list.length - elementCount(list);
  return list.gap
    ? partly(
        made,
        builder.gapText(list.gap, left === 1 ? 'the last element' : `the last ${left} elements`),
      )
    : made;
}

function elementsCode(builder: Builder, list: ListValue | BytesValue, type: Code): Code {
  const { elem, kind } = list.type;
  const lastSet =
    list.kind === 'bytes'
      ? list.data.findLastIndex(Boolean)
      : list.items.findLastIndex((item) => !isZero(item));
  if (kind === 'slice' && lastSet < 0 && elementCount(list) > MAX_LISTED_ZEROS) {
    return call(builtin('make'), type, numeral(elementCount(list)));
  }
  // An array's trailing zeros can be left out, but a short array reads better whole.
  const isTrimmed = kind === 'array' && (lastSet < 0 || list.length > MAX_LISTED_ZEROS * 4);
  const count = isTrimmed ? lastSet + 1 : elementCount(list);
  if (list.kind === 'bytes') {
    const text = kind === 'slice' && elem?.name === 'uint8' && asText(list.data);
    if (text) return call(type, stringCode(text));
    const items = Array.from(list.data.subarray(0, count), (byte) => HEX_BYTES[byte]);
    return { ...composite(type, items), perLine: BYTES_PER_LINE };
  }
  const items = list.items
    .slice(0, count)
    .map((item, slot) => ({ value: builder.code(item, 'typed'), container: list, slot }));
  const isShort = ({ value }: Item): boolean =>
    typeof value === 'object' && 'text' in value && value.text.length <= 7;
  const isNumeric = elem?.kind !== 'string' && elem?.kind !== 'interface' && items.every(isShort);
  return {
    ...composite(type, items),
    elides: { keys: false, values: canElide(elem) },
    perLine: isNumeric ? NUMBERS_PER_LINE : 1,
  };
}

export function mapCode(builder: Builder, map: MapValue, type: Code): Code {
  const items = naturalOrder(map).map((slot): Item => {
    const key = builder.code(map.keys[slot], 'typed');
    // A substitute key would make it a different entry, so the whole entry is left out.
    if (isLeftOut(key)) return { value: partly('', `an entry, as its key is ${key.what}`) };
    return { key, value: builder.code(map.values[slot], 'typed'), container: map, slot };
  });
  const made = {
    ...composite(type, items),
    elides: { keys: canElide(map.type.key), values: canElide(map.type.elem) },
  };
  return map.gap ? partly(made, builder.gapText(map.gap, 'some entries')) : made;
}

function canElide(type: GoType | undefined): boolean {
  return (
    type !== undefined && type.kind !== 'interface' && !(type.kind === 'pointer' && isNamed(type))
  );
}
