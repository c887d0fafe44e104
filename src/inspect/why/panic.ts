// Explains the panic that a frame has come to.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { isCertain, mismatchOf, ownSteps, withinStatement } from '../../analyse/why/panic-cause';
import type { RealPanic } from '../../analyse/why/panic-cause';
import type { ResumedFrame } from '../../analyse/why/resumed-scope';
import { statementAt } from '../../analyse/why/statement-lines';
import type { Trace } from '../../analyse/why/tracing';
import type { Captured } from '../../capture/capture';
import { decline, Declined, orDeclined } from '../../evaluate/declined';
import type { PausedProgram } from '../../program/paused-program';
import { isRuntime } from '../../session/user-frames';
import type { TraceRead } from './read';
import { isPanic, restOf, stoppedFrame } from './stopped-frame';

type Frame = DebugProtocol.StackFrame;

export async function causeOfPanic(
  read: TraceRead,
  frame: Frame,
  stack: Frame[],
): Promise<Captured> {
  const inner = stack.slice(0, stack.indexOf(frame));
  const real: RealPanic = {
    text: await read.evaluation.ask((program) => panicText(program, inner)),
    isFromCall: inner.slice(inner.findLastIndex(isPanic)).some((each) => !isRuntime(each, stack)),
  };
  const from = { file: frame.source?.path ?? '', line: frame.line };
  const subject = { kind: 'panic', of: frame.name, from } as const;
  const trace = await orDeclined(runAgain(read, frame, stack, real));
  if (!(trace instanceof Declined)) return read.answer(subject, trace);
  const ending = { kind: 'panics', message: real.text ?? '' } as const;
  const caveats = [`Spew cannot tell the cause of the panic, as ${trace.message}.`];
  return read.answer(subject, { ending, errors: [], way: new Set(), dropped: 0, caveats });
}

async function runAgain(
  read: TraceRead,
  frame: Frame,
  stack: Frame[],
  real: RealPanic,
): Promise<Trace> {
  const stopped = await stoppedFrame(read, frame, stack);
  const statement = statementAt(stopped) ?? decline('no statement is on its line');
  const resumed: ResumedFrame = { ...stopped, statement, when: 'before' };
  const trace = await read.trace({ ...restOf(resumed), beforeOwnStep: withinStatement(resumed) });
  const mismatch = !read.isForOneValue && mismatchOf(trace, real);
  if (mismatch) decline(mismatch);
  const { ending, root } = trace;
  if (
    ending.kind === 'panics' &&
    ending.cause &&
    (stopped.site.isOptimised || !isCertain(trace, real))
  )
    ending.cause = `probably ${ending.cause}`;
  return { ...trace, root: { ...root, steps: ownSteps(root) } };
}

/** Before it ends the program, the runtime turns the value of each panic into its text. */
async function panicText({ delve }: PausedProgram, inner: Frame[]): Promise<string | undefined> {
  const count = inner.filter((each) => isPanic(each) || each.name === 'runtime.Goexit').length;
  const row = await delve.probe(`runtime.curg._panic${'.link'.repeat(count - 1)}.arg.(data)`);
  return row?.type === 'string' ? (await delve.stringIn(row))?.text : undefined;
}
