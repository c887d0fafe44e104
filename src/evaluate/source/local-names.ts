// Lists the local names that are in scope at a line of a function.

import type { SyntaxNode } from '../../go/source/syntax-tree';
import { specsOf } from '../compile/declarations';

export interface LocalName {
  name: string;
  kind: 'variable' | 'type' | 'constant';
  /** A constant is the name at `position` in the spec at `index` of its group. */
  constant?: { specs: SyntaxNode[]; index: number; position: number };
}

/** What these nodes hold is declared in the block around them. */
const TRANSPARENT = /^(statement_list|labeled_statement|for_clause|(type_)?parameter_list)$/;

/** Gives the names in the order of their declarations, so a later one hides an earlier one. */
export function namesVisibleIn(outermost: SyntaxNode, offset: number): LocalName[] {
  const names: LocalName[] = [];
  for (let node: SyntaxNode | undefined = outermost; node;) {
    const children: SyntaxNode[] = node.children;
    names.push(...children.filter(({ to }) => to <= offset).flatMap(declaredBy));
    node = children.find(({ from, to }) => from <= offset && offset < to);
  }
  return names;
}

/** Lists the type parameters that a function or a type itself declares. */
export function ownTypeParameters(node: SyntaxNode): string[] {
  const declarations = node.optional('type_parameters')?.children ?? [];
  return declarations.flatMap((declaration) => declaration.all('name').map(({ text }) => text));
}

/** Lists the names that a function or its receiver gives to its type parameters. */
export function typeParametersOf(func: SyntaxNode): string[] {
  const ofReceiver = [...(func.optional('receiver')?.descendants() ?? [])].filter(
    ({ kind }) => kind === 'type_elem',
  );
  return [...ofReceiver.map(({ text }) => text), ...ownTypeParameters(func)];
}

function declaredBy(node: SyntaxNode): LocalName[] {
  const named = (nodes: SyntaxNode[], kind: LocalName['kind']): LocalName[] =>
    nodes.map(({ text }) => ({ name: text, kind }));
  const inSpecs = (): SyntaxNode[] => specsOf(node).flatMap((spec) => spec.all('name'));
  if (TRANSPARENT.test(node.kind)) return node.children.flatMap(declaredBy);
  if (node.field === 'alias') return named(node.children, 'variable');
  switch (node.kind) {
    case 'const_declaration':
      return specsOf(node).flatMap((spec, index, specs) =>
        named(spec.all('name'), 'constant').map((name, position) => ({
          ...name,
          constant: { specs, index, position },
        })),
      );
    case 'type_declaration':
      return named(inSpecs(), 'type');
    case 'var_declaration':
      return named(inSpecs(), 'variable');
    case 'type_parameter_declaration':
      return named(node.all('name'), 'type');
    case 'parameter_declaration':
    case 'variadic_parameter_declaration':
      return named(node.all('name'), 'variable');
    case 'short_var_declaration':
    case 'range_clause':
    case 'receive_statement': {
      const left = node.optional('left');
      return left && /^\s*:=/.test(node.source.slice(left.to, node.to))
        ? named(left.children, 'variable')
        : [];
    }
    default:
      return [];
  }
}
