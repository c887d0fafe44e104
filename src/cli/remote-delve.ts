import { once } from 'node:events';
import { connect } from 'node:net';
import type { Socket } from 'node:net';
import { Connection } from './connection';
import { LaunchError } from './errors';
import { QUIT_LIMIT_MS, withinLimit } from './waiting';

const CONNECT_LIMIT_MS = 15_000;

/** A `dlv --headless` that someone else has started. `close` resumes a program that was running. */
export class RemoteDelve {
  /** Nothing is built for a remote Delve, so it needs no folder. */
  readonly folder = '';
  private socket?: Socket;
  private connection?: Connection;
  private closing?: Promise<void>;

  constructor(private readonly at: { address: string; host: string; port: number }) {}

  async connect(): Promise<Connection> {
    const { address, host, port } = this.at;
    const socket = (this.socket = connect(port, host));
    await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_LIMIT_MS) }).catch(
      ({ code }: NodeJS.ErrnoException) => {
        throw new LaunchError(
          `Cannot connect to ${address}: ${code === 'ABORT_ERR' ? 'no answer' : code}.`,
        );
      },
    );
    return (this.connection = new Connection(socket));
  }

  close(): Promise<void> {
    return (this.closing ??= this.quit());
  }

  private async quit(): Promise<void> {
    const { connection } = this;
    const undoAndDisconnect = async (): Promise<void> => {
      for (const undo of connection?.undoSteps ?? []) await undo().catch(() => {});
      await connection?.request('disconnect', {});
    };
    await withinLimit(
      undoAndDisconnect().catch(() => {}),
      QUIT_LIMIT_MS,
    );
    this.socket?.destroy();
  }
}
