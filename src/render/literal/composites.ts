import {
  builtin,
  call,
  composite,
  is,
  isLeftOut,
  numeral,
  partly,
  visit,
  word,
} from '../../go/code/code';
import type { Code, Item } from '../../go/code/code';
import { asText, stringCode } from '../../go/code/string-code';
import { hex } from '../../go/quote';
import { isBookkeeping, libraryType } from '../../libraries/registry';
import { attempt } from '../../libraries/toolkit/fields';
import { naturalOrder } from '../../snapshot/values/key-order';
import { isNamed } from '../../snapshot/values/types';
import type { GoType } from '../../snapshot/values/types';
import { elementCount, unboxed } from '../../snapshot/values/values';
import type {
  BytesValue,
  ListValue,
  MapValue,
  StructValue,
  Value,
} from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import type { Builder } from './builder';
import { repeatedKeyTest } from './map-keys';
import { isDeclared } from './type-code';

const BYTES_PER_LINE = 12;
const NUMBERS_PER_LINE = 10;
/** A longer slice of nothing but zeros is written with `make`. */
const MAX_LISTED_ZEROS = 8;
const HEX_BYTES = Array.from({ length: 256 }, (_, byte): Item => ({
  value: numeral(`0x${hex(byte, 2)}`),
}));

export function structCode(builder: Builder, struct: StructValue, type: Code): Code {
  const items: Item[] = [];
  const hidden = builder.scope.hiddenFields(struct);
  if (libraryType(struct.type)?.isLock)
    return isInUse(struct) ? partly(composite(type), 'the state of a lock') : composite(type);
  struct.type.fields.forEach((field, slot) => {
    const value = struct.fields[slot];
    if (isZero(value) || isBookkeeping(struct.type, field) || hidden.includes(field.name)) return;
    if (libraryType(field.type)?.isLock) {
      if (isInUse(value))
        items.push({ value: partly('', `the state of ${field.name}, which is in use`) });
      return;
    }
    const copied = builder.types.hasField(struct.type, field)
      ? builder.code(value, 'typed', field.name)
      : builder.unnameable(field.type, 'typed');
    const code = builder.blankFor?.(struct.type, value, copied, field.name) ?? copied;
    if (isLeftOut(code)) items.push({ value: partly('', `${field.name}, ${code.what}`) });
    else items.push({ key: word(field.name, 'name'), value: code, container: struct, slot });
  });
  const made = composite(type, items);
  return hidden.length > 0
    ? partly(made, `private fields of ${struct.type.name} (${hidden.join(', ')})`)
    : made;
}

/** An unlocked lock need not be all zeros, so its library's hint decides. */
function isInUse(lock: Value): boolean {
  const state = attempt(() => libraryType(lock.type)?.hint?.of(lock, () => ''));
  return !isZero(lock) && state !== 'unlocked' && state !== 'idle';
}

export function listCode(builder: Builder, list: ListValue | BytesValue, type: Code): Code {
  const made = elementsCode(builder, list, type);
  const left = list.length - elementCount(list);
  const what = left === 1 ? 'the last element' : `the last ${left} elements`;
  return list.gap ? partly(made, builder.gapText(list.gap, what)) : made;
}

function elementsCode(builder: Builder, list: ListValue | BytesValue, type: Code): Code {
  const { elem, kind } = list.type;
  const lastSet =
    list.kind === 'bytes'
      ? list.data.findLastIndex(Boolean)
      : list.items.findLastIndex((item) => !isZero(item));
  if (
    kind === 'slice' &&
    lastSet < 0 &&
    elementCount(list) > MAX_LISTED_ZEROS &&
    !builder.scope.shadows('make')
  ) {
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
    .map((item, slot) => ({ value: elementCode(builder, list.type, item), container: list, slot }));
  const isShort = ({ value }: Item): boolean =>
    typeof value === 'object' && 'text' in value && value.text.length <= 7;
  const isNumeric = elem?.kind !== 'string' && elem?.kind !== 'interface' && items.every(isShort);
  return {
    ...composite(type, items),
    elides: { keys: false, values: canElide(elem) },
    perLine: isNumeric ? NUMBERS_PER_LINE : 1,
  };
}

/**
 * A composite literal may elide its elements' type, so a struct can be an element even if its type
 * cannot be named. That fails if it refers to anything, as it may then need an assignment of its
 * own.
 */
function elementCode(builder: Builder, list: GoType, item: Value): Code {
  const code = builder.member(list, item);
  if (!isLeftOut(code) || item.kind !== 'struct' || !isDeclared(list)) return code;
  const elided = structCode(builder, item, '');
  let refers = false;
  visit(elided, (part) => (refers ||= is(part, 'ref')));
  return refers ? code : elided;
}

export function mapCode(builder: Builder, map: MapValue, type: Code): Code {
  const isRepeated = repeatedKeyTest(builder);
  const items = naturalOrder(map).map((slot): Item => {
    const without = (why: string): Item => ({ value: partly('', `an entry, as its key ${why}`) });
    const key = builder.member(map.type, map.keys[slot]);
    // A substitute key would make it a different entry, so the whole entry is left out.
    if (isLeftOut(key)) return without(`is ${key.what}`);
    if (is(key, 'omission') && unboxed(map.keys[slot]).kind === 'string')
      return without(`lacks ${key.what}`);
    if (isRepeated(map.keys[slot]))
      return without('differs from another only in what cannot be written');
    return { key, value: builder.member(map.type, map.values[slot]), container: map, slot };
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
