// `fmt` sorts keys of an interface type by the addresses of their types first.

import { Ref } from '../runtime/data';
import { areEqual } from '../runtime/equality';
import type { Natives } from './native';
import { unpackValue } from './reflect/value-handles';

export const MAP_ORDER_NATIVES: Natives = {
  // The interpreter's types have no address, so equal pointers are answered without asking for one.
  'internal/fmtsort.compare'(args, { original }) {
    const [a, b] = args.map((value) => unpackValue(value).ref.get());
    return a instanceof Ref && b instanceof Ref && areEqual(a, b) ? 0 : original(args);
  },
};
