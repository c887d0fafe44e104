// Builds the tree of one run's steps. A run with too many is made twice: the first tells how long the loops
// are and where the outcome is decided, and the second keeps the ends of each loop and the way to that place.

import type { SyntaxNode } from '../../go/source/syntax-tree';
import { PRINTED } from '../../snapshot/values/traces';
import type { TraceMoment } from '../../snapshot/values/traces';
import type { Boxed, Datum } from '../runtime/data';
import type { GoPanic } from '../runtime/panics';
import { currentRun } from '../runtime/run';
import { STRING } from '../types/types';
import type { Type } from '../types/types';
import { ErrorOrigins, mayBeError } from './errors';
import type { ErrorOrigin } from './errors';
import type { NamedValue, StepSite, TraceStep } from './steps';
import { ValueCopier } from './value-copier';

/** A trace keeps this many steps. Along the way to its outcome, it may keep as many again. */
export const MAX_STEPS = 5000;
/** Where steps have to be dropped, a loop keeps this many turns at each end. */
export const TURNS_AT_EACH_END = 10;
/** Steps are kept to this depth. Of the way to the outcome, so are the `INNERMOST_KEPT` at its end. */
const [MAX_DEPTH, INNERMOST_KEPT] = [120, 40];
/** One value keeps about this many parts, or `PARTS_WHEN_FULL` once all together have reached `maxValues`. */
const PARTS_OF_VALUE = 200;
const PARTS_WHEN_FULL = 8;
const MAX_LONG_LOOPS = 200_000;

/** A step that is under way. */
export interface OpenStep {
  parent?: OpenStep;
  site: StepSite;
  number: number;
  /** This is absent if the step is dropped. */
  kept?: TraceStep;
  /** What happens within the step is added to this one, which is `kept` if there is that. */
  holder: TraceStep;
  /** So many kept steps are around this one. */
  depth: number;
  /** So many calls are around this step, or are this step. */
  calls: number;
  turns: number;
  /** The arguments of a call, unless its function is traced and has been entered. */
  args?: Datum[];
  outputBefore?: number;
  /** This is the latest step within this one that a `return` may be in. */
  latest?: OpenStep;
  /** The step's results are copied when it ends, as they are stored only then. */
  pending?: { name: string; type: Type; datum: Datum }[];
}

/** What a first run has found out for the second. */
export interface KeepingPlan {
  /** The counts of turns, by the numbers of the long loops. */
  turns: ReadonlyMap<number, number>;
  /** The steps with these numbers lead to the outcome. */
  way: ReadonlySet<number>;
}

export interface RecorderOptions {
  /** Tells whether a package's code is traced. `isCalledDirectly` says that typed code has called it. */
  opens(packagePath: string, isCalledDirectly: boolean): boolean;
  maxValues: number;
  plan?: KeepingPlan;
  /** It is called with this one value. */
  wanted?: TraceMoment & { take(datum: Datum, type: Type): never };
  /** It is called before each step of the outermost function, and may throw to end the run. */
  beforeOwnStep?(site: StepSite): void;
}

export class Recorder {
  readonly root: TraceStep;
  private readonly errors = new ErrorOrigins<OpenStep>();
  /** The statements of the outermost function that have begun, whether or not their steps are kept. */
  readonly visited = new Set<SyntaxNode>();
  top: OpenStep;
  /** The latest panic has come from this step. `cause` says why, in the names of the source. */
  panic?: { thrown: GoPanic; step: OpenStep; cause?: (message: string) => string | undefined };
  /** These are the results of the whole run. */
  readonly outcome: { type: Type; datum: Datum }[] = [];
  returnedError?: ErrorOrigin<OpenStep>;
  dropped = 0;
  private valuesKept = 0;
  private count = 0;
  private readonly openness = new Map<string, boolean>();
  private readonly longLoops = new Map<number, number>();
  /** The run is in the middle turns of a long loop. */
  private isMuted = false;
  /** Further dropped steps are counted in this one, until a step is kept again. */
  private gap?: TraceStep;

  constructor(
    site: StepSite,
    private readonly options: RecorderOptions,
  ) {
    const kept = (this.root = newStep(site, 0));
    this.top = { site, number: 0, kept, holder: kept, depth: 0, calls: 0, turns: 0 };
  }

