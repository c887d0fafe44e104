import * as vscode from 'vscode';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { CaptureError } from '../../capture/session/adapter';
import type { Session } from '../../capture/session/session';
import { SessionState } from '../../capture/session/session-state';
import { logSession } from '../log-channel';
import type { Points } from '../points/points';
import { OwnRequests } from './own-requests';

/** Tracks every debug session from its first message. */
export class Sessions {
  private readonly sessions = new Map<string, Session>();

  track(debugSession: vscode.DebugSession, points: Points): vscode.DebugAdapterTracker {
    const state = new SessionState();
    const adapter = new OwnRequests((command, args) => debugSession.customRequest(command, args));
    const session: Session = {
      id: debugSession.id,
      folders: vscode.workspace.workspaceFolders?.map(({ uri }) => uri.fsPath),
      state,
      adapter,
    };
    this.sessions.set(debugSession.id, session);
    const recorder = points.recorderFor(session);

    const end = (): void => {
      state.end();
      points.onEnded(session);
      // A restart may already have put a new session under the same id.
      if (this.sessions.get(debugSession.id) === session) this.sessions.delete(debugSession.id);
    };
    return {
      onWillReceiveMessage: (message) => {
        state.observe(message);
        recorder.toDebugger(message);
        adapter.noteRequest(message);
      },
      onDidSendMessage: (message) => {
        state.observe(message);
        recorder.fromDebugger(message);
        adapter.takeAnswer(message);
        if (state.isDelve) keepMenuAlive(message);
        if (message.type === 'response' && /^(launch|attach)$/.test(message.command))
          void logSession(debugSession, state);
      },
      onWillStopSession: end,
      onExit: end,
    };
  }

  /** Gives the session with that id, or the active one if no id is given. */
  find(id = vscode.debug.activeDebugSession?.id): Session {
    const session = id === undefined ? undefined : this.sessions.get(id);
    if (session) return session;
    throw new CaptureError(
      vscode.debug.activeDebugSession
        ? 'This debug session began before Spew was loaded. Restart it.'
        : 'There is no debug session. Start debugging, and stop at a breakpoint.',
    );
  }
}

/**
 * Before VS Code opens a variable's menu, it asks whether a data breakpoint could be set there, and
 * on an error it opens no menu at all. Delve 1.27.2 gives an error for elements, map entries and
 * shadowed variables. This rewords it as the protocol's plain "no" before VS Code sees it.
 */
function keepMenuAlive(message: DebugProtocol.Response): void {
  if (message.type !== 'response' || message.command !== 'dataBreakpointInfo' || message.success)
    return;
  Object.assign(message, {
    success: true,
    body: { dataId: null, description: message.message ?? '' },
  });
}
