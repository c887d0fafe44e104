// Works out the type of an expression from the declarations of its own package, where that is easy.

import { getOrMake } from '../../../base/collections';
import type { PackageSource } from '../../../evaluate/source/package-source';
import type { SyntaxNode } from '../../../go/source/syntax-tree';
import type { FrameSources, ParsedFunction } from '../sources';
import { declaredBy, LocalVariables } from './variables';
import type { Variable } from './variables';

export interface DeclaredType {
  /** This is a type literal, or the name of a type from elsewhere. */
  node: SyntaxNode;
  isPointer: boolean;
  /** These are the package's names for the type, from the one that was written to the one that has the literal. */
  names: string[];
}

export interface DeclaredField {
  name: string;
  type?: DeclaredType;
  isEmbedded: boolean;
  /** This struct declares the field. It may be one that another embeds. */
  struct: DeclaredType;
}

/** A type is followed through this many declarations. */
const MAX_STEPS = 16;

export class DeclaredTypes {
  private readonly locals = new Map<ParsedFunction, LocalVariables>();
  private readonly declarations = new Map<string, ParsedFunction | null>();

  constructor(
    private readonly source: PackageSource,
    private readonly sources: FrameSources,
  ) {}

  local(name: SyntaxNode, parsed: ParsedFunction): Variable | undefined {
    return getOrMake(this.locals, parsed, () => new LocalVariables(parsed.root)).find(name);
  }

  /** Tells whether an expression is the name of an imported package. */
  isImport(node: SyntaxNode, parsed: ParsedFunction): boolean {
    return node.kind === 'identifier' && !this.local(node, parsed) && !this.declaration(node.text);
  }

  of(node: SyntaxNode | undefined, parsed: ParsedFunction, steps = 0): DeclaredType | undefined {
    if (!node || steps > MAX_STEPS) return undefined;
    const inner = (part?: SyntaxNode): DeclaredType | undefined => this.of(part, parsed, steps + 1);
    switch (node.kind) {
      case 'identifier':
        return this.ofVariable(node, parsed, steps + 1);
      case 'parenthesized_expression':
        return inner(node.children[0]);
      case 'unary_expression': {
        const [operator, type] = [node.part('operator').text, inner(node.part('operand'))];
        if (operator === '<-') return this.element(type);
        return type && /^[&*]$/.test(operator) ? { ...type, isPointer: true } : undefined;
      }
      case 'selector_expression':
        return this.field(inner(node.part('operand')), node.part('field').text)?.type;
      case 'slice_expression':
        return inner(node.part('operand'));
      case 'index_expression':
        return this.element(inner(node.part('operand')));
      case 'composite_literal':
      case 'type_assertion_expression':
        return this.resolved(node.part('type'));
      case 'call_expression':
        return this.ofCall(node, parsed, steps + 1);
      default:
        return undefined;
    }
  }

  /** Finds a field, which may be a promoted one. */
  field(type: DeclaredType | undefined, name: string): DeclaredField | undefined {
    let level = type ? [type] : [];
    for (let depth = 0; level.length > 0 && depth < 4; depth++) {
      const fields = level.flatMap((struct) => this.fieldsOf(struct));
      const found = fields.find((each) => each.name === name);
      if (found) return found;
      level = fields.flatMap((each) => (each.isEmbedded && each.type) || []);
    }
    return undefined;
  }

  /** Gives a name such as `Conn.Close`, if the type itself declares the method. */
  method(type: DeclaredType | undefined, name: string): string | undefined {
    const full = `${type?.names[0]}.${name}`;
    return type?.names[0] && this.declaration(full) ? full : undefined;
  }

  private ofVariable(
    name: SyntaxNode,
    parsed: ParsedFunction,
    steps: number,
  ): DeclaredType | undefined {
    const local = this.local(name, parsed);
    const home = local ? parsed : this.declaration(name.text);
    if (!home) return undefined;
    const specs = local ? [] : this.specsIn(home, /^var_spec$/);
    const variable = local ?? new Map(specs.flatMap(declaredBy)).get(name.text);
    if (variable?.type) return this.resolved(variable.type);
    if (variable?.value) return this.of(variable.value, home, steps);
    const over = this.of(variable?.range?.over, home, steps);
    const isKey = variable?.range?.isFirst && over?.node.kind !== 'channel_type';
    return isKey ? this.resolved(over?.node.optional('key')) : this.element(over);
  }

  private ofCall(
    call: SyntaxNode,
    parsed: ParsedFunction,
    steps: number,
  ): DeclaredType | undefined {
    const callee = call.part('function');
    if (callee.text === 'new' || callee.text === 'make') {
      const type = this.resolved(call.optional('arguments')?.children[0]);
      return type && { ...type, isPointer: callee.text === 'new' };
    }
    const field = callee.optional('field');
    const name = field
      ? this.method(this.of(callee.part('operand'), parsed, steps), field.text)
      : !this.local(callee, parsed) && callee.kind === 'identifier' && callee.text;
    const result = name ? this.declaration(name)?.root.optional('result') : undefined;
    return this.resolved(
      result?.kind === 'parameter_list' ? result.children[0]?.optional('type') : result,
    );
  }

  private element(type: DeclaredType | undefined): DeclaredType | undefined {
    return this.resolved(type?.node.optional('element') ?? type?.node.optional('value'));
  }

  private fieldsOf(struct: DeclaredType): DeclaredField[] {
    if (struct.node.kind !== 'struct_type') return [];
    return struct.node.children[0].children.flatMap((field): DeclaredField[] => {
      const [names, written] = [field.all('name'), field.part('type')];
      const type = this.resolved(written);
      if (names.length > 0)
        return names.map(({ text }) => ({ name: text, type, isEmbedded: false, struct }));
      const name = written.text.replace(/\[.*/s, '').replace(/^.*\./, '');
      // The grammar leaves the star of an embedded pointer out of its type.
      const isPointer = field.text.startsWith('*');
      return [{ name, type: type && { ...type, isPointer }, isEmbedded: true, struct }];
    });
  }

  private resolved(written: SyntaxNode | undefined): DeclaredType | undefined {
    const names: string[] = [];
    let isPointer = false;
    for (let node = written, steps = 0; node && steps < MAX_STEPS; steps++) {
      const { kind, text } = node;
      isPointer ||= kind === 'pointer_type';
      if (kind === 'pointer_type' || kind === 'parenthesized_type') [node] = node.children;
      else if (kind === 'generic_type') node = node.part('type');
      else if (kind !== 'type_identifier') return { node, isPointer, names };
      else {
        const specs = this.specsIn(this.declaration(text), /^type_(spec|alias)$/);
        const spec = specs.find((each) => each.part('name').text === text);
        if (spec?.kind === 'type_spec') names.push(text);
        node = spec?.part('type');
      }
    }
    return undefined;
  }

  private specsIn(declaration: ParsedFunction | undefined, kinds: RegExp): SyntaxNode[] {
    const children = declaration?.root.children ?? [];
    return children
      .flatMap((each) => (each.kind === 'var_spec_list' ? each.children : each))
      .filter(({ kind }) => kinds.test(kind));
  }

  private declaration(name: string): ParsedFunction | undefined {
    const find = (): ParsedFunction | null => {
      const file = this.source.files.find((each) => each.declaration(name));
      const declaration = file?.declaration(name);
      return (file && declaration && this.sources.parse(file, declaration)) ?? null;
    };
    return getOrMake(this.declarations, name, find) ?? undefined;
  }
}
