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
  /** This describes what the pointer leads to. It gives nothing for a function or a hidden struct. */
  target(): Promise<CType | undefined>;
}

export interface Member {
  name: string;
  shape: CType;
  offset: number;
}

/** A literal cannot name such a type, just as it cannot name those that cgo makes. */
function cgoSyntax(name: string): NamedSyntax {
  return { ...predeclared(`_Ctype_${name.replace(/\W+/g, '_')}`), path: 'C' };
}

export function standIn(name: string, kind: Kind, size: number, syntax?: TypeSyntax): GoType {
  return { kind, name, syntax: syntax ?? cgoSyntax(name), size, align: 1, fields: [] };
}

export function numberShape(name: string, kind: Kind, size: number): CType {
  return { form: 'number', type: standIn(name, kind, size, predeclared(kind)) };
}

export function textShape(name: string, wordSize: number): CType {
  return { form: 'text', type: standIn(name, 'string', wordSize, predeclared('string')) };
}

export function addressShape(name: string, wordSize: number): CType {
  const syntax = { ...predeclared('Pointer'), path: 'unsafe' };
  return { form: 'address', type: standIn(name, 'unsafe.Pointer', wordSize, syntax) };
}

export function unknownShape(name: string, reason: string): CType {
  return { form: 'unknown', type: standIn(name, 'invalid', 0), reason };
}

export function arrayShape(elem: CType, length: number, name?: string): CType {
  name ??= `[${length}]${elem.type.name}`;
  if (elem.form === 'unknown') return unknownShape(name, elem.reason);
  const syntax: TypeSyntax = { form: 'array', length, elem: elem.type.syntax };
  const type = standIn(name, 'array', length * elem.type.size, syntax);
  return { form: 'array', elem, type: { ...type, length, elem: elem.type } };
}

export function pointerShape(name: string, wordSize: number, find: PointerParts['target']): CType {
  const type = standIn(name, 'pointer', wordSize);
  let found: ReturnType<typeof find> | undefined;
  const learn: typeof find = async () => {
    const target = await find();
    if (target) type.elem = target.type;
    return target;
  };
  return { form: 'pointer', type, target: () => (found ??= learn()) };
}

/** Tells whether the values hold only numbers, and so read as Go's do. */
export function isPlain(shape: CType): boolean {
  return shape.form === 'array' ? isPlain(shape.elem) : shape.form === 'number';
}
