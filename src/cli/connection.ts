import type { Socket } from 'node:net';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Adapter } from '../session/adapter';
import { SessionState } from '../session/session-state';
import { LaunchError } from './errors';
import { frame, MessageReader } from './framing';
import { withinLimit } from './waiting';

const INITIALIZE_TIMEOUT_MS = 10_000;
const INITIALIZE_ARGUMENTS = {
  clientID: 'spew',
  adapterID: 'go',
  pathFormat: 'path',
  linesStartAt1: true,
  columnsStartAt1: true,
  supportsVariableType: true,
  supportsVariablePaging: true,
  supportsMemoryReferences: true,
};

/** A client of the Debug Adapter Protocol, over a socket. */
export class Connection implements Adapter {
  readonly state = new SessionState();
  onEvent: (event: DebugProtocol.Event) => void = () => {};
  /** The id of the process that Delve started, while that process lives. */
  programId?: number;
  /** These steps, in this order, undo Spew's changes to a headless Delve that outlives the connection. */
  readonly undoSteps: (() => Promise<unknown>)[] = [];
  private lastSeq = 0;
  private readonly pending = new Map<number, (response?: DebugProtocol.Response) => void>();

  constructor(private readonly socket: Socket) {
    socket.setNoDelay();
    // A socket's error is always followed by its `close`.
    socket.on('error', () => {});
    socket.on('close', () => {
      this.state.end();
      for (const settle of this.pending.values()) settle();
      this.onEvent({ seq: 0, type: 'event', event: 'closed' });
    });
    const reader = new MessageReader((json) => {
      try {
        this.handleMessage(JSON.parse(json));
      } catch {
        // A peer that is not a debug adapter may send anything. `initialize` reports such a peer.
      }
    });
    socket.on('data', (chunk: Buffer) => reader.push(chunk));
  }

  request<Body>(command: string, args: object): Promise<Body> {
    const request = { seq: ++this.lastSeq, type: 'request', command, arguments: args };
    this.state.observe(request);
    return new Promise((resolve, reject) => {
      const settle = (response?: DebugProtocol.Response): void => {
        this.pending.delete(request.seq);
        if (response?.success) resolve(response.body);
        else
          reject(new Error(response?.body?.error?.format ?? response?.message ?? 'Delve has quit'));
      };
      if (this.socket.destroyed) return settle();
      this.pending.set(request.seq, settle);
      this.socket.write(frame(request));
    });
  }

  async initialize(): Promise<void> {
    const answer = this.request('initialize', INITIALIZE_ARGUMENTS).then(
      () => true,
      () => false,
    );
    if (!(await withinLimit(answer, INITIALIZE_TIMEOUT_MS)))
      throw new LaunchError(
        'The server at that address does not answer as Delve, or is busy with another client.',
      );
  }

  /** Call this before attaching, which halts the program. Delve refuses `scopes` while it runs. */
  isProgramRunning(): Promise<boolean> {
    return this.request('scopes', { frameId: 0 }).then(
      () => false,
      ({ message }: Error) => message.endsWith(': debuggee is running'),
    );
  }

  stop(): void {
    this.socket.end();
  }

  handleMessage(message: DebugProtocol.ProtocolMessage): void {
    this.state.observe(message);
    if (message.type === 'event') {
      const event = message as DebugProtocol.Event;
      if (event.event === 'process' && event.body?.startMethod !== 'attach')
        this.programId = event.body?.systemProcessId;
      if (event.event === 'terminated') this.programId = undefined;
      this.onEvent(event);
    } else if (message.type === 'response') {
      const response = message as DebugProtocol.Response;
      this.pending.get(response.request_seq)?.(response);
    }
  }
}
