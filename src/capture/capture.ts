import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Callee } from '../snapshot/callee';
import type { Snapshot } from '../snapshot/snapshot';
import type { Value } from '../snapshot/values';
import { CaptureError } from './adapter';
import type { Adapter } from './adapter';
import { Delve } from './delve/client';
import { readArguments } from './delve/frame-variables';
import { homePackage, homePath } from './delve/home-package';
import { NameFinder } from './delve/names';
import { Program } from './delve/program';
import { readExpression, readShownRow } from './delve/roots';
import { ValueReader } from './delve/values/reader';
import { Schedule } from './delve/values/schedule';
import { Link } from './link';
import type { SessionState } from './session-state';
import type { ShownRow, Stop } from './stop';

/** A debug session as capture sees it. */
export interface Session {
  adapter: Adapter;
  state: SessionState;
}

/** What to read, and where. */
export interface Subject {
  stop: Stop;
  frameId: number;
  /** Evaluated, unless one of the next is given; then it is only the snapshot's label. */
  expression: string;
  shown?: ShownRow;
  /** Instead of one value, the frame's arguments to this function, as a struct. */
  callee?: Callee;
}

export interface CaptureOptions {
  maxNodes: number;
  signal?: AbortSignal;
  onProgress?: (values: number) => void;
}

export interface Captured {
  snapshot: Snapshot;
  requests: number;
}

/** Captures of one session share what is known of its types, so they take turns. */
const turns = new WeakMap<SessionState, Promise<unknown>>();

export function currentStop(state: SessionState): Stop {
  if (state.ended) throw new CaptureError('The debug session has ended. Start debugging again.');
  if (state.stop) return state.stop;
  throw new CaptureError('The program is running. Pause it or wait for a breakpoint.');
}

/** Once the first value is found, a cancel or a resume gives a snapshot with gaps, not an error. */
export async function capture(
  { adapter, state }: Session,
  subject: Subject,
  options: CaptureOptions,
): Promise<Captured> {
  if (currentStop(state) !== subject.stop) {
    throw new CaptureError('The program has moved on since this value was shown.');
  }
  const link = new Link(adapter);
  const cancel = (): void => link.end({ reason: 'cancelled', detail: 'cancelled' });
  const unlisten = state.onDisturbed((detail) => link.end({ reason: 'interrupted', detail }));
  options.signal?.addEventListener('abort', cancel);
  if (options.signal?.aborted) cancel();

  const turn = Promise.resolve(turns.get(state)).then(() => read(link, state, subject, options));
  turns.set(
    state,
    Promise.allSettled([turn]).then(() => undefined),
  );
  try {
    return { snapshot: await turn, requests: link.requests };
  } finally {
    unlisten();
    options.signal?.removeEventListener('abort', cancel);
  }
}

async function read(
  link: Link,
  state: SessionState,
  { stop, frameId, expression, shown, callee }: Subject,
  { maxNodes, onProgress }: CaptureOptions,
): Promise<Snapshot> {
  const program = await Program.open(state.process, new Delve(link, frameId, state.capabilities));
  try {
    const frame: DebugProtocol.StackFrame = stop.frames.get(frameId) ?? UNKNOWN_FRAME;
    const schedule = new Schedule(program.memory, link, maxNodes);
    const reader = new ValueReader(program, schedule);
    const found: { root?: Value } = {};
    const deliver = (value: Value): void => void (found.root = value);
    const argumentsStruct = callee && (await readArguments(reader, frameId, callee));
    if (shown) await readShownRow(reader, shown, deliver);
    else if (!argumentsStruct) await readExpression(reader, expression, deliver);
    const path = await homePath(program, frame);
    await schedule.drain(onProgress);
    const root = argumentsStruct?.() ?? found.root;
    if (!root) throw new CaptureError(`Cannot read ${expression}.`);
    const home = await homePackage(program, path, frame.source?.path);
    return {
      expression,
      root,
      site: { functionName: frame.name, file: frame.source?.path, line: frame.line, home },
      names: await new NameFinder(program, home).find(reader.sightings),
      caveats: [...reader.walker.caveats],
    };
  } finally {
    program.close();
  }
}

const UNKNOWN_FRAME = { id: 0, name: '', line: 0, column: 0 };
