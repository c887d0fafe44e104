import { call, isLeftOut, partly } from '../../go/code/code';
import { assembledBool } from '../../snapshot/values/assembled';
import type { GoType } from '../../snapshot/values/types';
import type { Value } from '../../snapshot/values/values';
import type { Contents, Library, LibraryType } from '../toolkit/entry';
import { addressIn, field, giveUp, number } from '../toolkit/fields';

function atomicType(are: string, of: Contents['of'], read?: Contents['read']): LibraryType {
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

const INTEGER = atomicType('its number', (atomic) => field(atomic, 'v'));

/** Gives `*T` of a generic pointer type. Its type argument shows only in its first field, `_ [0]*T`. */
export function typeOfFirstField({ type }: Value): GoType {
  const pointer = type.fields[0]?.type.elem;
  return pointer?.kind === 'pointer' ? pointer : giveUp();
}

/** Gives the typed pointer that was read for a field of type `unsafe.Pointer`. */
export function typedPointer(holder: Value, fieldName: string): Value | undefined {
  return field(holder, fieldName).kind === 'nil'
    ? { kind: 'nil', type: typeOfFirstField(holder) }
    : holder.hidden;
}

export const ATOMIC: Library = {
  types: {
    'sync/atomic.Bool': atomicType('its value', (atomic) =>
      assembledBool(number(field(atomic, 'v')) !== 0),
    ),
    'sync/atomic.Int32': INTEGER,
    'sync/atomic.Int64': INTEGER,
    'sync/atomic.Uint32': INTEGER,
    'sync/atomic.Uint64': INTEGER,
    'sync/atomic.Uintptr': INTEGER,
    'sync/atomic.Value': atomicType('its value', (atomic) => field(atomic, 'v')),
    'sync/atomic.Pointer': atomicType(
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
