// The top-level names of one package. Each is parsed and compiled when it is first used.

import { getOrMake } from '../../base/collections';
import { declarationsIn } from '../../go/source/declarations';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { declaredConstant, specsOf } from '../compile/declarations';
import { operandOf, typeOf } from '../compile/expressions';
import { declaredFunction } from '../compile/functions';
import { placeholderFor } from '../compile/inference';
import { computed, typeOperand } from '../compile/operand';
import type { GenericOperand, Operand } from '../compile/operand';
import { unparenthesized, Scope } from '../compile/scope';
import { interfaceShape, structureOf, signatureType } from '../compile/type-literals';
import { hidesPointer } from '../compile/unsafe-pointers';
import { decline, once, OverLimit, unsupported } from '../declined';
import { implementationOf } from '../natives/registry';
import type { Func } from '../runtime/data';
import { ownTypeParameters } from '../source/local-names';
import type { PackageSource } from '../source/package-source';
import type { SourceFile } from '../source/source-file';
import { Type, unnamed } from '../types/types';
import type { Method, TypeStructure } from '../types/types';
import { FileScope } from './file-scope';
import { standInFor } from './generated-methods';
import { PackageVariable } from './package-variables';
import type { SourceProgram } from './source-program';

/** Limits a package's generic instances, as each is compiled separately and kept as long as the process. */
const MAX_INSTANCES = 5000;

export class GoPackage {
  private readonly members = new Map<string, Operand | undefined>();
  private readonly instances = new Map<string, Operand>();
  private readonly variables = new Map<string, PackageVariable>();
  private readonly scopes = new Map<SourceFile, FileScope>();
  /** Each item is `[name]` for a package-level name, or `[type, method]`. */
  private memberNames?: string[][];

  constructor(
    readonly program: SourceProgram,
    readonly source: PackageSource,
  ) {}

  member(name: string): Operand | undefined {
    if (!this.members.has(name)) this.members.set(name, this.compileMember(name));
    return this.members.get(name);
  }

  variable(name: string): PackageVariable {
    this.member(name);
    return (
      this.variables.get(name) ??
      decline(`the source of ${this.source.path} does not declare ${name}`)
    );
  }

  fileScope(file: SourceFile): FileScope {
    return getOrMake(this.scopes, file, () => new FileScope(this, file));
  }

  /** Gives the shape of one of the package's types, for these type arguments. */
  shapeOfType(name: string, args: Type[]): TypeStructure {
    const found = this.find(name);
    const spec = found && specsOf(found.node).find((each) => each.optional('name')?.text === name);
    if (!found || spec?.kind !== 'type_spec')
      return decline(`the source of ${this.source.path} does not declare the type ${name}`);
    return structureOf(
      spec.part('type'),
      withTypeArguments(found.scope, ownTypeParameters(spec), args),
    );
  }

  method(receiver: Type, name: string): Method | undefined {
    const { name: typeName = '', args = [] } = receiver.name ?? {};
    const names = [typeName, ...this.source.aliasesOf(typeName)];
    const found = names.map((each) => this.find(`${each}.${name}`)).find(Boolean);
    if (!found) return undefined;
    const declared = unparenthesized(found.node.part('receiver').children[0].part('type'));
    const hasStar = declared.kind === 'pointer_type';
    const isAlias = declared.kind === 'type_identifier' && declared.text !== typeName;
    const onPointer = hasStar || (isAlias && typeOf(declared, found.scope) !== receiver);
    // A receiver may rename its type's parameters.
    const parameters =
      unparenthesized(hasStar ? declared.children[0] : declared).optional('type_arguments')
        ?.children ?? [];
    const scope = withTypeArguments(
      found.scope,
      parameters.map(({ text }) => text),
      args,
    );
    const symbol = `${typeName}.${name}`;
    if (found.node.optional('type_parameters')) {
      const generic = this.generic(`${receiver.id}.${name}`, found.node, scope, (inner, own) =>
        this.func(symbol, found.node, inner, own),
      ) as GenericOperand;
      const invoke = (): never => decline(`${symbol} lacks its type arguments`);
      return { onPointer, signature: unnamed({ kind: 'func' }), invoke, generic };
    }
    const body = found.node.optional('body');
    return {
      onPointer,
      signature: signatureType(found.node, scope),
      invoke:
        (body && standInFor(this, typeName, body)) ??
        this.implementation(symbol, found.node, scope, args),
    };
  }

