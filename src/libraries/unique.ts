// The packages `unique` and `weak`.

import { typedPointer, typeOfFirstField } from './sync/atomic';
import type { Library } from './toolkit/entry';
import { addressIn, field, giveUp, target, unlessNil } from './toolkit/fields';
import { byCall, unlessLeftOut } from './toolkit/recipe';

export const UNIQUE: Library = {
  types: {
    'unique.Handle': {
      contents: {
        are: 'its value',
        of: (handle) => target(unlessNil(field(handle, 'value')) ?? giveUp()),
        selector: '.Value()',
      },
      literal: byCall('value', 'unique', 'Make', (handle, { code }) => [
        unlessLeftOut(code(target(field(handle, 'value')), 'free')),
      ]),
    },
  },
};

export const WEAK: Library = {
  types: {
    'weak.Pointer': {
      contents: {
        are: 'its pointer, which is nil once the collector has freed the value',
        // The field points to a word that the garbage collector clears.
        *read(weak, reader) {
          const handle = addressIn(field(weak, 'u'));
          if (!handle) return undefined;
          yield* reader.load([handle], reader.wordSize);
          return reader.pointer(typeOfFirstField(weak), reader.number(handle));
        },
        of: (weak) => typedPointer(weak, 'u'),
      },
      literal: byCall('value', 'weak', 'Make', (weak, { code }) => [
        unlessLeftOut(code(weak.hidden ?? giveUp(), 'free')),
      ]),
    },
  },
};
