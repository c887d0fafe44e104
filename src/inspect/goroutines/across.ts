// Reads one expression in the same frame of each goroutine of a group.

import { mainFrameOf } from '../../analyse/goroutines/goroutine';
import type { FrameOf, Goroutine } from '../../analyse/goroutines/goroutine';
import { groupsOf } from '../../analyse/goroutines/groups';
import { FramePlaces, isFieldPath } from '../../analyse/goroutines/places';
import { listGoroutines } from '../../analyse/goroutines/survey';
import type { Captured } from '../../capture/capture';
import type { Subject } from '../../capture/subject';
import type { Stack } from '../../program/goroutines/stacks';
import { CaptureError, gapFor, Interruption } from '../../session/adapter';
import type { Settings } from '../../settings/definitions';
import { namesLeadingTo, spelledNames } from '../../snapshot/secrets/names';
import type { Snapshot } from '../../snapshot/snapshot';
import { ANY_TYPE, assembledInteger, assembledList } from '../../snapshot/values/assembled';
import { rowType } from '../../snapshot/values/goroutines';
import { heldValues, missing } from '../../snapshot/values/values';
import type { Gap, Value } from '../../snapshot/values/values';
import type { Target } from '../inspection';
import { AnswerRead } from '../answer-read';

/**
 * Where the variables of a group do not lie alike, Delve is asked about at most `MAX_ASKED` goroutines. Any other
 * expression than a variable and its fields is evaluated in at most `MAX_EVALUATED`.
 */
const [MAX_ASKED, MAX_EVALUATED] = [2000, 300];
const NOT_ASKED: Gap = {
  reason: 'declined',
  detail: 'the group has too many goroutines to ask about each',
};

/** `readIn` reads the expression in one frame, as if it had been typed there. */
export async function acrossGroup(
  target: Target,
  settings: Settings,
  signal: AbortSignal | undefined,
  readIn: (subject: Subject) => Promise<Snapshot>,
): Promise<Captured> {
  const { stop, expression } = target.subject;
  const read = new AnswerRead(target, signal);
  await read.capture({ parts: [] }, 0);
  const { frames, places, frameIds } = await read.withProgram(async (program) => {
    const finder = new FramePlaces(
      program,
      stop,
      isFieldPath(expression) ? MAX_ASKED : MAX_EVALUATED,
    );
    const frames = await framesOfGroup(await listGoroutines(program), target.subject, finder);
    const places = isFieldPath(expression) ? await finder.of(expression, frames) : [];
    const frameIds = await Promise.all(
      frames.map((frame, at) => (at > 0 && places[at] ? undefined : finder.frameId(frame))),
    );
    return { frames, places, frameIds };
  });
  const values: (Value | undefined)[] = [];
  const singles: Snapshot[] = [];
  let failure: unknown;
  for (const [at, frameId] of frameIds.entries()) {
    if (frameId === undefined || at >= MAX_EVALUATED) continue;
    try {
      singles.push(await readIn({ stop, frameId, expression }));
      values[at] = singles[singles.length - 1].root;
    } catch (error) {
      if (error instanceof Interruption) throw error;
      failure ??= error;
      values[at] = missing(ANY_TYPE, gapFor(error));
      // A name that one frame lacks is not in the others.
      if (
        at === 0 &&
        /could not find symbol|undefined:|not valid Go/.test((error as Error).message)
      )
        throw error;
    }
  }
  const inBulk = frames.flatMap((_, at) =>
    !values[at] && places[at] ? { at, ...places[at] } : [],
  );
  if (inBulk.length > 0) {
    const { root, several } = await read.capture({ parts: inBulk }, settings.maxNodes);
    (several ? heldValues(root) : [root]).forEach(
      (value, index) => (values[inBulk[index].at] = value),
    );
  }
  if (singles.length + inBulk.length === 0)
    throw failure ?? new CaptureError('The debugger cannot list the frames of these goroutines.');
  read.parts.push(...singles);
  const ids = frames.map(({ goroutine }) => goroutine.record.id);
  const captured = read.captured({
    expression: `${expression} across ${ids.length.toLocaleString('en')} ${ids.length === 1 ? 'goroutine' : 'goroutines'}`,
    root: rowsOf(ids, values),
    size: 2 * ids.length,
    reachedBy: [[...spelledNames(expression), ...singles.flatMap(namesLeadingTo).flat()]],
    caveats: [],
  });
  const { site, hiddenFromEvaluation, isEvaluated } = singles[0] ?? captured.snapshot;
  return {
    ...captured,
    snapshot: { ...captured.snapshot, site, hiddenFromEvaluation, isEvaluated },
  };
}

/** Results of several types, as a generic function has, are put in interfaces. */
function rowsOf(ids: number[], values: (Value | undefined)[]): Value {
  const types = new Set(
    values.flatMap((value) => (value && value.kind !== 'missing' ? value.type : [])),
  );
  const type = types.size === 1 ? [...types][0] : ANY_TYPE;
  const cellOf = (value: Value = missing(type, NOT_ASKED)): Value => {
    if (value.kind === 'missing') return { ...value, type };
    return types.size === 1 || value.kind === 'interface'
      ? value
      : { kind: 'interface', type, value };
  };
  const row = rowType(type);
  return assembledList(
    row,
    ids.map((id, at) => ({
      kind: 'struct',
      type: row,
      fields: [assembledInteger(id), cellOf(values[at])],
    })),
  );
}

async function framesOfGroup(
  goroutines: Goroutine[],
  { stop, frameId, across }: Subject,
  places: FramePlaces,
): Promise<FrameOf[]> {
  const id = across?.goroutine;
  const groups = groupsOf(
    goroutines.filter(({ isSystem, record }) => !isSystem || record.id === id),
  );
  const goroutine = goroutines.find(({ record }) => record.id === id);
  const [group] = goroutine
    ? groups.filter(({ members }) => members.includes(goroutine))
    : groups.sort((a, b) => b.members.length - a.members.length);
  if (!group || (id !== undefined && !goroutine))
    throw new CaptureError(`There is no goroutine ${id}.`);
  const { stack } = goroutine ?? group.members[0];
  let index = goroutine ? -1 : mainFrameOf(stack);
  for (let at = 0; goroutine && at < stack.frames.length && index < 0; at++)
    if (
      stop.frameDepths.get((await places.frameId({ goroutine, index: at })) ?? -1) ===
      stop.frameDepths.get(frameId)
    )
      index = at;
  if (index < 0) throw new CaptureError('Spew cannot find this frame in the other goroutines.');
  // The stacks of a group differ at most in the compiler's wrappers.
  const plain = ({ frames }: Stack): number[] =>
    frames.flatMap(({ isWrapper }, at) => (isWrapper ? [] : at));
  const position = plain(stack).indexOf(index);
  return group.members.map((each) => ({
    goroutine: each,
    index: each.stack === stack || position < 0 ? index : plain(each.stack)[position],
  }));
}
