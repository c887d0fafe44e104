// Stops a test binary where a test fails.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { FAIL, testFrames } from '../inspect/failed-tests/test-frames';
import type { ProgramSession } from '../program/program';
import { StopQuestions } from '../session/points/questions';
import { lineText } from '../session/user-frames';
import type { FailedPosition } from './failures';

export class FailureWatch {
  isOn = false;
  /** The linker keeps `runtime.Breakpoint` only if it is called. */
  callsBreakpoint = false;

  constructor(private readonly session: ProgramSession) {}

  /** A failure must not take the stop away from a later `runtime.Breakpoint()`. */
  async start(): Promise<void> {
    this.callsBreakpoint = await this.breakAt('runtime.Breakpoint');
    this.isOn = await this.breakAt(...(this.callsBreakpoint ? [] : [FAIL]));
  }

  async end(): Promise<void> {
    if (this.isOn) this.isOn = await this.breakAt();
  }

  /** Gives nothing if no test has failed anew. Of the goroutines that arrive at once, Delve names only one. */
  async failureAt(named: number): Promise<FailedPosition | undefined> {
    const first = await this.failureIn(named);
    if (first) return first;
    for (const { goroutine, frame } of await new StopQuestions(this.session.adapter).running(
      named,
    )) {
      const other = frame.name === FAIL && (await this.failureIn(goroutine));
      if (other) return other;
    }
    return undefined;
  }

  private async failureIn(goroutine: number): Promise<FailedPosition | undefined> {
    const test = await testFrames(this.session, goroutine);
    if (!test) return undefined;
    const summary = `failed test, at ${lineText(test.own)}`;
    return { goroutine, frame: test.own, failure: { kind: 'test', summary, test } };
  }

  /** Replaces the breakpoints on functions, and tells whether the program has the first one. */
  private async breakAt(...names: string[]): Promise<boolean> {
    const body = await this.session.adapter.request('setFunctionBreakpoints', {
      breakpoints: names.map((name) => ({ name })),
    });
    const { breakpoints } = body as DebugProtocol.SetFunctionBreakpointsResponse['body'];
    return breakpoints[0]?.verified === true;
  }
}
