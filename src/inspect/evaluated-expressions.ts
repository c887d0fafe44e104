// An expression that Delve cannot read, such as a call or a string constant, is evaluated from source.

import path from 'node:path';
import { capture } from '../capture/capture';
import type { Captured } from '../capture/capture';
import { decline, Declined } from '../evaluate/declined';
import { evaluateExpression } from '../evaluate/expression-evaluator';
import { MemoryReads } from '../evaluate/memory-reads';
import type { MemoryReader } from '../evaluate/memory-reads';
import { UNDATED_NOTE } from '../evaluate/method-evaluator';
import { splitAtCommas } from '../go/source/scan';
import { loadParser, parseExpression } from '../go/source/syntax-tree';
import type { SyntaxNode } from '../go/source/syntax-tree';
import { CaptureError, Interruption } from '../session/adapter';
import type { Settings } from '../settings/definitions';
import { isHarmless } from '../snapshot/secrets/harmless';
import { spelledNames } from '../snapshot/secrets/names';
import type { Snapshot } from '../snapshot/snapshot';
import type { Value } from '../snapshot/values/values';
import { Evaluation } from './evaluation';
import type { Target } from './inspection';
import { factsOfAll, joined } from './joining';

/** Delve lacks a name, as it does every string and float constant, or has found a namesake. */
const UNKNOWN_NAME =
  /: (could not find symbol|package \S+ has no function|Delve takes|main \(type func\(\)\)) /;
/** Delve works out these built-in functions and conversions itself, so its refusal stands. */
const KNOWN_TO_DELVE =
  /^(len|cap|real|imag|complex(64|128)?|u?int(8|16|32|64|ptr)?|float(32|64)|string|byte|rune)$/;

/**
 * Reads the target's expressions one by one, after Delve has refused them as a whole. It throws if
 * one can be neither read nor evaluated.
 */
export async function readOrEvaluate(
  target: Target,
  refusal: CaptureError,
  settings: Settings,
  signal?: AbortSignal,
): Promise<Captured> {
  const { session, subject } = target;
  if (!subject.expression.includes('(') && !UNKNOWN_NAME.test(refusal.message)) throw refusal;
  const { disturbances } = session.state;
  let evaluation: Evaluation | undefined;
  let requests = 0;
  const read = async (expression: string): Promise<Snapshot> => {
    const captured = await capture(
      session,
      { stop: subject.stop, frameId: subject.frameId, expression },
      { maxNodes: settings.maxNodes, signal },
    );
    requests += captured.requests;
    return captured.snapshot;
  };
  const evaluate = async (expression: string, error: unknown): Promise<Snapshot> => {
    await loadParser();
    const node = parseExpression(expression);
    if (!node || !isUnreadable(error)) throw error;
    if (!hasCall(node) && !UNKNOWN_NAME.test(error.message)) throw error;
    // Any value comes with the place where the program stands.
    const empty = { ...(await read('0')), expression, address: undefined };
    evaluation ??= new Evaluation(target, disturbances);
    try {
      return await evaluated(node, empty, evaluation, settings, signal);
    } catch (reason) {
      if (signal?.aborted) throw new Interruption({ reason: 'cancelled', detail: 'cancelled' });
      if (!(reason instanceof Declined)) throw reason;
      if (!hasCall(node)) throw error;
      throw new CaptureError(`Cannot evaluate ${expression}: ${reason.message}.`, {
        cause: reason,
      });
    }
  };
  const expressions = splitAtCommas(subject.expression);
  const parts: Snapshot[] = [];
  if (expressions.length === 1) parts.push(await evaluate(subject.expression, refusal));
  else
    for (const each of expressions)
      parts.push(await read(each).catch((error: unknown) => evaluate(each, error)));
  return {
    snapshot: parts.length === 1 ? parts[0] : joined(subject.expression, parts),
    requests: requests + (evaluation?.requests ?? 0),
  };
}

/** Tells whether Delve has turned an expression down, while the program is still at its stop. */
export function isUnreadable(error: unknown): error is CaptureError {
  return error instanceof CaptureError && !(error instanceof Interruption);
}

/** The grammar takes `f[T](x)` for a conversion. */
function hasCall(expression: SyntaxNode): boolean {
  return [...expression.descendants()].some((node) =>
    node.kind === 'call_expression'
      ? !KNOWN_TO_DELVE.test(node.part('function').text)
      : node.kind === 'type_conversion_expression' && node.part('type').kind === 'generic_type',
  );
}

async function evaluated(
  node: SyntaxNode,
  empty: Snapshot,
  evaluation: Evaluation,
  settings: Settings,
  signal?: AbortSignal,
): Promise<Snapshot> {
  const { file = '', line, home } = empty.site;
  const rows = await evaluation.ask(async ({ delve }) => delve.children(await delve.locals()));
  const locals = new Set(rows.map(({ name }) => name));
  const reader = evaluation.reader(settings);
  // With no call, only a constant is taken from source, and no variable that the linker dropped.
  const linkedOnly: MemoryReader = async (...args) =>
    (await reader(...args)) ?? decline('the program has no such variable');
  const memory = new MemoryReads(hasCall(node) ? reader : linkedOnly, evaluation.findFunction, [
    settings.maxNodes,
  ]);
  const site = { packagePath: home.path, fileName: path.win32.basename(file), line, locals };
  const values = await evaluateExpression(node, site, evaluation, memory, signal);
  if (!hasCall(node) && values[0].kind === 'func') decline('the program has no such function');
  const { snapshots } = memory;
  const facts = factsOfAll([{ ...empty, caveats: [], size: 0 }, ...snapshots]);
  if (evaluation.source().usesUndatedSource) facts.caveats.push(UNDATED_NOTE);
  const base = {
    ...empty,
    ...facts,
    hiddenFromEvaluation: snapshots.length > 0 ? settings.redact : undefined,
    isEvaluated: true,
  };
  // What the evaluator reads is redacted already. A method's or a constant's own name counts too.
  const names = spelledNames(empty.expression, !hasCall(node));
  const result = (root: Value, expression: string): Snapshot => {
    const spares = (name = ''): boolean => snapshots.length === 0 || isHarmless(name, root.type);
    const reachedBy = [names.map(({ text }) => ({ text, isHarmless: spares(text) }))];
    return { ...base, root, expression, reachedBy };
  };
  if (values.length === 1) return result(values[0], empty.expression);
  return joined(
    empty.expression,
    values.map((root, index) => result(root, `result${index + 1}`)),
  );
}
