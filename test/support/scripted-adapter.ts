import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { DebugSession, Response } from '@vscode/debugadapter';
import { Connection } from '../../src/cli/connection';

/** An adapter whose every answer is what a script resolves to. */
class ScriptedAdapter extends DebugSession {
  constructor(script) {
    super();
    this.script = script;
    this.setRunAsServer(true);
  }

  dispatchRequest(request) {
    const response = new Response(request);
    this.script(request.command, request.arguments).then(
      (body) => this.sendResponse(Object.assign(response, { body })),
      ({ message }) => this.sendResponse(Object.assign(response, { success: false, message })),
    );
  }
}

/** A connection to a scripted adapter, which ends with the test. */
export async function scripted(t, script) {
  const server = createServer({ noDelay: true }, (socket) =>
    new ScriptedAdapter(async (...request) => script(...request)).start(socket, socket),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const socket = connect(server.address().port, '127.0.0.1');
  t.after(() => (socket.destroy(), server.close()));
  await once(socket, 'connect');
  return new Connection(socket);
}