  /** Lists the methods that are declared on one of the package's types. */
  methodNames(typeName: string): string[] {
    this.memberNames ??= this.source.files.flatMap(({ text }) =>
      declarationsIn(text).flatMap(({ names }) => names.map((name) => name.split('.'))),
    );
    const typeNames = [typeName, ...this.source.aliasesOf(typeName)];
    return this.memberNames.flatMap(([owner, method]) =>
      method && typeNames.includes(owner) ? [method] : [],
    );
  }

  private find(name: string): { file: SourceFile; node: SyntaxNode; scope: Scope } | undefined {
    const found = this.source.declaration(name);
    return found && { ...found, scope: new Scope(this.fileScope(found.file)) };
  }

  private compileMember(name: string): Operand | undefined {
    const found = this.find(name);
    if (!found) return undefined;
    const { file, node, scope } = found;
    if (node.kind === 'function_declaration')
      return this.generic(name, node, scope, (inner, args) => this.func(name, node, inner, args));
    const specs = specsOf(node);
    const positionIn = (spec: SyntaxNode): number =>
      spec.all('name').findIndex(({ text }) => text === name);
    const index = specs.findIndex((spec) => positionIn(spec) >= 0);
    const spec = specs[index] ?? unsupported(`the declaration of ${name}`);
    if (spec.kind === 'const_spec') return declaredConstant(specs, index, positionIn(spec), scope);
    if (spec.kind === 'var_spec') {
      const variable = new PackageVariable(this, file, spec, positionIn(spec), scope);
      this.variables.set(name, variable);
      return variable.operand();
    }
    return this.generic(name, spec, scope, (inner, args) =>
      spec.kind === 'type_alias'
        ? operandOf(spec.part('type'), inner)
        : typeOperand(this.program.namedType(this.source.path, name, args)),
    );
  }

  private func(name: string, node: SyntaxNode, scope: Scope, args: Type[]): Operand {
    const func: Func = hidesPointer(node)
      ? ([pointer]) => pointer
      : this.implementation(name, node, scope, args);
    return computed(signatureType(node, scope), () => func);
  }

  private implementation(name: string, node: SyntaxNode, scope: Scope, args: Type[]): Func {
    const original = node.optional('body') && declaredFunction(node, scope);
    return implementationOf(this.source.path, name, original, args);
  }

  /** Compiles a declaration with `make`. For one with type parameters, that is put off until it is instantiated. */
  private generic(
    name: string,
    node: SyntaxNode,
    scope: Scope,
    make: (scope: Scope, args: Type[]) => Operand,
  ): Operand {
    const names = ownTypeParameters(node);
    if (names.length === 0) return make(scope, []);
    const instantiate = (args: Type[]): Operand => {
      const key = `${name} ${args.map(({ id }) => id)}`;
      return getOrMake(this.instances, key, () => {
        if (this.instances.size >= MAX_INSTANCES)
          throw new OverLimit('it instantiates too many generic functions or types');
        return make(withTypeArguments(scope, names, args), args);
      });
    };
    const pattern = once(() => {
      const placeholders = names.map(placeholderFor);
      const inner = withTypeArguments(scope, names, placeholders);
      const constraints = node
        .part('type_parameters')
        .children.flatMap((declaration) =>
          declaration
            .all('name')
            .map(
              () => new Type(undefined, () => interfaceShape([declaration.part('type')], inner)),
            ),
        );
      return { placeholders, constraints, signature: signatureType(node, inner) };
    });
    return {
      mode: 'generic',
      given: [],
      parameterCount: names.length,
      instantiate,
      pattern: node.optional('parameters') ? pattern : undefined,
    };
  }
}

export function withTypeArguments(scope: Scope, names: string[], args: Type[]): Scope {
  if (names.length !== args.length)
    decline('a generic type has other parameters than it was built with');
  return names.reduce(
    (inner, name, index) =>
      inner.with(name, { mode: 'type', type: args[index], isParameter: true }),
    scope,
  );
}
