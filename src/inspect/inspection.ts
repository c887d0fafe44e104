import type { Subject } from '../capture/subject';
import { diffText } from '../diff/diff';
import { Meaning } from '../meaning/meaning';
import type { MeaningSources } from '../meaning/meaning';
import { PartChoices } from '../meaning/part-choices';
import type { ProgramSession } from '../program/program';
import type { Document } from '../render/document/document';
import type { Part } from '../render/document/parts';
import { Writer } from '../render/document/writer';
import { takesPages } from '../render/render';
import type { RenderOptions } from '../render/render';
import { withDefaults } from '../settings/definitions';
import type { Choices, Settings } from '../settings/definitions';
import type { DiffMode } from '../settings/diff-modes';
import type { MethodEvaluator } from '../snapshot/evaluation';
import { NeedsWholeValue } from '../snapshot/pages/page-source';
import type { RedactedSnapshot } from '../snapshot/redact';
import type { Snapshot } from '../snapshot/snapshot';
import type { Evaluation } from './evaluation';
import type { KeptInspection } from './kept-inspection';
import type { LiveInspection } from './live-inspection';
import { visibleInPages, visiblePart } from './redaction';
import { writeText } from './texts';
import type { VisualContext } from './visuals/subject';

/** A value that has been read from a program, or kept from one. */
export type Inspection = LiveInspection | KeptInspection;

/** A value to read, and the debug session to read it from. */
export interface Target {
  session: ProgramSession;
  subject: Subject;
}

/** The texts of a value's methods come from its program's source, or from what was saved with it. */
export interface MethodSource {
  /** A text depends on what is redacted, so each set of patterns has an evaluator of its own. */
  evaluator(settings: Settings): MethodEvaluator;
  /** Gives an evaluator with limits of its own, so that its work takes nothing from the texts shown. */
  newEvaluator(settings: Settings): MethodEvaluator;
}

export interface TextOptions extends RenderOptions, Pick<MeaningSources, 'allowsDraft'> {
  /** This is called when the text has to wait for real calls. Its signal cancels them. */
  onCalls?: () => AbortSignal;
  /** The text is to be of the snapshot that `visible` gives, with no pages. */
  needsWhole?: boolean;
}

/** A text, and the snapshot that its members are of. */
export type WrittenText = Document & { snapshot: RedactedSnapshot };

export type RealCalls = Pick<MeaningSources, 'callLog' | 'makeCalls'>;

/** What live and kept values have in common: a snapshot, and the ways to show it. */
export abstract class InspectedValue {
  /** A later read of the same value takes these over. */
  partChoices = new PartChoices();
  /** The value's expression would lead to another value, or to none. */
  isNameless = false;
  /** This says why the last text had no real calls, though the settings asked for them. */
  protected objection?: string;

  constructor(
    public snapshot: Snapshot,
    /** A value of another language has none. */
    readonly methods: MethodSource | undefined,
  ) {}

  /** This finds the source of the value's program. A saved value has none. */
  abstract readonly evaluation?: Evaluation;

  /** Gives the inspection of a part of this value. */
  abstract narrowedTo(part: Pick<Part, 'snapshot' | 'isNameless'>): Inspection;

  /** Gives the settings without real calls, if those are asked for and cannot be made. */
  protected abstract permitted(settings: Settings): Promise<Settings>;

  protected abstract realCalls(onCalls?: TextOptions['onCalls']): RealCalls;

  /** Gives what may be shown of the value, in one piece and as far as `maxNodes` goes. */
  visible(settings: Settings): Promise<RedactedSnapshot> {
    return visiblePart(this.snapshot, settings);
  }

  /** Gives what may be shown of the value, with its long collections in pages if it has those. */
  visibleInPages(settings: Settings): Promise<RedactedSnapshot> {
    return visibleInPages(this.snapshot, settings);
  }

  /** Gives the meaning of what may be shown. Without `more`, it has no real calls and no choices for parts. */
  async meaning(
    settings: Settings,
    more: MeaningSources = {},
    snapshot?: RedactedSnapshot,
  ): Promise<Meaning> {
    const { methods } = settings;
    return new Meaning(snapshot ?? (await this.visible(settings)), {
      evaluator:
        methods === 'evaluate' || methods === 'call'
          ? this.methods?.evaluator(settings)
          : undefined,
      realCalls: methods === 'call' ? 'wanted' : undefined,
      ...more,
    });
  }

  /** Writes the value's text, with the calls that the settings ask for and the user permits. */
  async render(asked: Settings, options: TextOptions = {}): Promise<WrittenText> {
    const settings = await this.permitted(asked);
    const mayCall = settings.methods === 'call' || this.partChoices.hasCalls;
    if (!mayCall && !options.needsWhole && takesPages(settings, !!options.windows)) {
      try {
        return await this.write(await this.visibleInPages(settings), settings, options);
      } catch (error) {
        if (!(error instanceof NeedsWholeValue)) throw error;
      }
    }
    return this.write(await this.visible(settings), settings, options);
  }

  private async write(
    snapshot: RedactedSnapshot,
    settings: Settings,
    { onCalls, allowsDraft, ...options }: TextOptions,
  ): Promise<WrittenText> {
    const calls = this.realCalls(onCalls);
    const sources: MeaningSources = {
      ...calls,
      chosen: await this.partChoices.appliedTo(snapshot, calls.callLog),
      // A method that is put off would be taken for one that has to be called.
      allowsDraft: allowsDraft && settings.methods !== 'call',
    };
    if (options.isForSearch && settings.methods === 'evaluate')
      sources.evaluator = this.methods?.newEvaluator(settings);
    // A search runs nothing in the program.
    if (options.isForSearch) sources.makeCalls = undefined;
    const meaning = await this.meaning(settings, sources, snapshot);
    const document = { ...(await writeText(meaning, settings, options)), snapshot };
    return this.objection ? { ...document, notes: [this.objection, ...document.notes] } : document;
  }

  /**
   * Gives what a table or a graph is made with. It uses the results of earlier calls, and makes none.
   * Without a snapshot, it is of the whole value.
   */
  async contextFor(choices: Choices, of?: RedactedSnapshot): Promise<VisualContext> {
    const asked = withDefaults({ ...choices, style: 'brief' });
    const settings: Settings =
      asked.methods === 'call' && this.objection ? { ...asked, methods: 'evaluate' } : asked;
    const { callLog } = this.realCalls();
    const snapshot = of ?? (await this.visible(settings));
    const chosen = await this.partChoices.appliedTo(snapshot, callLog);
    chosen.opened.clear();
    const meaning = await this.meaning(settings, { callLog, chosen }, snapshot);
    return { value: this, snapshot, meaning, settings, out: new Writer(0) };
  }

  /** Writes the differences from this value to another. The two must share their calls. */
  async diff(other: InspectedValue, mode: DiffMode, choices: Choices): Promise<Document> {
    const settings = await this.permitted(withDefaults(choices));
    const calls = mode === 'lines' ? this.realCalls() : {};
    const pair = await Promise.all([this, other].map((each) => each.meaning(settings, calls)));
    return diffText(mode, pair, { ...choices, methods: settings.methods });
  }
}
