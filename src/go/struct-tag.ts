import { unquoteAt } from './quote';

/** Gives what a struct's tag has for a key, as `reflect.StructTag.Lookup` does. */
export function lookUpTag(tag: string, key: string): string | undefined {
  const pairs = / *([^\0- :"\x7f]+):("(?:[^"\\]|\\[^])*")/y;
  for (let pair; (pair = pairs.exec(tag));) if (pair[1] === key) return unquoteAt(pair[2], 0)?.text;
  return undefined;
}
