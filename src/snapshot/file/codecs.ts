// A codec says how one kind of thing is written and read, so the two cannot drift apart. Whatever
// is read has the codec's type, whatever the bytes were.

import { damaged } from './faults';
import type { Codec } from './tables';

export const INTEGER: Codec<number> = {
  write: (out, value) => out.integer(value),
  read: (from) => from.integer(),
};
export const FLOAT: Codec<number> = {
  write: (out, value) => out.float(value),
  read: (from) => from.float(),
};
export const TEXT: Codec<string> = {
  write: (out, value) => out.text(value),
  read: (from) => from.text(),
};
export const BYTES = withExtraParts<Uint8Array>(2, {
  write: (out, value) => out.bytes(value),
  read: (from) => from.bytes(),
});
export const COUNT = checked(INTEGER, (value) => value >= 0, 'a count is negative');
export const FLAG = oneOf([false, true]);

/** A value that fails the test is neither read nor written, so that every saved file opens. */
export function checked<T>(
  codec: Codec<T>,
  isRight: (value: T) => boolean,
  fault: string,
): Codec<T> {
  const check = (value: T): T => (isRight(value) ? value : damaged(fault));
  return converted(codec, check, check);
}

export function converted<Stored, T>(
  codec: Codec<Stored>,
  store: (value: T) => Stored,
  load: (stored: Stored) => T,
): Codec<T> {
  return {
    write: (out, value) => codec.write(out, store(value)),
    read: (from) => load(codec.read(from)),
  };
}

/** A choice is written as its index, so the order of the choices is part of the format. */
export function oneOf<const T>(choices: readonly T[]): Codec<T> {
  const check = (index: number): number =>
    index >= 0 && index < choices.length
      ? index
      : damaged('it has a kind of thing that is unknown');
  return converted(
    INTEGER,
    (value) => check(choices.indexOf(value)),
    (index) => choices[check(index)],
  );
}

export function optional<T>(codec: Codec<T>): Codec<T | undefined> {
  return {
    write(out, value) {
      FLAG.write(out, value !== undefined);
      if (value !== undefined) codec.write(out, value);
    },
    read: (from) => (FLAG.read(from) ? codec.read(from) : undefined),
  };
}

export function list<T>(codec: Codec<T>): Codec<T[]> {
  return {
    write(out, items) {
      out.integer(items.length);
      out.spend(items.length);
      for (const item of items) codec.write(out, item);
    },
    read(from) {
      const length = COUNT.read(from);
      if (length > from.remaining) damaged('a list is longer than the file');
      from.spend(length);
      const items = new Array<T>(length);
      for (let at = 0; at < length; at++) items[at] = codec.read(from);
      return items;
    },
  };
}

export function pair<A, B>(first: Codec<A>, second: Codec<B>): Codec<[A, B]> {
  return {
    write(out, [a, b]) {
      first.write(out, a);
      second.write(out, b);
    },
    read: (from) => [first.read(from), second.read(from)],
  };
}

/** Charges each value `parts` more against `MAX_PARTS`, for the memory that it takes. */
export function withExtraParts<T>(parts: number, codec: Codec<T>): Codec<T> {
  return {
    write(out, value) {
      out.spend(parts);
      codec.write(out, value);
    },
    read(from) {
      from.spend(parts);
      return codec.read(from);
    },
  };
}

function collection<T, Item>(item: Codec<Item>, make: (items: Item[]) => T): Codec<T> {
  const store = (all: T): Item[] => [...(all as Iterable<Item>)];
  return withExtraParts(3, converted(list(item), store, make));
}

export function set<T>(codec: Codec<T>): Codec<Set<T>> {
  return collection(codec, (items) => new Set(items));
}

export function map<Key, T>(key: Codec<Key>, value: Codec<T>): Codec<Map<Key, T>> {
  return collection(pair(key, value), (entries) => new Map(entries));
}

/** Every property needs a codec, so the compiler asks what a new one means for the format. */
export type Properties<T> = { [Name in keyof Required<T>]: Codec<T[Name]> };

/** The properties are written in the order in which they are given. */
export function record<T>(properties: Properties<T>): Codec<T> {
  const entries = Object.entries(properties) as [keyof T, Codec<T[keyof T]>][];
  return {
    write(out, value) {
      for (const [name, codec] of entries) codec.write(out, value[name]);
    },
    read(from) {
      const value = {} as T;
      for (const [name, codec] of entries) {
        const property = codec.read(from);
        if (property !== undefined) value[name] = property;
      }
      return value;
    },
  };
}

/** The index of a variant is written before it, so their order is part of the format. */
export function variants<T, Name extends string>(
  nameOf: (value: T) => Name,
  codecs: Record<Name, Codec<T>>,
): Codec<T> {
  const names = oneOf(Object.keys(codecs) as Name[]);
  return {
    write(out, value) {
      names.write(out, nameOf(value));
      codecs[nameOf(value)].write(out, value);
    },
    read: (from) => codecs[names.read(from)].read(from),
  };
}

/** A property that a later version of the format has added is absent from an older file. */
export function since<T>(version: number, codec: Codec<T>): Codec<T | undefined> {
  const { write, read } = optional(codec);
  return { write, read: (from) => (from.version >= version ? read(from) : undefined) };
}

/** The codec of a constant property, which takes no bytes. */
export function always<const T>(value: T): Codec<T> {
  return { write: () => {}, read: () => value };
}
