import { parseArgs } from 'node:util';
import { DIFF_MODES } from '../diff/diff';
import type { DiffMode } from '../diff/diff';
import { STYLE_NAMES } from '../settings/table';
import type { Choices } from '../settings/table';
import { problemWith } from '../settings/validate';
import { UsageError } from './errors';

export const HELP = `Usage: spew [options] TARGET EXPRESSION...

Runs TARGET, a Go package folder or a built binary, under Delve to a breakpoint
and prints each expression whole.

  --style NAME       ${STYLE_NAMES.join(', ')}
  --set NAME=VALUE   a setting; VALUE is JSON, or else a plain string
  --break FILE:LINE  where to stop; else at the first runtime.Breakpoint()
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

export interface Call {
  target: string;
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
  dlv: { type: 'string' },
  diff: { type: 'string' },
  ndjson: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;

export function parseCall(args: string[]): Call | 'help' | 'version' {
  const { values, positionals } = parseOrExplain(args);
  if (values.help) return 'help';
  if (values.version) return 'version';
  const choices = (values.set ?? []).map(parseAssignment);
  if (values.style !== undefined) choices.push(['style', values.style]);
  for (const [name, value] of choices) {
    const problem = problemWith(name, value);
    if (problem) throw new UsageError(problem);
  }
  const [target, ...expressions] = positionals;
  if (!target || expressions.length === 0) {
    throw new UsageError('Give a package folder or a binary, and at least one expression.');
  }
  if (expressions.some((expression) => !expression.trim()))
    throw new UsageError('An expression is empty.');
  const diff = DIFF_MODES.find((mode) => mode === values.diff);
  if (diff !== values.diff)
    throw new UsageError(`--diff takes lines or paths, not ${JSON.stringify(values.diff)}.`);
  if (diff && expressions.length % 2 !== 0)
    throw new UsageError('--diff takes expressions in pairs.');
  return {
    target,
    expressions,
    choices: Object.fromEntries(choices),
    diff,
    breakpoint: values.break === undefined ? undefined : parseBreakpoint(values.break),
    dlv: values.dlv,
    ndjson: values.ndjson === true,
  };
}

function parseOrExplain(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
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
