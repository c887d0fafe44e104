// Goes between the evaluator's types and the way that a snapshot spells and lays out the same types.

import { reflectName } from '../../go/reflect-name';
import { SHAPE_PATH } from '../../go/type-syntax';
import type { FuncSyntax, NamedSyntax, TypeSyntax } from '../../go/type-syntax';
import { arrayExtent, extentOfKind, structExtent } from '../../snapshot/values/layout';
import type { Extent } from '../../snapshot/values/layout';
import type { GoType } from '../../snapshot/values/types';
import { decline, unsupported } from '../declined';
import type { SourceProgram } from '../packages/source-program';
import { PREDECLARED_TYPES, Type, unnamed, UNSAFE_POINTER } from './types';
import type { InterfaceMethod, Shape } from './types';

/** Spells a type with full import paths. */
export function syntaxOf(type: Type): TypeSyntax {
  if (type.name) {
    const { path, name, isLocal } = type.name;
    const args = type.name.args.map(syntaxOf);
    const list = args.map((arg) => reflectName(arg, (full) => full)).join(',');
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
      return { form: kind, length, elem: syntaxOf(type.elem) };
    case 'map':
      return { form: kind, key: syntaxOf(type.key), elem: syntaxOf(type.elem) };
    case 'chan':
      return { form: kind, direction, elem: syntaxOf(type.elem) };
    case 'func':
      return signatureSyntax(type);
    case 'struct':
      return {
        form: kind,
        fields: type.fields.map((field) => ({ ...field, type: syntaxOf(field.type) })),
      };
    case 'interface':
      return {
        form: kind,
        methods: type.methods.map(({ name, path, signature }) => ({
          name,
          path,
          type: signatureSyntax(signature),
        })),
      };
    default:
      return { form: kind === 'slice' ? kind : 'pointer', elem: syntaxOf(type.elem) };
  }
}

function signatureSyntax({ params, results, shape }: Type): FuncSyntax {
  return {
    form: 'func',
    params: params.map(syntaxOf),
    results: results.map(syntaxOf),
    variadic: shape.variadic === true,
  };
}

/** Gives the size and alignment that the compiler gives a type. */
export function extentOf(type: Type, wordSize: number): Extent & { offsets?: number[] } {
  if (type.kind === 'struct')
    return structExtent(type.fields.map((field) => extentOf(field.type, wordSize)));
  if (type.kind === 'array') return arrayExtent(type.length, extentOf(type.elem, wordSize));
  return extentOfKind(type.kind, wordSize);
}

/** Pairs each type that the debugger described with the one that the source declares. */
export class TypeBridge {
  private readonly fromRuntime = new WeakMap<GoType, Type>();
  private readonly toRuntime = new WeakMap<Type, GoType>();

  constructor(private readonly program: SourceProgram) {}

  sourceType(runtime: GoType): Type {
    let type = this.fromRuntime.get(runtime);
    if (type) return type;
    type = this.fromSyntax(runtime.syntax, runtime);
    this.toRuntime.set(type, runtime);
    if (type.isResolved) this.checkShape(type, type.shape);
    this.fromRuntime.set(runtime, type);
    return type;
  }

  /** Declines if the source declares a struct otherwise than the program has it. */
  checkShape(type: Type, { fields = [] }: Shape): void {
    const runtime = this.toRuntime.get(type);
    const names = (list: { name: string }[]): string => list.map(({ name }) => name).join();
    if (runtime && names(runtime.fields) !== names(fields))
      decline(`the source of ${runtime.name} is not the one that was built`);
  }

  /** Gives the debugger's type if that has been met, and else one that is filled in as it is used. */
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

  private fromSyntax(syntax: TypeSyntax, runtime?: GoType): Type {
    const part = (inner: TypeSyntax, known?: GoType): Type =>
      known ? this.sourceType(known) : this.fromSyntax(inner);
    const signature = ({ params, results, variadic }: FuncSyntax): Type =>
      unnamed({
        kind: 'func',
        params: params.map((each) => part(each)),
        results: results.map((each) => part(each)),
        variadic,
      });
    switch (syntax.form) {
      case 'named':
        return this.named(syntax, runtime);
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

  private named({ path, name, args, localSuffix }: NamedSyntax, runtime?: GoType): Type {
    if (!path) return PREDECLARED_TYPES.get(name) ?? unsupported(`the type ${name}`);
    if (path === 'unsafe') return UNSAFE_POINTER;
    if (path === SHAPE_PATH) decline('the debugger does not know its type arguments');
    if (!localSuffix)
      return this.program.namedType(
        path,
        name,
        args.map((arg) => this.fromSyntax(arg)),
      );
    // A type from inside a function has no methods of its own, so the debugger's layout is enough.
    return new Type({ path, name, args: [], isLocal: true }, () => {
      if (!runtime || /^(invalid|func|interface)$/.test(runtime.kind))
        unsupported(`the local type ${name}`);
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
    });
  }
}

/** Sorts an interface's methods as the compiler does: the exported ones first, each part by name. */
export function inMethodOrder(methods: InterfaceMethod[]): InterfaceMethod[] {
  const keyed = new Map(
    methods.map((method) => [`${Number(method.path !== '')}${method.name} ${method.path}`, method]),
  );
  return [...keyed].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, method]) => method);
}
