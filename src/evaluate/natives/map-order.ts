// `fmt` sorts keys of an interface type by the addresses of their types first.

import { Ref } from '../runtime/data';
import { areEqual } from '../runtime/equality';
import type { Natives } from './native';
import { opened } from './reflect/value-handles';

export const MAP_ORDER_NATIVES: Natives = {
  // Two pointers that are equal need no address, which a type of the evaluator lacks.
  'internal/fmtsort.compare'(args, { original }) {
    const [a, b] = args.map((value) => opened(value).ref.get());
    return a instanceof Ref && b instanceof Ref && areEqual(a, b) ? 0 : original(args);
  },
};
