import { Caller } from '../capture/caller';
import type { Subject } from '../capture/subject';
import type { Document } from '../render/document/document';
import type { Part } from '../render/document/parts';
import { Writer } from '../render/document/writer';
import { SHOW_RAW } from '../render/printer/context';
import type { RenderContext } from '../render/printer/context';
import { evaluatorOf } from '../render/render';
import type { RenderOptions } from '../render/render';
import { CaptureError } from '../session/adapter';
import type { Session } from '../session/session';
import { withDefaults } from '../settings/definitions';
import type { Choices, Settings } from '../settings/definitions';
import type { DiffMode } from '../settings/diff-modes';
import { PRINTER_METHODS } from '../snapshot/calls';
import type { SavedValue } from '../snapshot/file/file-schema';
import { CONTENTS_SLOT, innermost } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../snapshot/redact';
import type { HitMark, Snapshot } from '../snapshot/snapshot';
import type { Value } from '../snapshot/values/values';
import { renderDiff } from './comparison';
import { evaluatorsFor } from './evaluation';
import type { Evaluation } from './evaluation';
import { PartChoices } from './part-choices';
import { visiblePart } from './redaction';
import { rowPath } from './row-target';
import { renderText } from './texts';

/** A value to read, and the debug session to read it from. */
export interface Target {
  session: Session;
  subject: Subject;
}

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
  /** The result of a call may come of a secret, and so depends on these patterns. */
  redact: string[];
}

export function readLimitsOf(
  { session, subject }: Target,
  { maxNodes, methods, redact }: Settings,
): ReadLimits {
  return {
    maxNodes,
    wantsLazy: methods === 'call' && !session.state.isDelve,
    redact: subject.expression.includes('(') ? redact : [],
  };
}

/** The circumstances in which a snapshot was read. */
interface Origin {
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
}

/** What is known of a value that no longer has a program behind it. */
interface Kept {
  values: SavedValue[];
  /** The time is in milliseconds since 1970. */
  file?: { name: string; savedAt: number };
  /** This still finds the source of the program that a hit was in. */
  evaluation?: Evaluation;
}

const NO_PROGRAM = 'This value is a record, with no program behind it';

interface TextOptions {
  signal?: AbortSignal;
  hints?: boolean;
  namesEveryCut?: boolean;
  /** The text may be a draft, which does not wait for the evaluator to start. */
  isHasty?: boolean;
  /** This is called when the text has to wait for the program. Its signal cancels the wait. */
  onCalls?: () => AbortSignal;
}

/** One value that has been read: its snapshot, and what has been learned or chosen for it since. */
export class Inspection {
  private readonly overrides = new Map<Value, string>();
  /** A later read of the same value takes these over. */
  partChoices = new PartChoices();
  private objection?: string;
  /** The user has asked for real calls of this value's methods, whatever the settings say. */
  private callsDeclined = false;
  /** The value's expression would lead to another value, or to none. */
  readonly isNameless: boolean;
  /** The snapshot is the start of a value whose rest is still being read. */
  isFirstPart = false;

  constructor(
    readonly snapshot: Snapshot,
    /** A value from a file or from a Spew point has no origin, and is `kept`. */
    readonly origin: Origin | undefined,
    readonly kept?: Kept,
  ) {
    const shown = origin?.target.subject.shown;
    this.isNameless = !!shown && !rowPath(this.target.session, shown).leadsBack;
  }

  get hit(): HitMark | undefined {
    return this.kept?.values[0].hit;
  }

  get evaluation(): Evaluation | undefined {
    return (this.origin ?? this.kept)?.evaluation;
  }

  get target(): Target {
    return this.live.target;
  }

  private get live(): Origin {
    if (!this.origin) throw new CaptureError(`${NO_PROGRAM}.`);
    return this.origin;
  }

  /** Tells whether the program is still as it was when the value was read. */
  get liveness(): 'stopped' | 'changed' | 'resumed' | 'ended' | 'kept' {
    if (!this.origin) return 'kept';
    const { state } = this.target.session;
    if (state.ended) return 'ended';
    if (state.stop !== this.target.subject.stop) return 'resumed';
    return state.disturbances === this.origin.disturbances ? 'stopped' : 'changed';
  }

  /** Gives the inspection of a part of this value, from the same stop. */
  narrowedTo({ snapshot: part, isNameless }: Pick<Part, 'snapshot' | 'isNameless'>): Inspection {
    if (!this.origin)
      return Object.assign(new Inspection(part, undefined, this.kept), { isNameless });
    const { session, subject } = this.target;
    const own = {
      stop: subject.stop,
      frameId: subject.frameId,
      expression: part.expression,
      locals: !part.expression,
    };
    const narrowed = new Inspection(part, {
      ...this.origin,
      target: { session, subject: own },
      caller: new Caller(session, own),
    });
    return Object.assign(narrowed, {
      isNameless: this.isNameless || isNameless,
    });
  }

