// Connects the evaluator of Go source to a debug session. Whatever it reads of the program is read
// at the snapshot's own stop, is redacted like the snapshot, and is kept for later texts.

import { getOrMake } from '../base/collections';
import { capture } from '../capture/capture';
import { decline, Declined, Waiting } from '../evaluate/declined';
import type { ExpressionSite } from '../evaluate/frame-scope';
import { MemoryReads, requestKey, SIZES_FOR_METHODS } from '../evaluate/memory-reads';
import type { FunctionFinder, MemoryReader, MemoryRequest } from '../evaluate/memory-reads';
import { SourceMethods } from '../evaluate/method-evaluator';
import { SourceProgram } from '../evaluate/packages/source-program';
import { SharedReads } from '../evaluate/shared-reads';
import { Build } from '../evaluate/source/build';
import type { ProcessKnowledge } from '../evaluate/text-methods';
import { quote } from '../go/quote';
import { functionForPC } from '../program/functions/lookup';
import type { PausedProgram } from '../program/paused-program';
import type { Process } from '../program/process';
import { recordedBuild } from '../program/recorded-build';
import { hiddenErrorAddress, localTypesCalled, lookUpVariable } from '../program/symbols/globals';
import { delveName, globalExpression } from '../program/types/delve-names';
import { CaptureError, unlessRefused } from '../session/adapter';
import { valueAt } from '../session/delve/client';
import { runExclusive } from '../session/session';
import type { Settings } from '../settings/definitions';
import { PRINTER_METHODS } from '../snapshot/calls';
import type { Receiver } from '../snapshot/calls';
import type { MethodEvaluator } from '../snapshot/evaluation';
import type { Snapshot } from '../snapshot/snapshot';
import type { GoType } from '../snapshot/values/types';
import { buildFacts, isBuiltHere, unchangedExecutable } from './build-facts';
import type { MethodSource, Target } from './inspection';
import { allowsParts, visiblePart } from './redaction';

/** Together with one type's methods, those of the types within it are looked up, up to this many. */
const MAX_TYPES_AT_ONCE = 100;
/** The process caches its `SourceProgram` under this key. */
const SOURCE_FACT = 'source program';
export const MOVED_ON = 'the program has moved on since the value was read';
const HAS_RUN = 'a call has let the program run since the value was read';

/** The evaluator's view of one stop. */
export class Evaluation implements ProcessKnowledge, MethodSource {
  /** This counts the requests that the evaluator has caused. */
  requests = 0;
  private readonly process: Process;
  private readonly evaluators = new Map<string, MethodEvaluator>();
  private readonly shared = new Map<string, SharedReads>();
  private readonly ownCalls: number;
  private nothing?: Promise<Snapshot | undefined>;
  private buildFailure?: Declined;
  /** The descriptors can no longer be read, so the source has to tell which methods there are. */
  private hasLostDescriptors = false;

  /** Make it after a read from Delve. `disturbances` is the session's count at the time of that read. */
  constructor(
    private readonly target: Target,
    private readonly disturbances: number,
    /** The parts of one read share what their methods have read of the program. */
    readonly reads = new Map<string, Promise<Snapshot | undefined>>(),
    private readonly isForFirstScreen = false,
  ) {
    this.process = target.session.program.process as Process;
    this.ownCalls = target.session.state.ownCalls;
  }

  evaluator(settings: Settings): MethodEvaluator {
    const patterns = JSON.stringify(settings.redact);
    return getOrMake(this.evaluators, patterns, () => this.newEvaluator(settings));
  }

  newEvaluator(settings: Settings): MethodEvaluator {
    const shared = this.sharedReads(settings);
    const limits = { ...SIZES_FOR_METHODS, readsParts: allowsParts(settings) };
    return new SourceMethods(this, new MemoryReads(shared.read, this.findFunction, limits, shared));
  }

  sharedReads(settings: Settings): SharedReads {
    const patterns = JSON.stringify(settings.redact);
    return getOrMake(this.shared, patterns, () => new SharedReads(this.reader(settings)));
  }

