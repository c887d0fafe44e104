// Answers the three questions about the heap.

import { sizesValue } from '../../analyse/heap/sizes';
import type { Root } from '../../analyse/heap/variables';
import type { Captured } from '../../capture/capture';
import { Certainty } from '../../program/heap/graph';
import type { HeapGraph } from '../../program/heap/graph';
import { CaptureError, Refusal } from '../../session/adapter';
import type { Settings } from '../../settings/definitions';
import type { Snapshot } from '../../snapshot/snapshot';
import { WHOLE_HEAP } from '../answers';
import { AnswerRead } from '../answer-read';
import type { Target } from '../inspection';
import { holdersOf } from './holders';
import { instancesOf } from './instances';
import { HeapRead } from './read';

export interface HeapQuestion {
  read: AnswerRead;
  settings: Settings;
  /** Runs some work with the heap of this stop. */
  withHeap<T>(work: (heap: HeapRead) => Promise<T>): Promise<T>;
}

/** `readValue` gives a little of the value that is asked about. */
export async function answerOfHeap(
  target: Target,
  settings: Settings,
  { signal, onProgress }: { signal?: AbortSignal; onProgress?: (objects: number) => void },
  readValue: () => Promise<Snapshot>,
): Promise<Captured> {
  const { heap: asked, expression } = target.subject;
  const read = new AnswerRead(target, signal, 'a heap to scan');
  const empty = await read.capture({ parts: [] }, 0);
  const withHeap: HeapQuestion['withHeap'] = (work) =>
    read
      .withProgram(async (program) => work(await HeapRead.open(target, program, onProgress)))
      .catch((error: unknown) => {
        throw error instanceof Refusal
          ? new CaptureError(`Cannot scan the heap: ${error.message}.`, { cause: error })
          : error;
      });
  const question = { read, settings, withHeap };
  if (asked === 'instances') return instancesOf(expression, empty, question);
  const value = expression === WHOLE_HEAP ? undefined : await readValue();
  if (value?.several) throw new CaptureError('Give one expression.');
  if (asked === 'holders' && value) return holdersOf(value, question);
  const { caveats, ...answer } = await withHeap(async (heap) => {
    const {
      heap: { graph },
      program,
      shapes,
    } = heap;
    const walk = heap.newWalk();
    const named = value
      ? void (await walk.from([rootOf(value, graph)]))
      : await heap.walkAll(walk, empty.site.home);
    const types = await walk.types.totals((object) => walk.isLive(object), shapes);
    const findings = { of: value ? expression : '', parts: walk.parts.all, types };
    return {
      ...(await sizesValue(findings, graph, program.memory)),
      caveats: named?.caveats ?? [],
    };
  });
  return read.captured({ ...answer, expression, reachedBy: [[]], caveats });
}

/** A pointer that is in a register, or is the result of a call, stands for what it points at. */
function rootOf({ root, address, expression }: Snapshot, graph: HeapGraph): Root {
  const [start, type] = address
    ? [address, root.type]
    : root.kind === 'pointer'
      ? [Number(root.target.address), root.target.value.type]
      : [NaN, root.type];
  const node = graph.nodeAt(start);
  if (!start)
    throw new CaptureError(`${expression} has no address, so what it keeps alive cannot be told.`);
  // Memory that the collector does not scan has no pointers, and any node will do for a place with no bytes.
  const [from, size] = node === undefined ? [0, 0] : [start - graph.startOf(node), type.size];
  return {
    node: node ?? 0,
    from,
    to: from + size,
    shape: { form: 'value', type },
    name: expression,
    certainty: Certainty.Stale,
  };
}
