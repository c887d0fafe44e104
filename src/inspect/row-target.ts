import { pathOfRow } from '../capture/delve/rows/path';
import { CaptureError } from '../capture/session/adapter';
import type { Frame, Session } from '../capture/session/session';
import type { ShownRow } from '../capture/session/stop';
import type { Target } from './inspection';

/** Gives the target for a row of the Variables or Watch view. */
export function rowTarget(session: Session, frame: Frame, shown: ShownRow): Target {
  const { row, range } = shown;
  const { isDelve } = session.state;
  if (range && !isDelve)
    throw new CaptureError(
      `${row.name} is only a group of rows. Pick the row above it, or one in it.`,
    );
  const expression = isDelve ? pathOfRow(shown).text : row.evaluateName || row.name;
  return { session, subject: { ...frame, shown, expression } };
}
