// These types stand for those of other languages. An object is a pointer to a struct.

import { predeclared } from '../../go/type-syntax';
import type { GoType, Kind } from './types';

/** Makes a type with no package, and so no methods. Its size only says that it is not empty. */
export function foreignType(name: string, kind: Kind, parts: Partial<GoType> = {}): GoType {
  return { kind, name, syntax: predeclared(name), size: 8, align: 8, fields: [], ...parts };
}

export const ANY = foreignType('interface {}', 'interface', {
  syntax: { form: 'interface', methods: [] },
  hasMethods: false,
});
export const BYTE = foreignType('uint8', 'uint8', { size: 1 });
export const STRING = foreignType('string', 'string');
export const INT = foreignType('int', 'int');
