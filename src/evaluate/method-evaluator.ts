// Works out what a value's `String`, `Error` or like method would return, by running its source.

import { isDeepStrictEqual } from 'node:util';
import { noteSlowStep, Pacer } from '../base/pacer';
import { fromBytes } from '../go/byte-text';
import type { GlobalName } from '../go/symbols';
import type { Receiver } from '../snapshot/calls';
import type { Contract, Evaluated, Failed, MethodEvaluator } from '../snapshot/evaluation';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../snapshot/redact';
import { outsideReadsOf } from '../snapshot/secrets/method-reads';
import type { OutsideReads } from '../snapshot/secrets/method-reads';
import type { GoType } from '../snapshot/values/types';
import { STILL_LOADING } from '../snapshot/values/values';
import type { Cell, Value } from '../snapshot/values/values';
import { constantsOf, contractAmong, textParsersFor } from './contracts';
import { decline, Declined, OverLimit, unlessDeclined, Waiting, whenLoaded } from './declined';
import type { MemoryReads } from './memory-reads';
import { runExactly } from './running';
import type { RunOutcome } from './running';
import { Importer } from './runtime/importer';
import { MAX_STEPS } from './runtime/run';
import { findTextMethod } from './text-methods';
import type { ProcessKnowledge, TextMethod } from './text-methods';

/** All methods of one value together may take this much. */
const MAX_STEPS_FOR_VALUE = 20_000_000;
/** A question to the debugger takes about as long as so many steps. */
const STEPS_FOR_WAITING = 2000;
const MAX_TEXT_FOR_VALUE = 64 << 20;
/** A method that has hit a limit so often is not tried on further values. */
const MAX_LIMITS_HIT = 3;
/** A few hundred methods of so many steps would keep the thread from answering for too long. */
const SLOW_STEPS = 1000;
export const UNDATED_NOTE =
  'Spew cannot tell when the program was built, so the texts of methods are right only if its source has not changed since.';

/** What has been learned of one method of one type. */
interface MethodRecord {
  /** It is `null` if the type has no such method, and absent until that is known. */
  method?: TextMethod | null;
  /** The key is a value, the number or text that is all of one, or the address for a pointer receiver. */
  results: Map<unknown, Evaluated | Failed>;
  limitsHit: number;
  /** Its runs have looked at these parts of the program, beyond their receivers. */
  used: Set<RedactedSnapshot>;
  /** Every further value gets this answer. */
  fixed?: Evaluated;
}

/** It serves one redacted snapshot, and keeps each text for as long as that is shown. */
export class SourceMethods implements MethodEvaluator {
  readonly notes = new Set<string>();
  private readonly records = new Map<GoType, Map<string, MethodRecord>>();
  /** These are the questions that wait for something to be loaded, by their method or type. */
  private readonly waiting = new Map<object, (() => unknown)[]>();
  private readonly contracts = new Map<Value, Contract | undefined>();
  private readonly ways = new Map<GoType, ReturnType<typeof textParsersFor> | undefined>();
  private readonly constants = new Map<GoType, ReturnType<typeof constantsOf> | undefined>();
  /** A hasty evaluator has given up the questions about these methods or types. */
  private readonly putOff = new Set<object>();
  private steps = 0;
  private textLength = 0;

  constructor(
    private readonly process: ProcessKnowledge,
    private readonly memory: MemoryReads,
    /** It declines, as still loading, whatever would have to wait for a slow load. */
    private readonly isHasty = false,
  ) {}

  get isWaiting(): boolean {
    return this.waiting.size > 0;
  }

  get hasPutOff(): boolean {
    return this.putOff.size > 0;
  }

  outcomeOf(
    { value, address }: Pick<ValuePath, 'value' | 'address'>,
    name: string,
    byPointer: boolean,
  ): Evaluated | Failed | undefined {
    const record = this.recordOf(value.type, name);
    if (record.method === null) return undefined;
    if (this.putOff.has(record)) return { declined: STILL_LOADING };
    const attempt = (): Evaluated | Failed | undefined =>
      this.resultOf(record, value, address, name, byPointer);
    try {
      const queue = this.waiting.get(record);
      if (!queue) return attempt();
      // Each value may need a read of its own, and the text is not to be written again for each.
      if (record.method) queue.push(attempt);
    } catch (error) {
      if (!(error instanceof Waiting)) throw error;
      this.waiting.set(record, [attempt]);
    }
    return { pending: true, hasMethod: record.method !== undefined };
  }

  receiverOf(type: GoType, name: string): Receiver | { declined: string } {
    const record = this.recordOf(type, name);
    this.orLater(record, () => this.lookUp(record, type, name));
    if (this.putOff.has(record)) return { declined: STILL_LOADING };
    if (record.method) return record.method.onPointer ? 'pointer' : 'value';
    return record.method === undefined && record.fixed && 'declined' in record.fixed
      ? record.fixed
      : 'none';
  }

  outsideReadsOf(type: GoType, name: string): OutsideReads {
    return outsideReadsOf(this.recordOf(type, name).used);
  }

