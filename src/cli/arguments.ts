import { parseArgs } from 'node:util';
import type { Subject } from '../capture/subject';
import { SETTINGS, STYLE_NAMES } from '../settings/definitions';
import type { Choices, SettingName } from '../settings/definitions';
import { DIFF_MODES } from '../settings/diff-modes';
import type { DiffMode } from '../settings/diff-modes';
import { problemWith } from '../settings/validate';
import { UsageError } from './errors';

export const HELP = `Usage: spew [options] TARGET [EXPRESSION]...
       spew [options] --attach PID | --connect HOST:PORT [EXPRESSION]...
       spew [options] --open FILE [EXPRESSION]...
       spew [options] --mcp

Runs TARGET, a Go package folder or a built binary, under Delve to a breakpoint,
a panic or a fatal error, and prints each expression whole, or else all locals.

  --style NAME       ${STYLE_NAMES.join(', ')}
  --set NAME=VALUE   a setting; VALUE is JSON, or else a plain string.
                     redact=password,token masks values by their names
  --break FILE:LINE  where to stop; else at the first runtime.Breakpoint()
  --if CONDITION     stop at that line only if this Go expression is true
  --hits N           print at each of N hits of that line; 0 is all of them
  --goroutine ID     read in the user's innermost frame of this goroutine
  --frame N          read N callers further up the stack
  --goroutines       print all goroutines, and who waits for whom; or read the
                     expressions across the group of --goroutine
  --why              print the way that each expression's call takes. With no
                     expression, what the function does next, or why it panicked
  --heap             print what each expression keeps alive, by size; with no
                     expression, what the whole program does
  --holders          print who holds each expression's value
  --instances TYPE   print the live values of a type
  --arg VALUE        an argument for the program; give one for each
  --test             run the tests of TARGET, as go test would. Without --break,
                     stop at the first failure, and compare got with want
  --core FILE        read a core dump of the binary TARGET
  --attach PID       read a running process, and leave it running
  --connect HOST:PORT
                     read the program of a dlv --headless
  --dlv PATH         Delve; else it is looked for on PATH and in Go's bin folder
  --diff lines|paths compare the expressions in pairs
  --save FILE        also write the values to a .spew file
  --open FILE        read a .spew file; with --diff, compare it with TARGET's
                     values, or with a second --open
  --mcp              serve tools to a coding agent, on standard input and output
  --ndjson           one line of JSON for each result
  --help, --version

Exit status: 0 complete, 1 failure, 2 bad usage, 3 a result is incomplete.
`;

export interface Breakpoint {
  file: string;
  line: number;
  condition?: string;
}

/** The program to debug, and how Delve gets hold of it. */
export type DebugTarget =
  | { kind: 'launch'; target: string; args: string[] }
  | { kind: 'test'; target: string; args: string[] }
  | { kind: 'core'; target: string; file: string }
  | { kind: 'attach'; pid: number }
  | { kind: 'connect'; address: string; host: string; port: number };

export interface Invocation {
  /** There is no program with `--mcp`, or when all values come from files. */
  program?: DebugTarget;
  expressions: string[];
  choices: Choices;
  diff?: DiffMode;
  breakpoint?: Breakpoint;
  hits?: number;
  goroutines: boolean;
  why: boolean;
  /** This is asked of each expression. For `instances`, that is a type's name. */
  heap?: Subject['heap'];
  goroutine?: number;
  frame?: number;
  dlv?: string;
  ndjson: boolean;
  save?: string;
  open: string[];
  mcp: boolean;
}

