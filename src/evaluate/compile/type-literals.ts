// Types that are written out, such as `[]T` and `struct{…}`, and signatures.

import { fromBytes } from '../../go/byte-text';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { decline, once, unsupported } from '../declined';
import { inMethodOrder } from '../types/spelling';
import { memberName, pointerTo, sliceOf, unnamed } from '../types/types';
import type { InterfaceMethod, StructField, Type, TypeStructure } from '../types/types';
import { stringLiteral, wholeNumber } from './constants';
import { operandOf, typeOf } from './expressions';
import type { Scope } from './scope';

export function typeLiteral(node: SyntaxNode, scope: Scope): Type {
  const part = (field: string): Type => typeOf(node.part(field), scope);
  switch (node.kind) {
    case 'slice_type':
      return sliceOf(part('element'));
    case 'array_type':
      return unnamed({
        kind: 'array',
        length: constantIndex(node.part('length'), scope),
        elem: part('element'),
      });
    case 'map_type':
      return unnamed({ kind: 'map', key: part('key'), elem: part('value') });
    case 'channel_type': {
      const direction = node.text.startsWith('<-')
        ? '<-chan'
        : /^chan\s*<-/.test(node.text)
          ? 'chan<-'
          : 'chan';
      return unnamed({ kind: 'chan', direction, elem: part('value') });
    }
    case 'function_type':
      return signatureType(node, scope);
    case 'struct_type':
    case 'interface_type':
      return unnamed(structureOf(node, scope));
    case 'negated_type':
      return typeOf(node.children[0], scope);
    default:
      return unsupported(`a ${node.kind.replaceAll('_', ' ')}`);
  }
}

export function constantIndex(node: SyntaxNode, scope: Scope): number {
  const operand = operandOf(node, scope);
  return operand.mode === 'constant'
    ? Number(wholeNumber(operand.constant))
    : decline(`${node.text} is not a constant`);
}

/** Gives the shape of a declared type. The types of a struct's fields are looked up when they are used. */
export function structureOf(node: SyntaxNode, scope: Scope): TypeStructure {
  if (node.kind === 'interface_type') return interfaceShape(node.children, scope);
  if (node.kind !== 'struct_type') return typeOf(node, scope).shape;
  return {
    kind: 'struct',
    fields: node.children[0].children.flatMap((field) => fieldsOf(field, scope)),
  };
}

function fieldsOf(declaration: SyntaxNode, scope: Scope): StructField[] {
  const typeNode = declaration.part('type');
  const names = declaration.all('name').map(({ text }) => text);
  const embedded = names.length === 0;
  const isStarred = embedded && declaration.text.startsWith('*');
  const type = once(() =>
    isStarred ? pointerTo(typeOf(typeNode, scope)) : typeOf(typeNode, scope),
  );
  const tag = fromBytes(stringLiteral(declaration.optional('tag')?.text ?? '""'));
  if (embedded) names.push(typeNode.text.replace(/\s*\[[^]*/, '').replace(/[^]*\.\s*/, ''));
  return names.map((name) => ({
    ...memberName(name, scope.outer.packagePath),
    embedded,
    tag,
    get type() {
      return type();
    },
  }));
}

/** A constraint that is written without `interface{…}` is one element of such a type. */
export function interfaceShape(elements: SyntaxNode[], scope: Scope): TypeStructure {
  const methods: InterfaceMethod[] = [];
  let single: Pick<TypeStructure, 'core' | 'isCoreExact'> = {};
  for (const element of elements) {
    if (element.kind === 'method_elem') {
      methods.push({
        ...memberName(element.part('name').text, scope.outer.packagePath),
        signature: signatureType(element, scope),
      });
    } else if (element.children.length === 1) {
      const term = typeOf(element.children[0], scope);
      methods.push(...term.methods);
      const { core, isCoreExact } =
        term.kind === 'interface'
          ? term.shape
          : { core: term, isCoreExact: element.children[0].kind !== 'negated_type' };
      if (core && !single.isCoreExact) single = { core, isCoreExact };
    }
  }
  return { kind: 'interface', methods: inMethodOrder(methods), ...single };
}

export interface DeclaredParameter {
  /** A parameter with no name is called `_`. */
  name: string;
  type: Type;
}

/** Reads a list of parameters or results. A single result may stand without parentheses. */
export function parametersOf(list: SyntaxNode | undefined, scope: Scope): DeclaredParameter[] {
  if (list?.kind !== 'parameter_list')
    return list ? [{ name: '_', type: typeOf(list, scope) }] : [];
  const hasNames = list.children.some((declaration) => declaration.optional('name'));
  // In a long list the grammar takes the first names for types.
  const misread: string[] = [];
  return list.children.flatMap((declaration) => {
    if (hasNames && !declaration.optional('name')) return (misread.push(declaration.text), []);
    const declared = typeOf(declaration.part('type'), scope);
    const type = declaration.kind.startsWith('variadic') ? sliceOf(declared) : declared;
    const names = [...misread.splice(0), ...declaration.all('name').map(({ text }) => text)];
    return (names.length > 0 ? names : ['_']).map((name) => ({ name, type }));
  });
}

export function signatureType(node: SyntaxNode, scope: Scope): Type {
  const [params, results] = ['parameters', 'result'].map((field) =>
    parametersOf(node.optional(field), scope).map(({ type }) => type),
  );
  const variadic = node.part('parameters').children.at(-1)?.kind.startsWith('variadic');
  return unnamed({ kind: 'func', params, results, variadic });
}
