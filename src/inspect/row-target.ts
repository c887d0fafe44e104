import { pathOfRow } from '../capture/delve/rows/path';
import type { RowPath } from '../capture/delve/rows/path';
import type { ProgramSession } from '../program/program';
import { CaptureError } from '../session/adapter';
import type { Frame, Session } from '../session/session';
import type { ShownRow } from '../session/stop';
import type { Target } from './inspection';

/** Gives the target for a row of the Variables or Watch view. */
export function rowTarget(session: ProgramSession, frame: Frame, shown: ShownRow): Target {
  const { row, range } = shown;
  if (range && !session.state.isDelve)
    throw new CaptureError(
      `${row.name} is only a group of rows. Pick the row above it, or one in it.`,
    );
  return { session, subject: { ...frame, shown, expression: rowPath(session, shown).text } };
}

/** Any other debugger is trusted for a row's expression, unless its variable is shadowed. */
export function rowPath({ state }: Session, shown: ShownRow): RowPath {
  if (state.isDelve) return pathOfRow(shown);
  const { evaluateName, name } = shown.row;
  let top = shown;
  while (top.parent) top = top.parent;
  const isShadowed = top.container !== undefined && /^\(.*\)$/.test(top.row.name);
  const isSpelled = evaluateName ? !/\(0x[\da-f]+\)/.test(evaluateName) : top === shown;
  return { text: evaluateName || name, leadsBack: isSpelled && !isShadowed };
}
