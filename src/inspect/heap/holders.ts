// Says who holds a value.

import { groupedBy, waysTo } from '../../analyse/heap/holders';
import type { Way } from '../../analyse/heap/holders';
import { spelled, stepsOf } from '../../analyse/heap/spelling';
import type { WayStep } from '../../analyse/heap/spelling';
import { isOwnFrame, lineText, shortName } from '../../analyse/goroutines/goroutine';
import type { FrameOf } from '../../analyse/goroutines/goroutine';
import { listedFrame } from '../../analyse/goroutines/places';
import { addIfNew } from '../../base/collections';
import type { Captured } from '../../capture/capture';
import { LARGEST_INLINE } from '../../capture/delve/values/maps';
import { NOWHERE } from '../../program/heap/spans';
import { referenceIn } from '../../program/memory/parts';
import { CaptureError, unlessRefused } from '../../session/adapter';
import { stackOf, usersFrame } from '../../session/user-frames';
import { keyText, typeText } from '../../snapshot/paths/expression';
import { gapIn } from '../../snapshot/redact';
import type { Snapshot } from '../../snapshot/snapshot';
import { assembledInteger, assembledMap, assembledText } from '../../snapshot/values/assembled';
import { HOLDER, HOLDERS } from '../../snapshot/values/heap';
import { ownValue } from '../../snapshot/values/own-types';
import { heldValues, unboxed } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import type { Target } from '../inspection';
import { secretTest, visiblePart } from '../redaction';
import type { HeapQuestion } from './heap';

/** This many holders are listed, and of those that end in the same pointer this many. */
const [MAX_HOLDERS, MAX_PER_POINTER] = [20, 3];
const [MAX_SPELLED, KEY_VALUES] = [200, 16];

export async function holdersOf(value: Snapshot, question: HeapQuestion): Promise<Captured> {
  const { read, withHeap } = question;
  const { expression, site } = value;
  const found = await withHeap(async (heap) => {
    const {
      heap: { graph },
      shapes,
      program,
    } = heap;
    const isText = value.root.kind === 'string' || value.root.kind === 'func';
    const word =
      isText && value.address
        ? Number((await program.memory.read(value.address, 8)).word(0))
        : undefined;
    const object = graph.spans.objectAt(word ?? addressIn(value));
    if (object === NOWHERE)
      throw new CaptureError(`${expression} is not in the heap, so nothing keeps it alive there.`);
    const walk = heap.newWalk();
    const { caveats } = await heap.walkAll(walk, site.home);
    const { ways, more } = await waysTo(object, graph, walk);
    // A register mostly has a copy of some variable.
    const hasVariable = ways.some(({ root }) => root.expression);
    // The goroutines that are in the same function hold it in the same way.
    const groups = groupedBy(
      ways.filter(({ root }) => !hasVariable || root.name !== 'a register'),
      ({ root, edges }) =>
        `${root.name} ${codeOf(root.frame)?.pc} ${root.frame ? edges.length : edges[0]} ${edges.length > 1 ? edges.at(-1) : ''}`,
    );
    const stepped: { ways: Way[]; steps: WayStep[] }[] = [];
    for (const each of groups.slice(0, MAX_SPELLED))
      stepped.push({ ways: each, steps: await stepsOf(each[0], graph, shapes, walk) });
    return {
      stepped,
      caveats,
      bytes: graph.sizeOf(object),
      more: more + groups.length - stepped.length,
    };
  });
  const counts = new Map<number | undefined, number>();
  const listed = found.stepped
    .sort((a, b) => rankOf(a) - rankOf(b))
    .filter(
      ({ ways: [{ edges }] }) =>
        (counts.set(edges.at(-1), (counts.get(edges.at(-1)) ?? 0) + 1).get(edges.at(-1)) ?? 0) <=
        MAX_PER_POINTER,
    )
    .slice(0, MAX_HOLDERS);
  const keyOf = await keysOf(
    listed.flatMap(({ steps }) => steps),
    question,
  );
  const shared = new Map<unknown, Value>();
  const [holders, nameless] = [[] as Value[], new Set<string>()];
  for (const {
    ways: [{ root }, ...others],
    steps,
  } of listed) {
    const [texts, code] = [spelled(root, steps, keyOf), codeOf(root.frame)];
    // The runtime has many pointers at one object, which nothing tells apart.
    if (!root.expression && !addIfNew(nameless, `${texts.path} ${root.frame?.goroutine.record.id}`))
      continue;
    holders.push(
      ownValue(
        HOLDER,
        {
          Path: assembledText(texts.path),
          Expression: assembledText(texts.expression ?? ''),
          Function: assembledText(code ? shortName(code.name) : ''),
          At: code
            ? { ...assembledText(lineText(code)), source: { file: code.file, line: code.line } }
            : assembledText(''),
          Goroutine: assembledInteger(root.frame?.goroutine.record.id ?? 0),
          Frame: assembledInteger(root.frame ? await frameNumber(read.target, root.frame) : 0),
          Others: assembledInteger(others.length),
        },
        shared,
      ),
    );
  }
  const root = ownValue(
    HOLDERS,
    {
      Of: assembledText(expression),
      Bytes: assembledInteger(found.bytes),
      Holders: holders,
      More: assembledInteger(found.more + found.stepped.length - holders.length),
    },
    shared,
  );
  const size = (holders.length + 1) * HOLDER.fields.length;
  const captured = read.captured({
    expression,
    root,
    size,
    reachedBy: [[]],
    caveats: found.caveats,
  });
  // A key stands in a path's text, where a later pattern could not find it.
  return {
    ...captured,
    snapshot: {
      ...captured.snapshot,
      isEvaluated: true,
      hiddenFromEvaluation: question.settings.redact,
    },
  };
}

