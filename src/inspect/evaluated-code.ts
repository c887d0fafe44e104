// Runs typed code in the evaluator, and makes a snapshot of its results.

import path from 'node:path';
import { decline } from '../evaluate/declined';
import { evaluateExpression } from '../evaluate/expression-evaluator';
import type { Results } from '../evaluate/expression-evaluator';
import type { ExpressionSite } from '../evaluate/frame-scope';
import { MemoryReads } from '../evaluate/memory-reads';
import type { MemoryReader } from '../evaluate/memory-reads';
import { UNDATED_NOTE } from '../evaluate/method-evaluator';
import { NeedsWholeReads } from '../evaluate/runtime/results';
import { hasCall } from '../go/source/expression-forms';
import { namedResults } from '../go/source/typed-code';
import type { TypedCode } from '../go/source/typed-code';
import type { Settings } from '../settings/definitions';
import { isHarmless } from '../snapshot/secrets/harmless';
import { spelledNames } from '../snapshot/secrets/names';
import type { Snapshot } from '../snapshot/snapshot';
import type { Value } from '../snapshot/values/values';
import { allowsParts } from './redaction';
import type { Evaluation } from './evaluation';
import { factsOfAll, joined } from './joining';

/** A variable is first read up to this many values, and further only where the code goes. */
export const FIRST_READ = 32;
/** What the code has printed or logged follows its results under this name. */
export const OUTPUT_NAME = '<output>';

export function siteOf(
  { site: { file = '', line, home } }: Snapshot,
  variables: Pick<ExpressionSite, 'locals' | 'isOptimised'>,
): ExpressionSite {
  return { packagePath: home.path, fileName: path.win32.basename(file), line, ...variables };
}

/** `empty` is a read of nothing, which tells where the program stands. */
export async function evaluatedCode(
  code: TypedCode,
  empty: Snapshot,
  evaluation: Evaluation,
  settings: Settings,
  signal?: AbortSignal,
): Promise<Snapshot> {
  const { body } = code;
  const variables = await evaluation.variablesInScope();
  const reader = evaluation.reader(settings);
  // With no call, only a constant is taken from source, and no variable that the linker dropped.
  const linkedOnly: MemoryReader = async (...args) =>
    (await reader(...args)) ?? decline('the program has no such variable');
  const calls = hasCall(body);
  const max = settings.maxNodes || Infinity;
  const hasSecrets = settings.redact.length > 0;
  const readsParts = allowsParts(settings);
  // A copy of a secret is masked only if the secret is in the same read, and a call may come upon one.
  const first = (hasSecrets && calls) || !readsParts ? max : Math.min(FIRST_READ, max);
  const readsFrom = (first: number): MemoryReads =>
    new MemoryReads(calls ? reader : linkedOnly, evaluation.findFunction, {
      first,
      max,
      readsParts,
      hasSecrets,
    });
  let memory = readsFrom(first);
  const site = siteOf(empty, variables);
  const run = (): Promise<Results> => evaluateExpression(body, site, evaluation, memory, signal);
  const { values, output } = await run().catch((error: unknown) => {
    if (!(error instanceof NeedsWholeReads)) throw error;
    memory = readsFrom(max);
    return run();
  });
  if (!calls && values[0]?.kind === 'func' && !values[0].address)
    decline('the program has no such function');
  const { snapshots } = memory;
  const facts = factsOfAll([{ ...empty, caveats: [], size: 0 }, ...snapshots]);
  if (evaluation.source().usesUndatedSource) facts.caveats.push(UNDATED_NOTE);
  // A number has no name within it, so the names in the text tell a later pattern all that it needs.
  const isOfNumbers = snapshots.every(({ root }) => !calls && /^(int|float|bool)$/.test(root.kind));
  const base = {
    ...empty,
    ...facts,
    hiddenFromEvaluation: isOfNumbers ? undefined : settings.redact,
    isEvaluated: true,
  };
  // What the evaluator reads is redacted already. A method's or a constant's own name counts too.
  const names = spelledNames(empty.expression, !calls);
  const result = (root: Value, expression: string, lead?: string): Snapshot => {
    const spares = (name = ''): boolean => snapshots.length === 0 || isHarmless(name, root.type);
    const reachedBy = [names.map(({ text }) => ({ text, isHarmless: spares(text) }))];
    return { ...base, root, expression, reachedBy, leads: new Map([[expression, lead]]) };
  };
  const isSingle = values.length + Number(output !== undefined) === 1;
  const parts = namedResults(code, values.length).map(({ name, lead }, at) =>
    result(values[at], isSingle ? empty.expression : name, lead),
  );
  if (output) parts.push(result(output, isSingle ? empty.expression : OUTPUT_NAME));
  return isSingle ? parts[0] : joined(empty.expression, parts);
}