  contractOf(value: Value): Contract | undefined {
    const { type } = value;
    return this.learned(this.contracts, value, () => {
      if (!this.ways.has(type))
        this.ways.set(
          type,
          unlessDeclined(() => textParsersFor(this.process.source(), type)),
        );
      const ways = this.ways.get(type);
      if (!ways?.length) return undefined;
      const texts = ['MarshalText', 'String'].map((name) => {
        const result = this.resultOf(this.recordOf(type, name), value, undefined, name, true);
        return result && 'text' in result ? result.text : undefined;
      });
      return contractAmong(ways, value, texts, (work) => unlessDeclined(() => this.exactly(work)));
    });
  }

  constantsEqualTo(value: Value): GlobalName[] {
    const { type } = value;
    const byValue = this.learned(this.constants, type, () =>
      constantsOf(this.process.source(), type),
    );
    return (
      byValue?.get(value.kind === 'string' ? value.text : 'value' in value && value.value) ?? []
    );
  }

  /** Gives an answer that is worked out once. There is none while something is still to be loaded. */
  private learned<Key extends object, T>(
    answers: Map<Key, T | undefined>,
    key: Key,
    workOut: () => T,
  ): T | undefined {
    if (!answers.has(key)) this.orLater(key, () => answers.set(key, unlessDeclined(workOut)));
    return answers.get(key);
  }

  private orLater(key: object, attempt: () => unknown): void {
    try {
      if (!this.waiting.has(key) && !this.putOff.has(key)) attempt();
    } catch (error) {
      if (!(error instanceof Waiting)) throw error;
      this.waiting.set(key, [attempt]);
    }
  }

  async catchUp(signal?: AbortSignal): Promise<void> {
    try {
      const pacer = new Pacer();
      for (const [key, attempts] of [...this.waiting]) {
        try {
          for (const attempt of attempts) {
            await whenLoaded(attempt, signal, this.isHasty);
            if (pacer.due()) await pacer.rest();
          }
        } catch (error) {
          if (!(error instanceof Waiting)) throw error;
          this.putOff.add(key);
        }
      }
    } finally {
      this.waiting.clear();
    }
  }

  private recordOf(type: GoType, name: string): MethodRecord {
    let byName = this.records.get(type);
    if (!byName) this.records.set(type, (byName = new Map()));
    let record = byName.get(name);
    if (!record) byName.set(name, (record = { results: new Map(), limitsHit: 0, used: new Set() }));
    return record;
  }

  private lookUp(record: MethodRecord, type: GoType, name: string): void {
    try {
      if (record.method === undefined && !record.fixed)
        record.method = findTextMethod(this.process, type, name);
    } catch (error) {
      if (!(error instanceof Declined)) throw error;
      record.fixed = { declined: error.message };
    }
  }

  private resultOf(
    record: MethodRecord,
    value: Value,
    address: number | undefined,
    name: string,
    byPointer: boolean,
  ): Evaluated | Failed | undefined {
    this.lookUp(record, value.type, name);
    const { method, results } = record;
    if (method === null || (method?.onPointer && !byPointer)) return undefined;
    const isPlain =
      !method?.onPointer &&
      (value.kind === 'int' || value.kind === 'bool' || (value.kind === 'string' && !value.gap));
    const place = (method?.onPointer && address) || value;
    const key = isPlain ? (value.kind === 'string' ? value.text : value.value) : place;
    if (results.has(key)) return results.get(key);
    if (!method || record.fixed) return record.fixed;
    const result = this.run(record, method, { value, address });
    results.set(key, result);
    return result;
  }

  private run(record: MethodRecord, method: TextMethod, receiver: Cell): Evaluated | Failed {
    this.memory.used = record.used;
    try {
      const outcome = this.exactly(() => method.text(new Importer().refTo(receiver)));
      const result =
        'panic' in outcome
          ? outcome
          : typeof outcome.result === 'string'
            ? { text: fromBytes(outcome.result) }
            : outcome.result;
      this.textLength += Object.values(result)[0].length;
      return result;
    } catch (error) {
      if (!(error instanceof Declined)) throw error;
      const result = { declined: error.message };
      if (error instanceof OverLimit && ++record.limitsHit >= MAX_LIMITS_HIT) record.fixed = result;
      return result;
    } finally {
      this.memory.used = undefined;
    }
  }

  private exactly<T>(work: () => T): RunOutcome<T> {
    if (this.steps > MAX_STEPS_FOR_VALUE || this.textLength > MAX_TEXT_FOR_VALUE)
      decline("the value's methods together take too much time or text");
    const program = this.process.source();
    try {
      const outcome = runExactly<T>({
        program,
        memory: this.memory,
        work,
        isSame: isDeepStrictEqual,
        onSteps: (steps) => {
          this.steps += Math.min(steps, MAX_STEPS);
          if (steps > SLOW_STEPS) noteSlowStep();
        },
      });
      if (program.usesUndatedSource) this.notes.add(UNDATED_NOTE);
      return outcome;
    } catch (error) {
      if (error instanceof Waiting) this.steps += STEPS_FOR_WAITING;
      throw error;
    }
  }
}
