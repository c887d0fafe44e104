// Finds the declaration that a name means inside a function.

import { appendTo } from '../../../base/collections';
import type { SyntaxNode } from '../../../go/source/syntax-tree';
import { isFunction } from '../sources';

/** It has a type, or a value, or ranges over something, or tells nothing of its type. */
export interface Variable {
  type?: SyntaxNode;
  value?: SyntaxNode;
  /** It is a variable of a `range` over this. */
  range?: { over: SyntaxNode; isFirst: boolean };
}

interface Scoped extends Variable {
  /** The name can be used from this offset to the end of its scope. */
  from: number;
  scope: SyntaxNode;
}

const SCOPE = /^(block|(if|for|select|\w+_switch)_statement|\w+_case)$/;

export class LocalVariables {
  private readonly byName = new Map<string, Scoped[]>();

  constructor(root: SyntaxNode) {
    for (const stack = [[root, root]]; stack.length > 0;) {
      const [node, outer] = stack.pop() as SyntaxNode[];
      const scope = SCOPE.test(node.kind) || isFunction(node) ? node : outer;
      const from = (scope === node ? (node.optional('value') ?? node) : node).to;
      // The names in a function's type declare nothing.
      if (node.kind === 'function_type' || node.kind === 'interface_type') continue;
      if (scope !== root || isFunction(root))
        for (const [name, variable] of declaredBy(node))
          appendTo(this.byName, name, { ...variable, from, scope });
      for (const child of node.children.toReversed()) stack.push([child, scope]);
    }
  }

  find({ text, from }: SyntaxNode): Variable | undefined {
    const visible = this.byName
      .get(text)
      ?.filter((each) => each.from <= from && from < each.scope.to);
    // A second `:=` in one scope only assigns.
    return visible?.find(({ scope }) => scope === visible.at(-1)?.scope);
  }
}

export function declaredBy(node: SyntaxNode): [string, Variable][] {
  const namesIn = (field: string): string[] =>
    node.optional(field)?.children.map(({ text }) => text) ?? [];
  const declares = (): boolean =>
    node.source.slice(node.optional('left')?.to, node.optional('right')?.from).includes(':=');
  switch (node.kind) {
    case 'parameter_declaration':
    case 'var_spec': {
      const [type, values] = [node.optional('type'), node.optional('value')?.children];
      return node.all('name').map(({ text }, at) => [text, { type, value: values?.[at] }]);
    }
    case 'variadic_parameter_declaration':
      return node.all('name').map(({ text }) => [text, {}]);
    case 'short_var_declaration':
      return namesIn('left').map((name, at) => [name, { value: node.part('right').children[at] }]);
    case 'range_clause':
    case 'receive_statement':
      return (declares() ? namesIn('left') : []).map((name, at) => {
        const [over, isFirst] = [node.part('right'), at === 0];
        if (node.kind === 'range_clause') return [name, { range: { over, isFirst } }];
        return [name, isFirst ? { value: over } : {}];
      });
    case 'type_switch_statement':
      return namesIn('alias').map((name) => [name, {}]);
    default:
      return [];
  }
}
