import { existsSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Breakpoint } from './arguments';
import type { Connection } from './connection';
import { LaunchError } from './errors';

type StopBody = DebugProtocol.StoppedEvent['body'];

export interface LaunchPlan {
  target: string;
  breakpoint?: Breakpoint;
  /** Where a built binary may be put. */
  folder: string;
  output(text: string): void;
}

/** Brings a program to its stop under Delve. */
export class Launcher {
  private readonly events: DebugProtocol.Event[] = [];
  private wake = (): void => {};
  private buildErrors = '';
  private exitStatus = '';

  constructor(
    private readonly connection: Connection,
    private readonly plan: LaunchPlan,
  ) {
    connection.onEvent = (event) => {
      if (event.event === 'output') return this.noteOutput(event.body);
      this.events.push(event);
      this.wake();
    };
  }

  /** Gives the id of the innermost frame outside the runtime. */
  async runToBreakpoint(): Promise<number> {
    await this.launch();
    if (this.plan.breakpoint) await this.setBreakpoint(this.plan.breakpoint);
    await this.connection.request('configurationDone', {});
    return this.awaitBreakpoint();
  }

  async awaitBreakpoint(): Promise<number> {
    for (;;) {
      const { reason, threadId, description, text, hitBreakpointIds = [] } = await this.nextStop();
      if (reason === 'exception') {
        const cause = [description, text].filter(Boolean).join(': ');
        throw new LaunchError(`The program failed before it reached a breakpoint (${cause}).`);
      }
      if (!this.plan.breakpoint || hitBreakpointIds.some((id) => id > 0))
        return this.userFrame(threadId);
      await this.connection.request('continue', { threadId });
    }
  }

  private async launch(): Promise<void> {
    const { target, folder } = this.plan;
    if (!existsSync(target)) throw new LaunchError(`${target} does not exist.`);
    const program = realpathSync(target);
    const isFolder = statSync(program).isDirectory();
    const how =
      isFolder || program.endsWith('.go')
        ? // Go finds the module from the working directory.
          {
            mode: 'debug',
            dlvCwd: isFolder ? program : path.dirname(program),
            output: path.join(folder, 'program'),
          }
        : { mode: 'exec' };
    await this.connection.request('initialize', {
      clientID: 'spew',
      adapterID: 'go',
      pathFormat: 'path',
      linesStartAt1: true,
      columnsStartAt1: true,
      supportsVariableType: true,
      supportsVariablePaging: true,
      supportsMemoryReferences: true,
    });
    try {
      await this.connection.request('launch', {
        request: 'launch',
        program,
        cwd: process.cwd(),
        ...how,
      });
    } catch (error) {
      if (this.buildErrors) throw new LaunchError(`${target} does not build:\n${this.buildErrors}`);
      const cause = (error as Error).message
        .replace(/^Failed to launch: |, suppress this error[^)]*/g, '')
        .trim();
      if (how.mode === 'debug' && cause.includes('not an executable'))
        throw new LaunchError(`${target} is not a main package.`);
      throw new LaunchError(`Cannot run ${target}: ${cause}`);
    }
  }

  private async setBreakpoint({ file, line }: Breakpoint): Promise<void> {
    const { target } = this.plan;
    const found = [file, path.join(target, file), path.join(path.dirname(target), file)].find(
      existsSync,
    );
    const set = async (source: string): Promise<DebugProtocol.Breakpoint | undefined> => {
      const args = { source: { path: source }, breakpoints: [{ line }] };
      return (
        await this.connection.request<DebugProtocol.SetBreakpointsResponse['body']>(
          'setBreakpoints',
          args,
        )
      ).breakpoints[0];
    };
    const first = await set(found ? realpathSync(found) : file);
    if (first?.verified) return;
    const recorded = await this.recordedAs(file);
    if (recorded && (await set(recorded))?.verified) return;
    throw new LaunchError(`Cannot stop at ${file}:${line}: ${first?.message}.`);
  }

  /** A binary built elsewhere, or with `-trimpath`, knows a file by another path with the same end. */
  private async recordedAs(file: string): Promise<string | undefined> {
    const args = { expression: 'dlv sources', context: 'repl' };
    const listed = await this.connection
      .request<{ result: string }>('evaluate', args)
      .catch(() => undefined);
    const end = `/${path.normalize(file).replaceAll(path.sep, '/')}`;
    const matches = listed?.result.split('\n').filter((source) => `/${source}`.endsWith(end));
    return matches?.length === 1 ? matches[0] : undefined;
  }

  private async nextStop(): Promise<StopBody> {
    for (;;) {
      const next = this.events.shift();
      if (!next) await new Promise<void>((resolve) => (this.wake = resolve));
      else if (next.event === 'stopped') return next.body;
      else if (next.event === 'closed')
        throw new LaunchError('Delve quit before the program stopped.');
      else if (next.event === 'exited') this.exitStatus = ` with status ${next.body.exitCode}`;
      else if (next.event === 'terminated') {
        const { breakpoint } = this.plan;
        const goal = breakpoint
          ? `reaching ${breakpoint.file}:${breakpoint.line}`
          : 'reaching a breakpoint. Call runtime.Breakpoint() in it, or give --break FILE:LINE';
        throw new LaunchError(`The program exited${this.exitStatus} without ${goal}.`);
      }
    }
  }

  private async userFrame(threadId: number | undefined): Promise<number> {
    const { stackFrames } = await this.connection.request<DebugProtocol.StackTraceResponse['body']>(
      'stackTrace',
      { threadId },
    );
    const frame = stackFrames.find(({ name }) => !name.startsWith('runtime.')) ?? stackFrames[0];
    if (!frame) throw new LaunchError('The program stopped outside any function.');
    return frame.id;
  }

  private noteOutput({ category, output }: DebugProtocol.OutputEvent['body']): void {
    // The first line repeats the build command.
    if (output.startsWith('Build Error:')) this.buildErrors = output.replace(/^.*\n/, '').trimEnd();
    else if (category !== 'console' && !output.startsWith('Building '))
      this.plan.output(output.replace(/\n?$/, '\n'));
  }
}