  readonly findFunction: FunctionFinder = async (pc, linePc) => {
    const found = await this.ask((program) => functionForPC(program, pc, linePc));
    if (found === 'unreadable')
      decline("it needs the program's table of functions, which Spew cannot read");
    return found === 'none' ? undefined : found;
  };

  /** With `isHit`, a variable's read starts with the pages that it took at the pass before. */
  reader(settings: Settings, { isHit = false } = {}): MemoryReader {
    return async (request, maxNodes, isLargest) => {
      const key = `${maxNodes} ${isLargest} ${requestKey(request)}`;
      const snapshot = await getOrMake(this.reads, key, () =>
        this.atThisStop(() => this.read(request, maxNodes, !isLargest, isHit)),
      );
      return snapshot && visiblePart(snapshot, settings);
    };
  }

  source(): SourceProgram {
    const { facts } = this.process;
    const known = facts.get(SOURCE_FACT) as SourceProgram | undefined;
    if (known) return known;
    throw (
      this.buildFailure ??
      new Waiting(async () => {
        try {
          // The times of files settle a build that Delve has just made, so its lines need no check.
          const { launch } = this.target.session.state;
          const file = await unchangedExecutable(launch);
          const recorded = await this.ask((program) =>
            recordedBuild(program, !isBuiltHere(launch), file),
          );
          const build = new Build(await buildFacts(recorded, this.target));
          getOrMake(facts, SOURCE_FACT, () => new SourceProgram(build));
        } catch (error) {
          if (!(error instanceof Declined)) throw error;
          this.buildFailure = error;
        }
      }, true)
    );
  }

  receiverOf(type: GoType, method: string): Receiver | undefined {
    const known = this.process.receivers.get(type);
    if (!type.descriptor || known?.has(method) || this.hasLostDescriptors)
      return known?.get(method);
    throw new Waiting(() =>
      this.learnReceivers(type, method).catch((error: unknown) => {
        if (!(error instanceof Declined)) throw error;
        this.hasLostDescriptors = true;
      }),
    );
  }

  /** The first screen has the texts of the methods that have run before, and waits for no others. */
  beginMethod(type: GoType, method: string): void {
    const begun = getOrMake(this.process.begunMethods, type, () => new Set());
    if (this.isForFirstScreen && !begun.has(method))
      throw new Waiting(async () => void begun.add(method), true);
    begun.add(method);
  }

  /** Lists the frame's variables. Delve loads them all for that, so it is asked once for a site. */
  variablesInScope(): Promise<Pick<ExpressionSite, 'locals' | 'isOptimised'>> {
    const { stop, frameId } = this.target.subject;
    return this.ask((program) =>
      program.fact(`variables ${stop.siteOf(frameId)}`, async () => {
        const scope = await program.delve.locals();
        const rows = await program.delve.children(scope);
        return {
          locals: new Set(rows.map(({ name }) => name)),
          isOptimised: scope.name.includes('optimized'),
        };
      }),
    );
  }

  requireSameStop(): void {
    if (this.target.session.state.disturbances !== this.disturbances) decline(MOVED_ON);
  }

  /** Asks something of the program, and declines if it cannot be answered for the snapshot's stop. */
  ask<T>(question: (program: PausedProgram) => Promise<T>): Promise<T> {
    const { session, subject } = this.target;
    return this.atThisStop(async () => {
      const { result, requests } = await runExclusive(
        session,
        subject,
        undefined,
        async (channel) => question(await session.program.open(subject, channel)),
      );
      this.requests += requests;
      return result;
    });
  }

  private async atThisStop<T>(ask: () => Promise<T>): Promise<T> {
    const hasMovedOn = (): boolean => this.target.session.state.disturbances !== this.disturbances;
    try {
      const answer = hasMovedOn() ? decline(MOVED_ON) : await ask();
      return hasMovedOn() ? decline(MOVED_ON) : answer;
    } catch (error) {
      if (!(error instanceof CaptureError)) throw error;
      throw new Declined(
        hasMovedOn() ? MOVED_ON : 'the debugger cannot read something that it needs',
        { cause: error },
      );
    }
  }

