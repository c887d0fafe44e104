// A call is a step. Its caller notes the arguments and the results, unless its function is traced too and
// so can give them their names.

import { isPath } from '../../go/source/expression-forms';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import type { Scope } from '../compile/scope';
import type { DeclaredParameter } from '../compile/type-literals';
import type { Aggregate, Datum, Func, Slice } from '../runtime/data';
import type { GoPanic } from '../runtime/panics';
import { callPausably } from '../runtime/pausing';
import { currentRun } from '../runtime/run';
import { lengthOf } from '../runtime/slices';
import type { Type } from '../types/types';
import { codeOf, enclosed, recorder, siteOf } from './hooks';
import type { OpenStep } from './recorder';

type Call = (func: Func, args: Datum[]) => Datum;

/** Gives what makes the call at `node`. A method's receiver is among its arguments, but not in its signature. */
export function callerFor(node: SyntaxNode, signature: Type, scope: Scope): Call {
  if (!scope.func.tracing) return callPausably;
  const { params, results, shape } = signature;
  const isPacked =
    shape.variadic && node.optional('arguments')?.children.at(-1)?.kind !== 'variadic_argument';
  const callee = node.optional('function') ?? node.part('type');
  const site = siteOf(
    'call',
    node,
    scope,
    callee.kind === 'func_literal' ? 'func' : codeOf(callee),
  );
  const unnamed = results.map((type) => ({ name: '', type }));
  const pointers = addressArguments(node);
  const end = (
    { step, given }: { step: OpenStep; given: Datum[] },
    result: Datum,
    thrown?: GoPanic,
  ): void => {
    if (step.args && !thrown) noteResults(unnamed, result, true);
    if (step.kept && !thrown)
      for (const { at, name } of pointers) recorder().noteResult(name, ...argumentAt(at, given));
    recorder().end(step, thrown);
  };
  /** The arguments that a variadic function gets as a slice are noted as they were written. */
  const argumentAt = (at: number, given: Datum[]): [Type, Datum] => {
    const last = params.length - 1;
    if (!isPacked || at < last) return [params[at], given[at]];
    return [params[last].elem, (given[last] as Slice).array[at - last]];
  };
  return (func, args) => {
    const step = recorder().begin(site);
    [step.args, step.outputBefore] = [args, currentRun().output.length];
    const given = step.kept ? args.slice(args.length - params.length) : args;
    const count = !step.kept
      ? 0
      : isPacked
        ? params.length - 1 + lengthOf(given.at(-1))
        : params.length;
    for (let at = 0; at < count; at++) recorder().noteInput('', ...argumentAt(at, given));
    return enclosed({ step, given }, (list) => callPausably(func, list), args, end);
  };
}

/** A function that is given `&x` mostly fills it in, so that counts among its results. */
function addressArguments(call: SyntaxNode): { at: number; name: string }[] {
  return (call.optional('arguments')?.children ?? []).flatMap((argument, at) =>
    argument.text.startsWith('&') && isPath(argument) ? [{ at, name: codeOf(argument) }] : [],
  );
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
      // A literal has no name but the one that it is called by.
      const named = node.kind === 'func_literal' && !own ? { ...site, code: top.site.code } : site;
      Object.assign(top.kept, { site: named, inputs: [] });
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
