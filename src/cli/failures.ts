// Explains why a program has stopped with an exception.

import path from 'node:path';
import type { StopBody } from '../session/points/arrivals';
import type { Connection } from './connection';
import { positionOfFailure } from './frames';

/** Returns the cause of an exception, and the line in the user's code that it came from. */
export async function exceptionText(connection: Connection, stop: StopBody): Promise<string> {
  const frame = (await positionOfFailure(connection, stop).catch(() => undefined))?.frame;
  const location =
    frame?.source?.path && `, at ${path.win32.basename(frame.source.path)}:${frame.line}`;
  return [stop.description, stop.text].filter(Boolean).join(': ') + (location ?? '');
}
