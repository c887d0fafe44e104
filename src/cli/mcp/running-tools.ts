// In a terminal there is no debug session of the user's, so a model gets two more tools to run one.

import { checkedInput } from '../../inspect/agent/definitions';
import type { ToolDefinition } from '../../inspect/agent/definitions';
import type { AgentFrame } from '../../inspect/agent/values';
import type { Settings } from '../../settings/definitions';
import { parseBreakpoint } from '../arguments';
import type { Breakpoint } from '../arguments';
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
      'Builds a Go program or its tests, and runs it under the Delve debugger to a line, where the other tools read its values. Use it instead of adding print statements. The program also stops at a panic and at runtime.Breakpoint(). Any program that was started before is ended, and earlier results are kept.',
    properties: {
      target: { type: 'string', description: 'The folder of a package, or a built binary.' },
      test: {
        type: 'boolean',
        description:
          "Run the package's tests. To run only one, give `-test.run=^TestName$` in `args`.",
      },
      args: { type: 'array', items: { type: 'string' }, description: "The program's arguments." },
      ...WHERE_TO_STOP,
    },
    required: ['target'],
  },
  spew_continue: {
    title: 'Continue a Go program',
    description:
      'Lets the program of spew_run go on until it is at the same line again, or at another line that you give. If it is still running, this keeps waiting.',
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

  async call(
    name: keyof typeof RUNNING_TOOLS,
    given: RunningInput,
    signal: AbortSignal,
  ): Promise<string> {
    const input = checkedInput(RUNNING_TOOLS[name], given);
    const { target = '', test, args = [], waitSeconds = DEFAULT_WAIT_SECONDS } = input;
    const breakpoint = breakpointOf(
      input,
      name === 'spew_continue' ? this.started.breakpoint : undefined,
    );
    if (input.pause) await this.started.pause();
    else if (name === 'spew_continue') await this.started.resume(breakpoint);
    else {
      await this.program?.close();
      if (this.isClosed) throw new LaunchError('The server is closing.');
      this.program = new AgentProgram(this.dlv, this.choices);
      this.program.start({ kind: test ? 'test' : 'launch', target, args }, breakpoint);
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
