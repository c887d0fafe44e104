// Lists a frame's variables, and fetches what reading them will need. In the editor a round trip takes longer
// than Delve's work, so all that can be is asked at once.

import { setImmediate } from 'node:timers/promises';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { capture } from '../../capture/capture';
import { typeNameOf } from '../../capture/delve/computed';
import { declaredName, isDeclared } from '../../capture/delve/rows/steps';
import { prefetchRuntimeFacts } from '../../capture/delve/values/first-screen';
import { isAddress } from '../../program/memory/memory';
import type { MemoryPart } from '../../program/memory/parts';
import type { PausedProgram } from '../../program/paused-program';
import type { ProgramSession } from '../../program/program';
import { unlessRefused } from '../../session/adapter';
import { Delve } from '../../session/delve/client';
import { runAlongside, runExclusive } from '../../session/session';
import type { Frame } from '../../session/session';
import type { Row, Stop } from '../../session/stop';
import type { Integer } from '../../snapshot/values/values';
import { MAX_FRAMES } from './shown-calls';
import { DRAFT_READ } from './skimmed-value';

export interface FrameInSession extends Frame {
  session: ProgramSession;
  threadId: number;
  /** This ends all reads of the frame. */
  signal?: AbortSignal;
}

export interface Listing {
  scope: Row;
  siblings: Row[];
  /** These are the rows of declared variables. Only the first of each name has an address. */
  rows: Row[];
  addresses: (Integer | undefined)[];
  stack?: DebugProtocol.StackFrame[];
}

export async function listFrame(frame: FrameInSession): Promise<Listing> {
  const { session, stop, frameId, threadId, signal } = frame;
  const [[listing, stack]] = await Promise.all([
    runAlongside(session, frame, signal, (channel) => {
      const delve = new Delve(channel, frameId, session.state.capabilities);
      return Promise.all([listVariables(delve), delve.stack(threadId, MAX_FRAMES)]);
    }),
    // The function's values mostly lie in the pages that they took at the stop before.
    withProgram(frame, (program) =>
      Promise.all([
        program.prefetchHit(`values of ${stop.frame(frameId).name}`),
        learnRuntime(program),
      ]),
    ),
  ]);
  return { ...listing, stack };
}

/** Learns what any first read needs, which takes no frame. A failure is left to that read to report. */
export async function prepareProgram(session: ProgramSession, stop: Stop): Promise<void> {
  // The editor's own requests go first.
  await setImmediate();
  await withProgram({ session, stop }, learnRuntime).catch(() => {});
}

/** Reads the start of all variables together and drops it, so that each of them then finds its types and pages. */
export async function prefetchDrafts(
  frame: FrameInSession,
  { rows, addresses }: Listing,
): Promise<void> {
  const { session, stop, frameId, signal } = frame;
  const parts = await withProgram(frame, async ({ types }) => {
    await types.indexByName();
    const found = await Promise.all(rows.map((row) => unlessRefused(types.named(typeNameOf(row)))));
    return found.flatMap((type, at): MemoryPart[] => {
      const address = addresses[at] ?? 0;
      return type && isAddress(address) ? [{ type, address }] : [];
    });
  });
  const skim = { values: DRAFT_READ * parts.length, isDraft: true };
  const subject = { stop, frameId, expression: '', parts };
  if (parts.length > 1)
    await capture(session, subject, { maxNodes: 0, skim, signal, continues: true });
}

async function withProgram<T>(
  frame: Pick<FrameInSession, 'session' | 'stop'> & Partial<FrameInSession>,
  work: (program: PausedProgram) => Promise<T>,
): Promise<T> {
  const { session, signal } = frame;
  const { result } = await runExclusive(session, frame, signal, async (channel) =>
    work(await session.program.open(frame, channel)),
  );
  return result;
}

function learnRuntime(program: PausedProgram): Promise<unknown> {
  return program.fact('has runtime facts', () => prefetchRuntimeFacts(program));
}

export async function listVariables(delve: Delve): Promise<Listing> {
  const scope = await delve.locals();
  const siblings = await delve.children(scope);
  const rows = siblings.filter(isDeclared);
  const names = rows.map(declaredName);
  const addresses = await Promise.all(
    names.map((name, at) =>
      names.indexOf(name) === at ? delve.childAddress(scope.variablesReference, name) : undefined,
    ),
  );
  return { scope, siblings, rows, addresses };
}
