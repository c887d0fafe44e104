// Converts between the evaluator's types and a snapshot's, which have a spelling and a memory layout.

import { reflectName } from '../../go/reflect-name';
import { escapePath } from '../../go/symbols';
import { SHAPE_PATH } from '../../go/type-syntax';
import type { FuncSyntax, NamedSyntax, TypeSyntax } from '../../go/type-syntax';
import { arrayExtent, extentOfKind, structExtent } from '../../snapshot/values/layout';
import type { Extent } from '../../snapshot/values/layout';
import type { GoType } from '../../snapshot/values/types';
import { decline, unsupported } from '../declined';
import type { SourceProgram } from '../packages/source-program';
import { PREDECLARED_TYPES, Type, unnamed, UNSAFE_POINTER } from './types';
import type { InterfaceMethod, StructField, TypeStructure } from './types';

/** Spells a type with full import paths. */
export function syntaxOf(type: Type, isArgument = false): TypeSyntax {
  const of = (part: Type): TypeSyntax => syntaxOf(part, isArgument);
  if (type.name) {
    const { path, name, isLocal } = type.name;
    // The compiler numbers a local type where it is a type argument.
    if (type.name.args.some((arg) => arg.hasLocalPart))
      unsupported('the name of a type with a local type argument');
    const args = type.name.args.map((arg) => syntaxOf(arg, true));
    const list = args.map((arg) => reflectName(arg, escapePath)).join(',');
    return {
      form: 'named',
      path,
      name,
      args,
      linkName: list ? `${name}[${list}]` : name,
      localSuffix: isLocal ? '·1' : '',
    };
  }
  const { kind, length = 0, direction = 'chan' } = type.shape;
  switch (kind) {
    case 'array':
      return { form: kind, length, elem: of(type.elem) };
    case 'map':
      return { form: kind, key: of(type.key), elem: of(type.elem) };
    case 'chan':
      return { form: kind, direction, elem: of(type.elem) };
    case 'func':
      return signatureSyntax(type, of);
    case 'struct':
      return {
        form: kind,
        fields: type.fields.map((field) => ({
          ...field,
          name: isArgument ? linkedName(field) : field.name,
          type: of(field.type),
        })),
      };
    case 'interface':
      return {
        form: kind,
        methods: type.methods.map(({ name, path, signature }) => ({
          name,
          path,
          type: signatureSyntax(signature, of),
        })),
      };
    default:
      return { form: kind === 'slice' ? kind : 'pointer', elem: of(type.elem) };
  }
}

/** Within a type argument, the compiler names the package of a private field. */
function linkedName({ name, path, embedded }: StructField): string {
  if (embedded) unsupported('the name of a type whose type argument embeds a field');
  return path ? `${escapePath(path)}.${name}` : name;
}

function signatureSyntax(
  { params, results, shape }: Type,
  of: (part: Type) => TypeSyntax,
): FuncSyntax {
  return {
    form: 'func',
    params: params.map(of),
    results: results.map(of),
    variadic: shape.variadic === true,
  };
}

type Layout = Extent & { offsets?: number[] };

const layouts = new WeakMap<Type, Record<number, Layout>>();

/** Gives the size and alignment that the compiler gives a type. */
export function extentOf(type: Type, wordSize: number): Layout {
  if (!type.isAggregate) return extentOfKind(type.kind, wordSize);
  const known = layouts.get(type) ?? {};
  layouts.set(type, known);
  return (known[wordSize] ??=
    type.kind === 'struct'
      ? structExtent(type.fields.map((field) => extentOf(field.type, wordSize)))
      : arrayExtent(type.length, extentOf(type.elem, wordSize)));
}

const NEEDS_SOURCE = /^(invalid|func|interface)$/;

/** Pairs each type that the debugger described with the one that the source declares. */
export class TypeBridge {
  private readonly fromRuntime = new WeakMap<GoType, Type>();
  private readonly toRuntime = new WeakMap<Type, GoType>();
  /** The names of the debugger's types tell those of their packages, by import path. */
  readonly packageNames = new Map<string, string>();

  constructor(private readonly program: SourceProgram) {}

  sourceType(runtime: GoType): Type {
    let type = this.fromRuntime.get(runtime);
    if (type) return type;
    type = this.fromSyntax(runtime.syntax, runtime);
    const { descriptor } = this.toRuntime.get(type) ?? {};
    if (type.name && descriptor && runtime.descriptor && descriptor !== runtime.descriptor)
      decline(`the program has two types that are called ${runtime.name}`);
    this.toRuntime.set(type, runtime);
    if (type.name?.path && runtime.descriptor)
      this.packageNames.set(type.name.path, runtime.name.split('.')[0]);
    if (type.isResolved) this.checkShape(type, type.shape);
    this.fromRuntime.set(runtime, type);
    return type;
  }

  /**
   * Gives the shape of a type that its package does not declare. It is a local type, which the
   * debugger seldom marks as such.
   */
  undeclaredShape(type: Type): TypeStructure | undefined {
    const runtime = this.toRuntime.get(type);
    return runtime && this.layoutShape(runtime.name, runtime);
  }

