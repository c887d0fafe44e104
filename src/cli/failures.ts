// Puts in words why a program has stopped with an exception.

import path from 'node:path';
import type { StopBody } from '../capture/session/points/arrivals';
import { StopQuestions } from '../capture/session/points/questions';
import type { Connection } from './connection';
import { frameAtStop } from './frames';

/** Delve stops with one of these if it cannot test a breakpoint's condition. */
const CONDITION_FAILURE =
  /^(error evaluating expression|condition expression|multiple errors evaluating)/;

/** Tells whether a stop is for a condition that has no value, and if so, says why. */
export async function conditionFailure(
  connection: Connection,
  { description, text = '', threadId = 0 }: StopBody,
  condition: string | undefined,
): Promise<string | undefined> {
  if (description !== 'runtime error' || !CONDITION_FAILURE.test(text)) return undefined;
  // Delve gives no cause if the condition has failed in several goroutines.
  const questions = new StopQuestions(connection);
  const cause = await questions
    .holds(condition, (await questions.position(threadId))?.frame.id ?? 0)
    .then(
      () => text,
      ({ message }: Error) => message.replace(/^Unable to evaluate expression: /, ''),
    );
  return `The condition cannot be tested: ${cause}.`;
}

/** Gives the cause of an exception, and the line of the user's own that it has come from. */
export async function exceptionText(connection: Connection, stop: StopBody): Promise<string> {
  const frame = await frameAtStop(connection, stop.threadId, true).catch(() => undefined);
  const place =
    frame?.source?.path && `, at ${path.win32.basename(frame.source.path)}:${frame.line}`;
  return [stop.description, stop.text].filter(Boolean).join(': ') + (place ?? '');
}
