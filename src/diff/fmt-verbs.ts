// These are the two verbs of `fmt` with which kr/pretty's `Diff` prints map entries.

import { characterOf, quote, quoteRune } from '../go/quote';
import { decodeGoString } from '../go/strings';
import { fmtMethodText } from '../meaning/first-method';
import { goFormat, isShownByTarget, pointerWord, scalarText } from '../meaning/go-format';
import type { Meaning } from '../meaning/meaning';
import { inside, isContainer, mapKey, member } from '../snapshot/paths/value-path';
import type { Container, ValuePath } from '../snapshot/paths/value-path';
import { naturalOrder } from '../snapshot/values/key-order';
import { isUnsigned } from '../snapshot/values/types';
import { elementCount, gapOf, hexAddress, isBoolOrNumber } from '../snapshot/values/values';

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

/** Formats as `%q`, which takes an integer for a character and complains of most other values. */
export function percentQ(path: ValuePath, meaning: Meaning, depth = 0): string {
  const { value } = path;
  const { kind, name, elem } = value.type;
  const text = fmtMethodText(path, ['Error', 'String'], meaning);
  if (text !== undefined) return quote(text);
  const inner = (part: ValuePath): string =>
    depth < MAX_DEPTH ? percentQ(part, meaning, depth + 1) : '…';
  if (gapOf(value)) return goFormat(path, meaning, quote);
  if (value.kind === 'string') return quote(value.text);
  if (value.kind === 'int') return quoteRune(characterOf(value.value) ?? '\ufffd');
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
  if (value.kind === 'pointer' && depth === 0 && isShownByTarget(elem))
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
  if (value.kind === 'int' && isUnsigned(type)) return hexAddress(value.value);
  if (isBoolOrNumber(value)) return scalarText(value);
  switch (value.kind) {
    case 'string':
      return quote(value.text);
    case 'interface':
      return inner(inside(path));
    case 'missing':
      return goFormat(path, meaning);
    case 'pointer':
      if (depth === 0 && isShownByTarget(value.target.value.type)) return `&${inner(inside(path))}`;
      return `(${type.name})(${hexAddress(value.target.address ?? 0)})`;
  }
  if (isContainer(value)) return `${type.name}{${membersText(path, inner, true).join(', ')}}`;
  if (/^(slice|map|interface)$/.test(type.kind)) return `${type.name}(nil)`;
  return `(${type.name})(${value.kind === 'nil' ? 'nil' : hexAddress(pointerWord(value) ?? 0)})`;
}