  /** Uses the time after a first value to make the next one quicker. Nothing depends on its success. */
  async prepareNextRead(): Promise<void> {
    await this.origin?.evaluation?.questions.askAhead().catch((error: unknown) => {
      if (!(error instanceof CaptureError)) throw error;
    });
  }

  /** Gives what may be shown of the value. */
  visible(settings: Settings): Promise<RedactedSnapshot> {
    return visiblePart(this.snapshot, settings);
  }

  /** Writes the value's text, with the calls that the settings ask for and the user permits. */
  async render(settings: Settings, { onCalls, ...options }: TextOptions = {}): Promise<Document> {
    const { overrides } = this;
    const permitted = await this.permitted(settings);
    const document = await renderText(this.snapshot, permitted, {
      ...options,
      // A method that is put off would be taken for one that has to be called.
      isHasty: options.isHasty && permitted.methods !== 'call',
      overrides,
      ...(await this.partChoices.extrasFor(await this.visible(settings))),
      ...this.callOptions(onCalls),
    });
    return this.objection ? { ...document, notes: [this.objection, ...document.notes] } : document;
  }

  /** Gives what a table or a graph is made with. It uses the results of earlier calls, and makes none. */
  async contextFor(choices: Choices): Promise<RenderContext> {
    const chosen = withDefaults({ ...choices, style: 'brief' });
    const settings: Settings =
      chosen.methods === 'call' && this.objection ? { ...chosen, methods: 'evaluate' } : chosen;
    const snapshot = await this.visible(settings);
    return {
      ...(await this.partChoices.extrasFor(snapshot)),
      opened: undefined,
      snapshot,
      settings,
      overrides: this.overrides,
      calls: this.origin?.caller.log,
      evaluator: evaluatorOf(snapshot, settings, evaluatorsFor(settings)),
      out: new Writer(0),
      declined: new Map(),
      wantedCalls: [],
      scratchDepth: 0,
    };
  }

  /** Writes the differences from this value to another. The two must share their calls. */
  async diff(
    other: Inspection,
    mode: DiffMode,
    choices: Choices,
    namesEnums = false,
  ): Promise<Document> {
    const { methods } = await this.permitted(withDefaults(choices));
    return renderDiff(
      mode,
      [this.snapshot, other.snapshot],
      { ...choices, methods },
      { ...this.callOptions(), namesEnums },
    );
  }

  private async permitted(chosen: Settings): Promise<Settings> {
    const settings: Settings =
      this.callsDeclined && chosen.methods === 'evaluate' ? { ...chosen, methods: 'call' } : chosen;
    const calls = settings.methods === 'call';
    if (calls && !this.isFirstPart && !this.snapshot.isForeign)
      this.objection ??= this.origin
        ? await this.origin.permission.objection()
        : `${NO_PROGRAM}, so no method is called.`;
    else this.objection = undefined;
    return this.objection || (calls && this.isFirstPart)
      ? { ...settings, methods: 'evaluate' }
      : settings;
  }

  private callOptions(onCalls?: TextOptions['onCalls']): RenderOptions {
    const caller = this.origin?.caller;
    if (!caller) return {};
    return { calls: caller.log, call: (requests) => caller.call(requests, onCalls?.()) };
  }

  /** Switches a value between its raw fields and whatever text stands for them. */
  toggleRaw(path: ValuePath): void {
    const { value, held } = path.slot === CONTENTS_SLOT && path.parent ? path.parent : path;
    if (this.overrides.delete(held)) return;
    if (!this.overrides.delete(value)) this.overrides.set(value, SHOW_RAW);
  }

  /** Lists the methods of a value that give text. No code is run to find them. */
  async methodsOf(path: ValuePath): Promise<string[]> {
    const { type } = innermost(path).value;
    this.requireStopped();
    if (type.syntax.form === 'named' && type.syntax.path)
      await this.live.caller.call(PRINTER_METHODS.map((method) => ({ type, method })));
    const methods = PRINTER_METHODS.filter(
      (method) => (this.live.caller.log.receiver(type, method) ?? 'none') !== 'none',
    );
    if (methods.length === 0)
      throw new Error(`${type.name} has none of the methods ${PRINTER_METHODS.join(', ')}.`);
    return methods;
  }

  /** Has the methods that cannot be evaluated really called, when the text is next written. */
  async callDeclined(): Promise<void> {
    this.requireStopped();
    await this.requirePermission();
    this.callsDeclined = true;
  }

  private requireStopped(): void {
    const reason = this.origin ? 'The program has moved on' : NO_PROGRAM;
    if (this.liveness !== 'stopped')
      throw new Error(`${reason}, so no method of this value can be called.`);
  }

  private async requirePermission(): Promise<void> {
    const objection = await this.live.permission.objection();
    if (objection) throw new Error(objection);
  }

  /** Has a value shown by a method's text. The call is made when the text is next written. */
  async showByMethod(path: ValuePath, method: string): Promise<void> {
    await this.requirePermission();
    this.overrides.delete(path.value);
    this.overrides.set(innermost(path).value, method);
  }
}
