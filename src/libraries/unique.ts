// The packages `unique` and `weak`.

import { call, isLeftOut } from '../go/code/code';
import { typedPointer, typeOfFirstField } from './sync/atomic';
import type { Library } from './toolkit/entry';
import { addressIn, field, giveUp, target, unlessNil } from './toolkit/fields';

export const UNIQUE: Library = {
  types: {
    'unique.Handle': {
      contents: {
        are: 'its value',
        of: (handle) => target(unlessNil(field(handle, 'value')) ?? giveUp()),
        selector: '.Value()',
      },
      literal: {
        uses: ['Make'],
        value(handle, { scope, code }) {
          const value = code(target(field(handle, 'value')), 'free');
          return isLeftOut(value) ? giveUp() : call(scope.global('unique', 'Make'), value);
        },
      },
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
      literal: {
        uses: ['Make'],
        value(weak, { scope, code }) {
          const pointer = code(weak.hidden ?? giveUp(), 'free');
          return isLeftOut(pointer) ? giveUp() : call(scope.global('weak', 'Make'), pointer);
        },
      },
    },
  },
};
