// These are the two verbs of `fmt` with which kr/pretty's `Diff` prints map entries.

import { formatFloat } from '../go/format-float';
import { escapeCharacter, quote } from '../go/quote';
import { decodeGoString } from '../go/strings';
import { fmtMethodText } from '../meaning/first-method';
import { complexText, goFormat, pointerWord } from '../meaning/go-format';
import type { Meaning } from '../meaning/meaning';
import { inside, isContainer, mapKey, member } from '../snapshot/paths/value-path';
import type { Container, ValuePath } from '../snapshot/paths/value-path';
import { naturalOrder } from '../snapshot/values/key-order';
import { isUnsigned } from '../snapshot/values/types';
import { elementCount, hexAddress } from '../snapshot/values/values';
import type { Integer } from '../snapshot/values/values';

/** `fmt` itself never ends on a map that holds itself. */
const MAX_DEPTH = 30;

function membersText(path: ValuePath, text: (path: ValuePath) => string, named: boolean): string[] {
  const value = path.value as Container;
  if (value.kind === 'map')
    return naturalOrder(value).map(
      (slot) => `${text(mapKey(path, slot))}:${text(member(path, slot))}`,
    );
  const count = value.kind === 'struct' ? value.fields.length : elementCount(value);
  const members = Array.from({ length: count }, (_, slot) => member(path, slot));
  return members.map((each) => (named && each.field ? `${each.field.name}:` : '') + text(each));
}

function runeText(code: Integer): string {
  const isRune = code >= 0 && code <= 0x10ffff && !(code >= 0xd800 && code <= 0xdfff);
  const char = String.fromCodePoint(isRune ? Number(code) : 0xfffd);
  return `'${char === "'" ? "\\'" : char === '"' ? char : escapeCharacter(char)}'`;
}

/** Formats as `%q`, which takes an integer for a character and complains of most other values. */
export function percentQ(path: ValuePath, meaning: Meaning, depth = 0): string {
  const { value } = path;
  const { kind, name, elem } = value.type;
  const text = fmtMethodText(path, ['Error', 'String'], meaning);
  if (text !== undefined) return quote(text);
  const inner = (part: ValuePath): string =>
    depth < MAX_DEPTH ? percentQ(part, meaning, depth + 1) : '…';
  if (value.kind === 'missing' || ('gap' in value && value.gap))
    return goFormat(path, meaning, quote);
  if (value.kind === 'string') return quote(value.text);
  if (value.kind === 'int') return runeText(value.value);
  if (value.kind === 'bytes') return quote(decodeGoString(value.data));
  if (value.kind === 'interface') return inner(inside(path));
  if (value.kind === 'nil' && kind === 'slice' && elem?.kind === 'uint8') return '""';
  if (value.kind === 'nil' && (kind === 'slice' || kind === 'map' || kind === 'interface'))
    return goFormat(path, meaning);
  if (isContainer(value)) {
    const members = membersText(path, inner, false).join(' ');
    return value.kind === 'struct'
      ? `{${members}}`
      : `${value.kind === 'map' ? 'map' : ''}[${members}]`;
  }
  if (
    value.kind === 'pointer' &&
    depth === 0 &&
    /^(struct|array|slice|map)$/.test(elem?.kind ?? '')
  )
    return `&${inner(inside(path))}`;
  return `%!q(${name}=${goFormat(path, undefined)})`;
}

/** Formats as `%#v`, for the values that can be a map's key. */
export function percentSharpV(path: ValuePath, meaning: Meaning, depth = 0): string {
  const { value } = path;
  const { type } = value;
  const text = fmtMethodText(path, ['GoString'], meaning);
  if (text !== undefined) return text;
  const inner = (part: ValuePath): string =>
    depth < MAX_DEPTH ? percentSharpV(part, meaning, depth + 1) : '…';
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
      return inner(inside(path));
    case 'missing':
      return goFormat(path, meaning);
    case 'pointer':
      if (depth === 0 && /^(struct|array|slice|map)$/.test(value.target.value.type.kind))
        return `&${inner(inside(path))}`;
      return `(${type.name})(${hexAddress(value.target.address ?? 0)})`;
  }
  if (isContainer(value)) return `${type.name}{${membersText(path, inner, true).join(', ')}}`;
  if (/^(slice|map|interface)$/.test(type.kind)) return `${type.name}(nil)`;
  return `(${type.name})(${value.kind === 'nil' ? 'nil' : hexAddress(pointerWord(value) ?? 0)})`;
}
