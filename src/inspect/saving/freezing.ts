// A frozen value stands by itself: it has the texts of its methods, and nothing that is redacted.
// Both a saved file and a Spew point's hit are made of such values.

import { getOrMake } from '../../base/collections';
import { Pacer } from '../../base/pacer';
import { BYTES_PER_VALUE } from '../../capture/delve/values/bytes';
import { collectAnswers } from '../../meaning/saved/collecting';
import { Writer } from '../../render/document/writer';
import type { Settings } from '../../settings/definitions';
import type { SavedValue } from '../../snapshot/file/file-schema';
import type { RedactedSnapshot } from '../../snapshot/redact';
import type { Names } from '../../snapshot/snapshot';
import { mapParts } from '../../snapshot/values/graph';
import type { Node } from '../../snapshot/values/graph';
import type { GoType } from '../../snapshot/values/types';
import type { Integer } from '../../snapshot/values/values';
import { MOVED_ON } from '../evaluation';
import type { Inspection } from '../inspection';

/** Only `freeze` makes one of these, so that the compiler lets no other value into a file. */
export interface FrozenValue extends SavedValue {
  snapshot: RedactedSnapshot;
  /** These say what was not read of the value. */
  lacks: string[];
}

/** Freezes a value with the results of its real calls, and with the hit that it is from. */
export async function freeze(
  value: Inspection,
  settings: Settings,
  signal?: AbortSignal,
): Promise<FrozenValue> {
  const visible = await value.visible(settings);
  const nodes = new Set<Node>([visible.root]);
  const pacer = new Pacer();
  const findings = new Writer(0);
  let size = 0;
  for (const node of nodes) {
    mapParts(node, (part) => (nodes.add(part), part));
    const bytes = 'text' in node ? node.text.length : 'data' in node ? node.data.length : 0;
    size += Number('kind' in node) + Math.floor(bytes / BYTES_PER_VALUE);
    if ('gap' in node && node.gap) findings.noteGap(node.gap);
    if (pacer.due()) await pacer.rest();
  }
  const answers = await collectAnswers(visible, nodes, settings, {
    newEvaluator: () => value.methods?.newEvaluator(settings),
    callLog: value.liveness === 'kept' ? undefined : value.read.caller.log,
    signal,
  });
  const outcomes = [...answers.methods.values()]
    .flatMap((byName) => [...byName.values()])
    .flatMap(({ outcomes }) => [...outcomes.values()]);
  if (outcomes.some((outcome) => 'declined' in outcome && outcome.declined === MOVED_ON))
    findings.note(`Some methods have no text, as ${MOVED_ON}.`);
  return {
    // The size and the names of the whole value would tell something of what is redacted.
    snapshot: { ...visible, size, names: namesOfNodes(visible.names, nodes) },
    answers,
    hit: value.hit,
    lacks: findings.finish().notes,
  };
}

/** Keeps the names of only those numbers and addresses that are in the value. */
function namesOfNodes(names: Names, nodes: ReadonlySet<Node>): Names {
  const numbers = new Map<GoType, Set<Integer>>();
  const addresses = new Set<Integer | undefined>();
  const note = (type: GoType | undefined, found: Iterable<Integer>): void => {
    if (!type || (!names.constants.has(type) && !names.integerTexts.has(type))) return;
    const known = getOrMake(numbers, type, () => new Set<Integer>());
    for (const number of found) known.add(number);
  };
  for (const node of nodes) {
    if (!('kind' in node)) addresses.add(node.address);
    else if (node.kind === 'interface') addresses.add(node.words?.[1]);
    else if (node.kind === 'int') note(node.type, [node.value]);
    else if (node.kind === 'bytes') note(node.type.elem, node.data);
  }
  const among = <T>(
    entries: ReadonlyMap<Integer, T>,
    present: ReadonlySet<Integer | undefined> | undefined,
  ): Map<Integer, T> => new Map([...entries].filter(([key]) => present?.has(key)));
  const byType = <T>(
    all: ReadonlyMap<GoType, ReadonlyMap<Integer, T>>,
    present: (type: GoType) => ReadonlySet<Integer | undefined> | undefined,
  ): Map<GoType, Map<Integer, T>> =>
    new Map(
      [...all]
        .map(([type, entries]) => [type, among(entries, present(type))] as const)
        .filter(([, entries]) => entries.size > 0),
    );
  return {
    ...names,
    constants: byType(names.constants, (type) => numbers.get(type)),
    integerTexts: byType(names.integerTexts, (type) => numbers.get(type)),
    globals: among(names.globals, addresses),
    sentinels: names.sentinels && byType(names.sentinels, () => addresses),
  };
}
