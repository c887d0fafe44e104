// The two verbs of `fmt` that kr/pretty's Diff prints map entries with.

import { complexText, goFormat, pointerWord } from '../render/go-format';
import { naturalOrder } from '../render/key-order';
import { formatFloat } from '../snapshot/format-float';
import { decodeGoString } from '../snapshot/go-string';
import { escapeCharacter, quote } from '../snapshot/quote';
import type { Names } from '../snapshot/snapshot';
import { inside, isContainer, isPublic, mapKey, member } from '../snapshot/spot';
import type { Container, Spot } from '../snapshot/spot';
import { isUnsigned } from '../snapshot/types';
import { elementCount, hexAddress } from '../snapshot/values';
import type { Integer } from '../snapshot/values';
import type { PrinterMethod } from '../snapshot/calls';
import { builtinText, wellKnown } from '../snapshot/well-known/table';

/** `fmt` itself never ends on a map that holds itself. */
const MOST_DEPTH = 30;

function methodText(spot: Spot, methods: PrinterMethod[], names: Names): string | undefined {
  const { value } = inside(spot);
  if (
    !isPublic(spot) ||
    spot.value.kind === 'interface' ||
    (value === spot.value && wellKnown(value)?.onPointer)
  )
    return undefined;
  return methods
    .map((method) => builtinText(value, method, names))
    .find((text) => text !== undefined);
}

function membersText(spot: Spot, text: (spot: Spot) => string, named: boolean): string[] {
  const value = spot.value as Container;
  if (value.kind === 'map')
    return naturalOrder(value).map(
      (slot) => `${text(mapKey(spot, slot))}:${text(member(spot, slot))}`,
    );
  const count = value.kind === 'struct' ? value.fields.length : elementCount(value);
  const members = Array.from({ length: count }, (_, slot) => member(spot, slot));
  return members.map((each) => (named && each.field ? `${each.field.name}:` : '') + text(each));
}

function runeText(code: Integer): string {
  const isRune = code >= 0 && code <= 0x10ffff && !(code >= 0xd800 && code <= 0xdfff);
  const char = String.fromCodePoint(isRune ? Number(code) : 0xfffd);
  return `'${char === "'" ? "\\'" : char === '"' ? char : escapeCharacter(char)}'`;
}

/** `%q`, which takes an integer for a character and complains of most else. */
export function percentQ(spot: Spot, names: Names, depth = 0): string {
  const { value } = spot;
  const { kind, name, elem } = value.type;
  const text = methodText(spot, ['Error', 'String'], names);
  if (text !== undefined) return quote(text);
  const inner = (part: Spot): string =>
    depth < MOST_DEPTH ? percentQ(part, names, depth + 1) : '…';
  if (value.kind === 'missing' || ('gap' in value && value.gap))
    return goFormat(spot, names, quote);
  if (value.kind === 'string') return quote(value.text);
  if (value.kind === 'int') return runeText(value.value);
  if (value.kind === 'bytes') return quote(decodeGoString(value.data));
  if (value.kind === 'interface') return inner(inside(spot));
  if (value.kind === 'nil' && kind === 'slice' && elem?.kind === 'uint8') return '""';
  if (value.kind === 'nil' && (kind === 'slice' || kind === 'map' || kind === 'interface'))
    return goFormat(spot, names);
  if (isContainer(value)) {
    const members = membersText(spot, inner, false).join(' ');
    return value.kind === 'struct'
      ? `{${members}}`
      : `${value.kind === 'map' ? 'map' : ''}[${members}]`;
  }
  if (
    value.kind === 'pointer' &&
    depth === 0 &&
    /^(struct|array|slice|map)$/.test(elem?.kind ?? '')
  )
    return `&${inner(inside(spot))}`;
  return `%!q(${name}=${goFormat(spot, undefined)})`;
}

/** `%#v`, for what can be a map's key. */
export function percentSharpV(spot: Spot, names: Names, depth = 0): string {
  const { value } = spot;
  const { type } = value;
  const text = methodText(spot, ['GoString'], names);
  if (text !== undefined) return text;
  const inner = (part: Spot): string =>
    depth < MOST_DEPTH ? percentSharpV(part, names, depth + 1) : '…';
  switch (value.kind) {
    case 'string':
      return quote(value.text);
    case 'bool':
    case 'int':
      return isUnsigned(type) ? hexAddress(value.value as Integer) : String(value.value);
    case 'float':
      return formatFloat(value);
    case 'complex':
      return complexText(value);
    case 'interface':
      return inner(inside(spot));
    case 'missing':
      return goFormat(spot, names);
    case 'pointer':
      if (depth === 0 && /^(struct|array|slice|map)$/.test(value.target.value.type.kind))
        return `&${inner(inside(spot))}`;
      return `(${type.name})(${hexAddress(value.target.address ?? 0)})`;
  }
  if (isContainer(value)) return `${type.name}{${membersText(spot, inner, true).join(', ')}}`;
  if (/^(slice|map|interface)$/.test(type.kind)) return `${type.name}(nil)`;
  return `(${type.name})(${value.kind === 'nil' ? 'nil' : hexAddress(pointerWord(value) ?? 0)})`;
}
