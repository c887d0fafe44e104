import type { ChanDirection, TypeSyntax } from '../../go/type-syntax';

/** `reflect.Kind`, in the runtime's order, so that a kind's number is its index. */
export const KINDS = [
  'invalid',
  'bool',
  'int',
  'int8',
  'int16',
  'int32',
  'int64',
  'uint',
  'uint8',
  'uint16',
  'uint32',
  'uint64',
  'uintptr',
  'float32',
  'float64',
  'complex64',
  'complex128',
  'array',
  'chan',
  'func',
  'interface',
  'map',
  'pointer',
  'slice',
  'string',
  'struct',
  'unsafe.Pointer',
] as const;

export type Kind = (typeof KINDS)[number];

/** A Go type as `reflect` sees it. Within one process, one object stands for one type. */
export interface GoType {
  kind: Kind;
  /** What `reflect.Type.String` returns. */
  name: string;
  syntax: TypeSyntax;
  size: number;
  align: number;
  /** Of arrays, channels, maps, pointers and slices. Absent if the debugger could not tell. */
  elem?: GoType;
  key?: GoType;
  /** Of arrays. */
  length?: number;
  fields: Field[];
  /** The address of the runtime's descriptor, if the linker kept one. */
  descriptor?: number;
  /** Of channels and functions. Absent if the debugger could not tell. */
  direction?: ChanDirection;
  signature?: Signature;
  /** Of interfaces. Absent if the debugger could not tell. */
  hasMethods?: boolean;
  /** Of another language's sets and maps: `[…]` does not lead to a member. */
  hasNoIndex?: boolean;
}

export interface Signature {
  params: GoType[];
  results: GoType[];
  variadic: boolean;
}

export interface Field {
  name: string;
  type: GoType;
  offset: number;
  embedded: boolean;
  /** The package that an unexported name belongs to; empty for an exported one. */
  path: string;
  tag: string;
}

/** `time.Time`, `math/big.Int`, `int`; empty for a type that has no name. */
export function qualifiedName({ syntax }: GoType): string {
  if (syntax.form !== 'named') return '';
  return syntax.path ? `${syntax.path}.${syntax.name}` : syntax.name;
}

export function isUnsigned(type: GoType): boolean {
  return type.kind.startsWith('uint');
}

export function fieldIndex(type: GoType, name: string): number {
  return type.fields.findIndex((field) => field.name === name);
}

/** In other languages `_` is a name like any other. */
export function isBlank({ name, path }: Field): boolean {
  return name === '_' && path !== '';
}

export function isNamed(type: GoType | undefined): boolean {
  return type?.syntax.form === 'named';
}
