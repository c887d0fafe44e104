// Finds the test's own frame in a goroutine that has come to `testing.(*common).Fail`.

import path from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { positionAt } from '../../program/functions/lookup';
import type { CodePosition } from '../../program/functions/lookup';
import type { ProgramSession } from '../../program/program';
import { CaptureError } from '../../session/adapter';
import { StopQuestions } from '../../session/points/questions';
import { currentStop } from '../../session/session';
import { FOREIGN_FILE, isSameFrame, isStandardLibrary, stackOf } from '../../session/user-frames';
import { withDefaults } from '../../settings/definitions';
import type { Settings } from '../../settings/definitions';
import { inspect } from '../inspect';
import type { LiveInspection } from '../live-inspection';

type Frame = DebugProtocol.StackFrame;

/** Every way to fail a test, a benchmark or a fuzz seed goes through this method. Its receiver is `c`. */
export const FAIL = 'testing.(*common).Fail';

export interface TestFrames {
  own: Frame;
  /** The test has called these, the outermost first. */
  helpers: Frame[];
  /** The receiver in this frame is the test that has failed. */
  fail: Frame;
}

/** Gives nothing if the call is no new failure in a test's code. */
export async function testFrames(
  session: ProgramSession,
  goroutine: number,
): Promise<TestFrames | undefined> {
  const stack = await stackOf(session.adapter, goroutine);
  const [fail, caller] = stack;
  const holds = async (condition: string): Promise<boolean> =>
    (await new StopQuestions(session.adapter).testCondition(condition, fail.id)) === true;
  // A failure is passed on to each parent, and package testing fails a test that has panicked.
  if (fail?.name !== FAIL || !caller || caller.name === FAIL) return undefined;
  if (/^testing\.[tf]Runner\b/.test(caller.name)) return undefined;
  // The tests of a helper fail a `new(testing.T)` on purpose.
  if (await holds('c.parent == nil')) return undefined;
  const callers = stack.filter((each) => !isStandardLibrary(each, stack));
  if (callers.length === 0) return undefined;
  const marked = await markedHelpers(
    session,
    fail,
    (await holds('c.isSynctest')) ? 'c.parent' : 'c',
  );
  const isMarked = (frame: Frame): boolean =>
    marked.some(
      ({ name, file }) =>
        isSameFrame({ name, line: frame.line }, frame) &&
        path.win32.basename(file) === path.win32.basename(frame.source?.path ?? ''),
    );
  const users = callers.filter(({ source }) => source && !FOREIGN_FILE.test(source.path ?? ''));
  // A package in the module cache can be tested too.
  const candidates = users.length > 0 ? users : callers;
  const own = candidates.find((each) => !isMarked(each)) ?? candidates[candidates.length - 1];
  const helpers = callers.slice(0, callers.indexOf(own)).reverse();
  // A helper such as testify's `require.Equal` first reports its failure, and then ends the test.
  const endsTest = caller.name.endsWith(').FailNow') && stack[2] === callers[0];
  return endsTest && (await holds('c.failed')) ? undefined : { own, helpers, fail };
}

/** Lists the functions that have called `t.Helper`. */
async function markedHelpers(
  session: ProgramSession,
  fail: Frame,
  test: string,
): Promise<CodePosition[]> {
  const calls = await readIn(session, fail, `${test}.helperPCs`);
  const root = calls?.snapshot.root;
  if (root?.kind !== 'map') return [];
  // Each key is the address that a call returns to.
  const addresses = root.keys.flatMap((key) => (key.kind === 'int' ? [Number(key.value) - 1] : []));
  const positions = await calls?.evaluation?.ask((program) =>
    Promise.all(addresses.map((address) => positionAt(program, address))),
  );
  return positions?.filter((each) => each !== undefined) ?? [];
}

/** Gives nothing if the expression cannot be read there. */
export async function readIn(
  session: ProgramSession,
  { id }: Frame,
  expression: string,
  settings: Settings = withDefaults({}),
): Promise<LiveInspection | undefined> {
  const subject = { stop: currentStop(session.state), frameId: id, expression };
  return inspect({ session, subject }, settings).catch((error: unknown) => {
    if (!(error instanceof CaptureError)) throw error;
    return undefined;
  });
}
