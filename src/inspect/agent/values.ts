// Gets the values that a model asks for, and keeps the latest under short names.

import type { Subject } from '../../capture/subject';
import { asOperand } from '../../go/source/scan';
import type { ProgramSession } from '../../program/program';
import { CaptureError } from '../../session/adapter';
import { currentStop } from '../../session/session';
import { callerFrame } from '../../session/user-frames';
import type { Settings } from '../../settings/definitions';
import { LOOK_AHEAD, WHOLE_HEAP } from '../answers';
import type { TestFrames } from '../failed-tests/test-frames';
import { inspect } from '../inspect';
import type { Inspection, Target } from '../inspection';
import { partNamed } from '../parts';
import { refuseSecret, withoutQuotedValues } from './secrets';

const [MAX_KEPT, MAX_KEPT_VALUES] = [200, 2_000_000];
/** This is no Go expression, so it cannot be a variable of the program's. */
export const READ_GOROUTINES = 'all goroutines';
const LAST_INDEX = /^(.+)\[([^[\]]*)\]$/;
const KEPT_NAME = /^[(*]*(@\d+)/;

/** The frame that expressions are read in, unless the model asks for a caller's. */
export interface AgentFrame {
  session: ProgramSession;
  goroutine: number | undefined;
  frameId: number;
  /** The program has stopped because a test has failed in this frame. */
  failedTest?: TestFrames;
}

export interface NamedValue {
  name: string;
  inspection: Inspection;
  /** This Go expression would read the value again. */
  source: string;
  /** The value answers this question about that expression. */
  heap?: Subject['heap'];
}

export interface ReadRequest {
  settings: Settings;
  goroutine?: number;
  /** The expression is read in each goroutine of a group. */
  isAcross?: boolean;
  /** How many callers up the stack the value is read. */
  frame?: number;
  signal?: AbortSignal;
}

export class AgentValues {
  private readonly kept: NamedValue[] = [];
  private count = 0;

  constructor(private readonly currentFrame: () => Promise<AgentFrame>) {}

  /** An empty expression stands for all locals. */
  async get(expression: string, asking: ReadRequest): Promise<NamedValue> {
    const { settings } = asking;
    const alias = KEPT_NAME.exec(expression)?.[1];
    if (alias) return this.partOfKept(alias, expression, settings);
    const target = await this.target(expression, asking);
    const inspection =
      (await this.partOfEarlier(target, settings)) ??
      (await this.read(target, asking).catch((error: unknown) => {
        if (error instanceof CaptureError)
          error.message = withoutQuotedValues(error.message, expression, settings.redact);
        throw error;
      }));
    refuseSecret(inspection.snapshot, settings.redact);
    return this.keep(inspection, expression);
  }

  /** An empty expression stands for the rest of the frame's function. */
  async trace(expression: string, asking: ReadRequest): Promise<NamedValue> {
    const { settings, signal } = asking;
    const code = KEPT_NAME.test(expression) ? this.sourceOf(expression) : expression;
    const { session, subject } = await this.target(code || LOOK_AHEAD, asking);
    const target = { session, subject: { ...subject, why: { isAhead: !code } } };
    return this.keep(await inspect(target, settings, { signal }), code);
  }

  async ofHeap(
    expression: string,
    heap: Subject['heap'],
    asking: ReadRequest,
  ): Promise<NamedValue> {
    const { settings, signal } = asking;
    const code = this.sourceOf(expression);
    // A secret's length would tell something of it.
    if (heap !== 'instances' && code !== WHOLE_HEAP) {
      const little = { ...settings, maxNodes: 1 };
      refuseSecret(
        (await this.read(await this.target(code, asking), { settings: little, signal })).snapshot,
        settings.redact,
      );
    }
    const { session, subject } = await this.target(code, asking);
    const answer = await inspect({ session, subject: { ...subject, heap } }, settings, { signal });
    return Object.assign(this.keep(answer, code), { heap });
  }

  /** Returns the Go expression for a kept value, or for a part of one. */
  sourceOf(expression: string): string {
    const alias = KEPT_NAME.exec(expression)?.[1];
    if (!alias) return expression;
    const { source } = this.find(alias);
    if (expression === alias) return source;
    return expression.replace(source ? alias : `${alias}.`, () => asOperand(source));
  }

  /** Names a value `@N` and keeps it. The oldest go beyond `MAX_KEPT` or `MAX_KEPT_VALUES`. */
  keep(inspection: Inspection, source: string): NamedValue {
    const { kept } = this;
    const known = kept.find((each) => each.inspection === inspection);
    if (known) return known;
    const value = { name: `@${++this.count}`, inspection, source };
    kept.push(value);
    const size = (): number => {
      // The parts of one read share its values.
      const reads = new Map(
        kept.map(({ inspection }) => [inspection.methods, inspection.snapshot]),
      );
      return [...reads.values()].reduce((sum, snapshot) => sum + snapshot.size, 0);
    };
    while (kept.length > MAX_KEPT || (kept.length > 2 && size() > MAX_KEPT_VALUES)) kept.shift();
    return value;
  }

  /** Delve can neither take a range of a map nor index contents, so those come from what holds them. */
  private async read(target: Target, { settings, signal }: ReadRequest): Promise<Inspection> {
    const { expression } = target.subject;
    const [, holder, index] = LAST_INDEX.exec(expression) ?? [];
    const fromHolder = async (): Promise<Inspection | undefined> => {
      if (!holder) return undefined;
      const subject = { ...target.subject, expression: holder };
      return partNamed(
        await inspect({ ...target, subject }, settings, { signal }),
        expression,
        settings,
      );
    };
    const value = await inspect(target, settings, { signal }).catch(async (error: unknown) => {
      const part = error instanceof CaptureError && (await fromHolder().catch(() => undefined));
      return part || Promise.reject(error);
    });
    const isWholeMap = value.snapshot.root.kind === 'map' && /^\d*:\d*$/.test(index ?? '');
    const result = isWholeMap ? await fromHolder() : value;
    if (!result) throw new CaptureError(`${holder} has no entries ${index}.`);
    return result;
  }

  private async partOfKept(
    alias: string,
    expression: string,
    settings: Settings,
  ): Promise<NamedValue> {
    const part = await partNamed(this.find(alias).inspection, expression, settings, alias);
    if (part) return this.keep(part, this.sourceOf(expression));
    throw new CaptureError(
      `${expression} is no part of ${alias}. Only fields, indexes and ranges can follow such a name.`,
    );
  }

  /** Takes a part from an earlier read at this stop, which also works where Delve cannot evaluate it. */
  private async partOfEarlier(
    { subject }: Target,
    settings: Settings,
  ): Promise<Inspection | undefined> {
    const { kept } = this;
    for (const earlier of subject.across || subject.goroutines ? [] : kept.toReversed()) {
      const { inspection } = earlier;
      const isUsable =
        inspection.liveness === 'stopped' &&
        !inspection.target.subject.goroutines &&
        !inspection.target.subject.why &&
        !inspection.target.subject.heap &&
        inspection.target.subject.stop === subject.stop &&
        inspection.target.subject.frameId === subject.frameId &&
        inspection.snapshot.size < (settings.maxNodes || Infinity);
      const part = isUsable && (await partNamed(inspection, subject.expression, settings));
      if (!part) continue;
      // A value that is being paged through is the last to be dropped.
      kept.push(...kept.splice(kept.indexOf(earlier), 1));
      return part;
    }
    return undefined;
  }

  private async target(expression: string, asking: ReadRequest): Promise<Target> {
    const { session, goroutine, frameId: own } = await this.currentFrame();
    // The debuggers of other languages run whatever code an expression holds.
    if (!session.state.isDelve) throw new CaptureError('These tools read only Go under Delve.');
    const stop = currentStop(session.state);
    const { goroutine: chosen, frame: callers = 0, isAcross } = asking;
    if (isAcross && callers !== 0 && !chosen)
      throw new CaptureError('Give `goroutine` with `frame`.');
    const depth = chosen ? undefined : (stop.frameDepths.get(own) ?? 0);
    const frameId =
      chosen || callers !== 0
        ? (await callerFrame(session.adapter, chosen ?? goroutine, callers, depth)).id
        : own;
    const what = {
      locals: expression === '',
      goroutines: expression === READ_GOROUTINES,
      across: isAcross ? { goroutine: chosen } : undefined,
    };
    return { session, subject: { stop, frameId, expression, ...what } };
  }

  private find(name: string): NamedValue {
    const found = this.kept.find((each) => each.name === name);
    if (found) return found;
    const isOld = Number(name.slice(1)) <= this.count;
    throw new CaptureError(
      isOld
        ? `${name} is no longer kept. Only the latest results are.`
        : `There is no ${name} yet.`,
    );
  }
}
