// Spew goroutines, and what the links of its frames do.

import * as vscode from 'vscode';
import { ALL_GOROUTINES } from '../../inspect/answers';
import type { Target } from '../../inspect/inspection';
import { localLine } from '../../inspect/source-lines';
import type { FrameLink } from '../../meaning/marks';
import type { ProgramSession } from '../../program/program';
import { currentStop } from '../../session/session';
import { isSameFrame, stackOf } from '../../session/user-frames';
import { askExpression } from '../debug/expression-box';
import { selectedFrame } from '../debug/targets';
import { revealLine } from '../panel/markers';
import type { Panel } from '../panel/panel';
import type { Panels } from '../panel/panels';

const PAUSE = 'Pause and show';

/** A program that hangs is still running, so this offers to pause it. It gives nothing if the user declines. */
export async function goroutinesTarget(session: ProgramSession): Promise<Target | undefined> {
  const { state } = session;
  if (state.isDelve && !state.shownStop && !state.ended) {
    const question =
      'The program is running, and its goroutines can be read only while it is paused.';
    if ((await vscode.window.showInformationMessage(question, PAUSE)) !== PAUSE) return undefined;
    await paused(session);
  }
  const stop = currentStop(state);
  // After a deadlock, no frame is selected.
  const frameId = await selectedFrame(session, stop).catch(() => 0);
  return { session, subject: { stop, frameId, expression: ALL_GOROUTINES, goroutines: true } };
}

function paused({ state, adapter }: ProgramSession): Promise<void> {
  if (state.shownStop || state.ended) return Promise.resolve();
  return new Promise((resolve, reject) => {
    const unlisten = state.onDisturbed(() => {
      if (!state.shownStop && !state.ended) return;
      unlisten();
      resolve();
    });
    adapter.request('pause', { threadId: 1 }).then(undefined, reject);
  });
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
