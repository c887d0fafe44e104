// Puts in words why a program has stopped with an exception.

import path from 'node:path';
import type { StopBody } from '../session/points/arrivals';
import { StopQuestions } from '../session/points/questions';
import { isConditionFailure } from '../session/points/users-breakpoint';
import type { Connection } from './connection';
import { frameAtStop } from './frames';

/** Tells whether a stop is for a condition that has no value, and if so, says why. */
export async function conditionFailure(
  connection: Connection,
  stop: StopBody,
  condition: string | undefined,
): Promise<string | undefined> {
  if (!isConditionFailure(stop)) return undefined;
  // Delve gives no cause if the condition has failed in several goroutines.
  const questions = new StopQuestions(connection);
  const position = await questions.position(stop.threadId ?? 0);
  const verdict = await questions.verdict(condition, position?.frame.id ?? 0);
  return `The condition cannot be tested: ${typeof verdict === 'object' ? verdict.cause : stop.text}.`;
}

/** Gives the cause of an exception, and the line of the user's own that it has come from. */
export async function exceptionText(connection: Connection, stop: StopBody): Promise<string> {
  const frame = await frameAtStop(connection, stop.threadId, true).catch(() => undefined);
  const place =
    frame?.source?.path && `, at ${path.win32.basename(frame.source.path)}:${frame.line}`;
  return [stop.description, stop.text].filter(Boolean).join(': ') + (place ?? '');
}
