// Delve only finds the value at the end of a plain path. All other code is evaluated, and so is a path
// that Delve refuses. What the evaluator declines may still be one of Delve's own forms.

import { capture } from '../capture/capture';
import type { Captured } from '../capture/capture';
import { NeedsEvaluation } from '../capture/delve/sure-expressions';
import type { DelvesPart, Subject } from '../capture/subject';
import { Declined, orDeclined, OverLimit } from '../evaluate/declined';
import { NoValue } from '../evaluate/frame-scope';
import { hasCall, isPath } from '../go/source/expression-forms';
import { loadParser, parseExpression } from '../go/source/syntax-tree';
import { expressionsIn, hasStatements, parseTypedCode } from '../go/source/typed-code';
import { isIdentifier } from '../go/type-syntax';
import { CaptureError, Interruption } from '../session/adapter';
import type { Settings } from '../settings/definitions';
import type { Snapshot } from '../snapshot/snapshot';
import { evaluatedCode } from './evaluated-code';
import { Evaluation } from './evaluation';
import type { Target } from './inspection';
import { joined } from './joining';
import { printedBefore } from './printed-output';

/** Delve lacks a name, as it does every string and float constant, has found a namesake, or cannot find a key. */
const UNKNOWN_NAME =
  /: (could not find symbol|key not found|string too long for comparison|package \S+ has no function|Delve takes|main \(type func\(\)\))[ .]/;
/** Parsing and compiling cannot pause, and take about half a second for this much. */
export const MAX_CODE_CHARACTERS = 100_000;
const TOO_LONG = `Cannot evaluate code of more than ${MAX_CODE_CHARACTERS.toLocaleString('en')} characters.`;
const ASSERTION = /\.\s*\(/;
const MENTIONS_C = /\bC\./;

/** Reads or evaluates each expression that the user has typed. */
export class TypedExpressions {
  private evaluation?: Evaluation;
  private requests = 0;
  private readonly disturbances: number;

  constructor(
    private readonly target: Target,
    private readonly settings: Settings,
    private readonly signal?: AbortSignal,
    /** Its error is kept, and a later pattern of `redact` could mask nothing in that. */
    private readonly isHit = false,
  ) {
    this.disturbances = target.session.state.disturbances;
  }

  /** `readAll` has Delve find all the values at once. This throws if some expression has no value. */
  async resultOf(readAll: () => Promise<Captured>): Promise<Captured> {
    const { expression } = this.target.subject;
    if (expression.length > MAX_CODE_CHARACTERS) throw new CaptureError(TOO_LONG);
    const expressions = expressionsIn(expression);
    const all = await this.ifPaths(expressions, readAll);
    if (all && !(all instanceof CaptureError)) return all;
    const parts: Snapshot[] = [];
    for (const each of expressions) {
      const found =
        expressions.length === 1
          ? all
          : await this.ifPaths([each], () => this.read({ expression: each }, 'locate'));
      parts.push(
        found && !(found instanceof CaptureError) ? found : await this.evaluate(each, found),
      );
    }
    return {
      snapshot: parts.length === 1 ? parts[0] : joined(expression, parts),
      requests: this.requests + (this.evaluation?.requests ?? 0),
    };
  }

  /** Gives the result of a read or Delve's refusal of it, or nothing if the expressions are not for Delve. */
  private async ifPaths<T>(
    expressions: string[],
    read: () => Promise<T>,
  ): Promise<T | CaptureError | undefined> {
    const { stop, frameId } = this.target.subject;
    const isInC = stop.frame(frameId).name.startsWith('C.');
    for (const each of expressions.filter((text) => !isIdentifier(text))) {
      if (hasStatements(each)) return undefined;
      if (isInC || MENTIONS_C.test(each)) continue;
      await loadParser();
      const node = parseTypedCode(each)?.expression;
      if (node && !isPath(node)) return undefined;
    }
    return read().catch((error: unknown) => {
      if (!isUnreadable(error)) throw error;
      return error instanceof NeedsEvaluation ? undefined : error;
    });
  }

  private async read(
    what: Pick<Subject, 'expression' | 'parts'>,
    delveMay?: DelvesPart,
  ): Promise<Snapshot> {
    const {
      session,
      subject: { stop, frameId },
    } = this.target;
    const { signal, isHit } = this;
    const options = { maxNodes: this.settings.maxNodes, signal, delveMay, isHit };
    const { snapshot, requests } = await capture(session, { stop, frameId, ...what }, options);
    this.requests += requests;
    return snapshot;
  }

  /** Without a `refusal`, Delve has not been asked. */
  private async evaluate(expression: string, refusal?: CaptureError): Promise<Snapshot> {
    const mayHaveValue =
      !refusal || UNKNOWN_NAME.test(refusal.message) || ASSERTION.test(expression);
    if (!mayHaveValue && !expression.includes('(')) throw refusal;
    const byDelve = async (): Promise<Snapshot> =>
      refusal ? Promise.reject(refusal) : this.read({ expression }, 'compute');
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
      evaluatedCode(code, empty, this.evaluation, this.settings, this.signal),
    ).catch((error: unknown) => (this.signal?.aborted ? undefined : Promise.reject(error)));
    if (!result || this.signal?.aborted)
      throw new Interruption({ reason: 'cancelled', detail: 'cancelled' });
    if (!(result instanceof Declined)) return result;
    const printed = this.isHit ? '' : await printedBefore(result, empty, this.settings);
    const failure = new CaptureError(
      `Cannot evaluate ${expression}: ${result.message}.${printed}`,
      {
        cause: result,
      },
    );
    if (isStatements || result instanceof NoValue || result instanceof OverLimit) throw failure;
    if (refusal) throw hasCall(code.body) || ASSERTION.test(expression) ? failure : refusal;
    const computed = await byDelve().catch((error: unknown) => {
      throw isUnreadable(error) ? failure : error;
    });
    const note = `Spew cannot evaluate this: ${result.message}. So Delve has, and Go's result may differ.`;
    return { ...computed, caveats: [...computed.caveats, note] };
  }
}

/** Tells whether Delve has turned an expression down, while the program is still at its stop. */
function isUnreadable(error: unknown): error is CaptureError {
  return error instanceof CaptureError && !(error instanceof Interruption);
}
