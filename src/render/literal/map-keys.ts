import { addIfNew, getOrMake } from '../../base/collections';
import { libraryType } from '../../libraries/registry';
import type { GoType } from '../../snapshot/values/types';
import { unboxed } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import type { Builder } from './builder';

/**
 * Makes a test of whether a key, as it is written, equals one that was tested before. That happens
 * where keys differ only in hidden fields, or in pointers to values of size zero, which Go may find
 * equal.
 */
export function repeatedKeyTest(builder: Builder): (key: Value) => boolean {
  const seen = new Set<string>();
  const typeNumbers = new Map<GoType, number>();
  const numberOf = (type: GoType): number => getOrMake(typeNumbers, type, () => typeNumbers.size);
  return (key) => {
    if (key.kind === 'int' || unboxed(key).kind === 'string') return false;
    const parts: string[] = [];
    const pending: { value: Value; isConstructed: boolean }[] = [
      { value: key, isConstructed: false },
    ];
    for (const { value, isConstructed } of pending) {
      const text = ownText(value);
      if (text === undefined) return false;
      parts.push(`${numberOf(value.type)} ${text}`);
      const isWhole = isConstructed || builder.scope.recipeFor(value.type) !== undefined;
      for (const part of writtenParts(value, isWhole, builder))
        pending.push({ value: part, isConstructed: isWhole });
    }
    const whole = JSON.stringify(parts);
    return !addIfNew(seen, whole);
  };
}

/**
 * Returns a text that tells values of one type apart, ignoring their parts. A NaN equals nothing, so
 * has none.
 */
function ownText(value: Value): string | undefined {
  switch (value.kind) {
    case 'float':
      return Number.isNaN(value.value) ? undefined : String(value.value);
    case 'bool':
    case 'int':
      return String(value.value);
    case 'string':
      return value.text;
    case 'bytes':
      return value.data.join();
    case 'chan':
      return value.address?.toString();
    case 'pointer':
      return value.target.value.type.size > 0 ? value.target.address?.toString() : 'empty';
    default:
      return '';
  }
}

/** Returns the parts that tell keys apart. `isWhole` means that a constructor sets private fields too. */
function writtenParts(value: Value, isWhole: boolean, { types }: Builder): Value[] {
  switch (value.kind) {
    case 'interface':
      return [value.value];
    case 'complex':
      return [value.real, value.imag];
    case 'list':
      return value.items;
    case 'struct':
      return value.fields.filter((_, slot) => {
        const field = value.type.fields[slot];
        return isWhole || (types.hasField(value.type, field) && !libraryType(field.type)?.isLock);
      });
    default:
      return [];
  }
}