  /** The answer for a package holds for the whole run, as the types within a function belong to one way of compiling it. */
  isOpen(packagePath: string, args: Datum[]): boolean {
    const { top } = this;
    const isCalledByTop = top.args === args;
    let isOpen = this.openness.get(packagePath);
    if (isOpen === undefined) {
      isOpen = this.options.opens(packagePath, isCalledByTop && !top.site.place);
      this.openness.set(packagePath, isOpen);
    }
    if (isCalledByTop && !isOpen && top.kept) top.kept.closedPackage = packagePath;
    return isOpen;
  }

  /** Counts a statement among steps that are being dropped, and tells whether it is one. It then needs no `begin`. */
  skips(site: StepSite): boolean {
    const { gap, top } = this;
    if (!gap || (top.kept && !this.isMuted)) return false;
    if (top.calls === 0) this.visited.add(site.node);
    this.count++;
    this.dropped++;
    (gap.count as number)++;
    return true;
  }

  /** `owner` is kept or dropped with the step. That is its loop for a turn, and else the step around it. */
  begin(site: StepSite, owner = this.top): OpenStep {
    const parent = this.top;
    const number = ++this.count;
    const calls = owner.calls + Number(site.kind === 'call');
    if (calls === 0) {
      this.options.beforeOwnStep?.(site);
      this.visited.add(site.node);
    }
    let kept: TraceStep | undefined;
    if (this.keeps(number, owner)) {
      parent.holder.steps.push((kept = newStep(site, number)));
      this.gap = undefined;
    } else this.drop(parent.holder, site, number);
    const [holder, depth] = [kept ?? parent.holder, parent.depth + Number(!!kept)];
    return (this.top = { parent, site, number, kept, holder, depth, calls, turns: 0 });
  }

  end(step: OpenStep, thrown?: GoPanic): void {
    const { kept, site, turns } = step;
    this.top = step;
    if (thrown) this.notePanic(thrown);
    else this.copyResults();
    this.top = step.parent ?? step;
    // A call within a call is deferred, or is made by a library.
    if (site.kind !== 'call' || this.top.site.kind !== 'call') this.top.latest = step;
    if (turns > 2 * TURNS_AT_EACH_END && this.longLoops.size < MAX_LONG_LOOPS)
      this.longLoops.set(step.number, turns);
    if (!kept) return;
    kept.ending = thrown ? 'panic' : 'done';
    this.gap = undefined;
    if (site.kind === 'loop') this.isMuted = false;
  }

  /** In a loop over a function, the turn lies within that function's call. */
  beginTurn(
    loopNode: SyntaxNode,
    isResumed: boolean,
  ): { turn: OpenStep; loop: OpenStep } | undefined {
    let loop: OpenStep | undefined = this.top;
    while (loop && !(loop.site.node === loopNode && loop.site.kind === 'loop')) loop = loop.parent;
    if (!loop) return undefined;
    if (!isResumed) loop.turns++;
    if (loop.kept) {
      loop.kept.count = loop.turns;
      this.isMuted = this.isInMiddle(loop, loop.turns) && !this.leadsToOutcome(this.count + 1);
    }
    const turn = this.begin(turnSiteOf(loop.site), loop);
    if (turn.kept) turn.kept.count = loop.turns;
    return { turn, loop };
  }

  endTurn({ turn, loop }: { turn: OpenStep; loop: OpenStep }, thrown?: GoPanic): void {
    this.end(turn, thrown);
    if (loop.kept) this.isMuted = this.isInMiddle(loop, loop.turns + 1);
  }

  notePanic(thrown: GoPanic, cause?: (message: string) => string | undefined): void {
    if (this.panic?.thrown !== thrown) this.panic = { thrown, step: this.top, cause };
  }

  noteInput(name: string, type: Type, datum: Datum): void {
    const { kept } = this.top;
    if (
      !kept ||
      this.isMuted ||
      (name && name !== '_' && kept.inputs.some((each) => each.name === name))
    )
      return;
    kept.inputs.push(this.copied(kept, name, type, datum));
  }

  /** `isPickedUp` is for `ErrorOrigins`. */
  noteResult(name: string, type: Type, datum: Datum, isPickedUp = false): void {
    const { top } = this;
    if (datum && typeof datum === 'object' && mayBeError(type))
      this.errors.note(datum as Boxed, top, top.args ?? [], isPickedUp);
    if (top.kept && !this.isMuted) (top.pending ??= []).push({ name, type, datum });
  }

