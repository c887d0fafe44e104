// Follows the messages of one debug session. It needs nothing of the editor but a way to send a request.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { logFailure } from '../../base/log';
import { withProgram } from '../../inspect/inspect';
import type { ProgramSession } from '../../program/program';
import type { Adapter } from '../../session/adapter';
import { PointRecorder } from '../../session/points/recorder';
import type { PointOwner } from '../../session/points/recorder';
import type { Session } from '../../session/session';
import { SessionState } from '../../session/session-state';
import type { Sweeper } from '../points/sweeper';
import { HostCheck } from './host-check';
import { OwnRequests } from './own-requests';

/** What a tracker needs for the session's Spew points. */
export interface PointServices {
  owner: PointOwner;
  sweeper: Sweeper;
  /** Called once, before Delve gets the session's first point. */
  onFirstPoint(): void;
}

export class SessionTracker {
  readonly session: ProgramSession;
  readonly recorder: PointRecorder;
  readonly hostCheck: HostCheck;
  private readonly requests: OwnRequests;
  private readonly points: PointServices;
  private hasHadPoints = false;

  constructor(
    send: Adapter['request'],
    identity: Pick<Session, 'id' | 'folders'>,
    servicesFor: (tracker: SessionTracker) => PointServices,
  ) {
    this.requests = new OwnRequests(send);
    this.hostCheck = new HostCheck(send);
    this.session = withProgram({ ...identity, state: new SessionState(), adapter: this.requests });
    this.points = servicesFor(this);
    this.recorder = new PointRecorder(this.session, this.points.owner);
  }

  toDebugger(message: DebugProtocol.Request): void {
    this.session.state.observe(message);
    this.requests.noteRequest(message);
    this.hostCheck.noteRequest(message);
    tryChange(() => this.recorder.toDebugger(message));
    this.updateSweepPlan();
  }

  fromDebugger(message: DebugProtocol.Response): void {
    const { state } = this.session;
    state.observe(message);
    this.hostCheck.noteResponse(message);
    tryChange(() => this.recorder.fromDebugger(message));
    this.requests.takeAnswer(message);
    if (state.isDelve) tryChange(() => keepMenuAlive(message));
    this.updateSweepPlan();
  }

  /** The connection to the debugger has been closed, or is about to be. */
  end(): void {
    this.session.state.end();
    this.points.sweeper.release();
  }

  private updateSweepPlan(): void {
    const { state } = this.session;
    // After a Disconnect the sweep plan is frozen, unless Delve quits too and so needs no sweep.
    if (!state.ended || !state.server) this.points.sweeper.setPlan(this.recorder.sweepPlan);
    if (this.hasHadPoints || !this.recorder.hasPoints) return;
    this.hasHadPoints = true;
    this.points.onFirstPoint();
  }
}

/** A host may hand a tracker messages that cannot be changed, which must not end the session. */
function tryChange(change: () => void): void {
  try {
    change();
  } catch (error) {
    logFailure(error);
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
