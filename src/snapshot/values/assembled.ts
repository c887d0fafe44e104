// These functions put together values that are nowhere in the program, such as a list's items.

import { reflectName } from '../../go/reflect-name';
import { byteLength } from '../../go/strings';
import { predeclared } from '../../go/type-syntax';
import type { TypeSyntax } from '../../go/type-syntax';
import type { Field, GoType, Kind } from './types';
import { toInteger } from './values';
import type {
  BoolValue,
  Gap,
  IntValue,
  ListValue,
  MapValue,
  StringValue,
  StructValue,
  Value,
} from './values';

/** No memory is laid out by these types, so any size but zero will do. */
function assembledType(kind: Kind, syntax: TypeSyntax, parts?: Partial<GoType>): GoType {
  const name = reflectName(syntax, (path) => path.slice(path.lastIndexOf('/') + 1));
  return { kind, name, syntax, size: 8, align: 1, fields: [], ...parts };
}

export function namedType(kind: Kind, path: string, name: string, fields: Field[] = []): GoType {
  return assembledType(kind, { ...predeclared(name), path }, { fields });
}

const BOOL_TYPE = namedType('bool', '', 'bool');
export const [INT64_TYPE, STRING_TYPE, UINT64_TYPE, FLOAT64_TYPE] = (
  ['int64', 'string', 'uint64', 'float64'] as const
).map((kind) => namedType(kind, '', kind));

export const ANY_TYPE = assembledType(
  'interface',
  { form: 'interface', methods: [] },
  { hasMethods: false },
);

export function pointerType(elem: GoType): GoType {
  return assembledType(
    'pointer',
    { form: 'pointer', elem: elem.syntax },
    { elem, name: `*${elem.name}` },
  );
}

/** Makes a pointer to a value that has no address. */
export function newPointer(value: Value, type = pointerType(value.type)): Value {
  return { kind: 'pointer', type, target: { isNew: true, value } };
}

export function plainField(name: string, type: GoType, path = ''): Field {
  return { name, type, offset: 0, embedded: false, path, tag: '' };
}

export function assembledText(text: string): StringValue {
  return { kind: 'string', type: STRING_TYPE, text, length: byteLength(text) };
}

export function assembledBool(value: boolean): BoolValue {
  return { kind: 'bool', type: BOOL_TYPE, value };
}

export function assembledInteger(value: bigint | number, type = INT64_TYPE): IntValue {
  return { kind: 'int', type, value: toInteger(BigInt(value)) };
}

export function assembledList(
  elem: GoType,
  items: Value[],
  gap?: Gap,
  length = items.length,
): ListValue {
  const type = assembledType(
    'slice',
    { form: 'slice', elem: elem.syntax },
    { elem, name: `[]${elem.name}` },
  );
  return { kind: 'list', type, length, capacity: 0, items, gap };
}

export function assembledMap(
  keys: Value[],
  values: Value[],
  key = ANY_TYPE,
  elem = ANY_TYPE,
): MapValue {
  const syntax = { form: 'map' as const, key: key.syntax, elem: elem.syntax };
  const type = assembledType('map', syntax, { key, elem, name: `map[${key.name}]${elem.name}` });
  return { kind: 'map', type, length: keys.length, keys, values };
}

/** Makes a struct whose type has no name to print. `values` may still be filled in. */
export function structWithFields(fields: Field[], values: Value[]): StructValue {
  const syntax = {
    form: 'struct' as const,
    fields: fields.map((field) => ({ ...field, type: field.type.syntax })),
  };
  return {
    kind: 'struct',
    type: { kind: 'struct', name: '', syntax, size: 8, align: 1, fields },
    fields: values,
  };
}

/** Makes a struct of those members that are present. */
export function assembledStruct(members: Record<string, Value | undefined>): StructValue {
  const present = Object.entries(members).filter((entry): entry is [string, Value] => !!entry[1]);
  return structWithFields(
    present.map(([name, { type }]) => plainField(name, type)),
    present.map(([, value]) => value),
  );
}
