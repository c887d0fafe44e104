import { version } from '../../package.json';
import { warmUpSource } from '../inspect/frame/stopped-scope';
import { checkPlaceToSave } from '../inspect/saving/files';
import { withDefaults } from '../settings/definitions';
import { HELP, parseInvocation } from './arguments';
import type { DebugTarget, Invocation } from './arguments';
import { DelveProcess } from './delve-process';
import { EXIT, UsageError } from './errors';
import { findDelve } from './find-delve';
import { Launcher } from './launch';
import { exitAfterCleanUp } from './exit';
import { LiveValues } from './live-values';
import { RemoteDelve } from './remote-delve';
import { printMessage } from './report';
import { opened, printFiles } from './saved-values';
import type { OpenedFile } from './saved-values';
import { Saver } from './saver';

async function runProgram(
  invocation: Invocation,
  program: DebugTarget,
  saver: Saver | undefined,
  baseline: OpenedFile | undefined,
): Promise<number> {
  const output = (text: string | Buffer): void => void process.stderr.write(text);
  const delve =
    program.kind === 'connect'
      ? new RemoteDelve(program)
      : new DelveProcess(findDelve(invocation.dlv), output, [], 'args' in program);
  const { breakpoint, hits, goroutines } = invocation;
  let launcher: Launcher | undefined;
  const pausesAtInterrupt = (): boolean => {
    const isWanted = goroutines && hits === undefined && launcher?.isRunning === true;
    if (isWanted) launcher?.pause().catch((error: Error) => printMessage(error.message));
    return isWanted;
  };
  // Ctrl+C is the usual way to stop printing a server's hits, so the hits read so far are saved.
  const exit = exitAfterCleanUp(
    () =>
      Promise.all([
        delve.close(),
        saver?.write().catch((error: Error) => printMessage(error.message)),
      ]),
    pausesAtInterrupt,
  );
  if (goroutines && !breakpoint && 'args' in program && process.stderr.isTTY)
    printMessage('If the program hangs, press Ctrl+C to see its goroutines.');
  try {
    // Delve takes a while to start, and a failure is left to whatever needs the parser.
    warmUpSource().catch(() => {});
    const connection = await delve.connect();
    launcher = new Launcher(connection, {
      program,
      breakpoint,
      choices: invocation.choices,
      folder: delve.folder,
      output,
      stopsAgain: hits !== undefined && hits !== 1,
    });
    const values = new LiveValues(invocation, launcher.session, saver, baseline);
    if (hits === undefined) await values.printAt(await launcher.runToBreakpoint());
    else await values.printHits(launcher, hits);
    return values.printer.status;
  } catch (error) {
    if (exit.isRequested) return EXIT.failure;
    throw error;
  } finally {
    await delve.close();
  }
}

async function run(invocation: Invocation): Promise<number> {
  const { program, save, choices } = invocation;
  if (invocation.mcp) return (await import('./mcp/server')).serve(invocation);
  const files: OpenedFile[] = [];
  for (const name of invocation.open) files.push(await opened(name));
  if (save) await checkPlaceToSave(save);
  const saver = save ? new Saver(save, withDefaults(choices)) : undefined;
  try {
    if (program) return await runProgram(invocation, program, saver, files[0]);
    exitAfterCleanUp(async () => {});
    return await printFiles(invocation, files, saver);
  } finally {
    await saver?.write();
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
    printMessage(`${(error as Error).message}${isUsage ? ' See spew --help.' : ''}`);
    return isUsage ? EXIT.usage : EXIT.failure;
  }
}

void main(process.argv.slice(2)).then((status) => (process.exitCode = status));
