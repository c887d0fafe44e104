import type { SyntaxNode } from '../../go/source/syntax-tree';
import { decline, unsupported } from '../declined';
import { pointerToValue } from '../natives/reflect/addresses';
import type { Datum, Func } from '../runtime/data';
import type { DeferredCall } from '../runtime/deferred';
import { nilPanic } from '../runtime/panics';
import { allocate } from '../runtime/run';
import { sliceOver } from '../runtime/slices';
import { callerFor } from '../trace/calls';
import type { Type } from '../types/types';
import { appliedBuiltin, builtinCall } from './builtins';
import { convert } from './conversions';
import { operandOf, operandsOf } from './expressions';
import { indexed } from './indexing';
import { instantiateFor } from './inference';
import { assigned, computed, copiedIfShared, asValue } from './operand';
import type { Eval, Frame, Operand } from './operand';
import { unparenthesized } from './scope';
import type { MadeCall, Scope } from './scope';
import { addressOf } from './unsafe-pointers';

/** A call whose function and arguments can be evaluated now, and the call itself made later. */
interface PreparedCall {
  signature: Type;
  callee: (frame: Frame) => Func | null;
  args: (frame: Frame) => Datum[];
}

export interface CallSyntax {
  nodes: SyntaxNode[];
  /** The last argument is followed by `...`. */
  isSpread: boolean;
}

/** The grammar takes `f[i](x)` for a conversion, so both kinds of node are read alike. */
function calleeOf(node: SyntaxNode, scope: Scope): [Operand, CallSyntax] {
  if (node.kind === 'type_conversion_expression')
    return [
      operandOf(node.part('type'), scope),
      { nodes: [node.part('operand')], isSpread: false },
    ];
  const callee = operandOf(node.part('function'), scope);
  const typeArguments = node.optional('type_arguments')?.children;
  const listed = node.part('arguments').children;
  const nodes = listed.map((arg) => (arg.kind === 'variadic_argument' ? arg.children[0] : arg));
  return [
    typeArguments ? indexed(callee, typeArguments, scope) : callee,
    { nodes, isSpread: listed.at(-1)?.kind === 'variadic_argument' },
  ];
}

export function compileCall(node: SyntaxNode, scope: Scope): Operand {
  if (scope.func.madeCall?.node === node) return resultsOfMadeCall(scope.func.madeCall, scope);
  const [operand, syntax] = calleeOf(node, scope);
  if (operand.mode === 'builtin') return builtinCall(operand.name, syntax, scope);
  if (operand.mode === 'type') {
    if (syntax.nodes.length !== 1) decline('a conversion takes one value');
    const converted = convert(operandOf(syntax.nodes[0], scope), operand.type, scope);
    // A constant that is converted to a type parameter is no longer a constant.
    return operand.isParameter ? asValue(converted, scope) : converted;
  }
  const { signature, callee, args } = prepare(operand, syntax, scope);
  const { results } = signature;
  if (isUnsafeAddr(node, operand, scope)) {
    const asPointer = scope.hoist((frame) => pointerToValue(args(frame)[0]));
    return { ...computed(results[0], (frame) => addressOf(asPointer(frame))), asPointer };
  }
  const call = callerFor(node, signature, scope);
  const run = scope.hoist((frame) => call(callee(frame) ?? nilPanic(), args(frame)));
  return results.length === 1 ? computed(results[0], run) : { mode: 'tuple', types: results, run };
}

function resultsOfMadeCall({ node, resultsOf }: MadeCall, scope: Scope): Operand {
  const { results } = scope.unevaluated(() => prepare(...calleeOf(node, scope), scope)).signature;
  const run = resultsOf(results, scope);
  return results.length === 1
    ? computed(
        results[0],
        scope.hoist(() => run()[0]),
      )
    : { mode: 'tuple', types: results, run: scope.hoist(run) };
}

/** As for Go's compiler, the result of `reflect.Value.UnsafeAddr` is still a pointer in its own expression. */
function isUnsafeAddr(node: SyntaxNode, callee: Operand, { program }: Scope): boolean {
  const name = node.optional('function')?.optional('field')?.text;
  if (name !== 'UnsafeAddr' || callee.mode !== 'value' || !callee.method) return false;
  return (
    callee.method.invoke === program.namedType('reflect', 'Value').name?.method?.(name)?.invoke
  );
}

/** Compiles the call of a `defer` statement. */
export function deferredCall(node: SyntaxNode, scope: Scope): (frame: Frame) => DeferredCall {
  const [operand, syntax] = calleeOf(unparenthesized(node), scope);
  if (operand.mode === 'builtin') return deferredBuiltin(operand.name, syntax, scope);
  const { signature, callee, args } = prepare(operand, syntax, scope);
  const call = callerFor(unparenthesized(node), signature, scope);
  return (frame) => {
    const [func, values] = [callee(frame), args(frame)];
    if (operand.mode === 'value' && operand.method?.isDynamic && !values[0]) nilPanic();
    allocate(values.length);
    return () => call(func ?? nilPanic(), values);
  };
}

function deferredBuiltin(
  name: string,
  { nodes, isSpread }: CallSyntax,
  scope: Scope,
): ReturnType<typeof deferredCall> {
  if (name === 'recover') unsupported('a deferred call of recover');
  const kept: { slot: number; value: Eval }[] = [];
  const args = operandsOf(nodes, scope).map((arg) => {
    if (arg.mode !== 'value') return arg;
    const slot = scope.func.layout.newSlot();
    kept.push({ slot, value: copiedIfShared(arg) });
    return computed(arg.type, (frame) => frame[slot]);
  });
  const call = scope.withHoisting(() => (appliedBuiltin(name, args, isSpread, scope), () => {}));
  return (frame) => {
    const later: Frame = [];
    for (const { slot, value } of kept) later[slot] = value(frame);
    allocate(later.length);
    return () => call(later);
  };
}

function prepare(operand: Operand, { nodes, isSpread }: CallSyntax, scope: Scope): PreparedCall {
  const given = operandsOf(nodes, scope);
  const { type, run, method } = asValue(
    operand.mode === 'generic' ? instantiateFor(operand, given, isSpread) : operand,
    scope,
  );
  if (type.kind !== 'func') decline(`a ${scope.program.typeText(type)} cannot be called`);
  const values = [
    ...(method ? [method.receiver] : []),
    ...argumentsFor(type, given, isSpread, scope),
  ];
  return {
    signature: type,
    callee: method ? () => method.invoke : (run as PreparedCall['callee']),
    args(frame) {
      const args: Datum[] = [];
      for (let at = 0; at < values.length; at++) args.push(values[at](frame));
      return args;
    },
  };
}

function argumentsFor(
  { params, shape }: Type,
  given: Operand[],
  isSpread: boolean,
  scope: Scope,
): Eval[] {
  const packsVariadic = shape.variadic === true && !isSpread;
  const fixed = params.length - Number(packsVariadic);
  if (given.length < fixed || (given.length > fixed && !packsVariadic))
    decline(
      `a call has ${given.length} argument${given.length === 1 ? '' : 's'}, and its function takes ${packsVariadic ? 'at least ' : ''}${fixed}`,
    );
  const values = given.map((arg, index) =>
    assigned(arg, index < fixed ? params[index] : params[fixed].elem, scope),
  );
  if (!packsVariadic) return values;
  const rest = values.splice(fixed);
  return [
    ...values,
    rest.length === 0
      ? () => null
      : (frame) => (allocate(rest.length + 4), sliceOver(rest.map((value) => value(frame)))),
  ];
}
