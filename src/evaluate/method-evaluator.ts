// Works out what a value's `String`, `Error` or like method would return, by running its source.

import { isDeepStrictEqual } from 'node:util';
import { noteSlowStep } from '../base/pacer';
import { fromBytes } from '../go/byte-text';
import type { GlobalName } from '../go/symbols';
import type { Receiver } from '../snapshot/calls';
import type { Contract, Evaluated, Failed, MethodEvaluator } from '../snapshot/evaluation';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../snapshot/redact';
import { outsideReadsOf } from '../snapshot/secrets/method-reads';
import type { OutsideReads } from '../snapshot/secrets/method-reads';
import type { GoType } from '../snapshot/values/types';
import type { Cell, Value } from '../snapshot/values/values';
import { constantsOf, contractAmong, textParsersFor } from './contracts';
import { decline, Declined, OverLimit, unlessDeclined, Waiting } from './declined';
import type { MemoryReads } from './memory-reads';
import { runExactly } from './running';
import type { RunOutcome } from './running';
import { Importer } from './runtime/importer';
import { METHOD_LIMITS } from './runtime/limits';
import { findTextMethod } from './text-methods';
import type { ProcessKnowledge, TextMethod } from './text-methods';

/** All methods of one value together may take this many steps of the interpreter. */
const MAX_STEPS_FOR_VALUE = 20_000_000;
/** A question to the debugger takes about as long as this many steps. */
const STEPS_FOR_WAITING = 2000;
const MAX_TEXT_FOR_VALUE = 64 << 20;
/** A method that has run into a limit this many times is not tried on further values. */
const MAX_LIMITS_HIT = 3;
/** A run of more steps than this makes the pacer check the clock, so that the editor stays responsive. */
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

/** Evaluates the methods of one redacted snapshot, and caches each result. */
export class SourceMethods implements MethodEvaluator {
  readonly notes = new Set<string>();
  private readonly records = new Map<GoType, Map<string, MethodRecord>>();
  private readonly contracts = new Map<Value, Contract | undefined>();
  private readonly parsers = new Map<GoType, ReturnType<typeof textParsersFor> | undefined>();
  private readonly constants = new Map<GoType, ReturnType<typeof constantsOf> | undefined>();
  private steps = 0;
  private textLength = 0;

  constructor(
    private readonly process: ProcessKnowledge,
    private readonly memory: MemoryReads,
  ) {}

  outcomeOf(
    { value, address }: Pick<ValuePath, 'value' | 'address'>,
    name: string,
    byPointer: boolean,
  ): Evaluated | Failed | undefined {
    const record = this.recordOf(value.type, name);
    return record.method === null
      ? undefined
      : this.resultOf(record, value, address, name, byPointer);
  }

  receiverOf(type: GoType, name: string): Receiver | { declined: string } {
    const record = this.recordOf(type, name);
    this.lookUp(record, type, name);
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
    return onceFor(this.contracts, value, () => {
      const parsers = onceFor(this.parsers, type, () =>
        textParsersFor(this.process.source(), type),
      );
      if (!parsers?.length) return undefined;
      const texts = ['MarshalText', 'String'].map((name) => {
        const result = this.resultOf(this.recordOf(type, name), value, undefined, name, true);
        return result && 'text' in result ? result.text : undefined;
      });
      return contractAmong(parsers, value, texts, (work) =>
        unlessDeclined(() => this.exactly(work)),
      );
    });
  }

  constantsEqualTo(value: Value): GlobalName[] {
    const { type } = value;
    const byValue = onceFor(this.constants, type, () => constantsOf(this.process.source(), type));
    return (
      byValue?.get(value.kind === 'string' ? value.text : 'value' in value && value.value) ?? []
    );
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
          ? { panic: outcome.panic }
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
        limits: METHOD_LIMITS,
        work,
        isSame: isDeepStrictEqual,
        onSteps: (steps) => {
          this.steps += Math.min(steps, METHOD_LIMITS.steps);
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

/** Works an answer out once for each key. One that is declined stays absent. */
function onceFor<Key, T>(
  answers: Map<Key, T | undefined>,
  key: Key,
  workOut: () => T,
): T | undefined {
  if (!answers.has(key)) answers.set(key, unlessDeclined(workOut));
  return answers.get(key);
}
