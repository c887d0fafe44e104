import { formatFloat } from '../go/format-float';
import { inside, mapKey, member } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import { naturalOrder } from '../snapshot/values/key-order';
import type { GoType } from '../snapshot/values/types';
import { elementCount, hexAddress, isBoolOrNumber } from '../snapshot/values/values';
import type { BoolOrNumber, FloatValue, Value } from '../snapshot/values/values';
import { fmtMethodText } from './first-method';
import type { Meaning } from './meaning';

const MAX_DEPTH = 12;
const MAX_VALUES = 1000;

/** Widens a float32 or a complex64, as `reflect.Value` does when it is asked for the number. */
export function widened(value: BoolOrNumber): BoolOrNumber {
  const wide = (float: FloatValue): FloatValue => ({ ...float, type: { ...float.type, size: 8 } });
  if (value.kind === 'complex') return { ...value, real: wide(value.real), imag: wide(value.imag) };
  return value.kind === 'float' ? wide(value) : value;
}

/** Formats a bool or a number as `%v` does. An imaginary part always has a sign. */
export function scalarText(value: BoolOrNumber): string {
  if (value.kind === 'complex')
    return `(${formatFloat(value.real)}${formatFloat(value.imag).replace(/^(?![-+])/, '+')}i)`;
  return value.kind === 'float' ? formatFloat(value) : String(value.value);
}

/** Tells whether `fmt` writes a pointer to a type as `&` and its target, if that is the whole operand. */
export function isShownByTarget(target: GoType | undefined): boolean {
  return /^(struct|array|slice|map)$/.test(target?.kind ?? '');
}

/** Returns the address that a channel, a function or an unsafe pointer holds. */
export function pointerWord(value: Value): number | bigint | undefined {
  return value.kind === 'nil' ? 0 : 'address' in value ? value.address : undefined;
}

/**
 * Returns roughly what `fmt.Sprint` would, for short texts: sort keys, templates and hints. What is
 * too deep or too long ends in `…`. With a `meaning`, values are shown by their methods' texts.
 */
export function goFormat(
  root: ValuePath,
  meaning: Meaning | undefined,
  spell = (text: string) => text,
): string {
  let left = MAX_VALUES;
  const list = (count: number, text: (index: number) => string, isCut = false): string => {
    const texts: string[] = [];
    while (texts.length < count && left > 0) texts.push(text(texts.length));
    return [...texts, ...(isCut || texts.length < count ? ['…'] : [])].join(' ');
  };
  const format = (path: ValuePath, depth: number): string => {
    const { value } = path;
    if (--left < 0 || depth > MAX_DEPTH) return '…';
    const text = meaning && fmtMethodText(path, ['Error', 'String'], meaning);
    if (text !== undefined) return text;
    const part = (index: number): string => format(member(path, index), depth + 1);
    if (isBoolOrNumber(value)) return scalarText(value);
    switch (value.kind) {
      case 'nil':
        return { slice: '[]', map: 'map[]' }[value.type.kind as string] ?? '<nil>';
      case 'string':
        return spell(value.text) + (value.gap ? '…' : '');
      case 'interface':
        return format(inside(path), depth);
      case 'struct':
        return `{${list(value.fields.length, part)}}`;
      case 'list':
      case 'bytes':
        return `[${list(elementCount(value), part, !!value.gap)}]`;
      case 'map': {
        const order = naturalOrder(value);
        const entry = (index: number): string =>
          `${format(mapKey(path, order[index]), depth + 1)}:${part(order[index])}`;
        return `map[${list(order.length, entry, !!value.gap)}]`;
      }
      case 'missing':
        return value.gap.reason === 'masked' ? '<redacted>' : '<not read>';
      case 'pointer':
        if (depth === 0 && isShownByTarget(value.target.value.type))
          return `&${format(inside(path), 1)}`;
        return hexAddress(value.target.address ?? 0);
      default:
        return hexAddress(value.address ?? 0);
    }
  };
  return format(root, 0);
}
