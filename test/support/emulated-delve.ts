import { once } from 'node:events';
import { createServer } from 'node:net';
import { Connection } from '../../src/cli/connection';
import { withinLimit } from '../../src/cli/waiting';

const QUIT_LIMIT_MS = 15_000;

/**
 * A Delve inside an emulator, which dials a port on loopback. It takes the place of `DelveProcess`,
 * as the process ids that it reports are not this machine's and must never be signalled.
 */
export class EmulatedDelve {
  folder = '';

  /** `start` is given the port, and gives the emulator's process. */
  constructor(start, output) {
    Object.assign(this, { start, output });
  }

  async connect() {
    const server = createServer();
    await once(server.listen(0, '127.0.0.1'), 'listening');
    try {
      this.child = this.start(server.address().port);
      this.exited = once(this.child, 'exit');
      for (const stream of [this.child.stdout, this.child.stderr]) stream.on('data', this.output);
      const dialled = once(server, 'connection').then(([socket]) => socket);
      this.socket = await Promise.race([dialled, this.exited.then(() => undefined)]);
    } finally {
      server.close();
    }
    if (!this.socket) throw new Error('The emulator ended before Delve had started.');
    this.connection = new Connection(this.socket);
    // An emulator on a busy machine may start more slowly than the command line would wait.
    await this.connection.request('threads', {}).catch(() => {});
    return this.connection;
  }

  async close() {
    this.connection?.request('disconnect', {}).catch(() => {});
    await withinLimit(this.exited, QUIT_LIMIT_MS);
    this.child?.kill('SIGKILL');
    await this.exited;
    for (const stream of [this.socket, this.child?.stdout, this.child?.stderr]) stream?.destroy();
  }
}