  private async learnReceivers(root: GoType, method: string): Promise<void> {
    const { receivers } = this.process;
    const types = new Set([root]);
    for (const { elem, key, fields } of types) {
      for (const part of [elem, key, ...fields.map(({ type }) => type)])
        if (part && !receivers.has(part) && types.size < MAX_TYPES_AT_ONCE) types.add(part);
    }
    const methods = new Set([...PRINTER_METHODS, method]);
    const learn = async (program: PausedProgram, type: GoType): Promise<void> => {
      const found = new Map(receivers.get(type));
      // The first question reads the type's list of methods for the others.
      for (const name of methods)
        found.set(name, await unlessRefused(program.types.receiverOf(type, name)));
      receivers.set(type, found);
    };
    await this.ask((program) => Promise.all([...types].map((type) => learn(program, type))));
  }

  private async read(
    request: MemoryRequest,
    maxNodes: number,
    skipsLargeMaps = false,
    isHit = false,
  ): Promise<Snapshot | undefined> {
    const { session, subject } = this.target;
    if (request.kind === 'type') {
      const type = await this.ask(({ types }) =>
        unlessRefused(types.atDescriptor(request.address)),
      );
      // A type has no value to read, so any snapshot of this stop will do to carry it.
      const nothing =
        type && (await (this.nothing ??= this.read({ kind: 'parts', parts: [] }, maxNodes)));
      if (!type || !nothing) return undefined;
      return { ...nothing, root: { kind: 'nil', type }, address: undefined, several: undefined };
    }
    const parts = request.kind === 'parts' ? request.parts : undefined;
    const shown = request.kind === 'local' ? request.shown : undefined;
    const expression = request.kind === 'parts' ? '' : await this.expressionFor(request);
    if (expression === undefined) return undefined;
    const { snapshot, requests } = await capture(
      session,
      { stop: subject.stop, frameId: subject.frameId, expression, parts, shown },
      {
        maxNodes,
        continues: true,
        skipsContents: !('withContents' in request && request.withContents),
        skipsLargeMaps,
        isHit: isHit && request.kind === 'local',
        delveMay: request.kind === 'path' ? 'locate' : undefined,
      },
    );
    this.requests += requests;
    return session.state.ownCalls === this.ownCalls ? snapshot : decline(HAS_RUN);
  }

  private async expressionFor(
    request: Exclude<MemoryRequest, { kind: 'type' | 'parts' }>,
  ): Promise<string | undefined> {
    if (request.kind === 'local') return request.name;
    if (request.kind === 'path') return request.text;
    if (request.kind === 'local type') {
      const { name, count, rank } = request;
      const found = await this.ask((program) => localTypesCalled(program, name, count));
      return found.length === count ? `(*${quote(found[rank])})(0)` : undefined;
    }
    if (request.kind === 'address') return valueAt(delveName(request.type), request.address);
    if (request.kind === 'captured')
      return this.capturedBy(valueAt('func()', request.closure), request.name);
    const { path, name } = request.name;
    const variable = globalExpression(request.name);
    const found = await this.ask((program) =>
      program.fact(`variable ${variable}`, () => lookUpVariable(program, request.name)),
    );
    // Delve takes `errors.X` for the `X` of any package whose name or path ends in `errors`.
    if (found === 'unclear') {
      const hidden = await this.ask((program) => hiddenErrorAddress(program, request.name));
      if (hidden === 'unclear') decline(`the debugger cannot tell ${path}.${name} from a namesake`);
      return hidden === 'absent' ? undefined : valueAt('error', hidden);
    }
    if (found === 'absent') return undefined;
    return variable;
  }

  private async capturedBy(closure: string, name: string): Promise<string | undefined> {
    const captured = `${closure}.${name}`;
    return (await this.ask(({ delve }) => delve.word(`&${captured}`))) ? captured : undefined;
  }
}
