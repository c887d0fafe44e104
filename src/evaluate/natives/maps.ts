// The functions of the standard library that look inside a map.

import { copyOf, Ref } from '../runtime/data';
import { areEqual } from '../runtime/equality';
import { GoMap } from '../runtime/maps';
import type { Natives } from './native';
import { unpackValue } from './reflect/value-handles';

export const MAP_NATIVES: Natives = {
  'maps.Clone'([map]) {
    if (!map) return null;
    const clone = GoMap.make();
    for (const [key, value] of (map as GoMap).unordered()) clone.set(copyOf(key), copyOf(value));
    return clone;
  },
  // `fmt` sorts keys of an interface type by the addresses of their types first.
  // The interpreter's types have no address, so equal pointers are answered without asking for one.
  'internal/fmtsort.compare'(args, { original }) {
    const [a, b] = args.map((value) => unpackValue(value).ref.get());
    return a instanceof Ref && b instanceof Ref && areEqual(a, b) ? 0 : original(args);
  },
};
