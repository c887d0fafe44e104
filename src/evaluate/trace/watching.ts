// Notes the values that traced code decides by and assigns, as it works them out. Nothing is evaluated twice,
// and what `&&` skips is not noted.

import { calleeOf, isCount, operandsIn, operatorOf } from '../../go/source/expression-forms';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import type { Eval, Operand, ValueOperand } from '../compile/operand';
import { withRun } from '../compile/scope';
import type { Scope } from '../compile/scope';
import type { Type } from '../types/types';
import { blamed } from './blame';
import { codeOf, recorder } from './hooks';

/** Lists the operands that a condition's operators work on. A call is a step of its own, unless it is a count. */
export function decidingOperands(condition: SyntaxNode): SyntaxNode[] {
  const [nodes, operands]: SyntaxNode[][] = [[condition], []];
  for (const node of nodes) {
    const isOperator = node.kind === 'unary_expression' && /^[-+!^]$/.test(operatorOf(node));
    if (isOperator || /^(binary|parenthesized)_expression$/.test(node.kind))
      nodes.push(...operandsIn(node));
    else if (isCount(node) || !calleeOf(node)) operands.push(node);
    else if (CONVERSION.test(calleeOf(node) ?? '')) nodes.push(...operandsIn(node));
  }
  return operands;
}

const CONVERSION = /^(min|max|u?int(8|16|32|64|ptr)?|float(32|64)|string|byte|rune)$/;

/** Gives an operand of traced code, which notes its value if that decides a branch, and its panic. */
export function observed(node: SyntaxNode, compile: () => Operand, scope: Scope): Operand {
  const operand = blamed(node, compile, scope);
  scope.func.tracing?.operands.set(node, operand);
  if (operand.mode !== 'value' || !scope.func.tracing?.deciding.has(node)) return operand;
  const [name, { type, run }] = [codeOf(node), operand];
  return withRun(operand, (frame) => {
    const datum = run(frame);
    recorder().noteInput(name, type, datum);
    return datum;
  });
}

/** Has a value that is assigned be noted as a result of its step. */
export function asResult(name: string, type: Type, from: Operand, value: Eval): Eval {
  const isPickedUp = !!(from as ValueOperand).address && !('declare' in from);
  return (frame) => {
    const datum = value(frame);
    recorder().noteResult(name, type, datum, isPickedUp);
    return datum;
  };
}
