import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Duplex } from 'node:stream';
import { debugpy } from '../../scripts/lib/tools.mjs';
import { Connection } from '../../src/cli/connection';
import { sessionOf } from '../../src/cli/session';

/** A Python program that is stopped under the real debugpy. `adapterID` is the debug type. */
export async function startPython(program, adapterID = 'debugpy') {
  const { python, env } = debugpy();
  const adapter = spawn(python, ['-m', 'debugpy.adapter'], {
    env: { ...process.env, ...env, PYTHONDONTWRITEBYTECODE: '1' },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const pipes = Duplex.from({ readable: adapter.stdout, writable: adapter.stdin });
  const connection = new Connection(Object.assign(pipes, { setNoDelay() {} }));
  const event = (name) =>
    new Promise((resolve) => (connection.onEvent = (each) => each.event === name && resolve(each)));
  const run = {
    session: sessionOf(connection),
    async resume(command = 'continue') {
      const stopped = event('stopped');
      await connection.request(command, { threadId: connection.state.stop?.threadId });
      const { threadId } = (await stopped).body;
      run.frameId = (await connection.request('stackTrace', { threadId })).stackFrames[0].id;
    },
    async close() {
      await connection.request('disconnect', { terminateDebuggee: true });
      adapter.stdin.end();
      await once(adapter, 'exit');
    },
  };
  await connection.request('initialize', {
    adapterID,
    pathFormat: 'path',
    supportsVariableType: true,
    supportsVariablePaging: true,
  });
  const initialized = event('initialized');
  const launched = connection.request('launch', { program, console: 'internalConsole' });
  await initialized;
  await Promise.all([launched, run.resume('configurationDone')]);
  return run;
}
