import { call, isLeftOut, partly } from '../../go/code/code';
import { BOOL_TYPE } from '../../snapshot/values/assembled';
import type { GoType } from '../../snapshot/values/types';
import type { Value } from '../../snapshot/values/values';
import type { Contents, Library, LibraryType } from '../toolkit/entry';
import { addressIn, field, giveUp, number } from '../toolkit/fields';

function held(are: string, of: Contents['of'], read?: Contents['read']): LibraryType {
  return {
    contents: { are, of, read, selector: '.Load()' },
    literal: {
      uses: ['Store'],
      steps(atomic, { code }) {
        const value = of?.(atomic) ?? giveUp();
        const stored = code(value, 'typed');
        // `Store` panics on a nil interface.
        return [isLeftOut(stored) ? partly('', stored.what) : call('Store', stored)];
      },
    },
  };
}

const INTEGER = held('its number', (atomic) => field(atomic, 'v'));

/** The type argument shows only in the first field, `_ [0]*T`. */
export function typeOfFirstField({ type }: Value): GoType {
  const pointer = type.fields[0]?.type.elem;
  return pointer?.kind === 'pointer' ? pointer : giveUp();
}

/** Gives the pointer that has been read for a field that is an unsafe one. */
export function typedPointer(holder: Value, fieldName: string): Value | undefined {
  return field(holder, fieldName).kind === 'nil'
    ? { kind: 'nil', type: typeOfFirstField(holder) }
    : holder.hidden;
}

export const ATOMIC: Library = {
  types: {
    'sync/atomic.Bool': held('its value', (atomic) => ({
      kind: 'bool',
      type: BOOL_TYPE,
      value: number(field(atomic, 'v')) !== 0,
    })),
    'sync/atomic.Int32': INTEGER,
    'sync/atomic.Int64': INTEGER,
    'sync/atomic.Uint32': INTEGER,
    'sync/atomic.Uint64': INTEGER,
    'sync/atomic.Uintptr': INTEGER,
    'sync/atomic.Value': held('its value', (atomic) => field(atomic, 'v')),
    'sync/atomic.Pointer': held(
      'its pointer',
      (atomic) => typedPointer(atomic, 'v'),
      function* (atomic, reader) {
        const address = addressIn(field(atomic, 'v'));
        yield* reader.load([address], 1);
        return reader.pointer(typeOfFirstField(atomic), address);
      },
    ),
  },
};
