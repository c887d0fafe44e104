// Asks, ahead of time, all that any style or view could ask about a value's methods. That has to be
// done while the program is stopped, as a method may read more of its memory.

import { addIfNew, appendTo } from '../../base/collections';
import { Pacer } from '../../base/pacer';
import { isExported } from '../../go/type-syntax';
import { contentsPath } from '../../libraries/contents';
import { builtinText } from '../../libraries/methods';
import { libraryType } from '../../libraries/registry';
import { attempt } from '../../libraries/toolkit/fields';
import { isWorthEvaluating, mayHaveMethods } from '../../render/printer/fmt-methods';
import type { Settings } from '../../settings/definitions';
import { parseTemplate } from '../../settings/template';
import { PRINTER_METHODS } from '../../snapshot/calls';
import type { CallLog } from '../../snapshot/calls';
import { whenSettled } from '../../snapshot/evaluation';
import type { MethodEvaluator } from '../../snapshot/evaluation';
import { inside, mapKey, member, rootPath } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { hasMaskedParts, READS_SECRET } from '../../snapshot/redact';
import type { RedactedSnapshot } from '../../snapshot/redact';
import { methodIn, noAnswers } from '../../snapshot/saved-methods';
import type { SavedAnswers, SavedOutcome } from '../../snapshot/saved-methods';
import type { Names } from '../../snapshot/snapshot';
import { hasParts } from '../../snapshot/values/graph';
import type { Node } from '../../snapshot/values/graph';
import type { GoType } from '../../snapshot/values/types';
import type { Value } from '../../snapshot/values/values';

/** The style `wire` asks for these, also of interface types. */
const JSON_METHODS = ['MarshalJSON', 'MarshalText', 'IsZero'];
/** A literal asks only whether an error has this method. */
const UNWRAP = 'Unwrap';

interface AnswerSources {
  /** Each method gets an evaluator of its own, so that none spends the limits of another. */
  newEvaluator(): MethodEvaluator | undefined;
  /** Real calls have given these texts, where the evaluator had none. */
  calls?: CallLog;
  signal?: AbortSignal;
}

/** `nodes` has all nodes of the snapshot. Any other value is made anew each time that it is shown. */
export async function collectAnswers(
  snapshot: RedactedSnapshot,
  nodes: ReadonlySet<Node>,
  { formatters, redact }: Settings,
  { newEvaluator, calls, signal }: AnswerSources,
): Promise<SavedAnswers> {
  const chosen = Object.values(formatters)
    .map(parseTemplate)
    .flatMap((template) => ('method' in template ? [template.method] : []));
  const answers = noAnswers([...new Set([...PRINTER_METHODS, ...JSON_METHODS, UNWRAP, ...chosen])]);
  const { receivers, types } = await surveyed(snapshot, nodes);
  const pacer = new Pacer();
  const settled = async <T>(evaluator: MethodEvaluator, ask: () => T): Promise<T> => {
    if (pacer.due()) await pacer.rest();
    signal?.throwIfAborted();
    return whenSettled(evaluator, ask, signal);
  };
  const notes = new Set<string>();

  for (const name of answers.asked) {
    const evaluator = newEvaluator();
    if (!evaluator) return answers;
    for (const type of types) {
      if (type.kind === 'interface' && !JSON_METHODS.includes(name)) continue;
      const receiver = await settled(evaluator, () => evaluator.receiverOf(type, name));
      if (receiver === 'none') continue;
      const method = methodIn(answers, type, name, receiver);
      let wasCalled = false;
      for (const path of name === UNWRAP ? [] : (receivers.get(type) ?? [])) {
        const { value } = path;
        if (isKnownToLibrary(value, name, snapshot.names)) continue;
        const found = await settled(evaluator, () => evaluator.outcomeOf(path, name, true));
        const mayCall = found && 'declined' in found && found.declined !== READS_SECRET;
        const outcome = (mayCall && called(path, name, calls)) || found;
        wasCalled ||= outcome !== found;
        if (!outcome || 'pending' in outcome) continue;
        if (nodes.has(value)) method.outcomes.set(value, outcome);
        else if (value.kind === 'int') method.ofNumbers.set(value.value, outcome);
      }
      method.reads = wasCalled ? undefined : evaluator.outsideReadsOf(type, name);
    }
    for (const note of evaluator.notes) notes.add(note);
  }

  const evaluator = newEvaluator() as MethodEvaluator;
  for (const { value } of [...receivers.values()].flat()) {
    if (!nodes.has(value)) continue;
    if (mayNeedContract(value)) {
      const contract = await settled(evaluator, () => evaluator.contractOf(value));
      if (contract) answers.contracts.set(value, contract);
    } else if (mayNeedConstant(value, snapshot.names)) {
      const names = await settled(evaluator, () => evaluator.constantsEqualTo(value));
      if (names.length > 0) answers.constants.set(value, names);
    }
  }
  return { ...answers, hidden: redact, notes: [...notes, ...(calls?.notes ?? [])] };
}

