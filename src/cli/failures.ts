// Explains why a program has stopped with an exception.

import path from 'node:path';
import type { StopBody } from '../session/points/arrivals';
import { StopQuestions } from '../session/points/questions';
import { isConditionFailure } from '../session/points/users-breakpoint';
import type { Connection } from './connection';
import { frameAtStop } from './frames';

/** Returns the error message if the program stopped because a condition could not be evaluated. */
export async function conditionFailure(
  connection: Connection,
  stop: StopBody,
  condition: string | undefined,
): Promise<string | undefined> {
  if (!isConditionFailure(stop)) return undefined;
  // Delve gives no cause if the condition has failed in several goroutines.
  const questions = new StopQuestions(connection);
  const position = await questions.position(stop.threadId ?? 0);
  const verdict = await questions.testCondition(condition, position?.frame.id ?? 0);
  return `The condition cannot be tested: ${typeof verdict === 'object' ? verdict.cause : stop.text}.`;
}

/** Returns the cause of an exception, and the line in the user's code that it came from. */
export async function exceptionText(connection: Connection, stop: StopBody): Promise<string> {
  const frame = await frameAtStop(connection, stop.threadId, true).catch(() => undefined);
  const location =
    frame?.source?.path && `, at ${path.win32.basename(frame.source.path)}:${frame.line}`;
  return [stop.description, stop.text].filter(Boolean).join(': ') + (location ?? '');
}
