// Evaluates an expression that the user has typed, as if it stood in the stopped function.

import { isDeepStrictEqual } from 'node:util';
import type { SyntaxNode } from '../go/source/syntax-tree';
import { naturalOrder } from '../snapshot/values/key-order';
import type { Value } from '../snapshot/values/values';
import { operandsOf } from './compile/expressions';
import { asValue } from './compile/operand';
import { FrameLayout, Scope } from './compile/scope';
import { decline, whenLoaded } from './declined';
import { FrameScope } from './frame-scope';
import type { ExpressionSite } from './frame-scope';
import type { MemoryReads } from './memory-reads';
import type { ProcessKnowledge } from './text-methods';
import { runExactly } from './running';
import { Exporter } from './runtime/exporter';

/** Gives the expression's values, of which a call may have several. It throws `Declined` with the reason. */
export async function evaluateExpression(
  expression: SyntaxNode,
  site: ExpressionSite,
  process: ProcessKnowledge,
  memory: MemoryReads,
  signal?: AbortSignal,
): Promise<Value[]> {
  const outcome = await whenLoaded(() => {
    const program = process.source();
    const work = (): Value[] => {
      const scope = new Scope(new FrameScope(program, site), {
        layout: new FrameLayout(expression),
        hoisted: [],
      });
      const run = scope.withHoisting(() => {
        const values = operandsOf([expression], scope).map((operand) => asValue(operand, scope));
        if (values.length === 0) decline('it returns nothing');
        return (frame) => {
          const data = values.map(({ run }) => run(frame));
          const exporter = new Exporter();
          return values.map(({ type }, index) => exporter.export(data[index], type));
        };
      });
      return run([]);
    };
    return runExactly({ program, memory, work, isSame: areAlike });
  }, signal);
  return 'panic' in outcome ? decline(`it panics: ${outcome.panic}`) : outcome.result;
}

/** Compares the results of two runs, ignoring the order of entries in maps, which the runs may differ in. */
function areAlike(first: Value[], second: Value[]): boolean {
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
      (!partsA && !isDeepStrictEqual(a, b))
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
    case 'pointer':
      return [value.target.value];
    case 'interface':
      return [value.value];
    default:
      return undefined;
  }
}
