import { getOrMake } from '../../base/collections';
import { toBytes } from '../../go/byte-text';
import { SHORT_COLLECTION } from '../pages/page-source';
import type { GoType } from './types';
import { elementAt, elementCount } from './values';
import type { Integer, InterfaceValue, MapValue, Value } from './values';

/** One scalar of a key. A key is flattened into a list of these, and the lists are compared. */
type Atom = Integer | string;

/** Interfaces can nest keys without end. Keys that agree on this many atoms count as equal. */
const MAX_ATOMS = 10_000;

/** A long map is sorted only once, as its text is written a piece at a time. */
const longOrders = new WeakMap<MapValue, LongOrder>();

interface LongOrder {
  slots: number[];
  ranks: Int32Array;
}

/** Tells whether keys of a type can be written as bytes that sort as `fmt` sorts the keys. */
export function hasByteOrder(key: GoType | undefined): boolean {
  return /^(string|u?int(\d*|ptr))$/.test(key?.kind ?? '');
}

/** Gives the indexes of a map's entries, in memory order. */
export function memoryOrder(map: MapValue): number[] {
  return map.keys.map((_, index) => index);
}

/** Sorts keys as `fmt` does: field by field, pointers by address, and interfaces by type first. */
export function naturalOrder(map: MapValue): number[] {
  return map.keys.length > SHORT_COLLECTION ? [...longOrderOf(map).slots] : byTypeNames(map);
}

/** Gives the index of a long map's entry in the natural order. */
export function rankOfKey(map: MapValue, slot: number): number {
  return longOrderOf(map).ranks[slot];
}

function longOrderOf(map: MapValue): LongOrder {
  return getOrMake(longOrders, map, () => {
    const [slots, ranks] = [byTypeNames(map), new Int32Array(map.keys.length)];
    slots.forEach((slot, rank) => (ranks[slot] = rank));
    return { slots, ranks };
  });
}

function byTypeNames(map: MapValue): number[] {
  return byAtoms(map, (box) => [box.value.type.name]);
}

/** Sorts like `naturalOrder`, but interfaces go by their type's address or by their two words. */
export function machineOrder(map: MapValue, by: 'type' | 'words'): number[] {
  return byAtoms(map, (box) =>
    by === 'type' ? [box.value.type.descriptor ?? 0] : (box.words ?? []),
  );
}

/** Sorts keys by the bytes of a text for each. Keys with the same text stay in natural order. */
export function textOrder(map: MapValue, keyTextAt: (slot: number) => string): number[] {
  const texts = map.keys.map((_, slot) => toBytes(keyTextAt(slot)));
  return naturalOrder(map).sort((a, b) => compare(texts[a], texts[b]));
}

function byAtoms(map: MapValue, rank: (box: InterfaceValue) => Atom[]): number[] {
  if (map.keys.every((key) => key.kind === 'string')) {
    // The default `sort` of strings is much quicker than one with a comparator.
    const slots = new Map<string, number>();
    map.keys.forEach(({ text }, slot) => slots.set(toBytes(text), slot));
    if (slots.size === map.keys.length)
      return [...slots.keys()].sort().map((text) => slots.get(text) as number);
  }
  const atoms = map.keys.map((key) => atomsOf(key, rank));
  return memoryOrder(map).sort((a, b) => compareAtoms(atoms[a], atoms[b]));
}

function compare(a: Atom, b: Atom): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function compareAtoms(a: Atom[], b: Atom[]): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    const isText = Number(typeof a[index] === 'string') - Number(typeof b[index] === 'string');
    const order = isText || compare(a[index], b[index]);
    if (order) return order;
  }
  return a.length - b.length;
}

function atomsOf(key: Value, rank: (box: InterfaceValue) => Atom[]): Atom[] {
  const atoms: Atom[] = [];
  const stack = [key];
  for (let value; atoms.length < MAX_ATOMS && (value = stack.pop());) {
    switch (value.kind) {
      case 'bool':
      case 'int':
        atoms.push(typeof value.value === 'boolean' ? Number(value.value) : value.value);
        break;
      case 'float':
        atoms.push(...(Number.isNaN(value.value) ? [0, 0] : [1, value.value]));
        break;
      case 'complex':
        stack.push(value.imag, value.real);
        break;
      case 'string':
        atoms.push(toBytes(value.text));
        break;
      case 'struct':
        stack.push(...value.fields.toReversed());
        break;
      case 'list':
      case 'bytes':
        for (let index = elementCount(value); index-- > 0;) stack.push(elementAt(value, index));
        break;
      case 'interface':
        atoms.push(...rank(value));
        stack.push(value.value);
        break;
      case 'pointer':
        atoms.push(value.target.address ?? 0);
        break;
      default:
        atoms.push(('address' in value && value.address) || 0);
    }
  }
  return atoms;
}
