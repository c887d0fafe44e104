import type { ChanDirection, MethodSyntax, TypeSyntax } from '../../go/type-syntax';

/** The values of `reflect.Kind` in the runtime's order, so a kind's number is its index. */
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
  /** The name is what `reflect.Type.String` returns. */
  name: string;
  syntax: TypeSyntax;
  size: number;
  align: number;
  /** Arrays, channels, maps, pointers and slices have this, unless the debugger could not tell. */
  elem?: GoType;
  key?: GoType;
  /** Only arrays have a length. */
  length?: number;
  fields: Field[];
  /** The address of the runtime's type descriptor, if the linker kept one. */
  descriptor?: number;
  /** Channels have a direction and functions a signature, unless the debugger could not tell. */
  direction?: ChanDirection;
  signature?: Signature;
  /** Whether an interface has any methods. It is absent if the debugger could not tell. */
  hasMethods?: boolean;
  /** Only an interface that is declared in a function has its methods listed here. */
  methods?: MethodSyntax[];
  /** Marks another language's sets and maps, in which `[…]` does not lead to a member. */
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
  /** An unexported name belongs to this package. The path is empty for an exported name. */
  path: string;
  tag: string;
  /** In an expression, this leads to the field in place of a dot and its name. */
  selector?: string;
}

/** The types of Spew's own answers have this import path, which no Go package can have. */
export const OWN_TYPES_PATH = ':/spew';

/** Gives a name such as `time.Time`, `math/big.Int` or `int`. It is empty for an unnamed type. */
export function qualifiedName({ syntax }: GoType): string {
  if (syntax.form !== 'named') return '';
  return syntax.path ? `${syntax.path}.${syntax.name}` : syntax.name;
}

export function isUnsigned(type: GoType): boolean {
  return type.kind.startsWith('uint');
}

export function isInterfaceWithMethods({ kind, hasMethods }: GoType): boolean {
  return kind === 'interface' && hasMethods !== false;
}

export function fieldIndex(type: GoType, name: string): number {
  return type.fields.findIndex((field) => field.name === name);
}

/** Tells whether a field is Go's blank one. In other languages `_` is a name like any other. */
export function isBlank({ name, path }: Field): boolean {
  return name === '_' && path !== '';
}

export function isNamed(type: GoType | undefined): boolean {
  return type?.syntax.form === 'named';
}
