// Helps to make the types and the values of Spew's own answers.

import { getOrMake } from '../../base/collections';
import { ANY_TYPE, assembledBool, assembledList, namedType, plainField } from './assembled';
import { OWN_TYPES_PATH, qualifiedName } from './types';
import type { GoType } from './types';
import type { StructValue, Value } from './values';

export const BOOL_TYPE = assembledBool(true).type;

export function ownStruct(name: string, fields: Record<string, GoType>): GoType {
  const type = namedType('struct', OWN_TYPES_PATH, name);
  type.fields = Object.entries(fields).map(([field, each]) => plainField(field, each));
  return type;
}

export function listOf(elem: GoType): GoType {
  return assembledList(elem, []).type;
}

/** A list is given as its items, and a field that is left out is nil. */
export type OwnFields = Record<string, Value | Value[] | undefined>;

/** Equal lists and nils are made once, and kept in `shared`. */
export function ownValue(type: GoType, given: OwnFields, shared: Map<unknown, Value>): StructValue {
  const fields = type.fields.map(({ name, type: own }): Value => {
    const items = given[name] ?? [];
    if (!Array.isArray(items)) return items;
    const { length } = items;
    return length > 0
      ? getOrMake<unknown, Value>(shared, items, () => ({
          kind: 'list',
          type: own,
          length,
          capacity: 0,
          items,
        }))
      : getOrMake<unknown, Value>(shared, own, () => ({ kind: 'nil', type: own }));
  });
  return { kind: 'struct', type, fields };
}

export function boxedAsAny(value: Value): Value {
  return { kind: 'interface', type: ANY_TYPE, value };
}

/** A saved file has types of its own, so they are told by their names. */
export function isOfType(type: GoType, own: GoType): boolean {
  return type.kind === own.kind && qualifiedName(type) === qualifiedName(own);
}
