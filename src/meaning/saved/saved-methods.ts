// Answers in the evaluator's place, from the texts that were saved with a value.

import { getOrMake } from '../../base/collections';
import type { GlobalName } from '../../go/symbols';
import { patternsBeyond, secretNames } from '../../settings/secret-patterns';
import type { SecretNames } from '../../settings/secret-patterns';
import type { Receiver } from '../../snapshot/calls';
import type { Contract, MethodEvaluator } from '../../snapshot/evaluation';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { hasMaskedParts } from '../../snapshot/redact';
import { methodIn, noAnswers } from '../../snapshot/saved-answers';
import type { SavedAnswers, SavedMethod, SavedOutcome } from '../../snapshot/saved-answers';
import { isExplainedBy, mayHaveReadSecret, mergedReads } from '../../snapshot/secrets/method-reads';
import type { OutsideReads } from '../../snapshot/secrets/method-reads';
import type { Names } from '../../snapshot/snapshot';
import type { GoType } from '../../snapshot/values/types';
import type { Value } from '../../snapshot/values/values';

export const NOT_SAVED = { declined: 'its text was not kept with the value' };
const NEWLY_MASKED = { declined: 'it could show what is redacted' };

/** Answers for one value, or for several that are shown together. */
export class SavedMethods implements MethodEvaluator {
  readonly notes: ReadonlySet<string>;
  private readonly answers: SavedAnswers;
  /** These patterns have been added since the texts were worked out. */
  private readonly newSecrets?: SecretNames;
  private readonly suspects = new Map<SavedMethod, boolean>();

  constructor(
    all: SavedAnswers[],
    private readonly names: Names,
    redact: string[],
  ) {
    this.answers = all.length === 1 ? all[0] : merged(all);
    this.notes = new Set(this.answers.notes);
    const added = all.flatMap(({ hidden = [] }) => patternsBeyond(hidden, redact));
    this.newSecrets = added.length > 0 ? secretNames(added) : undefined;
  }

  outcomeOf(
    { value }: Pick<ValuePath, 'value'>,
    name: string,
    byPointer: boolean,
  ): SavedOutcome | undefined {
    const receiver = this.receiverOf(value.type, name);
    if (receiver === 'none' || (receiver === 'pointer' && !byPointer)) return undefined;
    const method = this.answers.methods.get(value.type)?.get(name);
    const outcome =
      method?.outcomes.get(value) ??
      (value.kind === 'int' ? method?.ofNumbers.get(value.value) : undefined);
    if (method && outcome && this.mayShowSecret(method, value, outcome)) return NEWLY_MASKED;
    if (outcome || typeof receiver === 'object') return outcome ?? (receiver as SavedOutcome);
    // Redaction copies the nodes that lead to a secret, and no answer is about a copy.
    return hasMaskedParts(value) ? NEWLY_MASKED : NOT_SAVED;
  }

  receiverOf(type: GoType, name: string): Receiver | { declined: string } {
    const { methods, asked } = this.answers;
    return methods.get(type)?.get(name)?.receiver ?? (asked.includes(name) ? 'none' : NOT_SAVED);
  }

  outsideReadsOf(type: GoType, name: string): OutsideReads | undefined {
    return this.answers.methods.get(type)?.get(name)?.reads;
  }

  contractOf(value: Value): Contract | undefined {
    const contract = this.answers.contracts.get(value);
    const mayShowSecret = ['MarshalText', 'String'].some((name) => {
      const method = this.answers.methods.get(value.type)?.get(name);
      return method && contract && this.mayShowSecret(method, value, { text: contract.text });
    });
    return mayShowSecret ? undefined : contract;
  }

  constantsEqualTo(value: Value): GlobalName[] {
    return this.answers.constants.get(value) ?? [];
  }

  private mayShowSecret(method: SavedMethod, receiver: Value, outcome: SavedOutcome): boolean {
    const { newSecrets, suspects } = this;
    if (!newSecrets || 'declined' in outcome) return false;
    const isSuspect = getOrMake(suspects, method, () =>
      mayHaveReadSecret(method.reads, newSecrets),
    );
    return isSuspect && !isExplainedBy(receiver, Object.values(outcome)[0], this.names);
  }
}

function merged(all: SavedAnswers[]): SavedAnswers {
  const asked = all[0]?.asked.filter((name) => all.every((each) => each.asked.includes(name)));
  const result = noAnswers(asked ?? []);
  for (const { methods, contracts, constants } of all) {
    for (const [value, contract] of contracts) result.contracts.set(value, contract);
    for (const [value, names] of constants) result.constants.set(value, names);
    for (const [type, byName] of methods)
      for (const [name, method] of byName)
        addTo(methodIn(result, type, name, method.receiver), method);
  }
  return { ...result, notes: all.flatMap(({ notes }) => notes) };
}

function addTo(target: SavedMethod, { outcomes, ofNumbers, reads }: SavedMethod): void {
  target.reads = mergedReads([target.reads, reads]);
  for (const [value, outcome] of outcomes) target.outcomes.set(value, outcome);
  for (const [number, outcome] of ofNumbers) {
    // One number may have had different texts at two stops.
    const agrees =
      JSON.stringify(target.ofNumbers.get(number) ?? outcome) === JSON.stringify(outcome);
    target.ofNumbers.set(number, agrees ? outcome : NOT_SAVED);
  }
}
