// Asks, ahead of time, all that any style or view could ask about a value's methods. That has to be
// done while the program is stopped, as a method may read more of its memory.

import { addIfNew, appendTo } from '../../base/collections';
import { Pacer } from '../../base/pacer';
import { isExported } from '../../go/type-syntax';
import { contentsPath } from '../../libraries/contents';
import { libraryType } from '../../libraries/registry';
import type { Settings } from '../../settings/definitions';
import { parseTemplate } from '../../settings/template';
import { FIRST_ON_VERSION_2, PRINTER_METHODS, VERSION_2_METHODS } from '../../snapshot/calls';
import type { CallLog } from '../../snapshot/calls';
import type { MethodEvaluator } from '../../snapshot/evaluation';
import { inside, mapKey, member, rootPath } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../../snapshot/redact';
import { methodIn, noAnswers } from '../../snapshot/saved-answers';
import type { SavedAnswers } from '../../snapshot/saved-answers';
import type { Names } from '../../snapshot/snapshot';
import { hasParts } from '../../snapshot/values/graph';
import type { Node } from '../../snapshot/values/graph';
import type { GoType } from '../../snapshot/values/types';
import { heldValues } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import { isWorthRunning, libraryText, mayHaveMethods } from '../library-texts';
import { Meaning } from '../meaning';
import { settle } from '../settling';

/** The style `wire` asks for these, also of interface types. */
const JSON_METHODS = ['MarshalJSON', 'MarshalText', 'IsZero'];
/** A literal asks only whether an error has this method. */
const UNWRAP = 'Unwrap';

interface AnswerSources {
  /** Each method gets an evaluator of its own, so that none spends the limits of another. */
  newEvaluator(): MethodEvaluator | undefined;
  /** Real calls have given these texts, where the evaluator had none. */
  callLog?: CallLog;
  signal?: AbortSignal;
}

/** `nodes` has all nodes of the snapshot. Any other value is made anew each time that it is shown. */
export async function collectAnswers(
  snapshot: RedactedSnapshot,
  nodes: ReadonlySet<Node>,
  { formatters, redact }: Settings,
  { newEvaluator, callLog, signal }: AnswerSources,
): Promise<SavedAnswers> {
  const chosen = Object.values(formatters)
    .map(parseTemplate)
    .flatMap((template) => ('method' in template ? [template.method] : []));
  const isOnVersion2 = (snapshot.names.toolchainMinor ?? 0) >= FIRST_ON_VERSION_2;
  const forJson = [...JSON_METHODS, ...(isOnVersion2 ? VERSION_2_METHODS : [])];
  const answers = noAnswers([...new Set([...PRINTER_METHODS, ...forJson, UNWRAP, ...chosen])]);
  const { receivers, types } = await surveyed(snapshot, nodes);
  const pacer = new Pacer();
  const settled = async <T>(meaning: Meaning, ask: () => T): Promise<T> => {
    if (pacer.due()) await pacer.rest();
    signal?.throwIfAborted();
    return settle([meaning], ask, signal);
  };
  const notes = new Set<string>();

  for (const name of answers.asked) {
    const evaluator = newEvaluator();
    if (!evaluator) return answers;
    const meaning = new Meaning(snapshot, { evaluator, realCalls: 'finished', callLog });
    for (const type of types) {
      if (type.kind === 'interface' && !forJson.includes(name)) continue;
      const receiver = await settled(meaning, () => meaning.receiverOf(type, name));
      if (receiver === 'none') continue;
      const method = methodIn(answers, type, name, receiver);
      let wasCalled = false;
      for (const path of name === UNWRAP ? [] : (receivers.get(type) ?? [])) {
        const { value } = path;
        if (isKnownToLibrary(value, name, snapshot.names)) continue;
        const found = await settled(meaning, () =>
          meaning.outcomeOfRunning(path, name, true, true),
        );
        if (!found || 'loading' in found || 'pending' in found || 'note' in found) continue;
        wasCalled ||= 'isCalled' in found;
        const outcome = 'text' in found ? { text: found.text } : found;
        if (nodes.has(value)) method.outcomes.set(value, outcome);
        else if (value.kind === 'int') method.ofNumbers.set(value.value, outcome);
      }
      method.reads = wasCalled ? undefined : evaluator.outsideReadsOf(type, name);
    }
    for (const note of evaluator.notes) notes.add(note);
  }

  const meaning = new Meaning(snapshot, { evaluator: newEvaluator() });
  for (const { value } of [...receivers.values()].flat()) {
    if (!nodes.has(value)) continue;
    if (mayNeedContract(value)) {
      const contract = await settled(meaning, () => meaning.contractOf(value));
      if (contract) answers.contracts.set(value, contract);
    } else if (mayNeedConstant(value, snapshot.names)) {
      const names = await settled(meaning, () => meaning.constantsEqualTo(value));
      if (names.length > 0) answers.constants.set(value, names);
    }
  }
  return { ...answers, hidden: redact, notes: [...notes, ...(callLog?.notes ?? [])] };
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
    for (const slot of heldValues(value).keys()) yield member(path, slot);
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
  // Without a pointer, the entry of a type may give no JSON.
  const text = libraryText(value, name, name !== 'MarshalJSON', names);
  return text !== undefined || !isWorthRunning(value, name);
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
