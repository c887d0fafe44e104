// Gets the values that a model asks for, and keeps the latest under short names.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { CaptureError } from '../../capture/session/adapter';
import { currentStop } from '../../capture/session/session';
import type { Session } from '../../capture/session/session';
import type { Settings } from '../../settings/definitions';
import { matcher } from '../../settings/patterns';
import { asOperand } from '../../snapshot/paths/expression';
import { inspect } from '../inspect';
import type { Inspection, Target } from '../inspection';
import { partNamed } from '../parts';

const [MAX_KEPT, MAX_KEPT_VALUES] = [50, 2_000_000];
const KEPT_NAME = /^[(*]*(@\d+)/;

/** The frame that expressions are read in, unless the model asks for a caller's. */
export interface AgentFrame {
  session: Session;
  goroutine: number | undefined;
  frameId: number;
}

export interface NamedValue {
  name: string;
  inspection: Inspection;
}

export interface Asking {
  settings: Settings;
  /** The value is read so many callers up. */
  frame?: number;
  signal?: AbortSignal;
}

export class AgentValues {
  private readonly kept: NamedValue[] = [];
  private count = 0;

  constructor(private readonly currentFrame: () => Promise<AgentFrame>) {}

  /** An empty expression stands for all locals. */
  async get(expression: string, asking: Asking): Promise<NamedValue> {
    const { settings } = asking;
    const alias = KEPT_NAME.exec(expression)?.[1];
    if (alias) return this.partOfKept(alias, expression, settings);
    refuseSecrets(expression, settings);
    const target = await this.target(expression, asking.frame ?? 0);
    const inspection =
      (await this.partOfEarlier(target, settings)) ??
      (await inspect(target, settings, { signal: asking.signal }));
    return this.keep(inspection);
  }

  /** Gives the expression that a kept value, or a part of one, was read by. */
  sourceOf(expression: string): string {
    const alias = KEPT_NAME.exec(expression)?.[1];
    if (!alias) return expression;
    const own = this.find(alias).inspection.snapshot.expression;
    if (expression === alias) return own;
    return expression.replace(own ? alias : `${alias}.`, () => asOperand(own));
  }

  private async partOfKept(
    alias: string,
    expression: string,
    settings: Settings,
  ): Promise<NamedValue> {
    const inspection = await partNamed(this.find(alias).inspection, expression, settings, alias);
    if (inspection) return { name: expression, inspection };
    throw new CaptureError(
      `${expression} is no part of ${alias}. Only fields, indexes and ranges can follow such a name.`,
    );
  }

  /** The parts that a cut names come from the same read, so even those that Delve cannot reach. */
  private async partOfEarlier(
    { subject }: Target,
    settings: Settings,
  ): Promise<Inspection | undefined> {
    const { kept } = this;
    for (const earlier of kept.toReversed()) {
      const { inspection } = earlier;
      const { snapshot, liveness, target } = inspection;
      const isUsable =
        liveness === 'stopped' &&
        target.subject.stop === subject.stop &&
        target.subject.frameId === subject.frameId &&
        snapshot.size < (settings.maxNodes || Infinity);
      const part = isUsable && (await partNamed(inspection, subject.expression, settings));
      if (!part) continue;
      // A value that is being paged through is the last to be dropped.
      kept.push(...kept.splice(kept.indexOf(earlier), 1));
      return part;
    }
    return undefined;
  }

  private async target(expression: string, callers: number): Promise<Target> {
    const { session, goroutine, frameId: own } = await this.currentFrame();
    // The debuggers of other languages run whatever code an expression holds.
    if (!session.state.isDelve) throw new CaptureError('These tools read only Go under Delve.');
    const stop = currentStop(session.state);
    let frameId = own;
    if (callers > 0) {
      const startFrame = (stop.frameDepths.get(own) ?? 0) + callers;
      const body = await session.adapter.request('stackTrace', {
        threadId: goroutine,
        startFrame,
        levels: 1,
      });
      const [frame] = (body as DebugProtocol.StackTraceResponse['body']).stackFrames ?? [];
      if (!frame) throw new CaptureError(`The stack has no frame ${callers} callers up.`);
      frameId = frame.id;
    }
    return { session, subject: { stop, frameId, expression, locals: expression === '' } };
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

  private keep(inspection: Inspection): NamedValue {
    const { kept } = this;
    const known = kept.find((each) => each.inspection === inspection);
    if (known) return known;
    kept.push({ name: `@${++this.count}`, inspection });
    const size = (): number => {
      // The parts of one read share its values.
      const reads = new Map(
        kept.map(({ inspection: { snapshot } }) => [snapshot.readKey, snapshot]),
      );
      return [...reads.values()].reduce((sum, snapshot) => sum + snapshot.size, 0);
    };
    while (kept.length > MAX_KEPT || (kept.length > 2 && size() > MAX_KEPT_VALUES)) kept.shift();
    return kept[kept.length - 1];
  }
}

/** A variable's own name counts too, and even the debugger's complaint might quote its value. */
function refuseSecrets(expression: string, { redact }: Settings): void {
  const secret = expression.match(/[\p{L}\p{N}_-]+/gu)?.find(matcher('redact', redact));
  if (secret)
    throw new CaptureError(
      `${secret} is redacted, as its name suggests a secret. The user can change that, in the setting agentRedact.`,
    );
}
