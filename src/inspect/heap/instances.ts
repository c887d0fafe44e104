// Lists the live values of a type.

import { Instances } from '../../analyse/heap/instances';
import { byteSize } from '../../base/byte-size';
import type { Captured } from '../../capture/capture';
import { UNKNOWN_TYPE } from '../../analyse/heap/object-types';
import { quote } from '../../go/quote';
import { escapePath } from '../../go/symbols';
import { isIdentifier } from '../../go/type-syntax';
import type { PausedProgram } from '../../program/paused-program';
import { delveName } from '../../program/types/delve-names';
import { CaptureError } from '../../session/adapter';
import { MASKED } from '../../snapshot/redact';
import type { Snapshot } from '../../snapshot/snapshot';
import { assembledList } from '../../snapshot/values/assembled';
import { isNamed } from '../../snapshot/values/types';
import type { GoType } from '../../snapshot/values/types';
import { heldValues, missing } from '../../snapshot/values/values';
import { secretTest } from '../redaction';
import type { HeapQuestion } from './heap';

/** This many are counted, and this many read. */
const [MAX_COUNTED, MAX_LISTED] = [5_000_000, 100_000];

export async function instancesOf(
  name: string,
  empty: Snapshot,
  { read, settings, withHeap }: HeapQuestion,
): Promise<Captured> {
  const { home } = empty.site;
  const { type, pointer } = await read.withProgram(async (program) => {
    const type = await typeCalled(program, name.trim().replace(/^\*+/, ''), home.path);
    return { type, pointer: await program.types.named(`*${delveName(type.syntax)}`) };
  });
  // A string or a number has no field whose name could tell that it is a secret.
  if (settings.redact.length > 0 && type.kind !== 'struct')
    throw new CaptureError(
      `With redact, only the instances of a struct type are listed, and ${type.name} is none.`,
    );
  const isSecret = secretTest(settings);
  const { instances, unknown, caveats } = await withHeap(async (heap) => {
    const instances = new Instances(type, heap.heap.graph, heap.shapes, MAX_COUNTED, (text) =>
      isSecret(text, type),
    );
    const walk = heap.newWalk(instances.onEdge);
    const { variables, caveats } = await heap.walkAll(walk, home);
    for (const root of variables) instances.addRoot(root);
    await instances.finish(heap.program);
    const totals = await walk.types.totals((object) => walk.isLive(object), heap.shapes);
    return { instances, caveats, unknown: totals.get(UNKNOWN_TYPE)?.bytes ?? 0 };
  });
  const { found, isCut } = instances;
  const addresses = found.lowest(MAX_LISTED);
  const parts = addresses.map((address) => ({ type: pointer, words: [address] }));
  const snapshot = parts.length > 0 ? await read.capture({ parts }, settings.maxNodes) : undefined;
  const values = snapshot ? (snapshot.several ? heldValues(snapshot.root) : [snapshot.root]) : [];
  const items = values.map((value, at) =>
    found.get(addresses[at]) ? missing(pointer, MASKED) : value,
  );
  const gap =
    items.length < found.size
      ? {
          reason: 'declined' as const,
          detail: `Spew lists ${MAX_LISTED.toLocaleString('en')} instances`,
        }
      : undefined;
  const captured = read.captured({
    expression: name,
    root: assembledList(pointer, items, gap, found.size),
    size: 1,
    reachedBy: [[]],
    caveats: [
      ...caveats,
      ...(isCut ? [`There are more than ${MAX_COUNTED.toLocaleString('en')} instances.`] : []),
      ...(unknown >= type.size
        ? [`${byteSize(unknown)} of the heap has no known type, and is not searched.`]
        : []),
    ],
  });
  return {
    ...captured,
    snapshot: {
      ...captured.snapshot,
      isAnswer: true,
      isEvaluated: true,
      hiddenFromEvaluation: settings.redact,
      leads: new Map([[name, undefined]]),
    },
  };
}

/** A name may be one of the stopped package, or have a package's name or its whole path before it. */
async function typeCalled(
  { delve, types }: PausedProgram,
  name: string,
  homePath: string,
): Promise<GoType> {
  const spellings = [
    ...(isIdentifier(name) ? [quote(`${escapePath(homePath)}.${name}`)] : []),
    ...(/^[\p{L}\p{N}_.]+$/u.test(name) ? [name] : []),
    quote(name.replace(/^"(.*)"/, '$1')),
  ];
  for (const spelled of spellings) {
    const found = (await delve.probe(`(*${spelled})(0)`))?.type;
    const type = found?.startsWith('*') ? await types.named(found.slice(1)) : undefined;
    if (type && type.size > 0 && isNamed(type)) return type;
    if (type)
      throw new CaptureError(
        `${name} has ${type.size > 0 ? 'no name of its own' : 'no size'}, so it has no instances to list.`,
      );
  }
  throw new CaptureError(`The program has no type ${name}.`);
}
