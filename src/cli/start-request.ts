// Builds the `launch` or `attach` request for each kind of `DebugTarget`.

import { existsSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import type { DebugTarget } from './arguments';
import { checkCore } from './core-file';
import { LaunchError } from './errors';
import { EXE } from './find-delve';

interface StartRequest {
  command: 'launch' | 'attach';
  args: { mode: string } & Record<string, unknown>;
  /** The start of the error message if the request fails, as in `Cannot run ./app`. */
  failure: string;
  /** Says what could not be checked about the program. */
  warning?: string;
}

const NO_SUCH_FILE = [
  ': no such file or directory',
  ': The system cannot find the file specified.',
];

/** `folder` is where a built binary may be put. */
export async function startRequest(program: DebugTarget, folder: string): Promise<StartRequest> {
  if (program.kind === 'attach') {
    const args = { mode: 'local', processId: program.pid };
    return { command: 'attach', args, failure: `Cannot attach to process ${program.pid}` };
  }
  if (program.kind === 'connect')
    return {
      command: 'attach',
      args: { mode: 'remote' },
      failure: `Cannot use the Delve at ${program.address}`,
    };

  const target = existing(program.target);
  if (program.kind === 'core') {
    const args = { mode: 'core', program: target, coreFilePath: existing(program.file) };
    if (![target, args.coreFilePath].every((file) => statSync(file).isFile()))
      throw new LaunchError('--core takes a dump and the binary that it is of, and no folder.');
    return {
      command: 'launch',
      args,
      failure: `Cannot open ${program.file} as a core dump of ${program.target}`,
      warning: await checkCore(program.file, program.target),
    };
  }
  const isFolder = statSync(target).isDirectory();
  const args = { mode: 'exec', program: target, args: program.args, cwd: process.cwd() };
  if (isFolder || target.endsWith('.go')) {
    // Go finds the module from Delve's working directory. Tests run in their package's folder.
    const dlvCwd = isFolder ? target : path.dirname(target);
    Object.assign(args, { mode: 'debug', dlvCwd, output: path.join(folder, `program${EXE}`) });
    if (program.kind === 'test')
      Object.assign(args, { mode: 'test', program: dlvCwd, cwd: dlvCwd });
  }
  return { command: 'launch', args, failure: `Cannot run ${program.target}` };
}

/** Says why Delve refused the request. `target` is the program as the user named it. */
export function startFailure(
  { args, failure }: StartRequest,
  target: string,
  message: string,
): string {
  // Delve names the user's path before the cause, so only the end of its message is searched.
  const cause = withoutPreamble(message, args).trim();
  if (args.mode === 'debug' && /(^|: )not an executable file$/.test(cause))
    return `${target} is not a main package. For its tests, give --test.`;
  // The go command builds nothing for a package that has no tests.
  if (args.mode === 'test' && NO_SUCH_FILE.some((end) => cause.endsWith(`${args.output}${end}`)))
    return `${target} has no tests.`;
  return `${failure}: ${cause.replace(/, suppress this error with --check-go-version=false(?=\)$)/, '')}`;
}

function withoutPreamble(message: string, { program, coreFilePath }: StartRequest['args']): string {
  const subjects = ['', ` ${program}`, ` tests of ${program}`, ` core file ${coreFilePath}`];
  const preamble = ['Failed to attach: ', ...subjects.map((it) => `Failed to launch${it}: `)].find(
    (each) => message.startsWith(each),
  );
  return message.slice(preamble?.length);
}

function existing(file: string): string {
  if (!existsSync(file)) throw new LaunchError(`${file} does not exist.`);
  return realpathSync(file);
}