  /** Notes one of the results of the whole run. */
  noteOutcome(name: string, type: Type, datum: Datum): void {
    this.outcome.push({ type, datum });
    if (mayBeError(type)) this.returnedError = this.errors.of(datum) ?? this.returnedError;
    this.root.results.push(this.copied(this.root, name, type, datum));
  }

  /** Copies the results that the current step has so far. */
  copyResults(): void {
    const { kept, pending, outputBefore, args } = this.top;
    if (!kept) return;
    const { output } = currentRun();
    const printed =
      args && output.length > (outputBefore ?? Infinity) && output.slice(outputBefore);
    this.top.pending = undefined;
    for (const { name, type, datum } of pending ?? [])
      kept.results.push(this.copied(kept, name, type, datum));
    if (printed) kept.results.push(this.copied(kept, PRINTED, STRING, printed));
  }

  /** Gives the innermost `return` among the last steps, which is where a run's results come from. */
  get lastReturn(): OpenStep | undefined {
    let found: OpenStep | undefined;
    for (let step = this.top.latest; step; step = step.latest)
      if (step.site.kind === 'return' || !step.kept) found = step;
    return found;
  }

  /** Gives what a second run needs to keep the ways to some steps. */
  planFor(decisive: OpenStep[]): KeepingPlan {
    const way = new Set([0]);
    for (const last of decisive) {
      const numbers: number[] = [];
      for (let step: OpenStep | undefined = last; step; step = step.parent)
        numbers.push(step.number);
      for (const number of [...numbers.slice(0, INNERMOST_KEPT), ...numbers.slice(-MAX_DEPTH)])
        way.add(number);
    }
    for (let step: OpenStep | undefined = this.top; step; step = step.parent)
      if (step.turns > 2 * TURNS_AT_EACH_END) this.longLoops.set(step.number, step.turns);
    return { turns: this.longLoops, way };
  }

  private keeps(number: number, owner: OpenStep): boolean {
    if (this.leadsToOutcome(number)) return true;
    if (!owner.kept || this.isMuted) return false;
    const kept = number - this.dropped;
    if (kept <= MAX_STEPS && owner.depth < MAX_DEPTH) return true;
    // The outermost call is on the way to any outcome.
    const isOnWay = this.leadsToOutcome(owner.number) || owner.depth <= 2;
    return isOnWay && kept <= 2 * MAX_STEPS;
  }

  private leadsToOutcome(number: number): boolean {
    const { plan, wanted } = this.options;
    return plan?.way.has(number) === true || wanted?.step === number;
  }

  private isInMiddle(loop: OpenStep, turn: number): boolean {
    const turns = this.options.plan?.turns.get(loop.number) ?? 0;
    return turn > TURNS_AT_EACH_END && turn <= turns - TURNS_AT_EACH_END;
  }

  private drop(holder: TraceStep, site: StepSite, number: number): void {
    this.dropped++;
    if (!this.gap) {
      this.gap = { ...newStep({ ...site, kind: 'dropped', code: '' }, number), ending: 'done' };
      holder.steps.push(this.gap);
    }
    this.gap.count = (this.gap.count ?? 0) + 1;
  }

  private copied(step: TraceStep, name: string, type: Type, datum: Datum): NamedValue {
    const { wanted, maxValues } = this.options;
    const isAtStep = wanted?.step === step.number && wanted.isNamed === (name !== '');
    if (isAtStep && wanted.value === step.inputs.length + step.results.length)
      wanted.take(datum, type);
    const copier = new ValueCopier(this.valuesKept < maxValues ? PARTS_OF_VALUE : PARTS_WHEN_FULL);
    const value = copier.copy(datum, type);
    this.valuesKept += copier.size;
    return { name, value };
  }
}

function newStep(site: StepSite, number: number): TraceStep {
  return { site, number, inputs: [], results: [], steps: [] };
}

const turnSites = new WeakMap<StepSite, StepSite>();

function turnSiteOf(loop: StepSite): StepSite {
  let site = turnSites.get(loop);
  if (!site) turnSites.set(loop, (site = { ...loop, kind: 'turn', code: '' }));
  return site;
}