const OPTIONS = {
  style: { type: 'string' },
  set: { type: 'string', multiple: true },
  break: { type: 'string' },
  if: { type: 'string' },
  hits: { type: 'string' },
  goroutines: { type: 'boolean' },
  why: { type: 'boolean' },
  heap: { type: 'boolean' },
  holders: { type: 'boolean' },
  instances: { type: 'string' },
  goroutine: { type: 'string' },
  frame: { type: 'string' },
  save: { type: 'string' },
  open: { type: 'string', multiple: true },
  mcp: { type: 'boolean' },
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
const QUESTIONS = ['why', 'holders', 'instances', 'heap', 'goroutines'] as const;
const FLAGS_WITH_MCP = ['mcp', 'set', 'dlv'];
const FLAGS_WITH_OPEN = ['open', 'style', 'set', 'diff', 'ndjson', 'save'];

export function parseInvocation(args: string[]): Invocation | 'help' | 'version' {
  const { values, positionals } = parseOrExplain(args);
  if (values.help) return 'help';
  if (values.version) return 'version';
  const choices = (values.set ?? []).map(parseAssignment);
  if (values.style !== undefined) choices.push(['style', values.style]);
  const chosen: Choices = {};
  for (const [name, value] of choices) {
    const problem = problemWith(name, value);
    if (problem) throw new UsageError(problem);
    // A second list of patterns adds to the first.
    const isList = SETTINGS[name as SettingName].type === 'patterns' && name in chosen;
    Object.assign(chosen, { [name]: isList ? [chosen[name as SettingName], value].flat() : value });
  }
  const { open = [], mcp = false, save } = values;
  const hasProgram =
    !mcp && (open.length === 0 || (open.length === 1 && values.diff !== undefined));
  checkFlagCombination(values, positionals, hasProgram);
  const program = hasProgram ? parseDebugTarget(values, positionals[0]) : undefined;
  const expressions = positionals.slice(Number(!!program && 'target' in program));
  if (program && 'target' in program && !program.target)
    throw new UsageError('Give a package folder or a binary.');
  const { goroutines = false } = values;
  if (goroutines && expressions.length === 0 && (values.goroutine ?? values.frame) !== undefined)
    throw new UsageError(
      'With --goroutines, --goroutine and --frame say where to read an expression, so give one.',
    );
  if (goroutines && values.frame !== undefined && values.goroutine === undefined)
    throw new UsageError('With --goroutines, --frame needs --goroutine.');
  if (values.holders && expressions.length === 0)
    throw new UsageError('--holders needs an expression.');
  if (expressions.length > 0 && (values.instances || (values.heap && goroutines)))
    throw new UsageError(
      `--${values.instances ? 'instances' : 'heap with --goroutines'} takes no expression.`,
    );
  if (expressions.some((expression) => !expression.trim()))
    throw new UsageError('An expression is empty.');
  const diff = DIFF_MODES.find((mode) => mode === values.diff);
  if (diff !== values.diff)
    throw new UsageError(`--diff takes lines or paths, not ${JSON.stringify(values.diff)}.`);
  if (diff && open.length === 0 && (expressions.length || 1) % 2 !== 0)
    throw new UsageError('--diff takes expressions in pairs.');
  const hits = parseNumber(values.hits, /^\d{1,15}$/, '--hits takes a count, or 0 for all');
  if (hits !== undefined && hits !== 1 && chosen.methods === 'call')
    throw new UsageError(
      '--hits and methods=call do not go together, as a call lets the program run past hits.',
    );
  return {
    program,
    expressions: values.instances === undefined ? expressions : [values.instances],
    choices: chosen,
    diff,
    breakpoint:
      values.break === undefined ? undefined : parseBreakpoint(values.break, '--break', values.if),
    hits,
    goroutines,
    why: values.why === true,
    heap: values.heap
      ? 'sizes'
      : values.holders
        ? 'holders'
        : values.instances
          ? 'instances'
          : undefined,
    goroutine: parseNumber(
      values.goroutine,
      /^[1-9]\d{0,14}$/,
      "--goroutine takes a goroutine's id",
    ),
    frame: parseNumber(values.frame, /^-?\d{1,9}$/, '--frame takes a number of callers'),
    dlv: values.dlv,
    ndjson: values.ndjson === true,
    save,
    open,
    mcp,
  };
}

type Parsed = ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>>;

/** Refuses a flag that would have no effect beside the others. */
function checkFlagCombination(
  values: Parsed['values'],
  positionals: string[],
  hasProgram: boolean,
): void {
  const given = Object.keys(values);
  const empty = (['if', 'save', 'open', 'instances'] as const).find((name) =>
    [values[name]].flat().includes(''),
  );
  if (empty) throw new UsageError(`--${empty} is empty.`);
  const allowed = values.mcp ? FLAGS_WITH_MCP : FLAGS_WITH_OPEN;
  const stray = hasProgram ? undefined : given.find((name) => !allowed.includes(name));
  if (stray)
    throw new UsageError(`--${values.mcp ? 'mcp' : 'open'} and --${stray} do not go together.`);
  if (values.mcp && positionals.length > 0)
    throw new UsageError('--mcp takes no target or expression, as the agent gives those.');
  const [question, other] = QUESTIONS.filter((name) => values[name] !== undefined);
  // A scan of the heap lets the goroutines' view mark leaks in a program of any size.
  if (other && !(question === 'heap' && other === 'goroutines'))
    throw new UsageError(`--${question} and --${other} do not go together.`);
  const needsBreak =
    values.break === undefined && given.find((name) => name === 'if' || name === 'hits');
  if (needsBreak) throw new UsageError(`--${needsBreak} needs --break FILE:LINE.`);
  if ((values.open?.length ?? 0) > (values.diff === undefined ? 1 : 2))
    throw new UsageError('Give --open once, or twice with --diff.');
}

function parseNumber(text: string | undefined, form: RegExp, rule: string): number | undefined {
  if (text === undefined) return undefined;
  if (form.test(text)) return Number(text);
  throw new UsageError(`${rule}, not ${JSON.stringify(text)}.`);
}

function parseDebugTarget(values: Parsed['values'], target = ''): DebugTarget {
  const [kind, other] = (['test', 'core', 'attach', 'connect'] as const).filter(
    (name) => values[name] !== undefined,
  );
  if (other) throw new UsageError(`--${kind} and --${other} do not go together.`);
  if (!kind || kind === 'test') return { kind: kind ?? 'launch', target, args: values.arg ?? [] };
  if (values.arg)
    throw new UsageError(`With --${kind} no program is started, so there is no --arg.`);
  const text = values[kind] ?? '';
  if (kind === 'core') {
    if (values.break) throw new UsageError('A core dump cannot run, so there is no --break.');
    return { kind, target, file: text };
  }
  if (kind === 'attach') {
    if (/^[1-9]\d{0,9}$/.test(text)) return { kind, pid: Number(text) };
    throw new UsageError(`--attach takes a process id, not ${JSON.stringify(text)}.`);
  }
  const [, inBrackets, host, port] = /^(?:\[(.+)\]|([^:]*)):([1-9]\d{0,4})$/.exec(text) ?? [];
  if (!(Number(port) < 65536))
    throw new UsageError(`--connect takes HOST:PORT, not ${JSON.stringify(text)}.`);
  return { kind, address: text, host: inBrackets || host || 'localhost', port: Number(port) };
}

function parseOrExplain(given: string[]): Parsed {
  // The value of --arg is often a flag itself, and a condition or a frame may start with a minus sign. Joining
  // them with `=` keeps `parseArgs` from taking them for flags of ours.
  const args = [...given];
  for (let at = 0; at < args.length - 1 && args[at] !== '--'; at++)
    if (['--arg', '--if', '--frame'].includes(args[at]))
      args.splice(at, 2, `${args[at]}=${args[at + 1]}`);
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

/** `name` is the flag or tool argument that the text came from, for the error message. */
export function parseBreakpoint(text: string, name: string, condition?: string): Breakpoint {
  const match = /^(.+):([1-9]\d{0,8})$/.exec(text);
  if (!match) throw new UsageError(`${name} takes FILE:LINE, not ${JSON.stringify(text)}.`);
  return { file: match[1], line: Number(match[2]), ...(condition && { condition }) };
}
