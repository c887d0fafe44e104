import { parseArgs } from 'node:util';
import { STYLE_NAMES } from '../settings/definitions';
import type { Choices } from '../settings/definitions';
import { DIFF_MODES } from '../settings/diff-modes';
import type { DiffMode } from '../settings/diff-modes';
import { problemWith } from '../settings/validate';
import { UsageError } from './errors';

export const HELP = `Usage: spew [options] TARGET EXPRESSION...
       spew [options] --attach PID | --connect HOST:PORT EXPRESSION...

Runs TARGET, a Go package folder or a built binary, under Delve to a breakpoint
and prints each expression whole.

  --style NAME       ${STYLE_NAMES.join(', ')}
  --set NAME=VALUE   a setting; VALUE is JSON, or else a plain string
  --break FILE:LINE  where to stop; else at the first runtime.Breakpoint()
  --arg VALUE        an argument for the program; give one for each
  --test             run the tests of TARGET, as go test would
  --core FILE        read a core dump of the binary TARGET
  --attach PID       read a running process, and leave it running
  --connect HOST:PORT
                     read the program of a dlv --headless
  --dlv PATH         Delve; else it is looked for on PATH and in Go's bin folder
  --diff lines|paths compare the expressions in pairs
  --ndjson           one line of JSON for each result
  --help, --version

Exit status: 0 complete, 1 failure, 2 wrong call, 3 a result is cut.
`;

export interface Breakpoint {
  file: string;
  line: number;
}

/** The program to debug, and the way in which it comes under Delve. */
export type DebugTarget =
  | { way: 'launch'; target: string; args: string[] }
  | { way: 'test'; target: string; args: string[] }
  | { way: 'core'; target: string; file: string }
  | { way: 'attach'; pid: number }
  | { way: 'connect'; address: string; host: string; port: number };

export interface Invocation {
  program: DebugTarget;
  expressions: string[];
  choices: Choices;
  diff?: DiffMode;
  breakpoint?: Breakpoint;
  dlv?: string;
  ndjson: boolean;
}

const OPTIONS = {
  style: { type: 'string' },
  set: { type: 'string', multiple: true },
  break: { type: 'string' },
  arg: { type: 'string', multiple: true },
  test: { type: 'boolean' },
  core: { type: 'string' },
  attach: { type: 'string' },
  connect: { type: 'string' },
  dlv: { type: 'string' },
  diff: { type: 'string' },
  ndjson: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;

export function parseInvocation(args: string[]): Invocation | 'help' | 'version' {
  const { values, positionals } = parseOrExplain(args);
  if (values.help) return 'help';
  if (values.version) return 'version';
  const choices = (values.set ?? []).map(parseAssignment);
  if (values.style !== undefined) choices.push(['style', values.style]);
  for (const [name, value] of choices) {
    const problem = problemWith(name, value);
    if (problem) throw new UsageError(problem);
  }
  const program = parseDebugTarget(values, positionals[0]);
  const expressions = positionals.slice(Number('target' in program));
  if (expressions.length === 0) {
    const wanted = 'target' in program ? 'a package folder or a binary, and ' : '';
    throw new UsageError(`Give ${wanted}at least one expression.`);
  }
  if (expressions.some((expression) => !expression.trim()))
    throw new UsageError('An expression is empty.');
  const diff = DIFF_MODES.find((mode) => mode === values.diff);
  if (diff !== values.diff)
    throw new UsageError(`--diff takes lines or paths, not ${JSON.stringify(values.diff)}.`);
  if (diff && expressions.length % 2 !== 0)
    throw new UsageError('--diff takes expressions in pairs.');
  return {
    program,
    expressions,
    choices: Object.fromEntries(choices),
    diff,
    breakpoint: values.break === undefined ? undefined : parseBreakpoint(values.break),
    dlv: values.dlv,
    ndjson: values.ndjson === true,
  };
}

type Parsed = ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>>;

function parseDebugTarget(values: Parsed['values'], target = ''): DebugTarget {
  const [way, other] = (['test', 'core', 'attach', 'connect'] as const).filter(
    (name) => values[name] !== undefined,
  );
  if (other) throw new UsageError(`--${way} and --${other} do not go together.`);
  if (!way || way === 'test') return { way: way ?? 'launch', target, args: values.arg ?? [] };
  if (values.arg)
    throw new UsageError(`With --${way} no program is started, so there is no --arg.`);
  const text = values[way] ?? '';
  if (way === 'core') {
    if (values.break) throw new UsageError('A core dump cannot run, so there is no --break.');
    return { way, target, file: text };
  }
  if (way === 'attach') {
    if (/^[1-9]\d{0,9}$/.test(text)) return { way, pid: Number(text) };
    throw new UsageError(`--attach takes a process id, not ${JSON.stringify(text)}.`);
  }
  const [, inBrackets, host, port] = /^(?:\[(.+)\]|([^:]*)):([1-9]\d{0,4})$/.exec(text) ?? [];
  if (!(Number(port) < 65536))
    throw new UsageError(`--connect takes HOST:PORT, not ${JSON.stringify(text)}.`);
  return { way, address: text, host: inBrackets || host || 'localhost', port: Number(port) };
}

function parseOrExplain(given: string[]): Parsed {
  // The value of --arg is most often a flag itself, which would be taken for one of ours.
  const args = [...given];
  for (let at = 0; at < args.length - 1 && args[at] !== '--'; at++)
    if (args[at] === '--arg') args.splice(at, 2, `--arg=${args[at + 1]}`);
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}

function parseAssignment(assignment: string): [string, unknown] {
  const equals = assignment.indexOf('=');
  if (equals < 1)
    throw new UsageError(`--set takes NAME=VALUE, not ${JSON.stringify(assignment)}.`);
  const [name, text] = [assignment.slice(0, equals), assignment.slice(equals + 1)];
  try {
    return [name, JSON.parse(text)];
  } catch {
    return [name, text];
  }
}

function parseBreakpoint(text: string): Breakpoint {
  const match = /^(.+):([1-9]\d{0,8})$/.exec(text);
  if (!match) throw new UsageError(`--break takes FILE:LINE, not ${JSON.stringify(text)}.`);
  return { file: match[1], line: Number(match[2]) };
}
