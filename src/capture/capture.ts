import type { Callee } from '../snapshot/callee';
import type { Snapshot } from '../snapshot/snapshot';
import { SHAPE_PATH } from '../snapshot/type-syntax';
import type { Field, GoType } from '../snapshot/types';
import { unreadable } from '../snapshot/values';
import type { Gap, Value } from '../snapshot/values';
import { CaptureError, Interruption, Refusal } from './adapter';
import { readVariables } from './delve/frame-variables';
import { homePackage, homePath } from './delve/home-package';
import { NameFinder } from './delve/names';
import type { Program } from './delve/program';
import { readExpression, readShownRow } from './delve/roots';
import { ValueReader } from './delve/values/reader';
import type { Deliver } from './delve/values/reader';
import { Schedule } from './delve/values/schedule';
import { splitAtCommas } from './go-source/scan';
import type { ShownRow } from './stop';
import { takeTurn } from './turns';
import type { Frame, Session } from './turns';

/** What to read, and where. */
export interface Subject extends Frame {
  /** One expression, or several between commas. With one of the next, it is only a label. */
  expression: string;
  shown?: ShownRow;
  /** Instead of one value, the frame's arguments to this function, as a struct. */
  callee?: Callee;
  /** Likewise all of the frame's variables. The expression is then empty. */
  locals?: boolean;
}

export interface CaptureOptions {
  maxNodes: number;
  signal?: AbortSignal;
  onProgress?: (values: number) => void;
  /** Gets the start of a large value, with the rest marked as still loading. */
  onFirstPart?: (snapshot: Snapshot) => Promise<void>;
}

interface Root {
  name: string;
  value?: Value;
  address?: number;
}

/** Values enough for the first screen. */
const FIRST_PART = 2000;
const UNKNOWN_FRAME = { id: 0, name: '', line: 0, column: 0, source: undefined };

/** Once the first value is found, a cancel or a resume gives a snapshot with gaps, not an error. */
export async function capture(
  session: Session,
  subject: Subject,
  options: CaptureOptions,
): Promise<{ snapshot: Snapshot; requests: number }> {
  const { result, requests } = await takeTurn(session, subject, options.signal, (program) =>
    readInParts(program, subject, options),
  );
  return { snapshot: result, requests };
}

/** The second read finds the types and the memory of the first at hand. */
async function readInParts(
  program: Program,
  subject: Subject,
  { maxNodes, onProgress, onFirstPart }: CaptureOptions,
): Promise<Snapshot> {
  const readUpTo = (budget: number, gap?: Gap): Promise<Snapshot> =>
    read(
      program,
      subject,
      new Schedule(program.memory, program.delve.link, budget, gap),
      onProgress,
    );
  if (!onFirstPart || (maxNodes > 0 && maxNodes < 2 * FIRST_PART)) return readUpTo(maxNodes);
  const loading: Gap = { reason: 'loading', detail: 'still loading' };
  const first = await readUpTo(FIRST_PART, loading);
  if (first.size < FIRST_PART) return first;
  await onFirstPart(first);
  try {
    return await readUpTo(maxNodes);
  } catch (error) {
    if (!(error instanceof CaptureError)) throw error;
    Object.assign(loading, error instanceof Interruption ? error.gap : unreadable(error.message));
    return { ...first };
  }
}

async function read(
  program: Program,
  subject: Subject,
  schedule: Schedule,
  onProgress: CaptureOptions['onProgress'],
): Promise<Snapshot> {
  const { stop, frameId, expression, callee, locals } = subject;
  const isFrame = callee !== undefined || locals === true;
  const frame = stop.frames.get(frameId) ?? UNKNOWN_FRAME;
  const reader = new ValueReader(program, schedule);
  const roots = await findRoots(reader, subject).catch((error: unknown) => {
    throw error instanceof Refusal
      ? new CaptureError(`Cannot read ${expression}: ${error.message}.`)
      : error;
  });
  const path = await homePath(program, frame);
  await reader.schedule.drain(onProgress);
  const home = await homePackage(program, path, frame.source?.path);
  if (roots.some(({ value }) => value?.type.name.includes(`${SHAPE_PATH}.`))) {
    reader.caveats.add(
      `The debugger does not know this generic function's type arguments here, so ${SHAPE_PATH} types stand for them.`,
    );
  }
  const isOne = roots.length === 1 && !isFrame;
  return {
    expression,
    root: isOne ? valueOf(roots[0]) : structOf(roots),
    address: isOne ? roots[0].address : 0,
    size: reader.schedule.spent,
    several: isOne || isFrame ? undefined : roots.map((root) => root.address),
    site: { functionName: frame.name, file: frame.source?.path, line: frame.line, home },
    names: await new NameFinder(program, home).find(reader.sightings),
    caveats: [...reader.caveats],
  };
}

/** The roots have their values once the reader's schedule has been drained. */
async function findRoots(
  reader: ValueReader,
  { expression, shown, callee, locals }: Subject,
): Promise<Root[]> {
  const roots: Root[] = [];
  const newRoot = (name: string): Deliver => {
    const root: Root = { name };
    roots.push(root);
    return (value, address) => Object.assign(root, { value, address });
  };
  if (callee || locals) await readVariables(reader, callee, newRoot);
  else if (shown) await readShownRow(reader, shown, newRoot(expression));
  else
    for (const part of splitAtCommas(expression)) await readExpression(reader, part, newRoot(part));
  return roots;
}

function valueOf({ name, value }: Root): Value {
  if (!value) throw new CaptureError(`Cannot read ${name}.`);
  return value;
}

/**
 * Several values as the fields of one struct, so that what they share is seen. The struct is at
 * address 0, so each field's offset is its variable's address.
 */
function structOf(roots: Root[]): Value {
  const values = roots.map(valueOf);
  const fields = roots.map(({ name, address = 0 }, slot): Field => ({
    name,
    type: values[slot].type,
    offset: address,
    embedded: false,
    path: '',
    tag: '',
  }));
  const syntax = {
    form: 'struct' as const,
    fields: fields.map((field) => ({ ...field, type: field.type.syntax })),
  };
  const type: GoType = { kind: 'struct', name: 'locals', syntax, size: 0, align: 1, fields };
  return { kind: 'struct', type, fields: values };
}
