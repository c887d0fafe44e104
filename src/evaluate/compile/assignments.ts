import type { SyntaxNode } from '../../go/source/syntax-tree';
import { decline } from '../declined';
import type { AssignTarget } from '../runtime/data';
import { GoPanic } from '../runtime/panics';
import { asResult } from '../trace/watching';
import type { Type } from '../types/types';
import { integerConstant } from './constants';
import { operandOf, operandsOf } from './expressions';
import { assigned, asValue } from './operand';
import type { Eval, Frame, Operand, ValueOperand } from './operand';
import { binary } from './operators';
import { unparenthesized } from './scope';
import type { Scope, Variable } from './scope';

type Action = (frame: Frame) => void;

/** What an assignment writes to. It is absent for `_`. A variable that `:=` declares has `declareNew`. */
type Destination = (ValueOperand & { name: string; declareNew?: Variable['declare'] }) | undefined;

/** Assigns as Go does: first all operands on both sides are evaluated, and then the values are stored. */
export function assignAll(destinations: Destination[], operands: Operand[], scope: Scope): Action {
  if (destinations.length !== operands.length)
    decline(`${operands.length} values are assigned to ${destinations.length} variables`);
  const values = operands.map((operand, index) => {
    const to = destinations[index];
    if (!to) return asValue(operand, scope).run;
    const value = assigned(operand, to.type, scope);
    return scope.func.tracing ? asResult(to.name, to.type, operand, value) : value;
  });
  const [only] = destinations;
  if (only && values.length === 1) return assignOne(only, values[0]);
  const locators = destinations.map(locatorOf);
  return (frame) => {
    const locations = locators.map((locate) => locateDelayingPanic(locate, frame));
    const data = values.map((value) => value(frame));
    for (let at = 0; at < data.length; at++) locations[at].set(data[at]);
  };
}

/** A destination that is out of range or behind a nil pointer panics only when it is written to. */
function locateDelayingPanic(locate: (frame: Frame) => AssignTarget, frame: Frame): AssignTarget {
  try {
    return locate(frame);
  } catch (error) {
    if (!(error instanceof GoPanic)) throw error;
    return {
      set() {
        throw error;
      },
    };
  }
}

function assignOne(to: NonNullable<Destination>, value: Eval): Action {
  const { declareNew, slot, type } = to;
  if (declareNew) return (frame) => declareNew(frame, value(frame));
  if (slot !== undefined && !type.isAggregate) return (frame) => void (frame[slot] = value(frame));
  const locate = locatorOf(to);
  return (frame) => {
    const datum = value(frame);
    locate(frame).set(datum);
  };
}

function locatorOf(to: Destination): (frame: Frame) => AssignTarget {
  if (!to) return () => ({ set() {} });
  const { declareNew, locate, address } = to;
  if (declareNew) return (frame) => ({ set: (value) => declareNew(frame, value) });
  return locate ?? address ?? decline('it assigns to something that is not a variable');
}

/** Assigns to the expressions on the left side of a clause, such as `range`. */
export function assignTo(left: SyntaxNode[], operands: Operand[], scope: Scope): Action {
  const destinations = left.map((node) => destinationOf(node, scope));
  return assignAll(destinations, operands, scope);
}

function destinationOf(node: SyntaxNode, scope: Scope): Destination {
  const name = node.text;
  if (unparenthesized(node).text === '_') return undefined;
  return { ...asValue(operandOf(node, scope), scope), name };
}

/** Compiles `a, b = …` and `a += …`. Calls are hoisted, so the left side can be evaluated twice. */
export function assignment(node: SyntaxNode, scope: Scope): Action {
  const destinations = node.part('left').children.map((left) => destinationOf(left, scope));
  const operands = operandsOf(node.part('right').children, scope, destinations.length);
  const operator = node.part('operator').text.slice(0, -1);
  const [first] = destinations;
  return assignAll(
    destinations,
    operator && first ? [binary(operator, first, operands[0], scope)] : operands,
    scope,
  );
}

/** Compiles `a++` and `a--`. */
export function increment(node: SyntaxNode, scope: Scope): Action {
  const to = destinationOf(node.children[0], scope) ?? decline('_ has no value');
  const one: Operand = { mode: 'constant', constant: integerConstant(1) };
  return assignAll(
    [to],
    [binary(node.kind === 'inc_statement' ? '+' : '-', to, one, scope)],
    scope,
  );
}

export type NamedVariable = Variable & { name: string };

export interface DeclaredVariables {
  action: Action;
  scope: Scope;
  variables: NamedVariable[];
}

/** Declares variables with their initial values. A name that the block already has is assigned to. */
export function declareVariables(
  names: SyntaxNode[],
  operands: Operand[],
  scope: Scope,
  declaredType?: Type,
): DeclaredVariables {
  const variables: NamedVariable[] = [];
  let inner = scope;
  const destinations = names.map(({ text: name }, index): Destination => {
    if (name === '_') return undefined;
    const existing = scope.inThisBlock(name);
    if (existing) return { ...asValue(existing, scope), name };
    const variable = scope.func.layout.newVariable(
      name,
      declaredType ?? asValue(operands[index] ?? decline('a variable has no value'), scope).type,
    );
    variables.push({ ...variable, name });
    inner = inner.with(name, variable);
    return { ...variable, name, declareNew: variable.declare };
  });
  return { action: assignAll(destinations, operands, scope), scope: inner, variables };
}
