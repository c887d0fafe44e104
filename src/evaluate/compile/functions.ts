// Turns the source of a function into a `Func`. Its body is compiled when it is first called.

import type { SyntaxNode } from '../../go/source/syntax-tree';
import { once, OverLimit } from '../declined';
import { zeroOf } from '../runtime/data';
import type { Datum, Func } from '../runtime/data';
import { runDeferred } from '../runtime/deferred';
import type { DeferredCall } from '../runtime/deferred';
import { GoPanic } from '../runtime/panics';
import { finished, MAX_STACKED_CALLS, PAUSED, pauseFor } from '../runtime/pausing';
import { allocate, currentRun, chargeScan, step } from '../runtime/run';
import { entering, isTraced, resultName } from '../trace/calls';
import { Tracing } from '../trace/hooks';
import { assignAll } from './assignments';
import { computed, copiedIfShared } from './operand';
import type { Frame, ValueOperand } from './operand';
import { FrameLayout } from './scope';
import type { Exec, FunctionContext, Jump, Scope, Variable } from './scope';
import { blockOf } from './statements';
import { parametersOf, signatureType } from './type-literals';
import type { DeclaredParameter } from './type-literals';

interface CompiledFunction {
  /** The receiver comes first, if there is one. */
  params: Variable[];
  /** Runs the body in a frame whose parameters have been declared from `args`. */
  run(frame: Frame, args: Datum[]): Datum;
  isTraced: boolean;
  /** Gives a call of the function as a step of the trace, if there is one. */
  entered(call: Func): Func;
}

/** A function is compiled once for plain runs, and once more if it is traced. */
function variantsOf<Variant>(
  scope: Scope,
  compile: (tracing?: Tracing) => Variant,
): (args: Datum[]) => Variant {
  const [plain, traced] = [once(() => compile()), once(() => compile(new Tracing()))];
  return (args) => (isTraced(scope, args) ? traced() : plain());
}

/** Makes a package-level function or a method. `scope` has its type arguments. */
export function declaredFunction(node: SyntaxNode, scope: Scope): Func {
  const variantFor = variantsOf(scope, (tracing): Func => {
    const layout = new FrameLayout(node.part('body'));
    const { params, run, entered } = compileFunction(node, scope, layout, tracing);
    return entered((args) => {
      // The parameters have the first slots, so the list of arguments becomes the frame.
      for (let at = 0; at < params.length; at++)
        if (params[at].slot === undefined) params[at].declare(args, args[at]);
      return run(args, args);
    });
  });
  return (args) => variantFor(args)(args);
}

export function functionLiteral(node: SyntaxNode, scope: Scope): ValueOperand {
  const variantFor = variantsOf(scope, (tracing) =>
    compileFunction(node, scope, scope.func.layout, tracing),
  );
  return computed(signatureType(node, scope), (outer): Func => {
    const captured = outer.slice();
    allocate(captured.length + 16);
    const call = ({ params, run }: CompiledFunction, args: Datum[]): Datum => {
      chargeScan(captured.length / 4);
      const frame = captured.slice();
      params.forEach((param, index) => param.declare(frame, args[index]));
      return run(frame, args);
    };
    return (args) => {
      const compiled = variantFor(args);
      if (!compiled.isTraced) return call(compiled, args);
      return compiled.entered((list) => call(compiled, list))(args);
    };
  });
}

function compileFunction(
  node: SyntaxNode,
  outer: Scope,
  layout: FrameLayout,
  tracing: Tracing | undefined,
): CompiledFunction {
  const body = node.part('body');
  const [inputs, outputs] = [['receiver', 'parameters'], ['result']].map((fields) =>
    fields.flatMap((field) => parametersOf(node.optional(field), outer)),
  );
  const [params, results] = [inputs, outputs].map((list) =>
    list.map(({ name, type }) => layout.newVariable(name, type)),
  );
  const deferSlot = /\bdefer\b/.test(body.text) ? layout.newSlot() : undefined;
  const compileReturn = returningTo(outputs, results);
  const variables = [...params, ...results];
  const scope = [...inputs, ...outputs].reduce(
    (inner, { name }, index) => inner.with(name, variables[index]),
    outer.open({ layout, hoisted: [], compileReturn, deferSlot, tracing }),
  );
  const plain = blockOf(body, scope);
  const exec = deferSlot === undefined ? plain : withDeferred(plain, deferSlot);
  // A result with no name is assigned by every `return`, unless a panic is recovered.
  const list = node.optional('result');
  const areNamed =
    list?.kind === 'parameter_list' && list.children.some((each) => each.optional('name'));
  const zeroed = results.filter(
    ({ slot }) => areNamed || deferSlot !== undefined || slot === undefined,
  );
  const values = results.map((result) =>
    copiedIfShared({ ...result, isFresh: !zeroed.includes(result) }),
  );
  const cost = 1 + variables.length / 16;
  const leave = (frame: Frame): Datum => {
    currentRun().depth--;
    return values.length === 1 ? values[0](frame) : values.map((value) => value(frame));
  };
  const enter = (frame: Frame): Datum =>
    exec(frame) === PAUSED ? pauseFor(leave, frame) : leave(frame);
  return {
    params,
    isTraced: !!tracing,
    entered: tracing ? entering(node, scope, inputs, outputs) : (call) => call,
    run(frame, args) {
      const run = currentRun();
      const mayPause = run.pausableArgs === args;
      const isRestDue = step(cost);
      if (++run.depth > run.limits.depth) throw new OverLimit(TOO_DEEP);
      for (let at = 0; at < zeroed.length; at++) zeroed[at].declare(frame, zeroOf(zeroed[at].type));
      const isStackFull = run.depth - run.stackStart > MAX_STACKED_CALLS;
      const result = isStackFull || isRestDue ? pauseFor(enter, frame) : enter(frame);
      return mayPause ? result : finished(result);
    },
  };
}

export const TOO_DEEP = 'its calls are nested too deeply';

/** Makes what compiles the `return` statements of a function. */
export function returningTo(
  outputs: DeclaredParameter[],
  results: ValueOperand[],
): FunctionContext['compileReturn'] {
  return (operands, scope) => {
    const named = results.map((result, at) => ({ ...result, name: resultName(outputs[at]) }));
    return assignAll(operands.length > 0 ? named : [], operands, scope);
  };
}

export function withDeferred(exec: Exec, slot: number): Exec {
  return (frame) => {
    const calls: DeferredCall[] = (frame[slot] = []);
    const { depth } = currentRun();
    const leave = (thrown?: GoPanic): Jump | undefined => runDeferred(calls, thrown, depth);
    try {
      if (exec(frame) === PAUSED) return pauseFor(leave, undefined, leave);
    } catch (error) {
      if (!(error instanceof GoPanic)) throw error;
      return leave(error);
    }
    return leave();
  };
}
