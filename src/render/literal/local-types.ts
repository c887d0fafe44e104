// A type that is declared in a function cannot be named outside it, so a literal declares a copy.

import { visit, word } from '../../go/code/code';
import type { Code, Name, Statement } from '../../go/code/code';
import { isIdentifier, predeclared } from '../../go/type-syntax';
import type { NamedSyntax, TypeSyntax } from '../../go/type-syntax';
import { libraryType } from '../../libraries/registry';
import type { GoType } from '../../snapshot/values/types';
import type { PackageScope } from './package-scope';

export function isLocal(syntax: TypeSyntax): boolean {
  return syntax.form === 'named' && syntax.localSuffix !== '';
}

function keyOf({ path, linkName, localSuffix }: NamedSyntax): string {
  return `${path}.${linkName}${localSuffix}`;
}

/** Keeps the copies that one piece of source declares. */
export class LocalTypes {
  private readonly originals = new Map<string, GoType>();
  private readonly names = new Map<string, Name>();
  /** A copy is added when it is finished, and so comes after those that it refers to. */
  private readonly underlying = new Map<Name, Code>();
  private readonly embeddings: { cells: Code[]; name: Name; fieldName: string }[] = [];

  constructor({ home, names }: PackageScope) {
    for (const type of names.localTypes) {
      const { syntax } = type;
      if (syntax.form === 'named' && syntax.path === home.path && isIdentifier(syntax.name))
        this.originals.set(keyOf(syntax), type);
    }
  }

  /** Returns the name of a type's copy. `define` spells what the copy is declared as, if it can. */
  copy(syntax: NamedSyntax, define: (type: GoType) => Code | undefined): Name | undefined {
    const key = keyOf(syntax);
    const original = this.originals.get(key);
    if (!original || this.names.has(key)) return this.names.get(key);
    // The name comes first, as the type may refer to itself.
    const name: Name = { form: 'name', role: 'type', text: syntax.name };
    this.names.set(key, name);
    const code = define(original);
    if (code) this.underlying.set(name, code);
    else this.names.delete(key);
    return this.names.get(key);
  }

  /** Notes the row of a struct type that embeds a copy. */
  noteEmbedding(cells: Code[], syntax: NamedSyntax): void {
    const name = this.names.get(keyOf(syntax));
    if (name) this.embeddings.push({ cells, name, fieldName: syntax.name });
  }

  /** If an embedded copy had to be renamed, it becomes an ordinary field that keeps the old name. */
  keepFieldNames(): void {
    for (const { cells, name, fieldName } of this.embeddings.splice(0)) {
      if (name.text === fieldName) continue;
      if (cells.length > 1) cells.splice(1, 0, '');
      cells.unshift(word(fieldName, 'name'));
    }
  }

  /** Declares the copies that the code needs. */
  declarationsFor(code: Code): Statement[] {
    if (this.underlying.size === 0) return [];
    const needed = new Set<Name>();
    const see = (part: Code): void => {
      if (this.underlying.has(part as Name)) needed.add(part as Name);
    };
    visit(code, see);
    for (const name of needed) visit(this.underlying.get(name), see);
    return [...this.underlying]
      .filter(([name]) => needed.has(name))
      .map(([name, type]) => ({ code: [word('type', 'keyword'), ' ', name, ' ', type] }));
  }
}

/** Returns what a named type is defined as, or undefined if the debugger could not tell. */
export function underlyingSyntax(type: GoType): TypeSyntax | undefined {
  const { kind, elem, key, length = 0, direction, signature } = type;
  const base = libraryType(type)?.literal?.definedAs;
  if (base) return { ...predeclared(base.name), path: base.path };
  switch (kind) {
    case 'struct': {
      // Without a descriptor, `embedded` is only a guess from the field having its type's name.
      const fields = type.fields.map((field) => ({
        ...field,
        type: field.type.syntax,
        embedded: field.embedded && type.descriptor !== undefined,
      }));
      return { form: kind, fields };
    }
    case 'interface': {
      const methods = type.hasMethods === false ? [] : type.methods;
      return methods && { form: kind, methods };
    }
    case 'pointer':
    case 'slice':
      return elem && { form: kind, elem: elem.syntax };
    case 'array':
      return elem && { form: kind, length, elem: elem.syntax };
    case 'map':
      return elem && key && { form: kind, key: key.syntax, elem: elem.syntax };
    case 'chan':
      return elem && direction && { form: kind, direction, elem: elem.syntax };
    case 'func':
      return (
        signature && {
          form: kind,
          params: signature.params.map(({ syntax }) => syntax),
          results: signature.results.map(({ syntax }) => syntax),
          variadic: signature.variadic,
        }
      );
    case 'unsafe.Pointer':
      return { ...predeclared('Pointer'), path: 'unsafe' };
    case 'invalid':
      return undefined;
    default:
      return predeclared(kind);
  }
}
