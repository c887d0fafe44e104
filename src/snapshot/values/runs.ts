import { gapOf } from './values';
import type { BytesValue, ListValue, Value } from './values';

/** Counts the elements from an index on that are sure to equal the one there. */
export function runLength(list: ListValue | BytesValue, from: number): number {
  let end = from + 1;
  if (list.kind === 'bytes')
    while (end < list.data.length && list.data[end] === list.data[from]) end++;
  else while (end < list.items.length && areSame(list.items[from], list.items[end])) end++;
  return end - from;
}

/** Follows no pointer, slice or map, so the recursion goes no deeper than the values' type does. */
function areSame(a: Value, b: Value): boolean {
  if (gapOf(a) || gapOf(b)) return false;
  if (a === b) return true;
  if (a.type !== b.type || a.kind !== b.kind || a.hidden !== b.hidden) return false;
  switch (a.kind) {
    case 'nil':
      return true;
    case 'bool':
    case 'int':
    case 'float':
      return Object.is(a.value, (b as typeof a).value);
    case 'string':
      return !a.summary && a.text === (b as typeof a).text;
    case 'pointer':
      return a.target === (b as typeof a).target;
    case 'struct':
      return a.fields.every((field, slot) => areSame(field, (b as typeof a).fields[slot]));
    case 'bytes':
      return Buffer.compare(a.data, (b as typeof a).data) === 0;
    case 'list':
      return (
        a.type.kind === 'array' &&
        a.items.every((item, slot) => areSame(item, (b as typeof a).items[slot]))
      );
    default:
      return false;
  }
}
