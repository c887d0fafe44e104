// The text of a value's method has four sources, which are tried in this order:
//
//   1. Spew's entry for a library's type, which works the text out from the fields;
//   2. the text that was saved with the value, if the value is from a file or a Spew point;
//   3. or else the method's source, run by the evaluator;
//   4. a real call in the program, if the source cannot be run and the user allows calls.

import type { GlobalName } from '../go/symbols';
import type { CallLog, CallRequest, Receiver } from '../snapshot/calls';
import type { Contract, Evaluated, Failed, MethodEvaluator } from '../snapshot/evaluation';
import { NeedsWholeValue, READS_PAGES } from '../snapshot/pages/page-source';
import { rootPath } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import { hasMaskedParts, READS_SECRET } from '../snapshot/redact';
import type { RedactedSnapshot } from '../snapshot/redact';
import type { Names } from '../snapshot/snapshot';
import { isNamed } from '../snapshot/values/types';
import type { GoType } from '../snapshot/values/types';
import { STILL_LOADING } from '../snapshot/values/values';
import type { Value } from '../snapshot/values/values';
import { goFormat } from './go-format';
import { isWorthRunning, libraryText } from './library-texts';
import { noChoices } from './part-choices';
import type { ChosenParts } from './part-choices';
import { Unanswered, WaitingQuestions } from './settling';

export type MethodOutcome =
  | Evaluated
  | Failed
  /** A real call gave this text. */
  | { text: string; isCalled: true }
  /** The evaluator waits for a load, perhaps even to tell whether there is such a method. */
  | { loading: true; hasMethod: boolean }
  /** A real call is still to be made. Until then, nothing within the value need be called. */
  | { pending: true }
  /** This says why no real call gave a text. */
  | { note: string };

/** The value whose method is wanted. */
type Receiving = Pick<ValuePath, 'value' | 'address'>;

export interface MeaningSources {
  /** This gives the saved texts, or runs the source. */
  evaluator?: MethodEvaluator;
  /**
   * With `wanted`, a real call takes the place of what the evaluator declines. With `finished`, only
   * a call that has already given a text does.
   */
  realCalls?: 'wanted' | 'finished';
  callLog?: CallLog;
  /** Makes calls in the program, and puts an outcome or a note for each in `callLog`. */
  makeCalls?: (requests: CallRequest[]) => Promise<void>;
  chosen?: ChosenParts;
  /** What needs a slow load is marked as still loading, and not waited for. */
  allowsDraft?: boolean;
}

/** Says what the values of one snapshot stand for. Ask it only within `settle`. */
export class Meaning {
  readonly names: Names;
  readonly chosen: ChosenParts;
  readonly waiting: WaitingQuestions;
  /** The current pass needs these real calls for a better text. */
  readonly wantedCalls: CallRequest[] = [];
  /** The current pass has shown values raw, as these methods were declined for these reasons. */
  readonly declined = new Map<string, string>();

  /** Without sources, only the libraries' entries give texts, and nothing is ever waited for. */
  constructor(
    readonly snapshot: RedactedSnapshot,
    readonly sources: MeaningSources = {},
  ) {
    this.names = snapshot.names;
    this.chosen = sources.chosen ?? noChoices();
    this.waiting = new WaitingQuestions(sources.allowsDraft === true);
  }

  /** Gives the meaning that the user's choices and the libraries' entries alone make. */
  withoutRunning(): Meaning {
    return new Meaning(this.snapshot, { chosen: this.chosen });
  }

  /** Gives what one method returns, or nothing if the value lacks it. `byPointer` lets a pointer receiver count. */
  outcomeOf(
    receiver: Receiving,
    method: string,
    byPointer: boolean,
    mayCall = false,
  ): MethodOutcome | undefined {
    const text = libraryText(receiver.value, method, byPointer, this.names);
    if (text !== undefined) return { text };
    return isWorthRunning(receiver.value, method)
      ? this.outcomeOfRunning(receiver, method, byPointer, mayCall)
      : undefined;
  }

