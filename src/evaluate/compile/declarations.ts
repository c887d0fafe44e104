// Declarations of constants, variables and types: the local ones, and what package-level ones share
// with them.

import type { SyntaxNode } from '../../go/source/syntax-tree';
import { decline, unsupported } from '../declined';
import { zeroOf } from '../runtime/data';
import { PAUSED, pauseFor } from '../runtime/pausing';
import { chargeScan } from '../runtime/run';
import { Type } from '../types/types';
import { declareVariables } from './assignments';
import { integerConstant } from './constants';
import { operandOf, operandsOf, typeOf } from './expressions';
import { computed, typeOperand } from './operand';
import type { Frame, Operand } from './operand';
import { constantOperand } from './operators';
import type { Jump, Scope } from './scope';
import { simpleStatement } from './statements';
import type { CompiledStatement } from './statements';
import { structureOf } from './type-literals';

/** Gives the specs of a declaration, whether they are in parentheses or not. */
export function specsOf(declaration: SyntaxNode): SyntaxNode[] {
  return declaration.children.flatMap((child) =>
    child.kind.endsWith('_spec_list') ? child.children : [child],
  );
}

/** Works out one constant of a group. A spec with no values repeats the last one that has some. */
export function declaredConstant(
  specs: SyntaxNode[],
  iota: number,
  position: number,
  outer: Scope,
): Operand {
  const spec =
    specs.findLast((each, index) => index <= iota && each.optional('value')) ??
    decline('a constant has no value');
  const scope = outer.declares('iota')
    ? outer
    : outer.with('iota', { mode: 'constant', constant: integerConstant(iota) });
  const operand = operandOf(spec.part('value').children[position], scope);
  if (operand.mode !== 'constant')
    return unsupported(`the constant ${specs[iota].all('name')[position].text}`);
  const typeNode = spec.optional('type');
  return typeNode ? constantOperand(operand.constant, typeOf(typeNode, scope), scope) : operand;
}

/** Compiles the initial values of a `var` spec, which are zero values if none are written. */
export function initialValues(
  spec: SyntaxNode,
  scope: Scope,
): { operands: Operand[]; type?: Type } {
  const [names, typeNode, values] = [
    spec.all('name'),
    spec.optional('type'),
    spec.optional('value'),
  ];
  const type = typeNode && typeOf(typeNode, scope);
  if (values || !type)
    return { type, operands: operandsOf(values?.children ?? [], scope, names.length) };
  scope.func.layout.operandCount += names.length;
  return { type, operands: names.map(() => computed(type, () => zeroOf(type))) };
}

export function localConstants(declaration: SyntaxNode, scope: Scope): Scope {
  const specs = specsOf(declaration);
  for (const [iota, spec] of specs.entries()) {
    const before = scope;
    for (const [position, { text }] of spec.all('name').entries())
      scope = scope.with(text, declaredConstant(specs, iota, position, before));
  }
  return scope;
}

export function localTypes(declaration: SyntaxNode, scope: Scope): Scope {
  return specsOf(declaration).reduce((before, spec) => {
    const name = spec.part('name').text;
    if (spec.optional('type_parameters')) unsupported('a generic type inside a function');
    if (spec.kind === 'type_alias')
      return before.with(name, typeOperand(typeOf(spec.part('type'), before)));
    const type = new Type(
      { path: scope.outer.packagePath, name, args: scope.typeArguments(), isLocal: true },
      () => structureOf(spec.part('type'), inner),
    );
    const inner: Scope = before.with(name, typeOperand(type));
    return inner;
  }, scope);
}

export function localVariables(declaration: SyntaxNode, outer: Scope): CompiledStatement {
  let scope = outer;
  const execs = specsOf(declaration).map((spec) =>
    simpleStatement(outer, () => {
      const { operands, type } = initialValues(spec, scope);
      const declared = declareVariables(spec.all('name'), operands, scope, type);
      scope = declared.scope;
      return declared.action;
    }),
  );
  const runFrom = (frame: Frame, start: number): Jump | undefined => {
    for (let at = start; at < execs.length; at++) {
      chargeScan(4);
      if (execs[at](frame) === PAUSED) return pauseFor(() => runFrom(frame, at + 1), undefined);
    }
    return undefined;
  };
  return { scope, exec: execs.length === 1 ? execs[0] : (frame) => runFrom(frame, 0) };
}
