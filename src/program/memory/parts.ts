import { addressKey } from '../../snapshot/sharing/ancestry';
import type { GoType } from '../../snapshot/values/types';
import type { Integer, Value } from '../../snapshot/values/values';

/** A key that can be looked up in a map's memory: an integer, a bool, an address, or a string's bytes. */
export type PlainKey = Integer | boolean | string;

/** A value in the program that is known by its type and its place, and needs no expression. */
export type MemoryPart = { type: GoType } & (
  | { address: number }
  /** These words make up a pointer, a slice, a map, a channel or an interface. */
  | { words: Integer[] }
  /** This stands for the map whose header is at that address, with only the entry of one key. */
  | { map: number; key: PlainKey }
);

/** Gives the words by which a value refers to its content, if it has them and they are known. */
export function referenceIn(value: Value): MemoryPart | undefined {
  const words = wordsOf(value);
  return words?.every((word) => word !== undefined) ? { type: value.type, words } : undefined;
}

function wordsOf(value: Value): (Integer | undefined)[] | undefined {
  switch (value.kind) {
    case 'pointer':
      return [value.target.address];
    case 'list':
    case 'bytes':
      return value.type.kind === 'slice'
        ? [value.address, value.length, value.capacity]
        : undefined;
    case 'map':
    case 'chan':
      return [value.address];
    case 'interface':
      return value.words;
    default:
      return undefined;
  }
}

/** Two parts have the same key only if they are the same. */
export function partKey(part: MemoryPart): string {
  const place =
    'address' in part
      ? `at ${part.address}`
      : 'words' in part
        ? `of ${part.words.join()}`
        : `${JSON.stringify(String(part.key))} in ${part.map}`;
  return addressKey(part.type, place);
}
