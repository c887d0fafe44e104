// Works out what a value's `String`, `Error` or like method would return, by running its source.

import { noteSlowStep, Pacer } from '../base/pacer';
import { SHAPE_PATH } from '../go/type-syntax';
import { PRINTER_METHODS } from '../snapshot/calls';
import type { Receiver } from '../snapshot/calls';
import type { Evaluated, MethodEvaluator } from '../snapshot/evaluation';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { GoType } from '../snapshot/values/types';
import type { Cell, Value } from '../snapshot/values/values';
import { methodOf } from './compile/selectors';
import { decline, Declined, OverLimit, Waiting, whenLoaded } from './declined';
import type { MemoryReads } from './memory-reads';
import type { SourceProgram } from './packages/source-program';
import { runExactly } from './running';
import type { Aggregate, Ref } from './runtime/data';
import { Importer } from './runtime/importer';
import { MAX_STEPS } from './runtime/run';
import { fromBytes, textOf } from './runtime/text';
import { select, signatureOf } from './types/members';
import { BYTE, memberName, pointerTo, PREDECLARED_TYPES, sliceOf, STRING } from './types/types';

/** What is known of the debugged process. Each function may throw `Waiting` or `Declined`. */
export interface ProcessKnowledge {
  source(): SourceProgram;
  /** Says what the runtime's descriptor has of a method, or nothing if there is no such record. */
  receiverOf(type: GoType, method: string): Receiver | undefined;
}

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
  results: Map<unknown, Evaluated | undefined>;
  limitsHit: number;
  /** Every further value gets this answer. */
  fixed?: Evaluated;
}

interface TextMethod {
  onPointer: boolean;
  /** It takes a pointer to the value, and gives nothing if the method returns an error. */
  text(pointer: Ref): string | undefined;
}

/** It serves one redacted snapshot, and keeps each text for as long as that is shown. */
export class SourceMethods implements MethodEvaluator {
  readonly notes = new Set<string>();
  private readonly records = new Map<GoType, Map<string, MethodRecord>>();
  /** These are the evaluations that wait for something to be loaded, by their method. */
  private readonly waiting = new Map<MethodRecord, (() => unknown)[]>();
  private steps = 0;
  private textLength = 0;

  constructor(
    private readonly process: ProcessKnowledge,
    private readonly memory: MemoryReads,
  ) {}

  get isWaiting(): boolean {
    return this.waiting.size > 0;
  }

  evaluate(
    { value, address }: Pick<ValuePath, 'value' | 'address'>,
    name: string,
    byPointer: boolean,
  ): Evaluated | undefined {
    const record = this.recordOf(value.type, name);
    if (record.method === null) return undefined;
    const attempt = (): Evaluated | undefined =>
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

  async catchUp(signal?: AbortSignal): Promise<void> {
    try {
      const pacer = new Pacer();
      for (const attempt of [...this.waiting.values()].flat()) {
        await whenLoaded(attempt, signal);
        if (pacer.due()) await pacer.rest();
      }
    } finally {
      this.waiting.clear();
    }
  }

  private recordOf(type: GoType, name: string): MethodRecord {
    let byName = this.records.get(type);
    if (!byName) this.records.set(type, (byName = new Map()));
    let record = byName.get(name);
    if (!record) byName.set(name, (record = { results: new Map(), limitsHit: 0 }));
    return record;
  }

  private resultOf(
    record: MethodRecord,
    value: Value,
    address: number | undefined,
    name: string,
    byPointer: boolean,
  ): Evaluated | undefined {
    try {
      if (record.method === undefined && !record.fixed)
        record.method = this.findMethod(value.type, name);
    } catch (error) {
      if (!(error instanceof Declined)) throw error;
      record.fixed = { declined: error.message };
    }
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

  private run(record: MethodRecord, method: TextMethod, receiver: Cell): Evaluated | undefined {
    if (this.steps > MAX_STEPS_FOR_VALUE || this.textLength > MAX_TEXT_FOR_VALUE)
      return { declined: "the value's methods together take too much time or text" };
    const program = this.process.source();
    try {
      const outcome = runExactly({
        program,
        memory: this.memory,
        work: () => method.text(new Importer().refTo(receiver)),
        isSame: (a, b) => a === b,
        onSteps: (steps) => {
          this.steps += Math.min(steps, MAX_STEPS);
          if (steps > SLOW_STEPS) noteSlowStep();
        },
      });
      if (program.usesUndatedSource) this.notes.add(UNDATED_NOTE);
      this.textLength += ('panic' in outcome ? outcome.panic : outcome.result)?.length ?? 0;
      if ('panic' in outcome) return outcome;
      return outcome.result === undefined ? undefined : { text: fromBytes(outcome.result) };
    } catch (error) {
      if (error instanceof Waiting) this.steps += STEPS_FOR_WAITING;
      if (!(error instanceof Declined)) throw error;
      const result = { declined: error.message };
      if (error instanceof OverLimit && ++record.limitsHit >= MAX_LIMITS_HIT) record.fixed = result;
      return result;
    }
  }

  private findMethod(runtime: GoType, name: string): TextMethod | null {
    const listed = this.process.receiverOf(runtime, name);
    if (listed === 'none' || (!listed && !this.mayHaveMethod(runtime, name))) return null;
    const { types } = this.process.source();
    const [type, member] = [
      types.sourceType(runtime),
      memberName(name, runtime.syntax.form === 'named' ? runtime.syntax.path : ''),
    ];
    const signature = signatureOf(select(pointerTo(type), member));
    if (!signature) return listed ? decline('its source does not declare it') : null;
    const [first, second, third] = signature.results;
    const isMarshaler =
      first === sliceOf(BYTE) && second === PREDECLARED_TYPES.get('error') && !third;
    const givesText = first === STRING && !second;
    const fits =
      name === 'MarshalText'
        ? isMarshaler
        : givesText || (isMarshaler && !PRINTER_METHODS.some((each) => each === name));
    if (signature.params.length > 0 || !fits) return null;
    const invoke = methodOf(pointerTo(type), member);
    return {
      onPointer: !select(type, member)?.isInMethodSet,
      text(pointer) {
        const result = invoke([pointer]);
        return typeof result === 'string'
          ? result
          : (result as Aggregate)[1]
            ? undefined
            : textOf((result as Aggregate)[0]);
      },
    };
  }

  /** Most types have no such method, which shows without parsing anything. */
  private mayHaveMethod(root: GoType, name: string): boolean {
    const types = new Set([root]);
    for (const { syntax, kind, fields } of types) {
      if (kind === 'interface') return true;
      if (
        syntax.form === 'named' &&
        syntax.path &&
        syntax.path !== SHAPE_PATH &&
        !syntax.localSuffix &&
        this.process.source().mayDeclareMethod(syntax.path, syntax.name, name)
      )
        return true;
      for (const { embedded, type } of fields)
        if (embedded) types.add(type.kind === 'pointer' ? (type.elem ?? type) : type);
    }
    return false;
  }
}
