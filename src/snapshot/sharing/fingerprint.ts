import type { Value } from '../values/values';

const MAX_VALUES = 48;
const MAX_CHARACTERS = 200;

/**
 * Gives a short text that equal values share, wherever they are in memory. It follows at most
 * `maxHops` pointers, and enters no list or map behind the last, which may well be the value's
 * parent.
 */
export function fingerprint(root: Value, maxHops = 2): string {
  if (root.kind === 'string') return root.text;
  const parts: unknown[] = [];
  const pending: { value: Value; hops: number }[] = [{ value: root, hops: 0 }];
  for (const { value, hops } of pending) {
    const add = (values: Value[], more = 0): void => {
      for (const next of values.slice(0, MAX_VALUES - pending.length))
        pending.push({ value: next, hops: hops + more });
    };
    if (value.kind === 'bool' || value.kind === 'int' || value.kind === 'float')
      parts.push(value.value);
    else if (value.kind === 'string') parts.push(value.length, value.text.slice(0, MAX_CHARACTERS));
    else if (value.kind === 'complex') add([value.real, value.imag]);
    else if (value.kind === 'struct') add(value.fields);
    else if (value.kind === 'pointer') add(hops < maxHops ? [value.target.value] : [], 1);
    else if (value.kind === 'interface') {
      parts.push(value.value.type.name);
      add([value.value]);
    } else if (value.kind === 'bytes') parts.push(value.length, value.data.subarray(0, MAX_VALUES));
    else if (value.kind === 'list' && hops < maxHops) add(value.items);
    else parts.push(value.kind === 'map' && hops < maxHops ? value.length : value.kind);
  }
  return parts.join('\0');
}