/** Gives the address of what a value refers to, or else its own. */
function addressIn({ root, address, expression }: Snapshot): number {
  if (root.kind === 'nil') throw new CaptureError(`${expression} is nil.`);
  const reference = referenceIn(root);
  const words = reference && 'words' in reference ? reference.words : [];
  return Number(
    (root.kind === 'interface' ? words[1] : words[0]) ??
      (root.kind === 'unsafe' ? root.address : address),
  );
}

function codeOf(
  frame: FrameOf | undefined,
): FrameOf['goroutine']['stack']['frames'][0] | undefined {
  return frame?.goroutine.stack.frames[frame.index];
}

/** A path that is all Go, from the user's own code, tells the most. Within a rank the ways keep their order. */
function rankOf({ ways: [{ root }], steps }: { ways: Way[]; steps: WayStep[] }): number {
  const code = codeOf(root.frame);
  if (!root.expression) return 3;
  return steps.some(({ kind }) => kind === 'aside') ? 2 : Number(!!code && !isOwnFrame(code));
}

/** Counts the callers from the user's frame, as `--frame` does. */
async function frameNumber({ session }: Target, { goroutine, index }: FrameOf): Promise<number> {
  const stack = (await unlessRefused(stackOf(session.adapter, goroutine.record.id))) ?? [];
  const frame = listedFrame(stack, { goroutine, index });
  return frame ? stack.indexOf(frame) - stack.indexOf(usersFrame(stack) ?? frame) : 0;
}

/** Reads the keys that some steps go by. The keys of a map with a secret's name are not shown. */
async function keysOf(
  steps: WayStep[],
  { read, settings }: HeapQuestion,
): Promise<Parameters<typeof spelled>[2]> {
  const entries = steps
    .filter((step) => 'keyAt' in step)
    .filter(({ key }) => key.size <= LARGEST_INLINE);
  const parts = entries.map(({ key: type, keyAddress: address = 0 }) => ({ type, address }));
  const snapshot =
    parts.length > 0
      ? await visiblePart(await read.capture({ parts }, KEY_VALUES * 64 * parts.length), settings)
      : undefined;
  const keys = snapshot ? (snapshot.several ? heldValues(snapshot.root) : [snapshot.root]) : [];
  const isSecret = secretTest(settings);
  return (step, before) => {
    const at = entries.indexOf(step as (typeof entries)[0]);
    if (at < 0) return { shown: '<key>', read: '<key>' };
    const held = unboxed(keys[at]);
    if (isSecret(before) || gapIn(held)?.reason === 'masked') return undefined;
    const text = keyText({ ...assembledMap([keys[at]], []), addresses: [parts[at].address] }, 0);
    // A constant that is put into an interface gets its default type.
    const needsType =
      held !== keys[at] && !/^(string|int|bool)$/.test(held.type.name) && !text.startsWith('*');
    const read = needsType ? `${typeText(held.type)}(${text})` : text;
    return { shown: (held.kind === 'struct' && literalOf(held)) || read, read };
  };
}

/** Gives nothing unless all fields are numbers, strings or booleans. */
function literalOf(struct: Value): string | undefined {
  const map = assembledMap(heldValues(struct), []);
  const texts = map.keys.map((_, at) => keyText(map, at));
  const fields = struct.type.fields.map(({ name }, at) => `${name}: ${texts[at]}`);
  return texts.includes('<key>') ? undefined : `${struct.type.name}{${fields.join(', ')}}`;
}
