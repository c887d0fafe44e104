// A `reflect.Value` or a `reflect.Type` that evaluated code has made has none of the real one's fields. As a
// value of a snapshot it has only what it stands for, in the place where a read from the program puts that.

import { boxedAsAny } from '../../../snapshot/values/own-types';
import type { GoType } from '../../../snapshot/values/types';
import { missing, unreadable } from '../../../snapshot/values/values';
import type { Value } from '../../../snapshot/values/values';
import type { Aggregate, Datum, Ref } from '../../runtime/data';
import { contentOf } from '../../runtime/imported-memory';
import { currentRun } from '../../runtime/run';
import { Type } from '../../types/types';
import { TypeHandle } from './type-handles';

const NO_FIELDS = unreadable('made by evaluated code');

/** `exportHeld` is given what a `reflect.Value` holds, and a function that takes the result. */
export function exportedHandle(
  datum: Datum,
  type: GoType,
  exportHeld: (ref: Ref, type: Type, take: (value: Value) => void) => void,
): Value | undefined {
  if (datum instanceof TypeHandle && type.elem) {
    const hidden: Value = { kind: 'nil', type: currentRun().program.types.runtimeType(datum.type) };
    return {
      kind: 'pointer',
      type,
      target: { isNew: true, value: { ...withoutFields(type.elem), hidden } },
    };
  }
  const held = Array.isArray(datum) && type.kind === 'struct' && contentOf(datum, 0);
  if (!(held instanceof Type)) return undefined;
  const value = withoutFields(type);
  exportHeld((datum as Aggregate)[1] as Ref, held, (content) => {
    value.hidden = held.kind === 'interface' ? content : boxedAsAny(content);
  });
  return value;
}

function withoutFields(type: GoType): Value {
  return {
    kind: 'struct',
    type,
    fields: type.fields.map((field) => missing(field.type, NO_FIELDS)),
  };
}