/** Finds the types that may have methods, and the values of each, with their addresses. */
async function surveyed(
  { root, address }: RedactedSnapshot,
  nodes: ReadonlySet<Node>,
): Promise<{ types: GoType[]; receivers: Map<GoType, ValuePath[]> }> {
  const receivers = new Map<GoType, ValuePath[]>();
  const types = new Set<GoType>();
  const seen = new Set<Value>();
  const pending: ValuePath[] = [];
  const meet = ({ value, address }: Pick<ValuePath, 'value' | 'address'>): void => {
    const { type } = value;
    types.add(type);
    const isReceiver = mayHaveMethods(value) && (nodes.has(value) || value.kind === 'int');
    const leadsOn = hasParts(value) || value.kind === 'bytes';
    if ((!isReceiver && !leadsOn) || !addIfNew(seen, value)) return;
    // A path with no parent lets go of all that led to it.
    const path = rootPath(value, address);
    if (isReceiver) appendTo(receivers, type, path);
    if (leadsOn) pending.push(path);
  };
  meet({ value: root, address });
  const pacer = new Pacer();
  for (const path of pending) {
    for (const part of partsOf(path)) {
      meet(part);
      if (pacer.due()) await pacer.rest();
    }
  }
  // An empty map or slice is written by the methods of its keys and elements.
  for (const { key, elem } of [...types])
    for (const type of [key, key?.elem, elem?.kind === 'uint8' ? elem : undefined])
      if (type) types.add(type);
  const listsMethods = (type: GoType): boolean =>
    type.kind === 'interface' ? type.hasMethods !== false : mayHaveMethods({ kind: 'nil', type });
  return { receivers, types: [...types].filter(listsMethods) };
}

function* partsOf(path: ValuePath): Generator<Pick<ValuePath, 'value' | 'address'>> {
  const { value } = path;
  if (value.kind === 'pointer' || value.kind === 'interface') yield inside(path);
  else if (value.kind === 'struct' || value.kind === 'list') {
    const { length } = value.kind === 'struct' ? value.fields : value.items;
    for (let slot = 0; slot < length; slot++) yield member(path, slot);
  } else if (value.kind === 'map') {
    for (let slot = 0; slot < value.keys.length; slot++)
      yield* [mapKey(path, slot), member(path, slot)];
  } else if (
    value.kind === 'bytes' &&
    value.data.length > 0 &&
    mayHaveMethods(member(path, 0).value)
  )
    for (const byte of new Set(value.data)) yield member(path, value.data.indexOf(byte));
  const contents = contentsPath(path);
  if (contents) yield contents;
  if (value.hidden) yield { value: value.hidden };
}

/** A library's entry works its texts out from the fields, so those need not be kept. */
function isKnownToLibrary(value: Value, name: string, names: Names): boolean {
  const entry = libraryType(value.type);
  if (!entry) return false;
  if (name === 'MarshalJSON')
    return attempt(() => entry.marshalJson?.(value, names, false)) !== undefined;
  if (name === 'IsZero') return attempt(() => entry.isZero?.(value)) !== undefined;
  const method = PRINTER_METHODS.find((each) => each === name);
  return (
    !!method &&
    (!isWorthEvaluating(value, method) || builtinText(value, method, names) !== undefined)
  );
}

function called(
  { value, address }: ValuePath,
  method: string,
  calls: CallLog | undefined,
): SavedOutcome | undefined {
  const outcome = calls?.outcome({ type: value.type, method, address });
  return outcome && 'text' in outcome && !hasMaskedParts(value)
    ? { text: outcome.text }
    : undefined;
}

function mayNeedContract({ kind, type }: Value): boolean {
  return (
    kind === 'struct' &&
    type.syntax.form === 'named' &&
    isExported(type.syntax.name) &&
    !libraryType(type)?.literal &&
    type.fields.some(({ path }) => path !== '')
  );
}

/** The debugger has no names for strings, and may have given a private one for an integer. */
function mayNeedConstant(value: Value, { constants }: Names): boolean {
  if (value.kind === 'string') return value.text !== '' && !value.gap;
  const names = value.kind === 'int' ? constants.get(value.type)?.get(value.value) : undefined;
  return names?.length === 1 && !isExported(names[0].name);
}
