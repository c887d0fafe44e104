import type { SyntaxNode } from '../../go/source/syntax-tree';
import { decline } from '../declined';
import { follow, refTo } from '../runtime/data';
import type { Aggregate } from '../runtime/data';
import { allocate } from '../runtime/run';
import { observed } from '../trace/watching';
import { BOOL, pointerTo } from '../types/types';
import type { Type } from '../types/types';
import { assertion } from './assertions';
import { compileCall } from './calls';
import { receiveExpression } from './channels';
import { compositeLiteral } from './composite-literals';
import { numberLiteral, runeLiteral, stringLiteral } from './constants';
import { functionLiteral } from './functions';
import { indexed, sliced } from './indexing';
import { asValue, computed, copiedIfShared, stored, typeOperand } from './operand';
import type { Eval, Operand, ValueOperand } from './operand';
import { binary, logical, unary } from './operators';
import { unparenthesized } from './scope';
import type { Scope } from './scope';
import { selector } from './selectors';
import { typeLiteral } from './type-literals';

/** Compiles an expression or a type. The grammar cannot always tell the two apart, but the names can. */
export function operandOf(node: SyntaxNode, scope: Scope): Operand {
  try {
    return scope.func.tracing
      ? observed(node, () => operandInGo(node, scope), scope)
      : operandInGo(node, scope);
  } catch (error) {
    const other = scope.outer.instead?.(node, scope, error);
    if (other) return other;
    throw error;
  }
}

function operandInGo(node: SyntaxNode, scope: Scope): Operand {
  scope.func.layout.operandCount++;
  const part = (field: string): Operand => operandOf(node.part(field), scope);
  switch (node.kind) {
    case 'identifier':
    case 'type_identifier':
    case 'package_identifier':
    case 'true':
    case 'false':
    case 'nil':
    case 'iota':
      return scope.lookup(node.text);
    case 'int_literal':
    case 'float_literal':
    case 'imaginary_literal':
      return { mode: 'constant', constant: numberLiteral(node.text) };
    case 'rune_literal':
      return { mode: 'constant', constant: runeLiteral(node.text) };
    case 'interpreted_string_literal':
    case 'raw_string_literal':
      return { mode: 'constant', constant: { kind: 'string', value: stringLiteral(node.text) } };
    case 'parenthesized_expression':
    case 'parenthesized_type':
      return operandOf(node.children[0], scope);
    case 'type_elem':
      return node.children
        .map((term) => operandOf(term, scope))
        .reduce((a, b) => binary('|', a, b, scope));
    case 'selector_expression':
      return selector(part('operand'), node.part('field').text, scope);
    case 'qualified_type':
      return selector(part('package'), node.part('name').text, scope);
    case 'index_expression':
      return indexed(part('operand'), [node.part('index')], scope);
    case 'generic_type':
      return indexed(part('type'), node.part('type_arguments').children, scope);
    case 'type_instantiation_expression':
      return indexed(part('type'), node.items, scope);
    case 'slice_expression':
      return sliced(node, scope);
    case 'call_expression':
    case 'type_conversion_expression':
      return compileCall(node, scope);
    case 'composite_literal':
      return compositeLiteral(node, scope);
    case 'func_literal':
      return functionLiteral(node, scope);
    case 'type_assertion_expression': {
      const { type, run } = assertionIn(node, scope);
      return computed(type, /^(pointer|map|chan|func)$/.test(type.kind) ? run : scope.hoist(run));
    }
    case 'pointer_type':
      return pointerTypeOrTarget(operandOf(node.children[0], scope), scope);
    case 'unary_expression':
      return unaryExpression(node, scope);
    case 'binary_expression': {
      const operator = node.part('operator').text;
      if (operator === '&&' || operator === '||')
        return logical(operator, part('left'), () => part('right'), scope);
      return binary(operator, part('left'), part('right'), scope);
    }
    default:
      return typeOperand(typeLiteral(node, scope));
  }
}

function assertionIn(node: SyntaxNode, scope: Scope): ValueOperand {
  const held = asValue(operandOf(node.part('operand'), scope), scope);
  return assertion(held, typeOf(node.part('type'), scope), scope);
}

export function typeOf(node: SyntaxNode, scope: Scope): Type {
  const operand = operandOf(node, scope);
  return operand.mode === 'type' ? operand.type : decline(`${node.text} is not a type`);
}

/** Compiles a list of expressions. One call, or one `v, ok` form, may give all of the wanted values. */
export function operandsOf(nodes: SyntaxNode[], scope: Scope, wanted?: number): Operand[] {
  const isTest =
    wanted === 2 &&
    nodes.length === 1 &&
    unparenthesized(nodes[0]).kind === 'type_assertion_expression';
  const operands = nodes.map((node): Operand => {
    const operand = isTest ? assertionIn(unparenthesized(node), scope) : operandOf(node, scope);
    return operand.mode === 'value' ? { ...operand, hoistPoint: scope.hoistPoint() } : operand;
  });
  if (operands.length !== 1) return operands;
  const [first] = operands;
  const spread = (types: Type[], run: Eval): Operand[] =>
    types.map((type, index) => computed(type, (frame) => (run(frame) as Aggregate)[index]));
  if (first.mode === 'tuple') return spread(first.types, first.run);
  return wanted === 2 && first.mode === 'value' && first.withOk
    ? spread([first.type, BOOL], scope.hoist(first.withOk))
    : operands;
}

function unaryExpression(node: SyntaxNode, scope: Scope): Operand {
  const operator = node.part('operator').text;
  if (operator === '<-') return receiveExpression(node, scope);
  const operand = operandOf(node.part('operand'), scope);
  if (operator === '*') return pointerTypeOrTarget(operand, scope);
  if (operator !== '&') return unary(operator, operand, scope);
  const value = asValue(operand, scope);
  const { kind } = unparenthesized(node.part('operand'));
  return kind === 'composite_literal'
    ? newVariable(value)
    : { ...addressOperand(value), isElementPointer: kind === 'index_expression' };
}

/** Gives a pointer to a new variable that holds the value. */
export function newVariable(value: ValueOperand): ValueOperand {
  const content = copiedIfShared(value);
  return computed(pointerTo(value.type), (frame) => {
    allocate(4);
    return refTo(content(frame));
  });
}

export function addressOperand({ type, address }: ValueOperand): ValueOperand {
  return computed(
    pointerTo(type),
    address ?? decline('it takes the address of a value that has none'),
  );
}

function pointerTypeOrTarget(operand: Operand, scope: Scope): Operand {
  return operand.mode === 'type'
    ? typeOperand(pointerTo(operand.type))
    : dereferenced(asValue(operand, scope));
}

export function dereferenced({ type, run }: ValueOperand): ValueOperand {
  if (type.kind !== 'pointer') decline(`* does not work on a ${type.kind}`);
  return stored(
    type.elem,
    (frame) => follow(run(frame)),
    (frame) => follow(run(frame)).get(),
  );
}
