import * as vscode from 'vscode';
import type { Target } from '../../inspect/inspection';
import type { ProgramSession } from '../../program/program';
import { currentStop } from '../../session/session';
import { selectedFrame } from './targets';

const PAUSE = 'Pause and show';

/** A program that hangs or grows is still running, so this offers to pause it. It gives nothing if the user declines. */
export async function pausedFrame(
  session: ProgramSession,
  what: string,
): Promise<Target | undefined> {
  const { state } = session;
  if (state.isDelve && !state.shownStop && !state.ended) {
    const question = `The program is running, and ${what} can be read only while it is paused.`;
    if ((await vscode.window.showInformationMessage(question, PAUSE)) !== PAUSE) return undefined;
    await paused(session);
  }
  const stop = currentStop(state);
  // After a deadlock, no frame is selected.
  const frameId = await selectedFrame(session, stop).catch(() => 0);
  return { session, subject: { stop, frameId, expression: '' } };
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
