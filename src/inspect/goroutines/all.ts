// Reads all goroutines into a snapshot, with the labels and the arguments that the program has for them.

import { argumentsAt } from '../../analyse/goroutines/arguments';
import { findDeadlocks, holdersAmong } from '../../analyse/goroutines/deadlocks';
import { mainFrameOf } from '../../analyse/goroutines/goroutine';
import type { Goroutine } from '../../analyse/goroutines/goroutine';
import { groupsOf } from '../../analyse/goroutines/groups';
import { FramePlaces } from '../../analyse/goroutines/places';
import type { FrameSources } from '../../analyse/goroutines/sources';
import { explainWaits, listGoroutines } from '../../analyse/goroutines/survey';
import { GoroutinesValue } from '../../analyse/goroutines/value';
import type { Captured } from '../../capture/capture';
import { gapFor, unlessRefused } from '../../session/adapter';
import { ANY_TYPE, assembledMap, assembledStruct } from '../../snapshot/values/assembled';
import { ALL_GOROUTINES, LABELS } from '../../snapshot/values/goroutines';
import type { GoType } from '../../snapshot/values/types';
import { heldValues, missing, unreadable } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import { markLeaks } from '../heap/leaks';
import type { Target } from '../inspection';
import { AnswerRead } from '../answer-read';

/** To find who holds a lock, Delve is asked about the frames of at most this many goroutines. */
const MAX_ASKED = 500;
/** This many goroutines get their arguments read, each as far as `ARGUMENT_VALUES` go. */
const [MAX_WITH_ARGUMENTS, ARGUMENT_VALUES] = [12, 200];

export async function allGoroutines(target: Target, signal?: AbortSignal): Promise<Captured> {
  const read = new AnswerRead(target, signal);
  await read.capture({ parts: [] }, 0);
  const sources = await read.sources();
  const { goroutines, labelType, frameIds, leakNote, ...found } = await read.withProgram(
    async (program) => {
      const places = new FramePlaces(program, target.subject.stop, MAX_ASKED);
      const goroutines = await listGoroutines(program);
      await explainWaits(program, goroutines, sources, places);
      const leakNote = await markLeaks(target, program, goroutines);
      const [deadlocks, holders] = [findDeadlocks(goroutines), holdersAmong(goroutines)];
      const single = new Set([...deadlocks.flatMap((each) => each.goroutines), ...holders.keys()]);
      const frameIds = new Map<Goroutine, number | undefined>();
      for (const goroutine of [...single].slice(0, MAX_WITH_ARGUMENTS))
        if (goroutine.stack.frames.length > 0)
          frameIds.set(
            goroutine,
            await places.frameId({ goroutine, index: mainFrameOf(goroutine.stack) }),
          );
      const hasLabels = goroutines.some(({ record }) => record.labels);
      const labelType = hasLabels
        ? await unlessRefused(program.types.named('runtime/pprof.labelMap'))
        : undefined;
      return { goroutines, deadlocks, holders, labelType, frameIds, leakNote };
    },
  );
  const args = new Map<Goroutine, Value>();
  for (const [goroutine, frameId] of frameIds)
    if (frameId !== undefined)
      args.set(goroutine, await argumentsOf(read, goroutine, frameId, sources));
  const labels = await labelsOf(read, goroutines, labelType);
  const value = new GoroutinesValue(
    { ...found, groups: groupsOf(goroutines), labels, args },
    sources,
  );
  const root = await value.root();
  const [obstacle, ...others] = sources.obstacles;
  const caveats = obstacle
    ? [
        `Some waits have no name, and their holders are not known, as ${obstacle}${others.length > 0 ? ', and more' : ''}.`,
      ]
    : [];
  return read.captured({
    expression: ALL_GOROUTINES,
    root,
    size: value.size,
    reachedBy: [[]],
    caveats: [...caveats, ...(leakNote ? [leakNote] : [])],
  });
}

/** An argument that cannot be read, as in an optimised build, says why. */
async function argumentsOf(
  read: AnswerRead,
  { stack }: Goroutine,
  frameId: number,
  sources: FrameSources,
): Promise<Value> {
  const source = sources.of(stack.frames[mainFrameOf(stack)]);
  const args: Record<string, Value> = Object.create(null);
  for (const { name, isAlive } of source ? argumentsAt(source) : []) {
    const reading = isAlive
      ? read.capture({ frameId, expression: name }, ARGUMENT_VALUES, true)
      : undefined;
    const value = await reading?.then(
      ({ root }) => root,
      (error: unknown) => missing(ANY_TYPE, gapFor(error)),
    );
    args[name] =
      value ?? missing(ANY_TYPE, unreadable('no longer in use, and so perhaps collected'));
  }
  return assembledStruct(args);
}

async function labelsOf(
  read: AnswerRead,
  goroutines: Goroutine[],
  type: GoType | undefined,
): Promise<Map<number, Value>> {
  const addresses = [...new Set(goroutines.map(({ record }) => record.labels))].filter(Boolean);
  const parts = type && addresses.map((address) => ({ address, type }));
  const snapshot = parts && (await read.capture({ parts }, 0));
  const values = snapshot ? (snapshot.several ? heldValues(snapshot.root) : [snapshot.root]) : [];
  return new Map(addresses.map((address, at) => [address, labelMap(values[at])]));
}

/** Up to Go 1.23 the labels are a map. Later they are a list of pairs, within a struct or two. */
function labelMap(value: Value | undefined): Value {
  while (value?.kind === 'struct' && value.fields.length === 1) [value] = value.fields;
  if (value?.kind === 'nil') return { kind: 'nil', type: LABELS };
  if (value?.kind === 'map') return { ...value, type: LABELS };
  const pairs = value?.kind === 'list' && !value.gap ? value.items.map(heldValues) : undefined;
  if (!pairs?.every((pair) => pair.length === 2))
    return missing(
      LABELS,
      unreadable('this release of Go keeps labels in a way that Spew does not know'),
    );
  const [keys, values] = [0, 1].map((at) => pairs.map((pair) => pair[at]));
  return { ...assembledMap(keys, values), type: LABELS };
}
