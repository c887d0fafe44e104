import * as vscode from 'vscode';
import type { ProgramSession } from '../../program/program';
import { CaptureError } from '../../session/adapter';
import { logSession } from '../log-channel';
import type { Points } from '../points/points';
import { SessionTracker } from './tracker';

/** Tracks every debug session from its first message. */
export class Sessions {
  private readonly sessions = new Map<string, ProgramSession>();
  private readonly runBegun = new vscode.EventEmitter<ProgramSession>();
  private readonly ended = new vscode.EventEmitter<ProgramSession>();
  /** The program is about to start or to start again, or has been attached to. */
  readonly onRunBegun = this.runBegun.event;
  readonly onEnded = this.ended.event;

  /** `onStop` is called just before VS Code hears of a stop whose source it will open. */
  track(
    debugSession: vscode.DebugSession,
    points: Points,
    onStop: () => void,
  ): vscode.DebugAdapterTracker {
    const { id } = debugSession;
    const tracker = new SessionTracker(
      (command, args) => debugSession.customRequest(command, args),
      { id, folders: vscode.workspace.workspaceFolders?.map(({ uri }) => uri.fsPath) },
      (own) => points.servicesFor(own),
    );
    const { session } = tracker;
    this.sessions.set(id, session);

    const end = (): void => {
      tracker.end();
      points.onEnded(tracker);
      this.ended.fire(session);
      // A restart may already have put a new session under the same id.
      if (this.sessions.get(id) === session) this.sessions.delete(id);
    };
    return {
      onWillReceiveMessage: (message) => tracker.toDebugger(message),
      onDidSendMessage: (message) => {
        tracker.fromDebugger(message);
        if (message.event === 'initialized') this.runBegun.fire(session);
        if (message.event === 'stopped' && !message.body?.preserveFocusHint) onStop();
        if (message.type === 'response' && /^(launch|attach)$/.test(message.command))
          void logSession(debugSession, session.state);
      },
      onWillStopSession: end,
      onExit: end,
    };
  }

  /** Returns the session with that id, or the active one if no id is given. */
  find(id = vscode.debug.activeDebugSession?.id): ProgramSession {
    const session = id === undefined ? undefined : this.sessions.get(id);
    if (session) return session;
    throw new CaptureError(
      vscode.debug.activeDebugSession
        ? 'This debug session began before Spew was loaded. Restart it.'
        : 'There is no debug session. Start debugging, and stop at a breakpoint.',
    );
  }
}
