import { predeclared } from '../../../go/type-syntax';
import type { NamedSyntax, TypeSyntax } from '../../../go/type-syntax';
import type { GoType, Kind } from '../../../snapshot/values/types';

/** A C type: the Go type that stands for it in a snapshot, and how its values are read. */
export type CType = { type: GoType } & (
  | { form: 'number' | 'text' }
  | { form: 'address' }
  | PointerParts
  | { form: 'array'; elem: CType }
  | { form: 'struct'; members: Member[]; mayHideBitField: boolean }
  | { form: 'unknown'; reason: string }
);

interface PointerParts {
  form: 'pointer';
  /** Describes the pointer's target. Returns undefined for a function or an opaque struct. */
  target(): Promise<CType | undefined>;
}

export interface Member {
  name: string;
  cType: CType;
  offset: number;
}

/** The name follows cgo's `_Ctype_` names, so that a Go literal treats the type as one it cannot name. */
function cgoSyntax(name: string): NamedSyntax {
  return { ...predeclared(`_Ctype_${name.replace(/\W+/g, '_')}`), path: 'C' };
}

export function goTypeFor(name: string, kind: Kind, size: number, syntax?: TypeSyntax): GoType {
  return { kind, name, syntax: syntax ?? cgoSyntax(name), size, align: 1, fields: [] };
}

export function numberCType(name: string, kind: Kind, size: number): CType {
  return { form: 'number', type: goTypeFor(name, kind, size, predeclared(kind)) };
}

export function stringCType(name: string, wordSize: number): CType {
  return { form: 'text', type: goTypeFor(name, 'string', wordSize, predeclared('string')) };
}

export function addressCType(name: string, wordSize: number): CType {
  const syntax = { ...predeclared('Pointer'), path: 'unsafe' };
  return { form: 'address', type: goTypeFor(name, 'unsafe.Pointer', wordSize, syntax) };
}

export function unknownCType(name: string, reason: string): CType {
  return { form: 'unknown', type: goTypeFor(name, 'invalid', 0), reason };
}

export function arrayCType(elem: CType, length: number, name?: string): CType {
  name ??= `[${length}]${elem.type.name}`;
  if (elem.form === 'unknown') return unknownCType(name, elem.reason);
  const syntax: TypeSyntax = { form: 'array', length, elem: elem.type.syntax };
  const type = goTypeFor(name, 'array', length * elem.type.size, syntax);
  return { form: 'array', elem, type: { ...type, length, elem: elem.type } };
}

export function pointerCType(name: string, wordSize: number, find: PointerParts['target']): CType {
  const type = goTypeFor(name, 'pointer', wordSize);
  let found: ReturnType<typeof find> | undefined;
  const learn: typeof find = async () => {
    const target = await find();
    if (target) type.elem = target.type;
    return target;
  };
  return { form: 'pointer', type, target: () => (found ??= learn()) };
}

/** Tells whether the type holds only numbers, and so can be decoded as a Go type. */
export function holdsOnlyNumbers(cType: CType): boolean {
  return cType.form === 'array' ? holdsOnlyNumbers(cType.elem) : cType.form === 'number';
}