  /** The debugger's layout is enough to work with a type's fields and elements, but not with its methods. */
  shapeWithoutSource(type: Type): TypeStructure | undefined {
    const runtime = this.toRuntime.get(type);
    if (runtime?.kind === 'interface') {
      const lackSource = (): never => decline(`it needs the source of ${runtime.name}`);
      return Object.defineProperty({ kind: 'interface' }, 'methods', {
        get: lackSource,
        enumerable: true,
      });
    }
    if (runtime?.signature) {
      const of = (types: GoType[]): Type[] => types.map((each) => this.sourceType(each));
      const { params, results, variadic } = runtime.signature;
      return { kind: 'func', params: of(params), results: of(results), variadic };
    }
    return NEEDS_SOURCE.test(runtime?.kind ?? 'invalid') ? undefined : this.undeclaredShape(type);
  }

  /** Declines if the source and the program disagree on a type's kind or on the names of its fields. */
  checkShape(type: Type, { kind, fields = [] }: TypeStructure): void {
    const runtime = this.toRuntime.get(type);
    const names = (list: { name: string }[]): string => list.map(({ name }) => name).join();
    if (
      runtime &&
      (names(runtime.fields) !== names(fields) || (runtime.descriptor && runtime.kind !== kind))
    )
      decline(`the source of ${runtime.name} is not the one that was built`);
  }

  /** Gives the debugger's type if it has been seen, and else makes one whose parts are resolved lazily. */
  runtimeType(type: Type): GoType {
    const known = this.toRuntime.get(type);
    if (known) return known;
    const { kind, length, direction, elem, key, variadic = false } = type.shape;
    const { size, align, offsets = [] } = extentOf(type, this.program.wordSize);
    const of = (part: Type): GoType => this.runtimeType(part);
    const made: GoType = {
      kind,
      length,
      direction,
      size,
      align,
      name: this.program.typeText(type),
      syntax: syntaxOf(type),
      hasMethods: type.methods.length > 0,
      fields: type.fields.map((field, index) => ({
        ...field,
        type: of(field.type),
        offset: offsets[index],
      })),
      get elem() {
        return elem && of(elem);
      },
      get key() {
        return key && of(key);
      },
      get signature() {
        return kind === 'func'
          ? { params: type.params.map(of), results: type.results.map(of), variadic }
          : undefined;
      },
    };
    this.toRuntime.set(type, made);
    this.fromRuntime.set(made, type);
    return made;
  }

  /** `forShape` gives the type that a shape of this name stands for. */
  fromSyntax(syntax: TypeSyntax, runtime?: GoType, forShape?: (name: string) => Type): Type {
    const part = (inner: TypeSyntax, known?: GoType): Type =>
      known ? this.sourceType(known) : this.fromSyntax(inner, undefined, forShape);
    const signature = ({ params, results, variadic }: FuncSyntax): Type =>
      unnamed({
        kind: 'func',
        params: params.map((each) => part(each)),
        results: results.map((each) => part(each)),
        variadic,
      });
    switch (syntax.form) {
      case 'named':
        return syntax.path === SHAPE_PATH && forShape
          ? forShape(syntax.name)
          : this.named(syntax, part, runtime);
      case 'func':
        return signature(syntax);
      case 'struct':
        return unnamed({
          kind: 'struct',
          fields: syntax.fields.map((field, index) => ({
            ...field,
            type: part(field.type, runtime?.fields[index]?.type),
          })),
        });
      case 'interface':
        return unnamed({
          kind: 'interface',
          methods: inMethodOrder(
            syntax.methods.map(({ name, path, type }) => ({
              name,
              path,
              signature: signature(type),
            })),
          ),
        });
      default:
        return unnamed({
          kind: syntax.form,
          elem: part(syntax.elem, runtime?.elem),
          key: syntax.form === 'map' ? part(syntax.key, runtime?.key) : undefined,
          length: syntax.form === 'array' ? syntax.length : undefined,
          direction: syntax.form === 'chan' ? syntax.direction : undefined,
        });
    }
  }

  private named(
    { path, name, args, localSuffix }: NamedSyntax,
    part: (syntax: TypeSyntax) => Type,
    runtime?: GoType,
  ): Type {
    if (!path) return PREDECLARED_TYPES.get(name) ?? unsupported(`the type ${name}`);
    if (path === 'unsafe') return UNSAFE_POINTER;
    if (path === SHAPE_PATH) decline('the debugger does not know its type arguments');
    const typeArguments = args.map((arg) => part(arg));
    if (!localSuffix) return this.program.namedType(path, name, typeArguments);
    return new Type(
      { path, name, args: typeArguments, isLocal: true, isUndeclared: () => true },
      () => this.layoutShape(name, runtime),
    );
  }

  /** A type from inside a function has no methods of its own, so the debugger's layout is enough. */
  private layoutShape(name: string, runtime: GoType | undefined): TypeStructure {
    if (!runtime || NEEDS_SOURCE.test(runtime.kind)) unsupported(`the local type ${name}`);
    const { kind, length, direction, elem, key, fields } = runtime;
    const of = (known?: GoType): Type | undefined => known && this.sourceType(known);
    return {
      kind,
      length,
      direction,
      elem: of(elem),
      key: of(key),
      fields: fields.map((field) => ({ ...field, type: this.sourceType(field.type) })),
    };
  }
}

/** Sorts an interface's methods as the compiler does: the exported ones first, each part by name. */
export function inMethodOrder(methods: InterfaceMethod[]): InterfaceMethod[] {
  const keyed = new Map(
    methods.map((method) => [`${Number(method.path !== '')}${method.name} ${method.path}`, method]),
  );
  return [...keyed].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, method]) => method);
}
