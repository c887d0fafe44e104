// Evaluates code that the user has typed, as if it stood in the stopped function.

import { isDeepStrictEqual } from 'node:util';
import type { SyntaxNode } from '../go/source/syntax-tree';
import { naturalOrder } from '../snapshot/values/key-order';
import type { Value } from '../snapshot/values/values';
import { asValue, coerce } from './compile/operand';
import type { Operand, ValueOperand } from './compile/operand';
import { FrameLayout, Scope } from './compile/scope';
import type { Exec, FunctionContext } from './compile/scope';
import { blockOf } from './compile/statements';
import { decline, unlessDeclined, unsupported, whenLoaded } from './declined';
import { FrameScope, NoValue } from './frame-scope';
import type { ExpressionSite } from './frame-scope';
import type { MemoryReads } from './memory-reads';
import { runPaced } from './running';
import type { Datum } from './runtime/data';
import { andThen } from './runtime/pausing';
import { exportResults } from './runtime/results';
import { currentRun } from './runtime/run';
import type { ProcessKnowledge } from './text-methods';
import { recorder, Tracing } from './trace/hooks';
import { basicType } from './types/types';
import type { Type } from './types/types';

const MAX_PANIC_CHARACTERS = 1000;

export interface Results {
  values: Value[];
  /** The code has printed or logged this text. */
  output?: Value;
}

/** Gives the values that a block returns. It throws `Declined` with the reason why there are none. */
export async function evaluateExpression(
  body: SyntaxNode,
  site: ExpressionSite,
  process: ProcessKnowledge,
  memory: MemoryReads,
  signal?: AbortSignal,
): Promise<Results> {
  const outcome = await whenLoaded(() => {
    const program = process.source();
    const work = (): Value[] =>
      compileBody(body, new FrameScope(program, site), {}, exportResults)();
    return runPaced({ program, memory, work, isSame: areAlike }, () => {
      signal?.throwIfAborted();
      process.requireSameStop();
    });
  }, signal);
  if ('panic' in outcome) throw new NoValue(panicCause(outcome.panic)).after(outcome.output);
  const { result, output } = outcome;
  return output ? { values: result.slice(0, -1), output: result.at(-1) } : { values: result };
}

/**
 * Compiles typed code within a run, which the result may then be called in, as may later ones. `names`
 * hide those of the frame. The output of the code, if it has any, is the last of its values.
 */
export function compileBody(
  body: SyntaxNode,
  frame: FrameScope,
  names: Record<string, Operand>,
  exportAll: (data: Datum[], types: Type[]) => Value[],
): () => Value[] {
  let results: Value[] | undefined;
  const exec = compileReturning(
    body,
    frame,
    names,
    (data, types) => (results = exportAll(data, types)),
  );
  return () => {
    results = undefined;
    return andThen(exec([]), () => withOutput(results)) as Value[];
  };
}

/** Compiles typed code for runs that have a recorder, which gets its results. */
export function compileTraced(body: SyntaxNode, frame: FrameScope): Exec {
  const note = (data: Datum[], types: Type[]): void =>
    types.forEach((type, at) => recorder().noteOutcome('', type, data[at]));
  return compileReturning(body, frame, {}, note, new Tracing());
}

function compileReturning(
  body: SyntaxNode,
  frame: FrameScope,
  names: Record<string, Operand>,
  onReturn: (data: Datum[], types: Type[]) => void,
  tracing?: Tracing,
): Exec {
  if (defersItself(body)) unsupported('a defer outside a function literal');
  const compileReturn: FunctionContext['compileReturn'] = (operands, scope) => {
    const values = operands.map((operand) => resultOf(operand, scope));
    const types = values.map(({ type }) => type);
    return (frame) =>
      void onReturn(
        values.map(({ run }) => run(frame)),
        types,
      );
  };
  const scope = Object.entries(names).reduce(
    (outer, [name, operand]) => outer.with(name, operand),
    new Scope(frame, { layout: new FrameLayout(body), hoisted: [], compileReturn, tracing }),
  );
  return blockOf(body, scope);
}

export function panicCause(panic: string): string {
  return `it panics: ${shortened(panic)}`;
}

function shortened(text: string): string {
  return text.length > MAX_PANIC_CHARACTERS ? `${text.slice(0, MAX_PANIC_CHARACTERS)}…` : text;
}

function withOutput(results: Value[] = []): Value[] {
  const { output } = currentRun();
  if (output) return [...results, ...exportResults([output], [basicType('string')])];
  return results.length > 0 ? results : decline('it returns nothing');
}

/** A constant such as `1 << 63` fits no `int`, but is worth seeing all the same. */
function resultOf(operand: Operand, scope: Scope): ValueOperand {
  const isUntypedInteger =
    operand.mode === 'constant' && !operand.type && operand.constant.kind === 'int';
  const isTooLarge = isUntypedInteger && !unlessDeclined(() => asValue(operand, scope));
  return (
    (isTooLarge && unlessDeclined(() => coerce(operand, basicType('uint64'), scope))) ||
    asValue(operand, scope)
  );
}

function defersItself(body: SyntaxNode): boolean {
  let literalEnd = 0;
  for (const { kind, from, to } of body.descendants()) {
    if (kind === 'func_literal') literalEnd = Math.max(literalEnd, to);
    if (kind === 'defer_statement' && from >= literalEnd) return true;
  }
  return false;
}

/** Compares the results of two runs, ignoring the order of entries in maps, which the runs may differ in. */
export function areAlike(first: Value[], second: Value[]): boolean {
  if (first.length !== second.length) return false;
  const pairs = first.map((value, index) => [value, second[index]]);
  const seen = new Set<Value>();
  for (const [a, b] of pairs) {
    if (a === b || seen.has(a)) continue;
    seen.add(a);
    const [partsA, partsB] = [a, b].map(partsInOrder);
    if (
      a.type !== b.type ||
      a.kind !== b.kind ||
      partsA?.length !== partsB?.length ||
      (!partsA && !isDeepStrictEqual(a, b)) ||
      (a.kind === 'chan' && !isDeepStrictEqual({ ...a, queued: 0 }, { ...b, queued: 0 }))
    )
      return false;
    partsA?.forEach((part, index) => pairs.push([part, partsB?.[index] as Value]));
  }
  return true;
}

function partsInOrder(value: Value): Value[] | undefined {
  switch (value.kind) {
    case 'struct':
      return value.fields;
    case 'list':
      return value.items;
    case 'map':
      return naturalOrder(value).flatMap((slot) => [value.keys[slot], value.values[slot]]);
    case 'chan':
      return value.queued?.items;
    case 'pointer':
      return [value.target.value];
    case 'interface':
      return [value.value];
    default:
      return undefined;
  }
}
