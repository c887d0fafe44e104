// This module picks the frame in which expressions are read.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { stackFrames } from '../session/adapter';
import type { Position } from '../session/points/questions';
import { isRuntime, isStandardLibrary, usersFrame } from '../session/user-frames';
import type { Connection } from './connection';
import { LaunchError } from './errors';

type Frame = DebugProtocol.StackFrame;

const MAX_GOROUTINES = 200;

/**
 * Returns the innermost frame outside the runtime. With `prefersUserCode`, a frame outside the whole
 * standard library comes first.
 */
export async function frameAtStop(
  connection: Connection,
  threadId: number | undefined,
  prefersUserCode = false,
): Promise<Frame> {
  const stack = await stackFrames(connection, { threadId }).catch((error: Error) => {
    if (!error.message.endsWith(': could not find goroutine array')) throw error;
    throw new LaunchError('This is not a Go program with debug information (no -s or -w).');
  });
  const frame = prefersUserCode
    ? usersFrame(stack)
    : (stack.find((each) => !isRuntime(each, stack)) ?? stack[0]);
  if (!frame) throw new LaunchError('The program stopped outside any function.');
  return frame;
}

/**
 * Picks a frame in a program that may be stopped anywhere: the innermost one outside the standard
 * library, in the first goroutine that has one. Returns undefined if none has, as before the program
 * has started.
 */
export async function goroutineInUserCode(
  connection: Connection,
  currentFirst: boolean,
): Promise<Position | undefined> {
  const { threads } = await connection.request<DebugProtocol.ThreadsResponse['body']>(
    'threads',
    {},
  );
  const rank = ({ name, id }: DebugProtocol.Thread): number =>
    currentFirst && name[0] === '*' ? 0 : id;
  for (const { id } of threads.sort((a, b) => rank(a) - rank(b)).slice(0, MAX_GOROUTINES)) {
    const stack = await stackFrames(connection, { threadId: id }).catch(() => []);
    const frame = usersFrame(stack);
    if (frame && !isStandardLibrary(frame, stack)) return { goroutine: id, frame };
  }
  return undefined;
}
