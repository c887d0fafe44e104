// What a trace and a forecast share: how they read the program, which code they open, and their snapshot.

import { secretsIn } from '../../analyse/why/secrets';
import type { SecretTest } from '../../analyse/why/secrets';
import { traceOf } from '../../analyse/why/tracing';
import type { Trace, TracePlan } from '../../analyse/why/tracing';
import { TraceValue } from '../../analyse/why/value';
import type { ShownTrace, TraceSubject } from '../../analyse/why/value';
import { capture } from '../../capture/capture';
import type { Captured } from '../../capture/capture';
import { decline, whenLoaded } from '../../evaluate/declined';
import { MemoryReads } from '../../evaluate/memory-reads';
import { UNDATED_NOTE } from '../../evaluate/method-evaluator';
import type { SourceProgram } from '../../evaluate/packages/source-program';
import { exportResults } from '../../evaluate/runtime/results';
import { MAX_STEPS, TURNS_AT_EACH_END } from '../../evaluate/trace/recorder';
import type { RecorderOptions } from '../../evaluate/trace/recorder';
import { isStandard } from '../../go/code/imports';
import type { Settings } from '../../settings/definitions';
import { matcher } from '../../settings/patterns';
import { spelledNames } from '../../snapshot/secrets/names';
import { isOwnPackage } from '../../snapshot/snapshot';
import type { Snapshot } from '../../snapshot/snapshot';
import type { Value } from '../../snapshot/values/values';
import { Evaluation } from '../evaluation';
import type { Target } from '../inspection';
import { factsOfAll } from '../joining';
import { allowsParts, secretTest } from '../redaction';

/** A variable is first read up to this many values, which is about what a step keeps of it. */
const FIRST_READ = 256;

export type TracedWork = Pick<
  TracePlan,
  'limits' | 'site' | 'work' | 'endsAtDoubt' | 'beforeOwnStep'
>;

export class TraceRead {
  readonly isSecret: SecretTest;
  private readonly memory: MemoryReads;
  private wantedValue?: Value;

  private constructor(
    readonly target: Target,
    private readonly settings: Settings,
    private readonly signal: AbortSignal | undefined,
    /** This read of nothing tells where the program stands. */
    readonly empty: Snapshot,
    readonly evaluation: Evaluation,
    readonly program: SourceProgram,
  ) {
    const max = settings.maxNodes || Infinity;
    const [hasSecrets, readsParts] = [settings.redact.length > 0, allowsParts(settings)];
    // A copy of a secret is masked only if the secret is in the same read.
    const first = hasSecrets ? max : Math.min(FIRST_READ, max);
    const limits = { first, max, readsParts, hasSecrets };
    this.memory = new MemoryReads(evaluation.reader(settings), evaluation.findFunction, limits);
    this.isSecret = secretTest(settings);
  }

  static async open(target: Target, settings: Settings, signal?: AbortSignal): Promise<TraceRead> {
    const {
      session,
      subject: { stop, frameId, expression },
    } = target;
    const { disturbances } = session.state;
    const { snapshot, requests } = await capture(
      session,
      { stop, frameId, expression, parts: [] },
      { maxNodes: 0, signal, continues: true },
    );
    const evaluation = new Evaluation(target, disturbances);
    evaluation.requests += requests;
    const program = await whenLoaded(() => evaluation.source(), signal);
    const empty = { ...snapshot, address: undefined, several: undefined };
    return new TraceRead(target, settings, signal, empty, evaluation, program);
  }

  /** Only one value of the trace is wanted, so the run ends there. */
  get isForOneValue(): boolean {
    return !!this.target.subject.why?.moment;
  }

  trace(work: TracedWork): Promise<Trace> {
    const { program, memory, signal, evaluation } = this;
    const { moment } = this.target.subject.why ?? {};
    return traceOf({
      ...work,
      ...{ program, memory, signal },
      opens: this.opens(),
      maxValues: (this.settings.maxNodes || Infinity) / 2,
      wanted: moment && {
        ...moment,
        take: (datum, type) => {
          [this.wantedValue] = exportResults([datum], [type]);
          return decline('the value has been found');
        },
      },
      afterRest() {
        signal?.throwIfAborted();
        evaluation.requireSameStop();
      },
    });
  }

  /** Gives the trace as a value, or the one value of it that was asked for. */
  answer(subject: TraceSubject, trace: ShownTrace, notes: string[] = []): Captured {
    const { empty, memory, program, evaluation, settings } = this;
    const { moment } = this.target.subject.why ?? {};
    evaluation.requireSameStop();
    const facts = factsOfAll([{ ...empty, caveats: [], size: 0 }, ...memory.snapshots]);
    const secrets =
      trace.root && settings.redact.length > 0 ? secretsIn(trace.root, this.isSecret) : undefined;
    const value = new TraceValue(trace, secrets ?? new Set());
    const root = moment
      ? (this.wantedValue ?? decline('the trace no longer has this value'))
      : value.root(subject);
    const own = [
      ...notes,
      ...trace.caveats,
      ...(trace.dropped > 0 ? [droppedNote(trace.dropped)] : []),
    ];
    const expression = moment?.label ?? empty.expression;
    const snapshot: Snapshot = {
      ...{ ...empty, ...facts, root, expression },
      caveats: [
        ...(moment ? [AS_IT_WAS] : own),
        ...(program.usesUndatedSource ? [UNDATED_NOTE] : []),
        ...facts.caveats,
      ],
      size: facts.size + value.size,
      reachedBy: [moment ? spelledNames(expression) : []],
      leads: new Map([[expression, undefined]]),
      hiddenFromEvaluation: settings.redact,
      isEvaluated: true,
    };
    return { snapshot, requests: evaluation.requests };
  }

  /** The user's own code is traced, and so is the module or the standard package that typed code calls. */
  private opens(): RecorderOptions['opens'] {
    const { home } = this.empty.site;
    const isChosen = matcher('traceInto', this.settings.traceInto);
    const modules = [...this.program.build.modules.keys()];
    const moduleOf = (path: string): string =>
      modules
        .filter((each) => `${path}/`.startsWith(`${each}/`))
        .sort()
        .at(-1) ?? (isStandard(path) ? path : path.split('/', 3).join('/'));
    const called = new Set<string>();
    return (path, isCalledDirectly) => {
      if (isCalledDirectly) called.add(moduleOf(path));
      return isOwnPackage(path, home) || called.has(moduleOf(path)) || isChosen(path);
    };
  }
}

const AS_IT_WAS =
  "This is the value at one step of a trace, which has run on a copy. It is not the program's.";

function droppedNote(count: number): string {
  const [dropped, kept] = [count, MAX_STEPS].map((each) => each.toLocaleString('en'));
  return `${dropped} steps are dropped. A trace keeps about ${kept}: the first and the last ${TURNS_AT_EACH_END} turns of a loop, and the way to the outcome.`;
}
