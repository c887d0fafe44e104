import { setTimeout as delay } from 'node:timers/promises';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { PausedProgram } from '../program/paused-program';
import type { ProgramSession } from '../program/program';
import { CaptureError, Interruption } from '../session/adapter';
import {
  causeOf,
  CORE_CANNOT_RUN,
  obstacleToCalls,
  TOP_FRAME_ONLY,
} from '../session/delve/refusals';
import { OWN_REQUEST } from '../session/request-channel';
import type { RequestChannel } from '../session/request-channel';
import { runExclusive } from '../session/session';
import type { Frame } from '../session/session';
import { resultAsRow } from '../session/stop';
import { CallLog } from '../snapshot/calls';
import type { CallRequest, Outcome } from '../snapshot/calls';
import { callExpression, outcomeOf, receiverOf } from './delve/methods';

export interface CallBudget {
  calls: number;
  /** `totalMs` limits all calls together, and `oneMs` limits the wait for one. */
  totalMs: number;
  oneMs: number;
}

const BUDGET: CallBudget = { calls: 200, totalMs: 20_000, oneMs: 5000 };
const STACK_BOUNDS = ['runtime.curg.stack.lo', 'runtime.curg.stack.hi'];

/** Notes on what the calls did to the program. A later one in this list replaces an earlier one. */
const EFFECTS = {
  none: 'No code was run, and the program is as it was.',
  possible: 'Delve gave up on a call, so the program may have run a little since it was read.',
  certain: 'Methods were called, so the program has run a little since it was read.',
};
type Effect = keyof typeof EFFECTS;
const EFFECT_ORDER = Object.keys(EFFECTS);

/** Calls methods of one snapshot's values, within a budget. A call lets the whole program run. */
export class Caller {
  readonly log = new CallLog();
  requests = 0;
  private calls = 0;
  private spentMs = 0;
  /** Why no more calls are made, if that is so. */
  private refusal?: string;
  private effect?: Effect;
  /** The bounds of the goroutine's stack when the snapshot was read. A call may move the stack. */
  private stack?: number[];

  constructor(
    private readonly session: ProgramSession,
    private readonly frame: Frame,
    private readonly budget = BUDGET,
  ) {}

  /** Makes the calls and records each outcome in `log`, or else the reason why the call was not made. */
  async call(requests: CallRequest[], signal?: AbortSignal): Promise<void> {
    if (!this.session.state.isDelve) this.refusal = 'methods are called through Delve only';
    let refusal = this.refusal;
    try {
      const work = async (channel: RequestChannel): Promise<void> =>
        this.makeCalls(await this.session.program.open(this.frame, channel), requests);
      if (!refusal)
        this.requests += (await runExclusive(this.session, this.frame, signal, work)).requests;
    } catch (error) {
      if (!(error instanceof CaptureError)) throw error;
      refusal =
        error instanceof Interruption ? error.gap.detail : 'the program is no longer at this stop';
    }
    const note = `not called: ${this.refusal ?? refusal}`;
    for (const request of requests) {
      if (request.address && !this.log.outcome(request)) this.log.setOutcome(request, { note });
      if (this.log.receiver(request.type, request.method)) continue;
      this.log.setReceiver(request, 'none');
      this.log.notes.add(`Some methods were ${note}.`);
    }
  }

  private async makeCalls(program: PausedProgram, requests: CallRequest[]): Promise<void> {
    const { log } = this;
    for (const request of requests) {
      if (!log.receiver(request.type, request.method))
        log.setReceiver(request, await receiverOf(program, request));
      if (!request.address || log.outcome(request) || this.refusal) continue;
      this.refusal = this.spentBudget();
      if (this.refusal) continue;
      const address = await this.addressNow(program, request.address);
      const call = await callExpression(program, request, address);
      log.setOutcome(
        request,
        typeof call === 'string' ? await this.makeCall(program, call, request) : call,
      );
    }
  }

