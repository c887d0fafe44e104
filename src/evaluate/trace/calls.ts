// A call is a step. Its caller notes the arguments and the results, unless its function is traced too and
// so can give them their names.

import type { SyntaxNode } from '../../go/source/syntax-tree';
import type { Scope } from '../compile/scope';
import type { DeclaredParameter } from '../compile/type-literals';
import type { Aggregate, Datum, Func } from '../runtime/data';
import type { GoPanic } from '../runtime/panics';
import { callPausably } from '../runtime/pausing';
import { currentRun } from '../runtime/run';
import type { Type } from '../types/types';
import { codeOf, enclosed, recorder, siteOf } from './hooks';
import type { OpenStep } from './recorder';

type Call = (func: Func, args: Datum[]) => Datum;

/** Gives what makes the call at `node`. A method's receiver is among its arguments, but not in its signature. */
export function callerFor(node: SyntaxNode, { params, results }: Type, scope: Scope): Call {
  if (!scope.func.tracing) return callPausably;
  const callee = node.optional('function') ?? node.part('type');
  const site = siteOf(
    'call',
    node,
    scope,
    callee.kind === 'func_literal' ? 'func' : codeOf(callee),
  );
  const unnamed = results.map((type) => ({ name: '', type }));
  const end = (step: OpenStep, result: Datum, thrown?: GoPanic): void => {
    if (step.args && !thrown) noteResults(unnamed, result, true);
    recorder().end(step, thrown);
  };
  return (func, args) => {
    const step = recorder().begin(site);
    [step.args, step.outputBefore] = [args, currentRun().output.length];
    const first = args.length - params.length;
    if (step.kept) params.forEach((type, at) => recorder().noteInput('', type, args[first + at]));
    return enclosed(step, (list) => callPausably(func, list), args, end);
  };
}

/** Tells whether a call of a function in this scope is to be traced. */
export function isTraced({ outer }: Scope, args: Datum[]): boolean {
  const { recorder, initialising } = currentRun();
  return !!recorder && !initialising && recorder.isOpen(outer.packagePath, args);
}

/** Has a traced function note its arguments and results. One that no traced code has called begins a step of its own. */
export function entering(
  node: SyntaxNode,
  scope: Scope,
  inputs: DeclaredParameter[],
  outputs: DeclaredParameter[],
): (func: Func) => Func {
  const site = siteOf('call', node, scope, functionName(node));
  const results = outputs.map((output) => ({ ...output, name: resultName(output) }));
  const end = (own: OpenStep | undefined, result: Datum, thrown?: GoPanic): void => {
    if (!thrown) noteResults(results, result, false);
    if (own) recorder().end(own, thrown);
  };
  return (func) => (args) => {
    const own = recorder().top.args === args ? undefined : recorder().begin(site);
    const { top } = recorder();
    top.args = undefined;
    if (top.kept) {
      Object.assign(top.kept, { site, inputs: [] });
      inputs.forEach(({ name, type }, at) => recorder().noteInput(name, type, args[at]));
    }
    return enclosed(own, func, args, end);
  };
}

function noteResults(results: DeclaredParameter[], result: Datum, isPickedUp: boolean): void {
  for (let at = 0; at < results.length; at++) {
    const datum = results.length === 1 ? result : (result as Aggregate)[at];
    recorder().noteResult(results[at].name, results[at].type, datum, isPickedUp);
  }
}

export function resultName({ name }: DeclaredParameter): string {
  return name === '_' ? '' : name;
}

export function functionName(node: SyntaxNode): string {
  const name = node.optional('name')?.text ?? 'func';
  const receiver = node.optional('receiver')?.children[0]?.optional('type')?.text;
  return receiver ? `${receiver.replace(/^[\s(*]+|[[)][^]*/g, '')}.${name}` : name;
}
