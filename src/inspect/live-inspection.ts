import { isDeepStrictEqual } from 'node:util';
import { Caller } from '../capture/caller';
import { prefetchRuntimeFacts } from '../capture/delve/values/first-screen';
import { orDeclined } from '../evaluate/declined';
import type { Part } from '../render/document/parts';
import type { Settings } from '../settings/definitions';
import { PRINTER_METHODS } from '../snapshot/calls';
import { innermost } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { Snapshot } from '../snapshot/snapshot';
import type { Evaluation } from './evaluation';
import { InspectedValue } from './inspection';
import type { Inspection, RealCalls, Target, TextOptions } from './inspection';
import { NO_PROGRAM } from './kept-inspection';
import { rowPath } from './row-target';

/** Decides whether code may be run in the program. */
export interface CallPermission {
  /** Gives the reason why no call may be made, or nothing if calls are allowed. */
  objection(): Promise<string | undefined>;
}

/** The settings that decide what is read. After a change of one, the value has to be read again. */
interface ReadLimits {
  maxNodes: number;
  /** The lazy values of another language, such as getters, are to be read. */
  wantsLazy: boolean;
  /** An evaluated result may come of a secret, and so depends on these patterns. */
  redact: string[];
  traceInto: string[];
}

export function readLimitsOf(
  { session, subject }: Target,
  { maxNodes, methods, redact, traceInto }: Settings,
): ReadLimits {
  return {
    maxNodes,
    wantsLazy: methods === 'call' && !session.state.isDelve,
    redact,
    traceInto: subject.why ? traceInto : [],
  };
}

/** The circumstances in which a snapshot was read. */
interface Read {
  target: Target;
  limits: ReadLimits;
  permission: CallPermission;
  caller: Caller;
  /** Only Go under Delve has one. */
  evaluation?: Evaluation;
  /** The session's count of disturbances stood at this when the read ended. */
  disturbances: number;
  /** The read took this many requests. */
  requests: number;
  /** The snapshot is the start of a value whose rest is read afterwards. */
  isFirstPart: boolean;
}

/** A value that was read in a debug session. While the program stays at that stop, more can be asked of it. */
export class LiveInspection extends InspectedValue {
  /** Only a kept value can be from a hit, or from a file. */
  readonly hit = undefined;
  readonly file = undefined;
  readonly target: Target;
  readonly evaluation?: Evaluation;
  /** The user has asked for real calls of the methods that cannot be evaluated, whatever the settings say. */
  private wantsRealCalls = false;

  constructor(
    snapshot: Snapshot,
    readonly read: Read,
  ) {
    super(snapshot, read.evaluation);
    [this.target, this.evaluation] = [read.target, read.evaluation];
    const { session, subject } = read.target;
    this.isNameless = subject.shown
      ? !rowPath(session, subject.shown).leadsBack
      : !!subject.across || !!subject.parts || !!subject.why?.moment;
  }

  get requests(): number {
    return this.read.requests;
  }

  /** Tells whether the program is still as it was when the value was read. */
  get liveness(): 'stopped' | 'changed' | 'resumed' | 'ended' {
    const { state } = this.target.session;
    if (state.ended) return 'ended';
    if (state.stop !== this.target.subject.stop) return 'resumed';
    return state.disturbances === this.read.disturbances ? 'stopped' : 'changed';
  }

  /** Tells whether other settings would read the value otherwise. */
  isOutdatedBy(settings: Settings): boolean {
    const { limits } = this.read;
    const redact = this.snapshot.isEvaluated ? settings.redact : limits.redact;
    return !isDeepStrictEqual(limits, { ...readLimitsOf(this.target, settings), redact });
  }

  /** Gives the inspection of a part of this value, from the same stop. */
  narrowedTo({ snapshot, isNameless }: Pick<Part, 'snapshot' | 'isNameless'>): LiveInspection {
    const { session } = this.target;
    const { stop, frameId, why, heap } = this.target.subject;
    const subject = {
      stop,
      frameId,
      expression: snapshot.expression,
      locals: !snapshot.expression,
    };
    const part = new LiveInspection(snapshot, {
      ...this.read,
      limits: { ...this.read.limits, traceInto: [] },
      target: { session, subject },
      caller: new Caller(session, subject),
      isFirstPart: false,
    });
    return Object.assign(part, { isNameless: this.isNameless || isNameless || !!why || !!heap });
  }

  /** Fetches what the value's pages lead to, so that they outlast the stop. More is kept of a value that is to be compared. */
  async keepBytes({ isCompared = false } = {}): Promise<void> {
    await this.snapshot.bytes?.fetchAll(isCompared);
  }

  /** Uses the time after a first value to make the next one quicker. Nothing depends on its success. */
  async prepareNextRead(): Promise<void> {
    if (this.evaluation) await orDeclined(this.evaluation.ask(prefetchRuntimeFacts));
  }

  /** Lists the methods of a value that give text. No code is run to find them. */
  async methodsOf(path: ValuePath): Promise<string[]> {
    const { type } = innermost(path).value;
    const { caller } = this.read;
    if (type.syntax.form === 'named' && type.syntax.path)
      await caller.call(PRINTER_METHODS.map((method) => ({ type, method })));
    const methods = PRINTER_METHODS.filter(
      (method) => (caller.log.receiver(type, method) ?? 'none') !== 'none',
    );
    if (methods.length === 0)
      throw new Error(`${type.name} has none of the methods ${PRINTER_METHODS.join(', ')}.`);
    return methods;
  }

  /** Has a value shown by a method's text. The call is made when the text is next written. */
  async showByMethod(path: ValuePath, method: string): Promise<void> {
    await this.requirePermission();
    this.partChoices.showByMethod(path, method, this.read.caller.log);
  }

  /** Has the methods that cannot be evaluated really called, when the text is next written. */
  async allowRealCalls(): Promise<void> {
    await this.requirePermission();
    this.wantsRealCalls = true;
  }

  protected async permitted(settings: Settings): Promise<Settings> {
    const { isFirstPart, permission } = this.read;
    const { methods } = settings;
    const calls = methods === 'call' || (methods === 'evaluate' && this.wantsRealCalls);
    if (calls && !isFirstPart && !this.snapshot.isForeign)
      this.objection ??= await permission.objection();
    else this.objection = undefined;
    if (!calls) return settings;
    return { ...settings, methods: this.objection || isFirstPart ? 'evaluate' : 'call' };
  }

  protected realCalls(onCalls?: TextOptions['onCalls']): RealCalls {
    const { caller } = this.read;
    return { callLog: caller.log, makeCalls: (requests) => caller.call(requests, onCalls?.()) };
  }

  private async requirePermission(): Promise<void> {
    const objection = await this.read.permission.objection();
    if (objection) throw new Error(objection);
  }
}

/** Gives a value whose methods can be called, or throws the reason why they cannot. */
export function callable(value: Inspection): LiveInspection {
  if (value.liveness === 'stopped') return value;
  const reason = value.liveness === 'kept' ? NO_PROGRAM : 'The program has moved on';
  throw new Error(`${reason}, so no method of this value can be called.`);
}

/** Tells whether a value is a first part whose rest can still be read. */
export function isStillLoading(value: Inspection | undefined): boolean {
  return value?.liveness === 'stopped' && value.read.isFirstPart;
}
