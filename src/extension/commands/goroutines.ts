// Spew goroutines, and what the links of its frames do.

import { ALL_GOROUTINES } from '../../inspect/answers';
import type { Target } from '../../inspect/inspection';
import { localLine } from '../../inspect/source-lines';
import type { FrameLink } from '../../meaning/marks';
import type { ProgramSession } from '../../program/program';
import { isSameFrame, stackOf } from '../../session/user-frames';
import { askExpression } from '../debug/expression-box';
import { pausedFrame } from '../debug/pausing';
import { revealLine } from '../panel/markers';
import type { Panel } from '../panel/panel';
import type { Panels } from '../panel/panels';

/** It gives nothing if the user declines to pause the program. */
export async function goroutinesTarget(session: ProgramSession): Promise<Target | undefined> {
  const frame = await pausedFrame(session, 'its goroutines');
  const question = { expression: ALL_GOROUTINES, goroutines: true };
  return frame && { session, subject: { ...frame.subject, ...question } };
}

/** The result goes to another panel, so that the goroutines stay where they are. */
export async function openFrame(
  panels: Panels,
  from: Panel,
  link: FrameLink,
  isAcross = false,
): Promise<void> {
  const value = from.value.history.current;
  if (value?.liveness !== 'stopped')
    throw new Error(
      'The program is no longer at the stop at which these goroutines were read, so their variables are gone.',
    );
  const {
    session,
    subject: { stop },
  } = value.target;
  const { goroutine, name, source, rank } = link;
  const stack = await stackOf(session.adapter, goroutine);
  const frame = stack.filter((each) => isSameFrame(each, { name, line: source.line }))[rank];
  if (!frame) throw new Error(`The debugger does not list this frame of goroutine ${goroutine}.`);
  const target = { session, subject: { stop, frameId: frame.id, expression: '' } };
  const expression = isAcross ? await askExpression(target) : '';
  if (isAcross && !expression) return;
  // The variables are of use even where the source is missing.
  if (!isAcross) await localLine(value, source).then(revealLine, () => {});
  const { value: shown } = panels.forNewValue(from);
  await shown.spew({
    session,
    subject: {
      ...target.subject,
      ...(expression ? { expression, across: { goroutine } } : { locals: true }),
    },
  });
  if (isAcross) await shown.visuals.showWhenReady('table');
}
