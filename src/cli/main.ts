import { constants } from 'node:os';
import { version } from '../../package.json';
import { HELP, parseInvocation } from './arguments';
import type { Invocation } from './arguments';
import { DelveProcess } from './delve-process';
import { EXIT, UsageError } from './errors';
import { findDelve } from './find-delve';
import { Launcher } from './launch';
import { printAll } from './print';
import { RemoteDelve } from './remote-delve';
import { complain } from './report';

async function run(invocation: Invocation): Promise<number> {
  const output = (text: string | Buffer): void => void process.stderr.write(text);
  const { program } = invocation;
  const delve =
    program.way === 'connect'
      ? new RemoteDelve(program)
      : new DelveProcess(findDelve(invocation.dlv), output);
  let leaving = false;
  const leave = (status: number): void => {
    leaving = true;
    void delve.close().then(() => process.exit(status));
  };
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => leave(128 + constants.signals[signal]));
  }
  // The reader has gone, as in `spew … | head`.
  for (const stream of [process.stdout, process.stderr])
    stream.on('error', () => leave(EXIT.failure));
  try {
    const connection = await delve.connect();
    const frameId = await new Launcher(connection, {
      ...invocation,
      folder: delve.folder,
      output,
    }).runToBreakpoint();
    return await printAll(invocation, connection, frameId);
  } catch (error) {
    if (leaving) return EXIT.failure;
    throw error;
  } finally {
    await delve.close();
  }
}

async function main(args: string[]): Promise<number> {
  try {
    const invocation = parseInvocation(args);
    if (typeof invocation === 'object') return await run(invocation);
    process.stdout.write(invocation === 'help' ? HELP : `${version}\n`);
    return EXIT.complete;
  } catch (error) {
    const isUsage = error instanceof UsageError;
    complain(`${(error as Error).message}${isUsage ? ' See spew --help.' : ''}`);
    return isUsage ? EXIT.wrongCall : EXIT.failure;
  }
}

void main(process.argv.slice(2)).then((status) => (process.exitCode = status));
