import type { ProgramSession } from '../program/program';
import { CaptureError, gapFor, Refusal } from '../session/adapter';
import type { RequestChannel } from '../session/request-channel';
import { runExclusive } from '../session/session';
import { spelledNames } from '../snapshot/secrets/names';
import type { Moment, Snapshot } from '../snapshot/snapshot';
import { plainField, structWithFields } from '../snapshot/values/assembled';
import { withGapReplaced } from '../snapshot/values/graph';
import { STILL_LOADING } from '../snapshot/values/values';
import type { Gap, Value } from '../snapshot/values/values';
import { Budget } from './budget';
import { KeptMemory } from './delve/pages/kept-memory';
import { readGo } from './delve/read';
import { dialectFor } from './generic/dialects/registry';
import { Lister } from './generic/lister';
import { readRows } from './generic/read';
import type { ReadOptions, ReadResult, Root, Subject } from './subject';

interface CaptureOptions extends Omit<ReadOptions, 'keptMemory'> {
  /** Long collections get pages. */
  inPages?: boolean;
  maxNodes: number;
  signal?: AbortSignal;
  /** The read adds to one before it, and so may use the memory that that has fetched. */
  continues?: boolean;
  /** This receives what the first screen shows of a value, with the rest marked as still loading. */
  onFirstPart?: (snapshot: Snapshot) => Promise<void>;
}

export interface Captured {
  snapshot: Snapshot;
  requests: number;
  /** The read ended early, so this takes the place of the first part. Its gaps give the reason. */
  abandonedPart?: Snapshot;
}

/** This many values fill the first screen. Rows cost far more to read than memory does. */
const FIRST_PART = { fromMemory: 2000, fromRows: 300 };

/**
 * Reads a subject into a snapshot. Once the first value is found, a cancel or a resume gives a
 * snapshot with gaps, not an error.
 */
export async function capture(
  session: ProgramSession,
  subject: Subject,
  options: CaptureOptions,
): Promise<Captured> {
  const { state } = session;
  const { result, requests } = await runExclusive(
    session,
    subject,
    options.signal,
    async (channel, standAside) => {
      // The text of the first part has questions of its own for the debugger.
      const { onFirstPart } = options;
      const parts: CaptureOptions = {
        ...options,
        onFirstPart: onFirstPart && ((part) => standAside(() => onFirstPart(part))),
      };
      const moment = { process: state.process, writes: state.disturbances + state.ownCalls };
      if (state.isDelve) {
        const program = await session.program.open(
          subject,
          channel,
          options.continues ? undefined : subject.expression,
        );
        const keptMemory = options.inPages ? new KeptMemory(session, subject, program) : undefined;
        return inParts(subject, { moment, channel }, parts, FIRST_PART.fromMemory, (budget) =>
          readGo(program, subject, budget, { ...options, keptMemory }),
        );
      }
      const lister = new Lister(channel, subject.frameId, state.capabilities);
      return inParts(subject, { moment, channel }, parts, FIRST_PART.fromRows, (budget) =>
        readRows(lister, dialectFor(state.debugType), subject, budget, options),
      );
    },
  );
  if (result.snapshot.size < ((options.skim?.values ?? options.maxNodes) || Infinity))
    session.program.stopMemory?.dropPagesIfLarge();
  return { ...result, requests };
}

/**
 * Reads the first screen for `onFirstPart`, and then the whole value, which has the first read's
 * memory and types to start from. If the second read gets less far than the first, the first part is
 * the result, and its gaps give the reason.
 */
async function inParts(
  subject: Subject,
  { moment, channel }: { moment: Moment; channel: RequestChannel },
  { maxNodes, skim, onFirstPart, mayRunCode }: CaptureOptions,
  firstSize: number,
  read: (budget: Budget) => Promise<ReadResult>,
): Promise<Omit<Captured, 'requests'>> {
  const within = async (budget: Budget): Promise<Snapshot> => {
    try {
      return { ...snapshotOf(subject, await read(budget), budget.spent), moment };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new CaptureError(
        `Cannot read ${subject.expression}: ${error.message.replace(/\.?\s*$/, '')}.`,
        { cause: error },
      );
    }
  };
  const whole = skim ? Budget.forSkim(skim.values) : new Budget(maxNodes);
  // Two reads would run a getter twice.
  if (!onFirstPart || mayRunCode || whole.limit < 2 * firstSize)
    return { snapshot: await within(whole) };
  const loading: Gap = { reason: 'loading', detail: STILL_LOADING };
  const firstScreen = new Budget(firstSize, loading);
  const first = await within(firstScreen);
  if (!firstScreen.leavesMore) return { snapshot: first };
  await onFirstPart(first);
  const abandoned = (gap: Gap, all?: Snapshot): Omit<Captured, 'requests'> => {
    const abandonedPart = { ...first, root: withGapReplaced(first.root, loading, gap) };
    return { snapshot: all && all.size >= first.size ? all : abandonedPart, abandonedPart };
  };
  try {
    const all = await within(whole);
    return channel.ending ? abandoned(channel.ending, all) : { snapshot: all };
  } catch (error) {
    return abandoned(gapFor(error));
  }
}

function snapshotOf(
  subject: Subject,
  { roots, home, ...rest }: ReadResult,
  size: number,
): Snapshot {
  const { expression, callee, locals } = subject;
  const { name: functionName, source, line } = subject.stop.frame(subject.frameId);
  const isFrame = callee !== undefined || locals === true;
  const isOne = roots.length === 1 && !isFrame;
  return {
    ...rest,
    expression,
    size,
    root: isOne ? valueOf(roots[0]) : structOf(roots),
    address: isOne ? roots[0].address : 0,
    several: isOne || isFrame ? undefined : roots.map((root) => root.address),
    // The variables of a frame are the fields of the root, and go by those names.
    reachedBy: isFrame ? [] : roots.map((root) => root.reachedBy ?? spelledNames(root.name)),
    site: { functionName, file: source?.path, line, home },
  };
}

function valueOf({ name, value }: Root): Value {
  if (!value) throw new CaptureError(`Cannot read ${name}.`);
  return value;
}

/**
 * Makes several values the fields of one struct, so that what they share is seen. The struct is at
 * address 0, so each field's offset is its variable's address.
 */
export function structOf(roots: Root[]): Value {
  const values = roots.map(valueOf);
  const fields = roots.map(({ name, address = 0 }, slot) => ({
    ...plainField(name, values[slot].type),
    offset: address,
  }));
  const struct = structWithFields(fields, values);
  Object.assign(struct.type, { name: 'locals', size: 0 });
  return struct;
}