  private spentBudget(): string | undefined {
    if (this.calls >= this.budget.calls) return `the budget of ${this.budget.calls} calls is spent`;
    return this.spentMs > this.budget.totalMs ? 'the time for calls is spent' : undefined;
  }

  /** Returns the reason if it is known, without trying, that no call can be made. */
  private knownObstacle(): string | undefined {
    if (this.session.state.isCoreDump) return CORE_CANNOT_RUN;
    return this.frame.stop.frameDepths.get(this.frame.frameId) ? TOP_FRAME_ONLY : undefined;
  }

  private noteEffect(effect: Effect): void {
    if (this.effect && EFFECT_ORDER.indexOf(effect) <= EFFECT_ORDER.indexOf(this.effect)) return;
    if (this.effect) this.log.notes.delete(EFFECTS[this.effect]);
    this.log.notes.add(EFFECTS[(this.effect = effect)]);
  }

  /** Returns the address at which a value is now, as an earlier call may have moved the stack. */
  private async addressNow({ delve }: PausedProgram, address: number): Promise<number> {
    const isOnStack = ([low, high]: number[]): boolean => address >= low && address < high;
    if (this.stack && !isOnStack(this.stack)) return address;
    const now = await Promise.all(
      STACK_BOUNDS.map(async (bound) => Number(await delve.word(bound))),
    );
    this.stack ??= now;
    return isOnStack(this.stack) ? address + now[1] - this.stack[1] : address;
  }

  private async makeCall(
    program: PausedProgram,
    expression: string,
    { type, method }: CallRequest,
  ): Promise<Outcome> {
    const obstacle = this.knownObstacle();
    if (obstacle) return this.refuseAll(obstacle);
    const { adapter, state } = this.session;
    const name = `${type.name}.${method}`;
    const args = { expression, frameId: this.frame.frameId, context: 'watch', [OWN_REQUEST]: true };
    const started = performance.now();
    this.calls++;
    state.ownCalls++;
    this.requests++;
    // This bypasses the channel, which gives up on a request while Delve may still be running it.
    const answer = Promise.resolve(adapter.request('evaluate', args)).then(
      (body) => resultAsRow(expression, body as DebugProtocol.EvaluateResponse['body']),
      (error: Error) => causeOf(error.message),
    );
    const result = await Promise.race([
      answer,
      delay(this.budget.oneMs, undefined, { ref: false }),
    ]);
    this.spentMs += performance.now() - started;
    if (typeof result === 'object') {
      this.noteEffect('certain');
      return outcomeOf(program, result);
    }
    if (result !== undefined) return this.failure(result, name);
    state.blockedBy = `${name} has not returned. The program is running, and Delve answers nothing until it does. If it never does, stop the debug session.`;
    this.log.notes.add(state.blockedBy);
    this.refusal = 'an earlier call has not returned';
    void answer.then(() => (state.blockedBy = undefined));
    return { note: 'has not returned' };
  }

  private failure(message: string, name: string): Outcome {
    if (message === 'call stopped') {
      this.refusal = 'an earlier call stopped at a breakpoint';
      this.log.notes.add(
        `The program hit a breakpoint during the call of ${name}, and is stopped there now. Continue to finish the call and return to where you were.`,
      );
      return { note: 'stopped at a breakpoint' };
    }
    if (message === 'terminated' || this.session.state.ended) {
      this.refusal = 'the program has ended';
      this.log.notes.add(`The program ended during the call of ${name}.`);
      return { note: 'ended the program' };
    }
    const obstacle = obstacleToCalls(message);
    if (obstacle) return this.refuseAll(obstacle);
    // Delve lets the program run before it checks a call's receiver.
    this.noteEffect('possible');
    return { note: `not called: ${message}` };
  }

  private refuseAll(reason: string): Outcome {
    this.refusal = reason;
    this.noteEffect('none');
    return { note: `not called: ${reason}` };
  }
}
