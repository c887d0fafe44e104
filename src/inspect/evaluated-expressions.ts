// Whatever Delve refuses, or might answer otherwise than Go, is evaluated from source. If the evaluator
// declines in turn, as it does without source, Delve's own answer is the last resort.

import path from 'node:path';
import { capture } from '../capture/capture';
import type { Captured } from '../capture/capture';
import { NeedsEvaluation } from '../capture/delve/sure-expressions';
import type { Subject } from '../capture/subject';
import { TOO_DEEP } from '../evaluate/compile/functions';
import { decline, Declined, orDeclined } from '../evaluate/declined';
import { evaluateExpression } from '../evaluate/expression-evaluator';
import type { Results } from '../evaluate/expression-evaluator';
import { NoValue } from '../evaluate/frame-scope';
import { MemoryReads } from '../evaluate/memory-reads';
import type { MemoryReader } from '../evaluate/memory-reads';
import { UNDATED_NOTE } from '../evaluate/method-evaluator';
import { NeedsWholeReads } from '../evaluate/runtime/results';
import { loadParser, parseExpression } from '../go/source/syntax-tree';
import type { SyntaxNode } from '../go/source/syntax-tree';
import { expressionsIn, hasStatements, parseTypedCode } from '../go/source/typed-code';
import type { TypedCode } from '../go/source/typed-code';
import { CaptureError, Interruption } from '../session/adapter';
import type { Settings } from '../settings/definitions';
import { isHarmless } from '../snapshot/secrets/harmless';
import { spelledNames } from '../snapshot/secrets/names';
import type { Snapshot } from '../snapshot/snapshot';
import type { Value } from '../snapshot/values/values';
import { allowsParts, Evaluation } from './evaluation';
import type { Target } from './inspection';
import { factsOfAll, joined } from './joining';

/** Delve lacks a name, as it does every string and float constant, has found a namesake, or lacks a key. */
const UNKNOWN_NAME =
  /: (could not find symbol|key not found|package \S+ has no function|Delve takes|main \(type func\(\)\))[ .]/;
const ASSERTION = /\.\s*\(/;
/** These built-in functions and conversions run none of the program's code. */
const BUILT_IN =
  /^(len|cap|min|max|real|imag|complex(64|128)?|u?int(8|16|32|64|ptr)?|float(32|64)|string|byte|rune)$/;
/** A variable is first read up to this many values, and further only where the code goes. */
const FIRST_READ = 32;
/** What the code has printed or logged follows its results under this name. */
export const OUTPUT_NAME = '<output>';

/** Reads or evaluates each expression that the user has typed, once a read of them all has failed. */
export class TypedExpressions {
  private evaluation?: Evaluation;
  private requests = 0;
  private readonly disturbances: number;

  constructor(
    private readonly target: Target,
    private readonly settings: Settings,
    private readonly signal?: AbortSignal,
  ) {
    this.disturbances = target.session.state.disturbances;
  }

  /** `refusal` is Delve's answer to the text as a whole. It throws if some expression has no value. */
  async after(refusal: CaptureError): Promise<Captured> {
    const { expression } = this.target.subject;
    const expressions = expressionsIn(expression);
    const parts: Snapshot[] = [];
    if (expressions.length === 1) parts.push(await this.evaluate(expression, refusal));
    else
      for (const each of expressions)
        parts.push(
          await this.read({ expression: each }, true).catch((error: unknown) =>
            this.evaluate(each, error),
          ),
        );
    return {
      snapshot: parts.length === 1 ? parts[0] : joined(expression, parts),
      requests: this.requests + (this.evaluation?.requests ?? 0),
    };
  }

  private async read(
    what: Pick<Subject, 'expression' | 'parts'>,
    wantsGosAnswer = false,
  ): Promise<Snapshot> {
    const {
      session,
      subject: { stop, frameId },
    } = this.target;
    const options = { maxNodes: this.settings.maxNodes, signal: this.signal, wantsGosAnswer };
    const { snapshot, requests } = await capture(session, { stop, frameId, ...what }, options);
    this.requests += requests;
    return snapshot;
  }

  private async evaluate(expression: string, refusal: unknown): Promise<Snapshot> {
    if (!isUnreadable(refusal)) throw refusal;
    const isUntried = refusal instanceof NeedsEvaluation;
    const mayHaveValue =
      isUntried || UNKNOWN_NAME.test(refusal.message) || ASSERTION.test(expression);
    if (!mayHaveValue && !expression.includes('(')) throw refusal;
    const byDelve = async (): Promise<Snapshot> =>
      isUntried ? this.read({ expression }) : Promise.reject(refusal);
    await loadParser();
    const code = parseTypedCode(expression);
    const isStatements = hasStatements(expression) && !parseExpression(expression);
    if (!code && isStatements)
      throw new CaptureError(`Cannot evaluate ${expression}: it is not valid Go.`);
    if (!code || !(mayHaveValue || hasCall(code.body))) return byDelve();
    // A read of nothing still tells where the program stands.
    const nothing = await this.read({ expression, parts: [] });
    const empty = { ...nothing, address: undefined, several: undefined };
    this.evaluation ??= new Evaluation(this.target, this.disturbances);
    const result = await orDeclined(
      evaluated(code, empty, this.evaluation, this.settings, this.signal),
    ).catch((error: unknown) => (this.signal?.aborted ? undefined : Promise.reject(error)));
    if (!result || this.signal?.aborted)
      throw new Interruption({ reason: 'cancelled', detail: 'cancelled' });
    if (!(result instanceof Declined)) return result;
    const failure = new CaptureError(`Cannot evaluate ${expression}: ${result.message}.`, {
      cause: result,
    });
    if (isStatements || result instanceof NoValue || result.message === TOO_DEEP) throw failure;
    return byDelve().catch((error: unknown) => {
      throw isUnreadable(error) && hasCall(code.body) ? failure : error;
    });
  }
}

/** Tells whether Delve has turned an expression down, while the program is still at its stop. */
export function isUnreadable(error: unknown): error is CaptureError {
  return error instanceof CaptureError && !(error instanceof Interruption);
}

/** The grammar takes `f[T](x)` for a conversion. */
function hasCall(expression: SyntaxNode): boolean {
  return [...expression.descendants()].some((node) =>
    node.kind === 'call_expression'
      ? !BUILT_IN.test(node.part('function').text)
      : node.kind === 'type_conversion_expression' && node.part('type').kind === 'generic_type',
  );
}

async function evaluated(
  { body, results }: TypedCode,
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
  const site = { packagePath: home.path, fileName: path.win32.basename(file), line, locals };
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
  const result = (root: Value, expression: string): Snapshot => {
    const spares = (name = ''): boolean => snapshots.length === 0 || isHarmless(name, root.type);
    const reachedBy = [names.map(({ text }) => ({ text, isHarmless: spares(text) }))];
    return { ...base, root, expression, reachedBy };
  };
  const parts = values.map((root, index) =>
    result(root, results.length === values.length ? results[index] : `result${index + 1}`),
  );
  if (output) parts.push(result(output, OUTPUT_NAME));
  return parts.length === 1
    ? { ...parts[0], expression: empty.expression }
    : joined(empty.expression, parts);
}
