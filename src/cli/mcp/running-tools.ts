// In a terminal there is no debug session of the user's, so a model gets two more tools to run one.

import { checkedInput } from '../../inspect/agent/definitions';
import type { ToolDefinition } from '../../inspect/agent/definitions';
import type { AgentFrame } from '../../inspect/agent/values';
import type { Settings } from '../../settings/definitions';
import { parseBreakpoint } from '../arguments';
import type { Breakpoint, DebugTarget } from '../arguments';
import { LaunchError } from '../errors';
import { AgentProgram, DEFAULT_WAIT_SECONDS } from './program';

const WHERE_TO_STOP: ToolDefinition['properties'] = {
  line: { type: 'string', description: 'Where to stop, as `FILE:LINE`, before that line has run.' },
  condition: {
    type: 'string',
    description: 'Stop at the line only if this Go expression is true. It may call functions.',
  },
  waitSeconds: {
    type: 'integer',
    minimum: 1,
    maximum: 3600,
    description: `How long to wait for the stop. The default is ${DEFAULT_WAIT_SECONDS}.`,
  },
};

export const RUNNING_TOOLS = {
  spew_run: {
    title: 'Run a Go program to a line',
    description:
      'Builds a Go program or its tests, and runs it under the Delve debugger to a line, where the other tools read its values. Use it instead of adding print statements. The program also stops at a panic, a fatal error such as a deadlock, and runtime.Breakpoint(). It can also attach to a process or open a core dump. Any program that was started before is ended, one that was attached to runs on, and earlier results are kept.',
    properties: {
      target: { type: 'string', description: 'The folder of a package, or a built binary.' },
      test: {
        type: 'boolean',
        description:
          "Run the package's tests. With no `line`, they stop at the first failure, and you get its message and the differences between got and want. To run only one, give `-test.run=^TestName$` in `args`.",
      },
      args: { type: 'array', items: { type: 'string' }, description: "The program's arguments." },
      attach: {
        type: 'integer',
        description:
          'The id of a running process to read in place of `target`. It is halted until spew_continue, or until the next spew_run.',
      },
      core: {
        type: 'string',
        description: 'A core dump of the binary `target`, to read in place of running that.',
      },
      ...WHERE_TO_STOP,
    },
    required: [],
  },
  spew_continue: {
    title: 'Continue a Go program',
    description:
      'Lets the program of spew_run go on until it is at the same line again, or at another line that you give. After a failed test, it goes on to the next failure. If it is still running, this keeps waiting.',
    properties: {
      ...WHERE_TO_STOP,
      pause: {
        type: 'boolean',
        description: 'Halt a program that is still running, as when it hangs.',
      },
    },
    required: [],
  },
} satisfies Record<string, ToolDefinition>;

interface RunningInput {
  target?: string;
  test?: boolean;
  args?: string[];
  attach?: number;
  core?: string;
  line?: string;
  condition?: string;
  waitSeconds?: number;
  pause?: boolean;
}

export class RunningTools {
  private program?: AgentProgram;
  private isClosed = false;

  constructor(
    private readonly dlv: string | undefined,
    private readonly choices: Partial<Settings>,
  ) {}

  get currentFrame(): AgentFrame {
    return this.started.currentFrame;
  }

  get isAtFailedTest(): boolean {
    return this.program?.isAtFailedTest === true;
  }

  async call(
    name: keyof typeof RUNNING_TOOLS,
    given: RunningInput,
    signal: AbortSignal,
  ): Promise<string> {
    const input = checkedInput(RUNNING_TOOLS[name], given);
    const { waitSeconds = DEFAULT_WAIT_SECONDS } = input;
    const breakpoint = breakpointOf(
      input,
      name === 'spew_continue' ? this.started.breakpoint : undefined,
    );
    if (input.pause) await this.started.pause();
    else if (name === 'spew_continue') await this.started.resume(breakpoint);
    else {
      const target = targetOf(input);
      await this.program?.close();
      if (this.isClosed) throw new LaunchError('The server is closing.');
      this.program = new AgentProgram(this.dlv, this.choices);
      this.program.start(target, breakpoint);
    }
    return this.started.report(waitSeconds, signal);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.program?.close();
  }

  private get started(): AgentProgram {
    if (!this.program) throw new LaunchError('No program has been started. Call spew_run first.');
    return this.program;
  }
}

function targetOf({ target, test, args = [], attach, core, line }: RunningInput): DebugTarget {
  if (attach && (target || core))
    throw new LaunchError('Give `attach` with no `target` or `core`.');
  if (attach) return { kind: 'attach', pid: attach };
  if (!target) throw new LaunchError('Give `target`.');
  if (core && line) throw new LaunchError('A core dump cannot run, so give no `line`.');
  return core
    ? { kind: 'core', target, file: core }
    : { kind: test ? 'test' : 'launch', target, args };
}

/** A condition without a line applies to the current breakpoint. */
function breakpointOf(
  { line, condition }: RunningInput,
  current?: Breakpoint,
): Breakpoint | undefined {
  if (line) return parseBreakpoint(line, '`line`', condition);
  if (condition === undefined) return undefined;
  if (!current) throw new LaunchError('A `condition` needs a `line`.');
  return { ...current, condition };
}
