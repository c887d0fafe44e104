// Go types for tests that have no program to read them from. They are laid out as on 64 bits.
//
//   const Node = struct('main.Node', (self) => ({ Name: string, Next: pointerTo(self) }));

import { reflectName } from '../../src/go/reflect-name';
import { splitSymbol } from '../../src/go/symbols';
import { guessPackageNames, isExported, predeclared } from '../../src/go/type-syntax';
import type { NamedSyntax, TypeSyntax } from '../../src/go/type-syntax';
import type { GoType, Kind } from '../../src/snapshot/values/types';

const WORD = 8;
const unnamedTypes = new Map<string, GoType>();
const typeIds = new Map<GoType, number>();

function typeOf(kind: Kind, syntax: TypeSyntax, size: number, more: Partial<GoType> = {}): GoType {
  const name = reflectName(syntax, (path) => guessPackageNames(path)[0]);
  return { kind, name, syntax, size, align: Math.min(size || 1, WORD), fields: [], ...more };
}

function basic(kind: Kind, size: number): GoType {
  return typeOf(kind, predeclared(kind), size);
}

/** As in a real snapshot, one object stands for one type. */
function interned(type: GoType): GoType {
  const ids = [type.key, type.elem].map(
    (part) => part && (typeIds.get(part) ?? typeIds.set(part, typeIds.size).get(part)),
  );
  const key = `${type.name} ${ids}`;
  if (!unnamedTypes.has(key)) unnamedTypes.set(key, type);
  return unnamedTypes.get(key) ?? type;
}

function syntaxOf(qualifiedName: string): NamedSyntax {
  const { path, name } = splitSymbol(qualifiedName);
  return { ...predeclared(name), path };
}

export const bool = basic('bool', 1);
export const byte = basic('uint8', 1);
export const int = basic('int', WORD);
export const int32 = basic('int32', 4);
export const int64 = basic('int64', 8);
export const uint = basic('uint', WORD);
export const uint64 = basic('uint64', 8);
export const float64 = basic('float64', 8);
export const string = basic('string', 2 * WORD);
export const any = typeOf('interface', { form: 'interface', methods: [] }, 2 * WORD, {
  hasMethods: false,
});
export const error = interfaceNamed('error');
/** This is the type `func()`. */
export const func = typeOf(
  'func',
  { form: 'func', params: [], results: [], variadic: false },
  WORD,
  { signature: { params: [], results: [], variadic: false } },
);

export function pointerTo(elem: GoType): GoType {
  return interned(typeOf('pointer', { form: 'pointer', elem: elem.syntax }, WORD, { elem }));
}

export function sliceOf(elem: GoType): GoType {
  return interned(typeOf('slice', { form: 'slice', elem: elem.syntax }, 3 * WORD, { elem }));
}

export function arrayOf(length: number, elem: GoType): GoType {
  const syntax = { form: 'array', length, elem: elem.syntax } as const;
  return interned(typeOf('array', syntax, length * elem.size, { elem, length, align: elem.align }));
}

export function mapOf(key: GoType, elem: GoType): GoType {
  const syntax = { form: 'map', key: key.syntax, elem: elem.syntax } as const;
  return interned(typeOf('map', syntax, WORD, { key, elem }));
}

export function chanOf(elem: GoType): GoType {
  const syntax = { form: 'chan', direction: 'chan', elem: elem.syntax } as const;
  return interned(typeOf('chan', syntax, WORD, { elem, direction: 'chan' }));
}

/** Declares a type such as `time.Duration`. The name starts with the package's import path. */
export function named(qualifiedName: string, underlying: GoType): GoType {
  const { name, syntax } = typeOf(underlying.kind, syntaxOf(qualifiedName), 0);
  return { ...underlying, name, syntax };
}

export function interfaceNamed(qualifiedName: string): GoType {
  return typeOf('interface', syntaxOf(qualifiedName), 2 * WORD, { hasMethods: true });
}

type Fields = Record<string, GoType>;

/** Declares a struct type. Its fields come from a function if they refer to the type itself. */
export function struct(qualifiedName: string, fields: Fields | ((self: GoType) => Fields)): GoType {
  const syntax = syntaxOf(qualifiedName);
  const self = typeOf('struct', syntax, 0);
  const roundedUp = (size: number, align: number): number => Math.ceil(size / align) * align;
  for (const [name, type] of Object.entries(typeof fields === 'function' ? fields(self) : fields)) {
    const offset = roundedUp(self.size, type.align);
    const path = isExported(name) ? '' : syntax.path;
    self.fields.push({ name, type, offset, path, embedded: false, tag: '' });
    self.size = offset + type.size;
    self.align = Math.max(self.align, type.align);
  }
  self.size = roundedUp(self.size, self.align);
  return self;
}