  /** Works like `outcomeOf`, but passes over the libraries' entries. */
  outcomeOfRunning(
    receiver: Receiving,
    method: string,
    byPointer: boolean,
    mayCall: boolean,
  ): MethodOutcome | undefined {
    const { evaluator, realCalls } = this.sources;
    const evaluated = evaluator && this.evaluate(evaluator, receiver, method, byPointer);
    if (!mayCall || !realCalls || !isNamed(receiver.value.type)) return evaluated;
    const reason = evaluated && 'declined' in evaluated ? evaluated.declined : undefined;
    if (evaluator && reason === undefined) return evaluated;
    const called =
      reason === READS_SECRET ? notCalled(method) : this.call(receiver, method, byPointer);
    return realCalls === 'wanted' || (called && 'text' in called) ? called : evaluated;
  }

  /** Gives what a real call has returned, or asks for that call. */
  call(
    { value, address }: Receiving,
    method: string,
    byPointer: boolean,
  ): MethodOutcome | undefined {
    const { callLog, makeCalls } = this.sources;
    const { type } = value;
    const receiver = callLog?.receiver(type, method);
    if (!receiver && makeCalls) this.wantedCalls.push({ type, method });
    if (!receiver || receiver === 'none' || (receiver === 'pointer' && !byPointer))
      return undefined;
    if (hasMaskedParts(value)) return notCalled(method);
    if (!address) return { note: `${method} not called: the value has no address` };
    const outcome = callLog?.outcome({ type, method, address });
    if (!outcome && makeCalls) this.wantedCalls.push({ type, method, address });
    if (!outcome) return { pending: true };
    if ('declined' in outcome) return undefined;
    if ('note' in outcome) return { note: `${method} ${outcome.note}` };
    return 'text' in outcome
      ? { text: outcome.text, isCalled: true }
      : { panic: goFormat(rootPath(outcome.panic), this.withoutRunning()) };
  }

  /** Tells whether a type has a method, or why that is unknown. An interface has those that it lists. */
  receiverOf(type: GoType, method: string): Receiver | { declined: string } {
    const answer = this.waiting.ask(
      type,
      `receiver of ${method}`,
      () => this.sources.evaluator?.receiverOf(type, method) ?? 'none',
    );
    if (!(answer instanceof Unanswered)) return answer;
    return answer.isPutOff ? { declined: STILL_LOADING } : 'none';
  }

  hasMethod(type: GoType, method: string): boolean {
    const receiver = this.receiverOf(type, method);
    return receiver === 'value' || receiver === 'pointer';
  }

  contractOf(value: Value): Contract | undefined {
    const answer = this.waiting.ask(value, 'contract', () =>
      this.sources.evaluator?.contractOf(value),
    );
    return answer instanceof Unanswered ? undefined : answer;
  }

  constantsEqualTo(value: Value): GlobalName[] {
    const answer = this.waiting.ask(value.type, 'equal constants', () =>
      this.sources.evaluator?.constantsEqualTo(value),
    );
    return answer instanceof Unanswered ? [] : (answer ?? []);
  }

  beginPass(): void {
    this.wantedCalls.length = 0;
    if (this.declined.size > 0) this.declined.clear();
  }

  private evaluate(
    evaluator: MethodEvaluator,
    receiver: Receiving,
    method: string,
    byPointer: boolean,
  ): MethodOutcome | undefined {
    const { value, address } = receiver;
    const attempt = (): MethodOutcome | undefined =>
      evaluator.outcomeOf({ value, address }, method, byPointer);
    const answer = this.waiting.ask(value.type, method, attempt);
    if (this.snapshot.pages && answer && 'declined' in answer && answer.declined === READS_PAGES)
      throw new NeedsWholeValue();
    if (!(answer instanceof Unanswered)) return answer;
    if (answer.isPutOff) return { declined: STILL_LOADING };
    const hasMethod = this.hasMethod(value.type, method);
    // Each value may need a read of its own, and the text is not to be written again for each.
    if (hasMethod) answer.attempts.push(attempt);
    return { loading: true, hasMethod };
  }
}

function notCalled(method: string): MethodOutcome {
  return { note: `${method} not called: it could show what is redacted` };
}
