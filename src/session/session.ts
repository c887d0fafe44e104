import { CaptureError } from './adapter';
import type { Adapter } from './adapter';
import { RequestChannel } from './request-channel';
import type { SessionState } from './session-state';
import type { Stop } from './stop';

/** A debug session: the adapter to send requests to, and the state that its messages have shown so far. */
export interface Session {
  /** The editor's id for the session. */
  id?: string;
  /** The user works in these folders, so the program's source may be there. */
  folders?: string[];
  adapter: Adapter;
  state: SessionState;
}

export interface Frame {
  stop: Stop;
  frameId: number;
}

/** Returns the stop that the user sees, or `held` while a Spew point reads at it. Otherwise it throws. */
export function currentStop(state: SessionState, held?: Stop): Stop {
  if (state.ended) throw new CaptureError('The debug session has ended. Start debugging again.');
  if (state.blockedBy) throw new CaptureError(state.blockedBy);
  if (state.stop && (state.shownStop || state.stop === held)) return state.stop;
  throw new CaptureError('The program is running. Pause it or wait for a breakpoint.');
}

/** Waits for all earlier work on the session. Calling the result lets the next work begin. */
async function takeTurn(state: SessionState): Promise<() => void> {
  const earlier = state.lastTurn;
  let endTurn = (): void => {};
  state.lastTurn = new Promise<void>((resolve) => (endTurn = resolve));
  await earlier;
  return endTurn;
}

/** Lets other work use the session until a task, which may need the session itself, is done. */
type YieldTurn = (task: () => Promise<void>) => Promise<void>;

/**
 * Runs work on a stopped program over a channel that closes when the stop ends. The work must use none of
 * the session's caches, as other work may be going on.
 */
export async function runAlongside<T>(
  { adapter, state }: Session,
  { stop }: Pick<Frame, 'stop'>,
  signal: AbortSignal | undefined,
  work: (channel: RequestChannel) => Promise<T>,
): Promise<T> {
  if (currentStop(state, stop) !== stop)
    throw new CaptureError('The program has moved on since this value was shown.');
  const channel = new RequestChannel(adapter, () => state.editorAnswers);
  const cancel = (): void => channel.end({ reason: 'cancelled', detail: 'cancelled' });
  const unlisten = state.onDisturbed((detail) => channel.end({ reason: 'interrupted', detail }));
  signal?.addEventListener('abort', cancel);
  if (signal?.aborted) cancel();
  try {
    return await work(channel);
  } finally {
    unlisten();
    signal?.removeEventListener('abort', cancel);
  }
}

/** Works like `runAlongside`, but after any earlier work on the same session. */
export function runExclusive<T>(
  session: Session,
  frame: Pick<Frame, 'stop'>,
  signal: AbortSignal | undefined,
  work: (channel: RequestChannel, yieldTurn: YieldTurn) => Promise<T>,
): Promise<{ result: T; requests: number }> {
  const { state } = session;
  return runAlongside(session, frame, signal, async (channel) => {
    let endTurn = await takeTurn(state);
    const yieldTurn: YieldTurn = async (task) => {
      const { ownCalls } = state;
      endTurn();
      await task();
      endTurn = await takeTurn(state);
      if (state.ownCalls !== ownCalls)
        channel.end({ reason: 'interrupted', detail: 'a call let the program run' });
    };
    try {
      return { result: await work(channel, yieldTurn), requests: channel.requests };
    } finally {
      endTurn();
    }
  });
}
