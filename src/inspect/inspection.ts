import { Caller } from '../capture/caller';
import { isSpelledRight } from '../capture/delve/roots';
import { SHOW_RAW } from '../render/printer/context';
import type { Document } from '../render/document/document';
import { render } from '../render/render';
import type { Settings } from '../settings/definitions';
import { PRINTER_METHODS } from '../snapshot/calls';
import type { Snapshot } from '../snapshot/snapshot';
import { innermost } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { Value } from '../snapshot/values/values';
import type { Consent } from '../extension/consent';
import type { Target } from '../extension/debug/targets';

/** The settings that decide what is read. After a change of one, the value has to be read again. */
interface ReadLimits {
  maxNodes: number;
  /** The lazy values of another language, such as getters. */
  wantsLazy: boolean;
}

export function readLimitsOf({ session }: Target, { maxNodes, methods }: Settings): ReadLimits {
  return { maxNodes, wantsLazy: methods === 'call' && !session.state.isDelve };
}

/** One value in a panel: its snapshot, and what has been learned or chosen for it since. */
export class Inspection {
  private readonly overrides = new Map<Value, string>();
  private readonly caller: Caller;
  private objection?: string;
  /** Its expression would lead to another value, or to none. */
  readonly isNameless: boolean;
  /** It is the start of a value whose rest is still being read. */
  isFirstPart = false;

  constructor(
    readonly target: Target,
    readonly snapshot: Snapshot,
    readonly limits: ReadLimits,
    private readonly consent: Consent,
    private readonly disturbances = target.session.state.disturbances,
  ) {
    const { shown } = target.subject;
    this.caller = new Caller(target.session, target.subject);
    this.isNameless =
      !!shown && (!isSpelledRight(shown) || /^$|\(0x[\da-f]+\)/.test(shown.row.evaluateName ?? ''));
  }

  /** Whether the program is still as it was when the value was read. */
  get liveness(): 'stopped' | 'changed' | 'resumed' | 'ended' {
    const { state } = this.target.session;
    if (state.ended) return 'ended';
    if (state.stop !== this.target.subject.stop) return 'resumed';
    return state.disturbances === this.disturbances ? 'stopped' : 'changed';
  }

  /** A part of this value, from the same stop. */
  narrowedTo(part: Snapshot): Inspection {
    const { session, subject } = this.target;
    const own = {
      stop: subject.stop,
      frameId: subject.frameId,
      expression: part.expression,
      locals: !part.expression,
    };
    const narrowed = new Inspection(
      { session, subject: own },
      part,
      this.limits,
      this.consent,
      this.disturbances,
    );
    return Object.assign(narrowed, {
      isNameless: this.isNameless || /^…|\[<key>\]/.test(part.expression),
    });
  }

  /** `onCalls` is told when the text has to wait for the program. */
  async render(
    settings: Settings,
    signal: AbortSignal,
    onCalls: () => AbortSignal,
  ): Promise<Document> {
    const { caller, overrides } = this;
    const calls = settings.methods === 'call';
    if (calls && !this.isFirstPart && !this.snapshot.isForeign)
      this.objection ??= await this.consent.objection();
    else this.objection = undefined;
    const allowed: Settings =
      this.objection || (calls && this.isFirstPart)
        ? { ...settings, methods: 'builtin' }
        : settings;
    const document = await render(this.snapshot, allowed, {
      signal,
      hints: true,
      overrides,
      calls: caller.log,
      call: (requests) => caller.call(requests, onCalls()),
    });
    return this.objection ? { ...document, notes: [this.objection, ...document.notes] } : document;
  }

  /** Between the raw fields and whatever text stands for them. */
  toggleRaw({ value }: ValuePath): void {
    if (!this.overrides.delete(value)) this.overrides.set(value, SHOW_RAW);
  }

  /** The methods of a value that give text. No code is run to find them. */
  async methodsOf(path: ValuePath): Promise<string[]> {
    const { type } = innermost(path).value;
    if (this.liveness !== 'stopped')
      throw new Error('The program has moved on, so no method of this value can be called.');
    if (type.syntax.form === 'named' && type.syntax.path)
      await this.caller.call(PRINTER_METHODS.map((method) => ({ type, method })));
    const methods = PRINTER_METHODS.filter(
      (method) => (this.caller.log.receiver(type, method) ?? 'none') !== 'none',
    );
    if (methods.length === 0)
      throw new Error(`${type.name} has none of the methods ${PRINTER_METHODS.join(', ')}.`);
    return methods;
  }

  /** The call is made when the text is next written. */
  async showByMethod(path: ValuePath, method: string): Promise<void> {
    const objection = await this.consent.objection();
    if (objection) throw new Error(objection);
    this.overrides.delete(path.value);
    this.overrides.set(innermost(path).value, method);
  }
}
