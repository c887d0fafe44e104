import { Caller } from '../capture/caller';
import { isSpelledRight } from '../capture/delve/roots';
import { SHOW_RAW } from '../render/context';
import type { Document } from '../render/document';
import { render } from '../render/render';
import type { Settings } from '../settings/table';
import { PRINTER_METHODS } from '../snapshot/calls';
import type { Snapshot } from '../snapshot/snapshot';
import { innermost } from '../snapshot/spot';
import type { Spot } from '../snapshot/spot';
import type { Value } from '../snapshot/values';
import type { Consent } from './consent';
import type { Target } from './targets';

/** The settings that decide what is read. After a change of one, the value has to be read again. */
interface Scope {
  maxNodes: number;
  /** The lazy values of another language, such as getters. */
  wantsLazy: boolean;
}

export function scopeOf({ session }: Target, { maxNodes, methods }: Settings): Scope {
  return { maxNodes, wantsLazy: methods === 'call' && !session.state.isDelve };
}

/** One value in a panel: its snapshot, and what has been learned or chosen for it since. */
export class Reading {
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
    readonly scope: Scope,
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
  narrowedTo(part: Snapshot): Reading {
    const { session, subject } = this.target;
    const own = {
      stop: subject.stop,
      frameId: subject.frameId,
      expression: part.expression,
      locals: !part.expression,
    };
    const narrowed = new Reading(
      { session, subject: own },
      part,
      this.scope,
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
  toggleRaw({ value }: Spot): void {
    if (!this.overrides.delete(value)) this.overrides.set(value, SHOW_RAW);
  }

  /** The methods of a value that give text. No code is run to find them. */
  async methodsOf(spot: Spot): Promise<string[]> {
    const { type } = innermost(spot).value;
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
  async showByMethod(spot: Spot, method: string): Promise<void> {
    const objection = await this.consent.objection();
    if (objection) throw new Error(objection);
    this.overrides.delete(spot.value);
    this.overrides.set(innermost(spot).value, method);
  }
}
